"""A thread beside a running job: it reports progress, and learns when the job has been called off."""

import logging
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import copy_context

from django.db import Error, connection
from django.db.models.functions import Now

from arbor_app.calculations.kinds import Work
from arbor_app.calculations.models import Job, job_error
from arbor_app.calculations.running.queue import while_claimed

_BEAT_SECONDS = 0.3
_SECONDS_TO_STOP = 10

# Is given the job, and the seconds for which it has run.
OnBeat = Callable[[Job, float], None]

logger = logging.getLogger(__name__)


@contextmanager
def heartbeat(work: Work, on_beat: OnBeat | None = None) -> Iterator[None]:
    ended = threading.Event()
    thread = threading.Thread(target=copy_context().run, args=(watch, work, ended, on_beat), daemon=True)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        # It refers to the work, whose memory is to be freed next.
        thread.join(1)


def watch(work: Work, ended: threading.Event, on_beat: OnBeat | None = None) -> None:
    # The engine keeps to the time limit by itself. This is for a job that calls it often, or that hangs.
    allowed = 5 * work.time_limit
    started = time.monotonic()
    while not work.called_off and not ended.wait(_BEAT_SECONDS):
        try:
            seconds = time.monotonic() - started
            if seconds > allowed:
                _give_up(work.job, allowed)
            if on_beat:
                on_beat(work.job, seconds)
            work.called_off = not while_claimed(work.job).update(heard_at=Now(), progress=work.fraction)
        except Error:
            with suppress(Error):
                connection.close()
    connection.close()
    if not ended.wait(_SECONDS_TO_STOP):
        logger.error("The job does not stop, so its process ends here and is replaced.")
        os._exit(1)


def _give_up(job: Job, seconds: float) -> None:
    message = f"The job was stopped after {seconds:,.0f} s. An administrator can raise ARBOR_JOB_TIME_LIMIT."
    error = job_error("time_limit", message)
    while_claimed(job).update(status=Job.Status.FAILED, error=error, seconds=seconds, finished_at=Now())
