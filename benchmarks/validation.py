"""Times the reading and validation of large requests, and the refusal of requests that are past a limit.

    python benchmarks/validation.py

Each case runs in a fresh process, so that its peak memory is its own. Times are the least of three runs.
"""

import json
import random
import resource
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

from taktline.files import read_request
from taktline.files.templates import problem_sheets, workbook_of
from taktline.schemas.errors import TooLarge
from taktline.schemas.limits import MEGABYTE, Limits

FULL = Limits.body_bytes - 100


def line(tasks: int, workers: int = 0, own_times: int = 0) -> dict:
    draw = random.Random(0)
    names = [str(number) for number in range(tasks)]
    entries = [
        {"id": name, "time": draw.randint(10, 999) / 10, "predecessors": draw.sample(names[max(0, at - 20) : at], 2)}
        for at, name in enumerate(names[2:], 2)
    ]
    crew = [
        {"id": f"w{number}", "task_times": {name: draw.randint(1, 99) for name in names[:own_times]}}
        for number in range(workers)
    ]
    return {"tasks": [{"id": name, "time": 1} for name in names[:2]] + entries, "workers": crew, "stations": 500}


def as_json(*size: int) -> bytes:
    return json.dumps(line(*size), separators=(",", ":")).encode()


def as_csv(tasks: int) -> bytes:
    rows = (f"{task['id']},{task['time']},{' '.join(task.get('predecessors', ()))}" for task in line(tasks)["tasks"])
    return "\n".join(["id,time,predecessors", *rows]).encode()


def as_xlsx(tasks: int) -> bytes:
    return workbook_of(problem_sheets(line(tasks)))


def filled(start: bytes, piece: bytes, end: bytes = b"") -> bytes:
    return start + piece * (FULL // len(piece)) + end


CASES: dict[str, Callable[[], bytes]] = {
    **{f"JSON, {tasks:,} tasks": partial(as_json, tasks) for tasks in (1000, 10_000)},
    "JSON, 1,000 tasks, 500 workers with 1,000 times each": partial(as_json, 1000, 500, 1000),
    "JSON, 10,000 tasks, 500 workers with 6,000 times each": partial(as_json, 10_000, 500, 6000),
    "CSV, 10,000 tasks": partial(as_csv, 10_000),
    "XLSX, 10,000 tasks": partial(as_xlsx, 10_000),
    "JSON, 200,000 tasks": partial(as_json, 200_000),
    "JSON, a body full of tasks": partial(filled, b'{"tasks":[', b'{"id":"a","time":1},', b"{}]}"),
    "JSON, a body full of brackets": partial(filled, b"", b"["),
    "CSV, a body full of tasks": partial(filled, b"id,time\n", b"a,1\n"),
    "XLSX, 50,000 tasks": partial(as_xlsx, 50_000),
}


def measure(data: bytes) -> tuple[str, float, float]:
    outcome, seconds = "accepted", []
    for _ in range(3):
        start = time.process_time()
        try:
            read_request(data, "line_balance", {"stations": "500"})
        except TooLarge:
            outcome = "refused"
        seconds.append(time.process_time() - start)
    return outcome, min(seconds), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def main() -> None:
    print("| Input | MB | Outcome | CPU seconds | Peak MB of the process |\n| --- | ---: | --- | ---: | ---: |")
    with ProcessPoolExecutor(1, get_context("forkserver"), max_tasks_per_child=1) as pool:
        pool.submit(int).result()  # starts the fork server while this process is still small
        for name, make in CASES.items():
            data = make()
            outcome, seconds, memory = pool.submit(measure, data).result()
            print(f"| {name} | {len(data) / MEGABYTE:.2f} | {outcome} | {seconds:.2f} | {memory:.0f} |", flush=True)


if __name__ == "__main__":
    main()
