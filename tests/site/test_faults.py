"""Real processes on a PostgreSQL and a Redis of their own. Nothing acknowledged is lost."""

import os
import signal
import time
import uuid
from concurrent.futures import ThreadPoolExecutor

import kombu
import pytest
import requests

from tests.support.servers import Postgres, Redis
from tests.support.site import Site, Team, wait_until
from tests.support.staged_engine import STAGED_ARBOR, HeldJob, assert_memory_comes_back, study_with_top
from tests.support.studies import OVERFILL_TRIP, add_input, create

SILENCE = 3

pytestmark = pytest.mark.xdist_group("faults")


@pytest.fixture(scope="module")
def postgres():
    with Postgres() as server:
        yield server


@pytest.fixture(scope="module")
def broker():
    with Redis() as server:
        yield server


@pytest.fixture(scope="module")
def site(postgres, broker, tmp_path_factory):
    with Site(
        tmp_path_factory.mktemp("faults"),
        STAGED_ARBOR,
        ARBOR_DATABASE_URL=postgres.url,
        ARBOR_BROKER_URL=broker.url,
        ARBOR_JOB_SILENCE_LIMIT=str(SILENCE),
        ARBOR_WEB_PROCESSES="1",
    ) as site:
        site.worker = site.start("worker")
        site.serve()
        yield site


@pytest.fixture
def team(site):
    return Team(site)


def assert_one_right_result(postgres, job):
    assert job["status"] == "done"
    assert job["result"]["gates"]["TOP"]["cut_set_count"] == 5
    assert postgres.query("SELECT count(*) FROM calculations_joboutput WHERE job_id = %s", job["id"]) == [
        (1,)
    ]


def test_a_job_whose_process_is_killed_runs_again(team, postgres):
    held = HeldJob(team)
    first = held.running_in()

    os.kill(first, signal.SIGKILL)

    held.running_in(other_than=first)
    assert_one_right_result(postgres, held.finish())


def test_a_job_that_keeps_killing_its_worker_fails_with_a_message(team):
    job = team.api().calculate(team.add_study(study_with_top("FATAL")))

    assert (job["status"], job["error"]["code"]) == ("failed", "worker_lost")
    assert "died 3 times" in job["error"]["message"]
    assert team.api().calculate(team.add_study(OVERFILL_TRIP))["status"] == "done"


def test_jobs_outlive_the_whole_worker_and_the_brokers_queue(site, team, broker, postgres):
    running = HeldJob(team)
    running.running_in()
    site.worker.kill()
    waiting = HeldJob(team, "editor")
    assert wait_until(lambda: broker.client.llen("arbor:jobs"), "the ring") == 1

    broker.client.flushall()
    site.worker = site.start("worker")

    assert_one_right_result(postgres, waiting.finish())
    assert_one_right_result(postgres, running.finish())


def test_editing_goes_on_while_redis_is_down_and_the_job_runs_when_it_is_back(team, broker, postgres):
    api, study = team.api(), team.add_study(OVERFILL_TRIP)
    api.calculate(study)
    broker.crash()
    try:
        api.patch(f"studies/{study}/events/XV/", {"notes": "Meanwhile"})
        job = api.post(f"studies/{study}/calculations/")
        assert api.send("GET", "/healthz").status_code == 200
        readiness = api.send("GET", "/readyz")
        assert (readiness.status_code, readiness.json()["broker"]) == (503, "unavailable")
        assert api.get(f"calculations/{job['id']}/")["status"] == "queued"
        assert "broker: unavailable" in team.site.run("manage", "check_ready").stderr
    finally:
        broker.start()

    assert_one_right_result(postgres, api.ended(job))
    assert api.send("GET", "/readyz").status_code == 200


def test_web_and_worker_recover_by_themselves_when_postgres_restarts(team, postgres):
    held = HeldJob(team)
    held.running_in()
    event = f"studies/{held.study}/events/XV/"
    held.api.patch(event, {"notes": "Acknowledged"})

    postgres.crash()
    try:
        # The job ends while there is nowhere to put its result.
        (held.folder / "released").touch()
        refused = held.api.send("PATCH", event, {"notes": "Refused"})
        assert (refused.status_code, refused.json()["code"]) == (503, "unavailable")
        assert held.api.send("GET", "/readyz").json()["database"] == "unavailable"
    finally:
        postgres.start()

    assert [held.api.get(event)["notes"] for _ in range(12)] == ["Acknowledged"] * 12
    assert_one_right_result(postgres, held.finish())
    assert_one_right_result(postgres, held.api.calculate(held.study))


