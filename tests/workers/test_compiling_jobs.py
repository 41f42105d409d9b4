"""A job that has to wait for its solvers."""

import time

import psutil

from tests.live import eventually
from tests.rigged import PROGRAM, compilers, cued

LEASE_SECONDS = 1


def test_it_says_so_can_be_stopped_and_loses_nothing_by_it(start_service):
    site = start_service(program=PROGRAM, workers=1, lease_seconds=LEASE_SECONDS)

    def waiting_job():
        started = len(compilers(site.folder))
        job = site.job_when(site.submit(cued("compile", options={"time_limit": 0.3})), lambda job: job["compiling"])
        assert job["status"] == "running"
        return job, eventually(lambda: compilers(site.folder)[started:])[0]

    job, compiler = waiting_job()
    stopped = site.stop(job)
    assert (stopped["compiling"], stopped["result"]["stop_reason"]) == (False, "stopped")
    assert not psutil.pid_exists(compiler)

    job, _ = waiting_job()
    time.sleep(2 * LEASE_SECONDS)  # also past the time limit and its grace
    (site.folder / "gate").touch()
    job = site.job(job, wait=30)
    assert (job["status"], job["compiling"], job["attempts"]) == ("succeeded", False, 1)
    assert job["result"]["stop_reason"] == "stalled"  # rather than the time limit
