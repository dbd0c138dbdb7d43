"""Runs a claimed job and stores what comes of it. Celery and the local worker both call `work_once`."""

import logging
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import msgspec
from django.conf import settings
from django.db import InterfaceError, OperationalError, close_old_connections, connection, transaction
from django.db.models.functions import Now

from arbor_app.calculations.kinds import KINDS, Output, Work
from arbor_app.calculations.models import Job, JobOutput, job_error
from arbor_app.calculations.running import doorbell, memory, queue, spare
from arbor_app.calculations.running.heartbeat import OnBeat, heartbeat
from arbor_app.common.errors import ApiError
from arbor_app.common.logs import log_context
from arbor_app.exchange.errors import FileError
from bdd_engine.errors import BudgetExceeded, Cancelled, ModelError

DATABASE_ERRORS = (OperationalError, InterfaceError)

logger = logging.getLogger(__name__)


def work_until_grown() -> None:
    """The local worker. It also looks by itself, for jobs whose ring it could not hear."""
    while True:
        if not work_once():
            doorbell.local_bell.wait(5)
        elif memory.has_grown_large():
            return


def work_as_spare(others: int) -> None:
    """The spare of a pool with so many other processes. It is needed when rings go unheard, so it looks."""
    while True:
        if not work_once(partial(spare.claim_next, others), spare.make_way):
            time.sleep(spare.SECONDS_BETWEEN_LOOKS)
        elif memory.has_grown_large():
            return


def work_once(claim: Callable[[], Job | None] = queue.claim_next, on_beat: OnBeat | None = None) -> bool:
    """Run the next job, if one may start."""
    close_old_connections()
    try:
        job = claim()
        if job is None:
            return False
        _pass_the_ring_on()
        _run(Work(job), on_beat)
        # Only here does nothing refer to the work, which holds the document and the tree.
        memory.release()
        _pass_the_ring_on()
    except DATABASE_ERRORS as error:
        logger.warning("The database cannot be reached: %s", error)
        connection.close()
        time.sleep(1)
        return False
    return True


def _run(work: Work, on_beat: OnBeat | None) -> None:
    with heartbeat(work, on_beat):
        execute(work)


def execute(work: Work) -> None:
    job = work.job
    with log_context(f"job={job.pk}"):
        logger.info("Started %s of study %d, attempt %d", job.kind, job.study_id, job.attempts)
        started = time.monotonic()
        try:
            output, error = _outcome(work)
            if not _persist(partial(_finish, job, output, error, time.monotonic() - started)):
                raise Cancelled
        except Cancelled:
            logger.info("Stopped: it was cancelled, or given to another worker")
        except DATABASE_ERRORS:
            # Left to be found silent, it would wait longer, and count as the cause.
            _persist(partial(queue.give_back, job))
        except (KeyboardInterrupt, SystemExit):
            queue.give_back(job)
            raise


def _outcome(work: Work) -> tuple[JobOutput | None, dict[str, Any] | None]:
    job = work.job
    try:
        made = KINDS[job.kind].run(work)
        output = made if isinstance(made, Output) else Output(result=made)
        job.summary = _json(output.summary)
        files = {name: getattr(output, name) for name in ("file", "file_name", "file_ending")}
        return JobOutput(job=job, result=_json(output.result), **files), None
    except (Cancelled, *DATABASE_ERRORS):
        raise
    except (ModelError, FileError, ApiError) as refusal:
        return None, job_error(refusal.code, str(refusal), refusal.nodes)
    except BudgetExceeded:
        limits = f"{work.time_limit:,.0f} s and {work.memory_limit:,} MB"
        return None, job_error("budget_exceeded", f"This needs more than the {limits} that a job may take.")
    except MemoryError:
        return None, job_error("out_of_memory", "The worker ran out of memory.")
    except Exception:
        logger.exception("Crashed")
        return None, job_error(
            "server_error", f"Something went wrong. The log has details under job={job.pk}."
        )


@transaction.atomic
def _finish(job: Job, output: JobOutput | None, error: dict[str, Any] | None, seconds: float) -> bool:
    status = Job.Status.FAILED if error else Job.Status.DONE
    if not queue.while_claimed(job).update(
        status=status, progress=1, error=error, summary=job.summary, seconds=seconds, finished_at=Now()
    ):
        return False
    if output:
        output.save(force_insert=True)
    logger.info("Ended as %s after %.3f s", status, seconds)
    return True


def _persist(write: Callable[[], object]) -> object:
    """Outlast a restart of the database. After that long the job is another worker's anyway."""
    deadline = time.monotonic() + settings.JOB_SILENCE_LIMIT
    while True:
        try:
            return write()
        except DATABASE_ERRORS:
            if time.monotonic() > deadline:
                raise
            connection.close()
            time.sleep(0.5)


def _pass_the_ring_on() -> None:
    if queue.startable():
        doorbell.ring()


def _json(value: Any) -> str:
    """NaN and infinities become null, and NumPy's numbers and arrays plain ones."""
    return "" if value is None else msgspec.json.encode(value, enc_hook=lambda other: other.tolist()).decode()
