"""Has a request answered by a process of its own, which gives all its memory back when it ends.

A process with threads cannot safely be forked, and a new one takes seconds to load. So each web process forks
a parent for them before it starts its threads. The request and the answer travel in temporary files.
"""

import json
import logging
import os
import pickle
import resource
import shutil
import signal
import socket
import sys
import tempfile
import threading
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import IO, Any, NoReturn

from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from django.db import connections
from django.http import HttpRequest, HttpResponseBase, StreamingHttpResponse

from arbor_app.calculations.running import doorbell
from arbor_app.common import logs
from arbor_app.common.errors import Unavailable
from arbor_app.exchange.limits import MEGABYTE

logger = logging.getLogger(__name__)
_parent: socket.socket | None = None


def start_parent(application: WSGIHandler) -> None:
    """In a web process that has neither threads nor a database connection yet."""
    global _parent
    ours, theirs = socket.socketpair()
    if os.fork() == 0:
        ours.close()
        _run_and_exit(_fork_on_demand, application, theirs)
    theirs.close()
    _parent = ours


def available() -> bool:
    """False in such a process itself, and wherever no web server runs."""
    return _parent is not None


def answer_apart(request: HttpRequest) -> HttpResponseBase:
    """Nothing may have read the request's body."""
    environ = {name: value for name, value in request.META.items() if isinstance(value, str)}
    environ["HTTP_X_REQUEST_ID"] = logs.current_context().removeprefix("request=")
    with tempfile.TemporaryFile() as question, ExitStack() as on_failure:
        answer = on_failure.enter_context(tempfile.TemporaryFile())
        pickle.dump(environ, question)
        shutil.copyfileobj(request, question)
        question.seek(0)
        status, headers = _hand_over(question, answer)
        on_failure.pop_all()
    # That process may have ended before the broker heard of a job that it made.
    if status == 202 or request.method == "POST":
        doorbell.ring()
    response = StreamingHttpResponse(_Pieces(answer), status=status, headers=headers)
    if status != 204 and request.method != "HEAD":
        response["Content-Length"] = os.fstat(answer.fileno()).st_size
    return response


class _Pieces:
    """A file from its start. The response closes it, even if it is never read."""

    def __init__(self, file: IO[bytes]) -> None:
        file.seek(0)
        self._file = file
        self.close = file.close

    def __iter__(self) -> Any:
        return iter(lambda: self._file.read(MEGABYTE), b"")


def _hand_over(question: IO[bytes], answer: IO[bytes]) -> tuple[int, dict[str, str]]:
    assert _parent
    ours, theirs = socket.socketpair()
    with ours, ours.makefile("rb") as line:
        with theirs:
            try:
                socket.send_fds(_parent, [b"!"], [question.fileno(), answer.fileno(), theirs.fileno()])
            except ConnectionError:
                logger.error("The parent for large requests has gone, so this web process is replaced")
                os.kill(os.getpid(), signal.SIGTERM)
                raise Unavailable("The server is restarting. Try again in a moment.") from None
        head = line.readline()
    if not head:
        logger.error("The process for %s ended without an answer", logs.current_context())
        raise Unavailable("The server broke this request off, most likely because it is short of memory.")
    status, headers = json.loads(head)
    return status, headers


def _fork_on_demand(application: WSGIHandler, web_process: socket.socket) -> None:
    # These processes end when their web process does, which first gives its requests time to finish.
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGCHLD):
        signal.signal(number, signal.SIG_IGN)
    signal.set_wakeup_fd(-1)
    while files := socket.recv_fds(web_process, 1, 3)[1]:
        try:
            if os.fork() == 0:
                web_process.close()
                _run_and_exit(_answer, application, *files)
        except OSError:
            logger.exception("No process could be started for a large request")
        for file in files:
            os.close(file)


def _answer(application: WSGIHandler, question_fd: int, answer_fd: int, line_fd: int) -> None:
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    line = socket.socket(fileno=line_fd)
    threading.Thread(target=_run_and_exit, args=(line.recv, 1), daemon=True).start()
    # A lower limit that is already in force cannot be raised.
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_DATA, (settings.REQUEST_MEMORY_LIMIT * MEGABYTE,) * 2)
    # The web process logs the request.
    logs.logger.disabled = True
    head: list[Any] = []

    def start_response(status: str, headers: list[tuple[str, str]], error: object = None) -> Any:
        head[:] = int(status[:3]), dict(headers)

    with open(question_fd, "rb") as question, open(answer_fd, "wb") as answer:
        environ = pickle.load(question) | {"wsgi.input": question}
        answer.writelines(application(environ, start_response))
    connections.close_all()
    with logs.log_context(f"request={environ['HTTP_X_REQUEST_ID']}"):
        logger.debug("Answered by a process of its own, which took %d MB", _peak_megabytes())
    line.sendall(json.dumps(head).encode() + b"\n")


def _peak_megabytes() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak // (MEGABYTE if sys.platform == "darwin" else 1024)


def _run_and_exit(work: Callable[..., object], *arguments: Any) -> NoReturn:
    """A forked process must never return into the web server's code."""
    try:
        work(*arguments)
    except Exception:
        logger.exception("A process for large requests failed")
    finally:
        os._exit(0)
