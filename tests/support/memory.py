"""The peak memory of a real site's processes, as Linux counts it."""

import re
from pathlib import Path

from tests.support.site import wait_until


def children_of(pid):
    return [
        int(child)
        for file in Path(f"/proc/{pid}/task").glob("*/children")
        for child in file.read_text().split()
    ]


def megabytes_of(pid, name):
    """0 for a process that is ending."""
    found = re.search(rf"{name}:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) // 1024 if found else 0


class WebProcess:
    """The one web process of a site that has ARBOR_WEB_PROCESSES=1 and ARBOR_LOG_LEVEL=DEBUG."""

    def __init__(self, site, client):
        self._server, self._client = site.server, client

        # Below the supervisor come gunicorn's master, the web process, and its parent for large requests.
        def found():
            masters = children_of(site.server.popen.pid)
            return [web for master in masters for web in children_of(master) if children_of(web)]

        (self.pid,) = wait_until(found, "the web process")

    def megabytes(self, name="VmRSS"):
        return megabytes_of(self.pid, name)

    def measure(self, request):
        """The answer, this process's peak in MB, and that of the process that answered in its place, or 0."""
        Path(f"/proc/{self.pid}/clear_refs").write_text("5")
        logged = len(self._server.output())
        answer = request()
        # The same connection serves this only when the request before it is quite over.
        self._client.get("me/")
        apart = re.findall(r"process of its own, which took (\d+) MB", self._server.output()[logged:])
        return answer, self.megabytes("VmHWM"), max(map(int, apart), default=0)
