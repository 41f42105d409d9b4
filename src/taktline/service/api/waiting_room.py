"""Holds requests until their jobs end. All of a process's waiters share one subscription to Redis."""

import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress

from redis import RedisError

from taktline.workers.database import ENDINGS, Database
from taktline.workers.job import Job
from taktline.workers.store import JobStore

_RECHECK_SECONDS = 10  # in case the subscription has died without a sign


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
        while True:
            with suppress(RedisError, OSError), closing(self._database.redis.pubsub()) as subscription:
                subscription.subscribe(ENDINGS)
                while True:
                    if message := subscription.get_message(timeout=_RECHECK_SECONDS):
                        # Any job may have ended just before a subscription began.
                        self._ring(message["data"] if message["type"] == "message" else None)
            time.sleep(0.2)

    def _ring(self, job_id: str | None = None) -> None:
        for bell, awaited in self._waiters.copy().items():
            if job_id in (None, awaited):
                bell.set()
