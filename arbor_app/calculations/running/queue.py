"""Which job runs next, and what becomes of one whose worker is lost."""

import logging
import os
import socket
import uuid
from collections import Counter
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import F, Max, QuerySet
from django.db.models.functions import Now

from arbor_app.accounts.models import User
from arbor_app.calculations.models import Job, job_error

MOST_ATTEMPTS = 3
# A pool is the processes of one `arbor serve` or `arbor worker`, which forks them after importing this.
_POOL = f"{socket.gethostname()}:{uuid.uuid4().hex[:8]}:"

logger = logging.getLogger(__name__)


def worker_name(pid: int | None = None) -> str:
    return f"{_POOL}{pid or os.getpid()}"


def lock_person(user_id: int | None) -> None:
    """Lets one transaction at a time count a person's jobs and add to them."""
    list(User.objects.filter(pk=user_id or 0).select_for_update(no_key=True).values_list("pk"))


def under_way() -> QuerySet[Job]:
    return Job.objects.filter(status__in=Job.UNDER_WAY, study__deleted_at=None)


def running_in_this_pool() -> int:
    return Job.objects.filter(status=Job.Status.RUNNING, worker__startswith=_POOL).count()


def startable() -> list[Job]:
    """The waiting jobs that may start, those of people with the fewest running first.

    Each person has one lane for quick jobs and one for long ones, so nobody fills all the workers.
    """
    jobs = under_way().only("status", "requested_by", "quick").order_by("id")
    running = Counter((job.requested_by_id, job.quick) for job in jobs if job.status == Job.Status.RUNNING)
    waiting = [
        job
        for job in jobs
        if job.status == Job.Status.QUEUED
        and running[job.requested_by_id, job.quick] < settings.RUNNING_JOBS_PER_USER
    ]
    return sorted(
        _taking_turns(waiting), key=lambda job: sum(running[job.requested_by_id, q] for q in (True, False))
    )


def _taking_turns(waiting: list[Job]) -> list[Job]:
    """Whoever was served longest ago comes first, so one person's twenty jobs are not all ahead of others."""
    people = {job.requested_by_id for job in waiting}
    if len(people) < 2:
        return waiting
    served = Job.objects.filter(requested_by__in=people, heard_at__isnull=False).values("requested_by")
    turns = served.annotate(last=Max("heard_at")).order_by("last")
    places = {turn["requested_by"]: place for place, turn in enumerate(turns)}
    return sorted(waiting, key=lambda job: places.get(job.requested_by_id, -1))


def claim_next() -> Job | None:
    for job in startable():
        with transaction.atomic():
            lock_person(job.requested_by_id)
            lane = Job.objects.filter(requested_by=job.requested_by_id, quick=job.quick)
            has_room = lane.filter(status=Job.Status.RUNNING).count() < settings.RUNNING_JOBS_PER_USER
            if has_room and (claimed := claim(job)):
                return claimed
    return None


def claim(job: Job) -> Job | None:
    """The job, unless another process was quicker."""
    mark = uuid.uuid4()
    Job.objects.filter(pk=job.pk, status=Job.Status.QUEUED).update(
        status=Job.Status.RUNNING,
        claim=mark,
        worker=worker_name(),
        attempts=F("attempts") + 1,
        heard_at=Now(),
    )
    return Job.objects.filter(pk=job.pk, claim=mark).first()


def while_claimed(job: Job) -> QuerySet[Job]:
    """The job's row, unless it has since been cancelled or given to another worker."""
    return Job.objects.filter(pk=job.pk, status=Job.Status.RUNNING, claim=job.claim)


def give_back(job: Job, **learnt: bool) -> None:
    """For an interruption that is not the job's fault, and so does not count against it."""
    while_claimed(job).update(status=Job.Status.QUEUED, progress=0, attempts=F("attempts") - 1, **learnt)


def cancel_binned() -> None:
    """Nobody can see a job of a study in the bin, and so nobody could cancel it."""
    jobs = Job.objects.filter(status__in=Job.UNDER_WAY)
    if ids := list(jobs.filter(study__deleted_at__isnull=False).values_list("pk", flat=True)):
        error = job_error("study_deleted", "It was cancelled when the study was put in the bin.")
        jobs.filter(pk__in=ids).update(status=Job.Status.CANCELLED, error=error, finished_at=Now())


def recover_silent() -> None:
    # The database's clock, because those of the workers' machines may differ.
    _recover(Job.objects.filter(heard_at__lt=Now() - timedelta(seconds=settings.JOB_SILENCE_LIMIT)))


def recover_from(worker: str) -> None:
    _recover(Job.objects.filter(worker=worker))


def _recover(jobs: QuerySet[Job]) -> None:
    lost = jobs.filter(status=Job.Status.RUNNING)
    ids = list(lost.values_list("pk", flat=True))
    if not ids:
        return
    logger.warning("Jobs have lost their worker: %s", ids)
    message = (
        f"The worker died {MOST_ATTEMPTS} times on this job, most likely for lack of memory. "
        "An administrator can give it more, or lower ARBOR_JOB_MEMORY_LIMIT to get bounds instead."
    )
    lost.filter(attempts__gte=MOST_ATTEMPTS).update(
        status=Job.Status.FAILED,
        error=job_error("worker_lost", message),
        finished_at=Now(),
    )
    lost.filter(attempts__lt=MOST_ATTEMPTS).update(status=Job.Status.QUEUED, progress=0)
