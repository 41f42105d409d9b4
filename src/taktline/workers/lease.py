"""A worker's hold on a running job. Once it is lost, the store refuses whatever the worker sends."""

import math
import time
import uuid
from dataclasses import dataclass
from typing import Any

from taktline.workers.database import Database
from taktline.workers.job import JobStatus, compact, packed, unpacked
from taktline.workers.keys import JOB


class LeaseLost(Exception):
    """The job was deleted, or given to another worker while this one was silent."""


@dataclass(frozen=True)
class Ending:
    status: JobStatus
    outcome: str  # for the metrics: the result's status, or the error's code
    result: str | None = None  # None keeps the best plan saved
    message: str | None = None


def failure(code: str, message: str) -> Ending:
    return Ending("failed", code, message=message)


class Lease:
    def __init__(self, database: Database, seconds: float) -> None:
        self.seconds = seconds
        self.record: dict[str, str] = {}
        self.jobs_waiting = 0
        self.unsaved: str | None = None  # a better result than the store has
        self._database = database
        self._token = uuid.uuid4().hex
        self._started = self._renewed = time.monotonic()
        self._compiling_since: float | None = None
        self._is_sealed = False

    @property
    def job_id(self) -> str:
        return self.record["id"]

    @property
    def is_compiling(self) -> bool:
        return self._compiling_since is not None

    @property
    def seconds_used(self) -> float:
        """By this attempt and the earlier ones, without their waits for compiling."""
        return float(self.record["seconds_used"]) + (self._compiling_since or time.monotonic()) - self._started

    def note_compiling(self, is_compiling: bool) -> None:
        """Stops or restarts the job's clock. The store hears of it at the next check-in."""
        now = time.monotonic()
        self._started += now - (self._compiling_since or now)
        self._compiling_since, self._renewed = now if is_compiling else None, -math.inf

    def claim(self, ticket: str) -> bool:
        """Takes the job whose turn it is, which need not be the ticket's. False if none is queued any more."""
        if claimed := self._database.apply("claim", id=ticket, token=self._token, lease=self.seconds * 1000):
            self.jobs_waiting, flat = claimed
            self.record = unpacked(dict(zip(flat[::2], flat[1::2], strict=True)))
            self._started = self._renewed = time.monotonic()
        return bool(claimed)

    def check_in(self) -> bool:
        """Saves progress and renews the lease as needed; tells whether the caller has asked for a stop."""
        if self.unsaved or time.monotonic() - self._renewed > self.seconds / 5:
            self._write("renew", compiling=1 if self.is_compiling else None)
            self._renewed, self.unsaved = time.monotonic(), None
        token, stop = self._database.redis.hmget(JOB + self.job_id, "token", "stop")
        if token != self._token:
            raise LeaseLost
        return stop is not None

    def finish(self, ending: Ending) -> str:
        self.unsaved = ending.result or self.unsaved
        error = compact({"code": ending.outcome, "message": ending.message}) if ending.message else None
        how: dict[str, Any] = {"status": ending.status, "outcome": ending.outcome, "error": error}
        if self._database.replicas and not self._is_sealed:  # or a failover could undo an ending that was read
            self._write("seal", replicated=True, **how)
            self._is_sealed = True
        self._write("finish", **how)
        return ending.status

    def hand_back(self, crashed: bool) -> str:
        """The job's new status: `queued`, or `failed` after too many crashes."""
        return self._write("hand_back", crashed=1 if crashed else None)

    def _write(self, transition: str, *, replicated: bool = False, **arguments: Any) -> str:
        apply = self._database.apply_replicated if replicated else self._database.apply
        hold = {"id": self.job_id, "token": self._token, "lease": self.seconds * 1000}
        result = packed("result", self.unsaved, int(self.record["format"])) if self.unsaved else None
        answer = apply(transition, **hold, seconds_used=round(self.seconds_used, 3), job=result, **arguments)
        if not answer:
            raise LeaseLost
        return answer
