"""One worker's attempt at one job: watches the job process and keeps the store up to date."""

import json
import logging
import math
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from typing import TypeVar

from redis import RedisError

from taktline.engine.outcome import StopReason
from taktline.schemas.limits import MEGABYTE
from taktline.workers.job import FORMAT, compact
from taktline.workers.job_process import JobProcess, JobProcessDied
from taktline.workers.lease import Ending, Lease, LeaseLost, failure
from taktline.workers.settings import Settings
from taktline.workers.solving import Order, Report

log = logging.getLogger(__name__)
Answer = TypeVar("Answer")

_TICK_SECONDS = 0.1
# A solver that overstays by this much is killed, and its job ends with the best plan that it had reported.
_STOP_GRACE_SECONDS = 3
_TIME_LIMIT_GRACE_SECONDS = 10


def insist(call: Callable[[], Answer], give_up: Callable[[], bool]) -> Answer:
    """Repeats a call to Redis until it works."""
    while True:
        try:
            return call()
        except RedisError:
            if give_up():
                raise
            time.sleep(0.25)


class Attempt:
    def __init__(self, lease: Lease, process: JobProcess, settings: Settings, leaving: Callable[[], bool]) -> None:
        self._lease, self._process, self._settings, self._leaving = lease, process, settings, leaving
        self._ids = {"job_id": lease.job_id, "request_id": lease.record.get("request_id")}
        self._best = lease.record.get("result")
        self._stop_deadline = math.inf

    def run(self, cores: AbstractContextManager[int], heartbeat: Callable[[], None]) -> None:
        log.info("job started", extra=self._ids | {"attempt": int(self._lease.record["attempts"])})
        try:
            status = self._see_through(cores, heartbeat)
        except LeaseLost:
            log.info("job dropped: it was deleted or given to another worker", extra=self._ids)
        except RedisError:
            log.warning("job not handed back, for want of Redis; its lease will run out", extra=self._ids)
        else:
            details = {"status": status, "seconds": round(self._lease.seconds_used, 3)}
            log.info("job handed back" if status == "queued" else "job ended", extra=self._ids | details)

    def _see_through(self, cores: AbstractContextManager[int], heartbeat: Callable[[], None]) -> str:
        try:
            with cores as free_threads:  # given up before the caller hears, so that its next job finds them free
                ending = self._solve(free_threads, heartbeat)
        except JobProcessDied as death:
            log.error("job process died", extra=self._ids | {"ending": str(death)})
            return insist(lambda: self._lease.hand_back(crashed=True), self._leaving)
        if ending is None:
            return self._lease.hand_back(crashed=False)
        if not self._process.reusable():
            self._process.kill()  # now, since Redis may keep us waiting

        def finish() -> str:
            heartbeat()  # the wait for a replica may be long
            return self._lease.finish(ending)

        return insist(finish, self._leaving)

    def _solve(self, free_threads: int, heartbeat: Callable[[], None]) -> Ending | None:
        """None if the worker has to leave first."""
        if int(self._lease.record["format"]) > FORMAT:
            return failure("internal", "This job needs a newer worker. Upgrade the workers, then post it again.")
        order = self._order(free_threads)
        self._process.start(order, stopped="stop" in self._lease.record)
        most_seconds = max(order.time_limit, order.seconds_used) + _TIME_LIMIT_GRACE_SECONDS
        while not self._leaving():
            report = self._process.receive(_TICK_SECONDS)
            if report is None:
                if overdue := self._overdue(most_seconds):
                    return overdue
            elif report.event == "progress":
                self._best = self._lease.unsaved = report.text
            elif report.event in ("compiling", "compiled"):
                self._lease.note_compiling(report.event == "compiling")
            else:
                return self._ending(report)
            # The compiler's memory is no more the job's than its time.
            if not self._lease.is_compiling and self._process.exceeds(self._settings.job_memory_mb * MEGABYTE):
                return self._ending(Report("out_of_memory", f"{self._settings.job_memory_mb:,} MB for each job"))
            with suppress(RedisError):  # solving goes on while Redis is away
                self._check_in()
                heartbeat()
        return None

    def _order(self, free_threads: int) -> Order:
        record = self._lease.record
        return Order(
            kind=record["kind"],
            request=record["request"],
            saved_result=self._best,
            time_limit=float(record["time_limit"]),
            seconds_used=float(record["seconds_used"]),
            free_threads=free_threads,
            most_threads=self._settings.threads,
            search_memory_mb=self._process.fit_search_memory(self._settings.search_memory_mb, self._settings.workers),
        )

    def _check_in(self) -> None:
        if self._lease.check_in():
            self._process.ask_to_stop()
            self._stop_deadline = min(self._stop_deadline, time.monotonic() + _STOP_GRACE_SECONDS)

    def _ending(self, report: Report) -> Ending:
        if report.event == "done":
            return Ending("succeeded", report.status, report.text)
        if report.event == "out_of_memory":
            return failure("out_of_memory", f"The job needed more memory than it may use here ({report.text}).")
        log.error("solver failed", extra=self._ids | {"traceback": report.text})
        return failure("internal", "The solver met a fault of its own. The worker's log has the details.")

    def _overdue(self, most_seconds: float) -> Ending | None:
        ignores_stop = time.monotonic() >= self._stop_deadline
        if not ignores_stop and self._lease.seconds_used < most_seconds:
            return None
        reason: StopReason = "stopped" if ignores_stop else "time_limit"
        log.warning("solver overstayed and is killed", extra=self._ids | {"reason": reason})
        if self._best is not None:
            result = json.loads(self._best) | {"stop_reason": reason, "seconds": round(self._lease.seconds_used, 3)}
            return Ending("succeeded", result["status"], compact(result))
        if reason == "stopped":
            return Ending("cancelled", "cancelled")
        return failure("overran", "The solver ran past its time limit without finding a plan.")