def test_an_edit_is_absent_if_the_web_process_dies_in_it_and_whole_after_a_retry(site, team, postgres):
    api, study = team.api(), team.add_study(OVERFILL_TRIP)
    before = api.get(f"studies/{study}/content/")
    edit = {"request_id": str(uuid.uuid4()), "operations": [create("event", "A"), add_input("TOP", "A")]}
    # The history is written last, so with its table locked the edit stops with all else already written.
    with postgres.connect() as obstacle, ThreadPoolExecutor() as background:
        obstacle.execute("LOCK TABLE studies_change IN SHARE MODE")
        answer = background.submit(team.api().post, f"studies/{study}/edits/", edit)
        wait_until(lambda: postgres.query("SELECT 1 FROM pg_locks WHERE NOT granted"), "the edit to stop")
        site.server.kill()
        assert isinstance(answer.exception(), requests.ConnectionError)
    site.serve()

    api = team.api()
    assert api.get(f"studies/{study}/content/") == before
    assert [api.post(f"studies/{study}/edits/", edit)["version"] for _ in range(2)] == [2, 2]
    assert api.get(f"studies/{study}/gates/TOP/")["inputs"] == ["SENSORS", "XV", "A"]


def test_a_job_that_outlasts_the_visibility_timeout_is_delivered_again_and_has_one_result(
    team, broker, postgres
):
    held = HeldJob(team)
    held.running_in()
    options = {"global_keyprefix": "arbor:", "visibility_timeout": SILENCE}
    (message,) = wait_until(
        lambda: len(keys := broker.client.hkeys("arbor:unacked")) == 1 and keys, "one message"
    )
    time.sleep(SILENCE)

    # A worker makes this same call, but only now and then.
    with kombu.Connection(broker.url, transport_options=options) as connection:
        broker.client.delete("arbor:unacked_mutex")
        connection.default_channel.qos.restore_visible(interval=1)
    wait_until(lambda: not broker.client.hexists("arbor:unacked", message), "the second delivery to end")
    wait_until(lambda: not broker.client.llen("arbor:jobs"), "an empty queue")

    assert held.state()["status"] == "running"
    assert len(held.processes()) == 1
    assert_one_right_result(postgres, held.finish())


def test_a_worker_that_wakes_after_its_job_went_to_another_changes_nothing(team, postgres):
    held = HeldJob(team)
    frozen = held.running_in()
    os.kill(frozen, signal.SIGSTOP)
    try:
        held.running_in(other_than=frozen)
        done = held.finish()
    finally:
        os.kill(frozen, signal.SIGCONT)

    team.site.worker.wait_for(rf"job={done['id']}\] Stopped")
    assert held.state() == done
    assert_one_right_result(postgres, done)


def test_one_persons_long_jobs_do_not_hold_up_anothers_quick_one(team):
    long_jobs = [HeldJob(team) for _ in range(4)]
    long_jobs[0].running_in()

    assert team.api("editor").calculate(team.add_study(OVERFILL_TRIP))["status"] == "done"

    assert [job.state()["status"] for job in long_jobs] == ["running", "queued", "queued", "queued"]
    assert [job.finish()["status"] for job in long_jobs] == ["done"] * 4


def test_an_idle_worker_gives_its_memory_back(site, team):
    assert_memory_comes_back(team, site.worker)


def test_a_small_calculation_does_not_wait_while_every_process_is_busy(team):
    long_jobs = [HeldJob(team, f"editor{number}") for number in range(3)]
    assert len({job.running_in() for job in long_jobs}) == 3

    assert team.api().calculate(team.add_study(OVERFILL_TRIP))["status"] == "done"

    assert [job.finish()["status"] for job in long_jobs] == ["done"] * 3


def test_two_workers_share_the_queue_and_each_stops_on_a_signal(site, team, broker):
    second = site.start("worker", "--concurrency", 1)
    wait_until(lambda: broker.client.info("clients")["blocked_clients"] == 2, "both workers to listen")
    jobs = [HeldJob(team, f"editor{number}") for number in range(4)]

    def jobs_in(worker):
        return len(worker.members() & set().union(*(job.processes() for job in jobs)))

    # A spare may try one first.
    wait_until(lambda: jobs_in(site.worker) >= 3 and jobs_in(second), "both workers to have jobs")

    assert [job.finish()["status"] for job in jobs] == ["done"] * 4
    second.popen.terminate()
    assert second.popen.wait() == 0
    wait_until(lambda: not second.members(), "the worker's processes to end")
