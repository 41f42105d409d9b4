"""Writes down what a released commit promises, for tests/promises: `python -m scripts.record_release COMMIT`.

That is its openapi.yaml, its flags, variables and Python names, and a data folder that its own service wrote.
"""

import json
import random
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from scripts.releases import ROOT, checkout_of, commit_of, python_of
from tests.live import Client, Service
from tests.problems import hard_line, small_line, small_workload
from tests.promises.releases import FOLDER

# Long enough to be killed meanwhile, and short enough for a test to await.
RUNNING_SECONDS = 5


def hard_workload() -> dict:
    """Whole units in tight cells, which is not proved in seconds."""
    draw, cells = random.Random(1), ("north", "south", "east")
    parts = [
        {
            "id": f"part {number}",
            "hours": draw.randint(20, 300) / 100,
            "home_cell": draw.choice(cells),
            "demand": [draw.randint(0, 20) for _ in range(5)],
        }
        for number in range(40)
    ]
    return {
        "periods": [f"week {number}" for number in range(1, 6)],
        "cells": [{"id": cell, "regular_hours": 190, "overtime_hours": 120} for cell in cells],
        "parts": parts,
        "whole_units": True,
        "options": {"time_limit": RUNNING_SECONDS},
    }


def post_jobs(caller: Client) -> list[dict]:
    """Ended, running and queued jobs of each kind, on a service with two workers."""
    table = "Task,Time,Predecessors,Colour\nseat,30,,red\nlegs,25,seat,red\nback,20,seat,grey\n"
    jobs = [
        caller.solve(small_line(name="Line 4", metadata={"order": "Ü-1042"})),
        caller.solve(small_line(takt_time=20)),  # no plan
        caller.post("/v1/line-balances?takt_time=50&wait=60", data=table).json(),  # with a warning
        caller.solve(small_workload()),
        caller.submit(hard_line(time_limit=RUNNING_SECONDS)),
        caller.submit(hard_workload()),
    ]
    for job in jobs[-2:]:
        caller.job_when(job, lambda seen: seen["result"] and seen["result"]["goals"])
    queued = small_line(layout="u"), small_line(options={"method": "mip"}), small_workload(name="Week 1")
    return [*jobs, caller.stop(caller.submit(small_line())), *map(caller.submit, queued)]


def record_data_folder(checkout: Path, target: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        service = Service(Path(folder), program=(*python_of(checkout), "-m", "taktline"), api_keys="mes:key").start()
        try:
            caller = Client(service.await_ready().url, "key")
            entries = [
                {"job": caller.job(job), "request": caller.get(f"/v1/jobs/{job['id']}/request").json()}
                for job in post_jobs(caller)
            ]
            for process in (service.process, *service.processes()):
                process.suspend()  # all at once, as in a power cut: none gets to hand its job back
            for process in service.processes():
                process.kill()
        finally:
            service.end(signal.SIGKILL)
        forget_the_machine(Path(folder, "data"))
        shutil.make_archive(str(target / "data"), "gztar", folder, "data")
    (target / "jobs.json").write_text("[\n" + ",\n".join(map(json.dumps, entries)) + "\n]\n")


def forget_the_machine(data: Path) -> None:
    """The store's log and RQ's roll of workers name it. No job is touched."""
    for name in ("valkey.log", "valkey.sock"):
        (data / name).unlink(missing_ok=True)
    for file in data.rglob("*.aof"):
        file.write_bytes(re.sub(rb"\n(hostname|ip_address)\r\n\$\d+\r\n.*", rb"\n\1\r\n$0\r\n\r", file.read_bytes()))


def record_surface(checkout: Path, target: Path) -> None:
    surface = json.loads(subprocess.check_output([*python_of(checkout), "-m", "tests.promises.surface"], cwd=ROOT))
    (target / "surface.json").write_text(json.dumps(surface, indent=1) + "\n")


def main(revision: str) -> None:
    checkout, target = checkout_of(revision), FOLDER / commit_of(revision)
    if target.exists():
        sys.exit(f"{target.name} is recorded already, and its promises do not change.")
    target.mkdir(parents=True)
    shutil.copy(checkout / "openapi.yaml", target)
    record_surface(checkout, target)
    record_data_folder(checkout, target)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
