"""The `arbor` command, with calculations that a test can hold in mid-run. The top gate's id says how.

HELD… notes its process, and goes on to the real engine once the test releases it. FATAL kills its process.
GREEDY takes memory that no collection frees.
"""

import os
import signal
import subprocess
import sys
import time
import uuid
from pathlib import Path

import bdd_engine
from tests.support.site import wait_until
from tests.support.studies import OVERFILL_TRIP

STAGED_ARBOR = (sys.executable, "-m", "tests.support.staged_engine")
real_solve = bdd_engine.solve
hoard = []


def staged_solve(tree, **options):
    if tree.top == "FATAL":
        os.kill(os.getpid(), signal.SIGKILL)
    if tree.top == "GREEDY":
        hoard.append(b"!" * 300 * 2**20)
    if tree.top.startswith("HELD"):
        folder = Path(os.environ["ARBOR_DATA_DIR"]).parent / tree.top
        (folder / str(os.getpid())).touch()
        while not (folder / "released").exists():
            options["progress"](0.5)
            if options["cancelled"]():
                (folder / "stopped").touch()
                raise bdd_engine.Cancelled
            time.sleep(0.02)
    return real_solve(tree, **options)


def study_with_top(top):
    gates = [{"id": top, "type": "transfer", "inputs": ["TOP"]}, *OVERFILL_TRIP["gates"]]
    return OVERFILL_TRIP | {"top": top, "gates": gates}


def assert_memory_comes_back(team, process):
    def largest():
        listed = subprocess.run(["ps", "-o", "rss=", *map(str, process.members())], capture_output=True)
        return max(map(int, listed.stdout.split())) / 1024

    assert team.api().calculate(team.add_study(study_with_top("GREEDY")))["status"] == "done"

    wait_until(lambda: largest() < 300, "the memory to come back", seconds=30)
    assert team.api().calculate(team.add_study(OVERFILL_TRIP))["status"] == "done"


class HeldJob:
    """A calculation of a new study, on a site that runs this module."""

    def __init__(self, team, role="owner"):
        self.api = team.api(role)
        self.folder = team.site.folder / f"HELD{uuid.uuid4().hex}"
        self.folder.mkdir()
        self.study = team.add_study(study_with_top(self.folder.name))
        self.job = self.api.post(f"studies/{self.study}/calculations/")

    def state(self):
        return self.api.get(f"calculations/{self.job['id']}/")

    def processes(self):
        return {int(path.name) for path in self.folder.glob("[0-9]*")}

    def running_in(self, other_than=None):
        return wait_until(lambda: self.processes() - {other_than}, "the job to start").pop()

    def has_stopped(self):
        return (self.folder / "stopped").exists()

    def finish(self):
        (self.folder / "released").touch()
        return self.api.ended(self.job)


if __name__ == "__main__":
    from arbor_app.cli import main

    bdd_engine.solve = staged_solve
    main(prog_name="arbor")
