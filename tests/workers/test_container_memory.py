"""Real workers in a container whose control group is a folder, which the tests fill and empty."""

import signal
from pathlib import Path

import pytest

from tests.live import Service, eventually, is_gone
from tests.rigged import PROGRAM, cued
from tests.workers.laid_out_cgroups import Group, join


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("container")


@pytest.fixture(scope="module")
def container(folder):
    join(folder, 2)
    return Group(folder / "groups", 2, limit=1000)


@pytest.fixture(scope="module")
def site(folder, container):
    site = Service(folder, program=PROGRAM, workers=3, api_processes=1).start()
    yield site.await_ready()
    site.end(signal.SIGKILL)


def assert_out_of_memory(site, job):
    job = site.job(job, wait=30)
    assert (job["status"], job["attempts"], job["error"]["code"]) == ("failed", 1, "out_of_memory")
    assert "1,000 MB for the worker's whole container" in job["error"]["message"]
    assert len(job["result"]["stations"]) == 20


def assert_undisturbed(site, job):
    job = site.stop(job)
    assert (job["status"], job["attempts"]) == ("succeeded", 1)


def test_in_a_full_container_the_largest_job_fails_and_no_other(site, container):
    container.use(200, cache=800)
    small, middling, hog = (site.submit(cued(behaviour)) for behaviour in ("hold", "hold 60 MB", "hold 120 MB"))
    eventually(lambda: len(site.logged("holding")) == 2)
    site.job_when(hog, lambda job: job["result"])
    assert {entry["search_memory_mb"] for entry in site.logged("solving")} == {128}
    _, solver = site.worker_of(hog)
    container.use(950)
    eventually(lambda: is_gone(solver))
    container.use(830)
    assert_out_of_memory(site, hog)
    assert_undisturbed(site, middling)

    container.use(990)  # by something that is no job
    assert_undisturbed(site, site.with_plan(cued("hold")))
    assert_undisturbed(site, small)
    container.use(200)


def test_a_job_that_the_kernel_kills_for_memory_is_not_tried_again(site, container):
    job = site.with_plan(cued("hold"))
    worker, solver = site.worker_of(job)
    assert Path(f"/proc/{solver.pid}/oom_score_adj").read_text() == "1000\n"
    assert Path(f"/proc/{worker.pid}/oom_score_adj").read_text() == Path("/proc/self/oom_score_adj").read_text()
    container.count_kills(1)
    solver.kill()
    assert_out_of_memory(site, job)

    job = site.with_plan(cued("hold"))
    site.worker_of(job)[1].kill()  # and the count stays
    site.job_when(job, lambda job: job["attempts"] == 2)
    assert site.stop(job)["status"] == "succeeded"


def test_so_too_if_the_kernel_kills_its_mip_solver(site, container):
    job = site.with_plan(cued("hang in a child"))
    (mip_solver,) = eventually(site.worker_of(job)[1].children)
    container.count_kills(2)
    mip_solver.kill()
    assert_out_of_memory(site, job)
