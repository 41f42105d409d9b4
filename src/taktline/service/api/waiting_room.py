"""Holds requests until their jobs end. A process's waiters share one listener, on a stream: channels need rights."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from redis import RedisError

from taktline.workers.database import Database
from taktline.workers.job import Job
from taktline.workers.keys import ENDINGS
from taktline.workers.store import JobStore

_RECHECK_SECONDS = 10  # in case the listener has missed an ending
_LISTEN_MILLISECONDS = 500


class WaitingRoom:
    def __init__(self, database: Database, seats: int) -> None:
        self._database, self._store = database, JobStore(database)
        self._seats = seats
        self._waiters: dict[threading.Event, str] = {}
        self._lock = threading.Lock()
        self._listening = False
        self._closed = False

    def wait(self, job: Job, seconds: float) -> Job:
        """The job once it has ended or the time is up. If Redis is away then, the job as it was last seen."""
        if job.ended or not seconds:
            return job
        deadline = time.monotonic() + seconds
        with self._seat(job.id) as bell:
            while bell is not None:
                bell.clear()
                with suppress(RedisError):
                    job = self._store.read(job.id, job.record["owner"])
                remaining = deadline - time.monotonic()
                if job.ended or remaining <= 0 or self._closed:
                    break
                bell.wait(min(remaining, _RECHECK_SECONDS))
        return job

    def close(self) -> None:
        """Sends every waiter off with its job as it stands."""
        self._closed = True
        self._ring()

    @contextmanager
    def _seat(self, job_id: str) -> Iterator[threading.Event | None]:
        """None if the room is full, which keeps threads free for other requests."""
        bell = threading.Event()
        with self._lock:
            if seated := len(self._waiters) < self._seats:
                self._waiters[bell] = job_id
            if not self._listening:  # not sooner, because threads do not survive gunicorn's fork
                self._listening = True
                threading.Thread(target=self._listen, daemon=True).start()
        try:
            yield bell if seated else None
        finally:
            self._waiters.pop(bell, None)

    def _listen(self) -> None:
        heard = ""
        while not self._closed:
            try:
                heard = self._ring_since(heard)
            except RedisError:
                time.sleep(0.2)

    def _ring_since(self, heard: str) -> str:
        """Waits for the stream's entries after `heard`, and gives the id of its last."""
        redis = self._database.redis
        # XREAD only wakes us: the shape of its reply depends on options in the URL.
        if heard and redis.xread({ENDINGS: heard}, count=1, block=_LISTEN_MILLISECONDS):
            for entry, ending in reversed(redis.xrevrange(ENDINGS, min=f"({heard}")):
                self._ring(ending["id"])
                heard = entry
            return heard
        newest = next((entry for entry, _ in redis.xrevrange(ENDINGS, count=1)), "0")
        if newest != heard:  # the listener has just begun, or this is another server
            self._ring()
        return newest

    def _ring(self, job_id: str | None = None) -> None:
        for bell, awaited in self._waiters.copy().items():
            if job_id in (None, awaited):
                bell.set()
