"""Where a caller's time goes on an otherwise idle `taktline serve` with its default settings.

python -m benchmarks.latency
"""

import http.client
import json
import signal
import tempfile
import time
from contextlib import closing
from datetime import datetime
from pathlib import Path
from statistics import median

from taktline.engine.solve import warm_up
from taktline.workers.job_process import JobProcess
from taktline.workers.solving import Order
from tests.live import Service, eventually
from tests.problems import hard_line, random_line, small_line


def post(service, path, body):
    """The answer, and the clock before and after."""
    with closing(http.client.HTTPConnection("127.0.0.1", service.settings["port"])) as connection:
        sent = time.time()
        connection.request("POST", path, body)
        answer = connection.getresponse()
        content = answer.read()
        received = time.time()
    return json.loads(content), sent, received


def timed(action):
    started = time.perf_counter()
    action()
    return time.perf_counter() - started


def row(label, seconds):
    print(f"  {label:<64}{1000 * seconds:>9.1f} ms")


def stages(service, problem):
    job, sent, received = post(service, "/v1/line-balances?wait=60", json.dumps(problem))
    # The job's times are cut to whole milliseconds.
    created, started, finished = (
        datetime.fromisoformat(job[f"{event}_at"]).timestamp() + 0.0005 for event in ("created", "started", "finished")
    )
    return {
        "HTTP, validation and handing the job to the store": created - sent,
        "syncing to disk, and a worker's claim": started - created,
        "loading, solving and checking": job["result"]["seconds"],
        "writing the result and handing it to the store": finished - started - job["result"]["seconds"],
        "syncing, waking the API, and answering": received - finished,
        "in all": received - sent,
    }


def show_stages(title, runs):
    print(title)
    for stage in runs[0]:
        row(stage, median(run[stage] for run in runs))


def interruptions(service):
    print("Stopping, starting and recovering")
    job = service.with_plan(hard_line())
    row("a running job is stopped", timed(lambda: service.stop(job)))
    job = service.with_plan(hard_line())
    service.worker_of(job)[0].kill()
    row(
        "a job resumes after SIGKILL of its worker", timed(lambda: eventually(lambda: service.job(job)["attempts"] > 1))
    )
    row("the service exits on SIGTERM, handing the job back", timed(service.end))
    row("the service starts, with the solvers compiled", timed(lambda: service.start().await_ready()))


def job_processes():
    print("The 11-task line in a job process, median of 50")
    warm_up()
    order = Order("line_balance", json.dumps(small_line()), None, 10, 0, 1, 1, 512)

    def solve(process):
        process.start(order, stopped=False)
        while (report := process.receive(1)) is None or report.event == "progress":
            pass
        assert report.status == "optimal", report

    def fork_and_solve():
        solve(process := JobProcess())
        process.kill()

    kept = JobProcess()
    row("kept from job to job, as the workers do", median(timed(lambda: solve(kept)) for _ in range(50)))
    kept.kill()
    row("forked for each job", median(timed(fork_and_solve) for _ in range(50)))


def main():
    with tempfile.TemporaryDirectory() as folder:
        service = Service(Path(folder))
        del service.settings["workers"]
        try:
            service.start().await_ready()
            show_stages("An 11-task line, median of 200", [stages(service, small_line()) for _ in range(200)])
            show_stages("A 10,000-task line with a limit of 10 s", [stages(service, random_line(10_000))])
            interruptions(service)
        finally:
            service.end(signal.SIGKILL)
    job_processes()


if __name__ == "__main__":
    main()
