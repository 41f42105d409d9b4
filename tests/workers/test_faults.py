"""Real processes are killed in the middle of jobs. Each accepted job must still end, exactly once."""

import signal

import psutil
import pytest

from tests.live import Service, eventually, is_gone
from tests.rigged import PROGRAM, cued


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    site = Service(tmp_path_factory.mktemp("faults"), program=PROGRAM, lease_seconds=2, job_memory_mb=250).start()
    yield site.await_ready()
    site.end(signal.SIGKILL)


@pytest.fixture(autouse=True)
def no_job_left_running(site):
    yield
    for job in site.get("/v1/jobs?status=running").json()["jobs"]:
        site.stop(job)


def resumed(site, job, attempts=2):
    """Waits for the job's next attempt, stops it, and checks that it ended once, with the plan it had saved."""
    before = site.metric("taktline_jobs_ended_total")
    site.job_when(job, lambda job: job["attempts"] >= attempts and job["status"] == "running")
    ended = site.stop(job)
    assert (ended["status"], ended["result"]["stop_reason"]) == ("succeeded", "stopped")
    assert ended["result"]["stations"] == job["result"]["stations"]
    assert ended["started_at"] == job["started_at"]
    assert site.metric("taktline_jobs_ended_total") == before + 1
    assert len(eventually(lambda: site.logged("job ended", job_id=job["id"]))) == 1
    return ended


@pytest.mark.parametrize("victims", [["job process"], ["worker"], ["worker", "job process"]], ids=" and ".join)
def test_a_job_resumes_from_its_saved_plan_after_a_kill(site, victims):
    job = site.with_plan(cued("hold"))
    worker, solver = site.worker_of(job)
    for victim in victims:
        if not is_gone(process := worker if victim == "worker" else solver):
            process.kill()
    eventually(lambda: is_gone(solver))  # with plain RQ, it would outlive its worker and finish the job too
    assert resumed(site, job)["attempts"] == 2


def test_a_worker_that_only_seemed_dead_cannot_write_to_the_job(site):
    job = site.with_plan(cued("hold"))
    worker, solver = site.worker_of(job)
    worker.suspend()
    try:
        ended = resumed(site, job)
    finally:
        worker.resume()
    eventually(lambda: is_gone(solver))
    assert site.job(job) == ended


@pytest.mark.parametrize("role", ["api", "api process"])
def test_a_job_goes_on_while_the_api_is_killed(site, role):
    job = site.with_plan(cued("hold"))
    victims = site.processes(role), site.processes("api process")
    for process in victims[0]:
        process.kill()
    eventually(lambda: all(map(is_gone, victims[1])))
    assert resumed(site, job, attempts=1)["attempts"] == 1


def test_a_job_goes_on_while_the_embedded_store_is_killed(site):
    job = site.with_plan(cued("hold"))
    (store,) = site.processes("store")
    store.kill()
    eventually(lambda: is_gone(store) and site.get("/readyz").ok)
    assert resumed(site, job, attempts=1)["attempts"] == 1


def test_a_job_resumes_after_the_whole_pool_is_killed(site):
    job = site.with_plan(cued("hold"))
    site.processes("workers")[0].kill()
    resumed(site, job)


@pytest.mark.parametrize("behaviour", ["die", "kill the worker"])
def test_a_job_that_crashes_three_times_fails_with_its_best_plan_and_the_queue_moves_on(site, behaviour):
    job = site.solve(cued(behaviour))
    assert (job["status"], job["attempts"], job["error"]["code"]) == ("failed", 3, "crashed")
    assert "died 3 times" in job["error"]["message"]
    assert len(job["result"]["stations"]) == 20
    assert site.solve(cued())["status"] == "succeeded"


@pytest.mark.parametrize("behaviour", ["hoard", "hoard in a child"])
def test_a_job_past_its_memory_cap_fails_alone(site, behaviour):
    eventually(lambda: len(site.processes("job")) == 2)
    neighbour = site.with_plan(cued("hold"))
    job = site.solve(cued(behaviour))
    assert (job["status"], job["attempts"], job["error"]["code"]) == ("failed", 1, "out_of_memory")
    assert "250 MB" in job["error"]["message"] and job["result"]["stations"]
    assert site.solve(cued())["status"] == "succeeded"
    assert resumed(site, neighbour, attempts=1)["attempts"] == 1


def test_a_solver_that_raises_fails_its_job_and_only_the_log_shows_the_traceback(site):
    job = site.solve(cued("raise"))
    assert (job["status"], job["error"]["code"]) == ("failed", "internal")
    assert "ZeroDivisionError" not in str(job) and job["result"]["stations"]
    assert "ZeroDivisionError" in site.logged("solver failed", job_id=job["id"])[0]["traceback"]


def test_a_solver_that_ignores_its_time_limit_is_killed(site):
    jobs = [site.submit(cued(behaviour, options={"time_limit": 0.1})) for behaviour in ("hang", "hang with no plan")]
    with_plan, without = (site.job(job, wait=30) for job in jobs)
    assert (with_plan["status"], with_plan["result"]["stop_reason"]) == ("succeeded", "time_limit")
    assert (without["status"], without["error"]["code"]) == ("failed", "overran")


def test_a_solver_that_ignores_a_stop_is_killed(site):
    job = site.stop(site.with_plan(cued("hang")))
    assert (job["status"], job["result"]["stop_reason"]) == ("succeeded", "stopped")


def test_a_deleted_job_stops_and_does_not_come_back(site):
    job = site.with_plan(cued("hold", name="deleted"))
    _, solver = site.worker_of(job)
    assert site.call("DELETE", f"/v1/jobs/{job['id']}").status_code == 204
    eventually(lambda: is_gone(solver))
    assert site.get(f"/v1/jobs/{job['id']}").status_code == 404
    assert site.get("/v1/jobs?name=deleted").json()["jobs"] == []


def test_a_job_process_killed_while_idle_costs_the_next_job_nothing(site):
    idle = site.processes("job")
    for process in idle:
        process.kill()
    eventually(lambda: all(map(is_gone, idle)))
    assert site.solve(cued())["attempts"] == 1


def test_sigterm_hands_a_job_back_however_often_it_comes_and_its_clock_goes_on(site):
    job = site.with_plan(cued("hold"))
    for attempt in range(2, 5):
        psutil.Process(site.logged("job started", job_id=job["id"], attempt=attempt - 1)[0]["pid"]).terminate()
        eventually(lambda: site.logged("job started", job_id=job["id"], attempt=attempt))  # noqa: B023
    resumed(site, job, attempts=4)
    assert len(site.logged("job handed back", job_id=job["id"])) == 3
    assert site.logged("solving")[-1]["time_limit"] < 100 - 0.1
