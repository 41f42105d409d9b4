"""What runs inside the job process: a stored request in, results as JSON out. It never touches Redis."""

import json
import sys
import threading
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from multiprocessing.connection import Connection
from typing import Any, Literal, NamedTuple

from taktline.engine import solve as engine
from taktline.engine.compiling import reporting_waits
from taktline.engine.mip_process import SolverCrashed
from taktline.engine.outcome import Outcome
from taktline.schemas.kinds import KINDS
from taktline.schemas.limits import Limits
from taktline.workers.job import compact

# The API has accepted the request, perhaps under wider limits than this machine's.
_NO_LIMITS = Limits(**{limit.name: sys.maxsize for limit in fields(Limits)})
_FIRST_PAUSE_SECONDS = 0.1
_LONGEST_PAUSE_SECONDS = 1
_LEAST_RESUMED_SECONDS = 1


@dataclass(frozen=True)
class Order:
    kind: str
    request: str
    saved_result: str | None
    time_limit: float
    seconds_used: float  # by earlier attempts
    free_threads: int  # for a job that names no number
    most_threads: int
    search_memory_mb: int


class Report(NamedTuple):
    event: Literal["compiling", "compiled", "progress", "done", "error", "solver_crashed", "out_of_memory"]
    text: str  # a result as JSON, a traceback, or the memory limit in words
    status: str = ""  # the result's


def serve_orders(pipe: Connection, should_stop: Callable[[], bool]) -> None:
    sending = threading.Lock()  # progress goes out from a thread of its own

    def send(report: Report) -> None:
        with sending:
            pipe.send(report)

    while True:
        order = pipe.recv()
        try:
            with reporting_waits(lambda is_waiting: send(Report("compiling" if is_waiting else "compiled", ""))):
                report = _solve(order, send, should_stop)
        except MemoryError:
            report = Report("out_of_memory", "the system refused it more")
        except SolverCrashed:
            report = Report("solver_crashed", traceback.format_exc())
        except Exception:
            report = Report("error", traceback.format_exc())
        send(report)


def _solve(order: Order, send: Callable[[Report], None], should_stop: Callable[[], bool]) -> Report:
    started = time.monotonic()
    kind = KINDS[order.kind]
    request = kind.load(json.loads(order.request), _NO_LIMITS)
    start = kind.load_plan(json.loads(order.saved_result)) if order.saved_result else None
    loading = time.monotonic() - started
    remaining = max(order.time_limit - order.seconds_used, min(order.time_limit, _LEAST_RESUMED_SECONDS))
    options = replace(
        request.options,
        # Writing a large result takes about as long as reading its problem, and both are on the caller's clock.
        time_limit=max(remaining - 2 * loading, remaining / 2),
        threads=min(request.threads or order.free_threads, order.most_threads),
        search_memory_mb=order.search_memory_mb,
    )

    def report(event: Any, result: Outcome) -> Report:
        result = replace(result, seconds=order.seconds_used + loading + result.seconds)
        return Report(event, compact(kind.dump_result(result)), result.status)

    with _Progress(lambda result: send(report("progress", result))) as progress:
        result = engine.solve(request.problem, options, progress.offer, should_stop, start)
    return report("done", result)


class _Progress:
    """Passes on the latest result now and then, spending at most a twentieth of the time on it."""

    def __init__(self, send: Callable[[Outcome], None]) -> None:
        self._send = send
        self._latest: Outcome | None = None
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._run, daemon=True)

    def __enter__(self) -> "_Progress":
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()
        self._thread.join()

    def offer(self, result: Outcome) -> None:
        self._latest = result

    def _run(self) -> None:
        sent, pause = None, _FIRST_PAUSE_SECONDS
        while not self._done.wait(pause):
            if (latest := self._latest) is not None and latest is not sent:
                started = time.thread_time()
                self._send(sent := latest)
                # Each one is synced to disk, and a late improvement is a small one.
                pause = max(min(1.2 * pause, _LONGEST_PAUSE_SECONDS), 20 * (time.thread_time() - started))
