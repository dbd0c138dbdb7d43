"""The default set-up, on SQLite and with no broker."""

import os
import signal

import pytest

from tests.support.site import Site, Team, wait_until
from tests.support.staged_engine import STAGED_ARBOR, HeldJob, assert_memory_comes_back, study_with_top
from tests.support.studies import OVERFILL_TRIP

pytestmark = pytest.mark.xdist_group("local worker")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    variables = {"ARBOR_JOB_SILENCE_LIMIT": "3", "ARBOR_WEB_PROCESSES": "1", "ARBOR_WORKERS": "1"}
    with Site(tmp_path_factory.mktemp("local"), STAGED_ARBOR, **variables) as site:
        # A site without users would keep its one worker busy with the examples.
        site.run("add-user", "first@example.com")
        site.serve()
        yield site


@pytest.fixture
def team(site):
    return Team(site)


def test_a_running_job_shows_its_progress_and_stops_when_cancelled(team):
    held = HeldJob(team)
    wait_until(lambda: held.state()["progress"] == 0.5, "progress")

    assert held.api.post(f"calculations/{held.job['id']}/cancel/")["status"] == "cancelled"

    wait_until(held.has_stopped, "the engine to stop")
    assert (held.state()["status"], held.state()["result"]) == ("cancelled", None)


def test_a_small_calculation_waits_neither_for_the_one_worker_nor_for_a_larger_one_in_the_spare(team):
    in_the_worker = HeldJob(team)
    in_the_worker.running_in()
    in_the_spare = HeldJob(team, "approver")
    in_the_spare.running_in()

    assert team.api("editor").calculate(team.add_study(OVERFILL_TRIP))["status"] == "done"

    assert (in_the_worker.has_stopped(), in_the_spare.has_stopped()) == (False, True)
    assert [job.finish()["status"] for job in (in_the_worker, in_the_spare)] == ["done", "done"]


def test_a_job_stops_when_its_study_goes_into_the_bin(team):
    held = HeldJob(team)
    held.running_in()

    held.api.delete(f"studies/{held.study}/")

    wait_until(held.has_stopped, "the engine to stop")


def test_an_idle_worker_gives_its_memory_back(site, team):
    assert_memory_comes_back(team, site.server)


def test_a_worker_that_dies_is_replaced_and_its_job_runs_again(team):
    held = HeldJob(team)
    first = held.running_in()

    os.kill(first, signal.SIGKILL)

    held.running_in(other_than=first)
    assert held.finish()["status"] == "done"


def test_a_job_that_keeps_killing_its_worker_fails(team):
    job = team.api().calculate(team.add_study(study_with_top("FATAL")))

    assert (job["status"], job["error"]["code"]) == ("failed", "worker_lost")


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL], ids=["Ctrl+C", "power cut"])
def test_running_and_waiting_jobs_survive_a_restart(site, team, stop):
    running, waiting = HeldJob(team), HeldJob(team)
    running.running_in()
    assert waiting.state()["status"] == "queued"

    site.server.signal_all(stop)
    wait_until(lambda: not site.server.members(), "all processes to end")
    site.serve()

    assert [job.finish()["status"] for job in (running, waiting)] == ["done", "done"]
