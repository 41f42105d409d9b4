"""The process beside a pool's workers that recovers lost jobs, erases old ones and sends callbacks."""

import logging
import time
from collections.abc import Callable
from contextlib import suppress

from redis import RedisError
from rq.worker_registration import clean_worker_registry

from taktline.workers.callbacks import Courier
from taktline.workers.database import Database
from taktline.workers.keys import TAKEN
from taktline.workers.outages import OutageLog
from taktline.workers.settings import Settings

log = logging.getLogger(__name__)

_TICK_SECONDS = 0.1
_SWEEP_SECONDS = 0.5
_DAY_MILLISECONDS = 86_400_000
_DURABLE = {"appendonly": "yes", "appendfsync": "always", "maxmemory-policy": "noeviction"}


class Housekeeper:
    """Any number of them can run at once."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._database = Database(settings)
        self._courier = Courier(self._database, settings)
        self._outages = OutageLog()
        self._in_touch_since: float | None = None
        self._last_found: dict[str, str] = {}
        self._taken: set[str] = set()

    def run(self) -> None:
        next_sweep = 0.0
        while True:
            self._try(self._courier.send_due)
            if time.monotonic() >= next_sweep:
                self._try(self._sweep)
                next_sweep = time.monotonic() + _SWEEP_SECONDS
            self._courier.rest(_TICK_SECONDS)

    def _try(self, chore: Callable[[], None]) -> None:
        try:
            chore()
        except RedisError as error:
            self._outages.note(error)
            self._in_touch_since = None

    def _sweep(self) -> None:
        # First, because it is what makes room in a Redis that is full.
        self._database.apply("erase_expired", keep=self._settings.keep_days * _DAY_MILLISECONDS)
        self._database.check_writes()  # the workers wait in silence, so this process speaks for them
        if self._in_touch_since is None:
            self._in_touch_since = time.monotonic()
            self._outages.note_end()
            self._warn_unless_durable()
        # After an outage every lease has run out. Workers that are alive get time to renew theirs.
        if time.monotonic() - self._in_touch_since > self._settings.lease_seconds / 2:
            self._recover_jobs()
        self._recover_tickets()
        clean_worker_registry(self._database.queue)

    def _warn_unless_durable(self) -> None:
        with suppress(RedisError):  # a hosted Redis keeps its settings to itself
            found = {name: self._database.redis.config_get(name).get(name, safe) for name, safe in _DURABLE.items()}
            if found not in (_DURABLE, self._last_found):
                details = {"found": found, "wanted": _DURABLE}
                log.warning("Redis is set up so that it can lose accepted jobs", extra=details)
            self._last_found = found

    def _recover_jobs(self) -> None:
        for job_id, status in self._database.apply("recover_abandoned"):
            log.warning("job lost its worker", extra={"job_id": job_id, "status": status})

    def _recover_tickets(self) -> None:
        """Requeues tickets whose worker died between taking and claiming them. A slow worker loses nothing by it."""
        taken = set(self._database.redis.lrange(TAKEN, 0, -1))
        for job_id in taken & self._taken:
            if self._database.apply("recover_ticket", id=job_id):
                log.warning("job was taken but never started; queued again", extra={"job_id": job_id})
        self._taken = taken
