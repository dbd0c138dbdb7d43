"""The spare process of a pool runs short calculations that would otherwise wait behind long jobs.

Nothing tells beforehand which calculation is short, so it tries the smallest, and puts back one that is not.
"""

from arbor_app.calculations.models import CALCULATION, Job
from arbor_app.calculations.running import queue

SECONDS_BETWEEN_LOOKS = 0.25
SECONDS_BEFORE_A_SMALLER = 1
MOST_SECONDS = 10


def claim_next(others: int) -> Job | None:
    """A calculation that none of the pool's `others`, its ordinary processes, is about to take."""
    if not (candidates := _candidates()):
        return None
    left_to_others = queue.startable() if queue.running_in_this_pool() < others else []
    for job in candidates:
        if job not in left_to_others and (claimed := queue.claim(job)):
            return claimed
    return None


def make_way(job: Job, seconds: float) -> None:
    """Puts the job back in the queue if, after running so long, it has had its turn."""
    if seconds > MOST_SECONDS:
        queue.give_back(job, too_long_for_spare=True, quick=False)
    elif seconds > SECONDS_BEFORE_A_SMALLER and any(_size(other) < _size(job) for other in _candidates()):
        queue.give_back(job)


def _candidates() -> list[Job]:
    """Smallest first. One that is no smaller than a calculation which its owner already runs can wait."""
    jobs = queue.under_way().filter(kind=CALCULATION).select_related("study").order_by("id")
    jobs = jobs.only("status", "requested_by", "too_long_for_spare", "study__counts")
    running = [job for job in jobs if job.status == Job.Status.RUNNING]
    waiting = [
        job
        for job in jobs
        if job.status == Job.Status.QUEUED
        and not job.too_long_for_spare
        and all(_size(job) < _size(own) for own in running if own.requested_by_id == job.requested_by_id)
    ]
    return sorted(waiting, key=_size)


def _size(job: Job) -> int:
    return int(job.study.counts["gates"] + job.study.counts["events"])
