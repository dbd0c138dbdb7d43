"""Who waits for whom: the spare process, turns between people, and studies in the bin."""

import pytest
from django.utils import timezone

from arbor_app.calculations import services, snapshots
from arbor_app.calculations.models import Job
from arbor_app.calculations.running import queue, spare
from arbor_app.studies.models import Study
from tests.support.studies import OVERFILL_TRIP, plant


@pytest.fixture
def calculate(make_study):
    def start(user, content=OVERFILL_TRIP):
        return services.start_calculation(snapshots.freeze(make_study(content)), user)

    return start


@pytest.fixture
def analyse(api, study):
    def start(user, samples=1000):
        answer = api(user).post(f"/api/v1/studies/{study.pk}/analyses/uncertainty/", {"samples": samples})
        return Job.objects.get(pk=answer.json()["id"])

    return start


def status_of(job):
    job.refresh_from_db()
    return job.status


def test_the_spare_takes_only_calculations_and_only_when_the_others_are_busy(
    analyse, calculate, viewer, editor, owner
):
    analyse(viewer)
    queue.claim_next()
    analyse(owner)
    assert spare.claim_next(others=1) is None

    large, small = calculate(owner, plant(20)), calculate(editor)

    assert spare.claim_next(others=2) is None
    assert [spare.claim_next(others=1) for _ in range(3)] == [small, large, None]


def test_ones_own_long_jobs_do_not_hold_up_a_small_calculation(analyse, calculate, editor):
    analyse(editor)
    large, as_large = calculate(editor, plant(100)), calculate(editor, plant(100))
    assert queue.claim_next() and queue.claim_next() == large
    small = calculate(editor)

    assert queue.claim_next() is None
    assert [spare.claim_next(others=3) for _ in range(2)] == [small, None]
    assert status_of(as_large) == "queued"


def test_in_the_spare_a_calculation_makes_way_for_a_smaller_one_and_has_one_whole_turn(
    calculate, editor, owner
):
    large = calculate(owner, plant(20))
    claimed = spare.claim_next(others=0)
    spare.make_way(claimed, seconds=5)
    small = calculate(editor)
    spare.make_way(claimed, seconds=0.5)
    assert status_of(large) == "running"

    spare.make_way(claimed, seconds=5)

    assert spare.claim_next(others=0) == small
    spare.make_way(spare.claim_next(others=0), seconds=11)
    assert (status_of(large), large.attempts) == ("queued", 0)
    assert (spare.claim_next(others=0), queue.claim_next()) == (None, large)


def test_people_take_turns_at_a_single_worker(analyse, viewer, editor):
    first, second, third = (analyse(viewer, samples) for samples in (1000, 2000, 3000))
    anothers = analyse(editor, 4000)
    order = []

    while job := queue.claim_next():
        order.append(job)
        services.cancel(job)

    assert order == [first, anothers, second, third]


def test_the_bin_cancels_a_studys_jobs_and_no_others(api, study, analyse, calculate, viewer, editor, owner):
    running, waiting, elsewhere = analyse(viewer), analyse(viewer, 2000), calculate(editor)
    claimed = queue.claim_next()

    api(owner).delete(f"/api/v1/studies/{study.pk}/")

    assert [status_of(job) for job in (running, waiting, elsewhere)] == ["cancelled", "cancelled", "queued"]
    assert not queue.while_claimed(claimed).exists()
    api(owner).post(f"/api/v1/studies/{study.pk}/restore/")
    assert "put in the bin" in api(viewer).get(f"/api/v1/jobs/{running.pk}/").json()["error"]["message"]


def test_a_job_that_was_made_as_its_study_went_into_the_bin_never_starts(calculate, editor):
    job = calculate(editor)
    Study.objects.update(deleted_at=timezone.now())

    assert (queue.claim_next(), spare.claim_next(others=0)) == (None, None)
    queue.cancel_binned()
    assert status_of(job) == "cancelled"
