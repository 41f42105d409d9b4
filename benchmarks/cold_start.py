"""Seconds from starting `taktline serve` or `taktline solve`, with no compiled cache, to the first answer.

python -m benchmarks.cold_start [KIND ...]
"""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.lines.scores import hardware, table_row
from tests.live import Service, clean_environment
from tests.problems import hard_line, random_line, small_line, small_workload, sweep_of


def first_jobs():
    """The lines of 60 tasks and more may search for their whole 10 s."""
    line = random_line(60)
    tasks, open_takt = line["tasks"], {"tasks": line["tasks"], "stations": 8}
    crew = [
        {"id": f"w{worker}", "task_times": {task["id"]: 1 + task["time"] * (worker + 3) % 47 for task in tasks}}
        for worker in range(8)
    ]
    running = [task | {"current_station": 1 + 8 * number // len(tasks)} for number, task in enumerate(tasks)]
    setups = {
        task["id"]: {other["id"]: 1 + (task["time"] * other["time"]) % 97 for other in tasks if other != task}
        for task in tasks
    }
    return {
        "small": small_line(),
        "hard": hard_line(time_limit=10),
        "workers": open_takt | {"workers": crew},
        "rebalancing": open_takt | {"tasks": running, "max_moves": 12},
        "setups": line | {"setup_times": setups},
        "two-sided": line | {"layout": "two_sided"},
        "infeasible": small_line(takt_time=40, stations=5),
        "sweep": sweep_of(small_line(), min_stations=2, max_stations=6),
        "workload": small_workload(whole_units=True),
    }


def by_serve(folder, kind, problem):
    service = Service(folder)
    del service.settings["workers"]
    try:
        job = service.start().await_ready().submit(problem, route="line-sweeps" if kind == "sweep" else None)
        while job["status"] in ("queued", "running"):
            job = service.job(job, wait=60)
        return job["result"], time.monotonic()
    finally:
        service.end(signal.SIGKILL)


def by_solve(folder, kind, problem):
    command = [sys.executable, "-m", "taktline", "solve", "-", "--json", *(["--sweep"] if kind == "sweep" else [])]
    run = subprocess.run(command, input=json.dumps(problem), capture_output=True, text=True, env=clean_environment())
    assert run.stdout, run.stderr
    return json.loads(run.stdout), time.monotonic()


def cold(answer, kind, problem):
    with tempfile.TemporaryDirectory() as folder:
        os.environ["NUMBA_CACHE_DIR"] = f"{folder}/cache"
        started = time.monotonic()
        result, answered = answer(Path(folder), kind, problem)
    return f"{answered - started:.1f} s, {result['seconds']:.1f} s of it solving ({result['status']})"


def main():
    jobs = first_jobs()
    print(hardware(), "", table_row(["First job", "`serve`", "`solve`"]), table_row(["---"] * 3), sep="\n")
    for kind in sys.argv[1:] or jobs:
        print(table_row([kind, *(cold(answer, kind, jobs[kind]) for answer in (by_serve, by_solve))]), flush=True)


if __name__ == "__main__":
    main()
