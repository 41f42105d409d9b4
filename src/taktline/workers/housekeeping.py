"""The process beside a pool's workers that recovers lost jobs, erases old ones and sends callbacks."""

import logging
import time

from redis import RedisError
from rq.worker_registration import clean_worker_registry

from taktline.workers.callbacks import Courier
from taktline.workers.database import Database
from taktline.workers.settings import Settings

log = logging.getLogger(__name__)

_TICK_SECONDS = 0.1
_SWEEP_SECONDS = 0.5
_DAY_MILLISECONDS = 86_400_000


class Housekeeper:
    """Any number of them can run at once."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._database = Database(settings.redis_url)
        self._courier = Courier(self._database, settings)
        self._in_touch_since: float | None = None
        self._outage_logged = False
        self._taken: set[str] = set()
        self._next_sweep = 0.0

    def run(self) -> None:
        while True:
            try:
                self._tick()
            except RedisError as error:
                if not self._outage_logged:
                    log.warning("Redis is unavailable; waiting for it", extra={"error": str(error)})
                    self._outage_logged = True
                self._in_touch_since = None
            time.sleep(_TICK_SECONDS)

    def _tick(self) -> None:
        self._courier.send_due()
        if self._in_touch_since is None:
            self._in_touch_since = time.monotonic()
            self._database.warn_unless_durable()
        if time.monotonic() >= self._next_sweep:
            # After an outage every lease has run out. Workers that are alive get time to renew theirs.
            if time.monotonic() - self._in_touch_since > self._settings.lease_seconds / 2:
                self._recover_jobs()
            self._recover_tickets()
            self._database.apply("erase_expired", keep=self._settings.keep_days * _DAY_MILLISECONDS)
            clean_worker_registry(self._database.queue)
            self._next_sweep = time.monotonic() + _SWEEP_SECONDS
        self._outage_logged = False

    def _recover_jobs(self) -> None:
        for job_id, status in self._database.apply("recover_abandoned"):
            log.warning("job lost its worker", extra={"job_id": job_id, "status": status})

    def _recover_tickets(self) -> None:
        """Requeues tickets whose worker died between taking and claiming them. A slow worker loses nothing by it."""
        taken = set(self._database.redis.lrange(self._database.queue.intermediate_queue_key, 0, -1))
        for job_id in taken & self._taken:
            if self._database.apply("recover_ticket", id=job_id):
                log.warning("job was taken but never started; queued again", extra={"job_id": job_id})
        self._taken = taken
