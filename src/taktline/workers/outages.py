"""Tells of trouble with Redis once, however many calls it spoils."""

import logging
import math
import time

from redis.exceptions import OutOfMemoryError, RedisError

from taktline.workers.database import TooFewReplicas

log = logging.getLogger(__name__)

_QUIET_SECONDS = 60  # trouble that has not shown for this long is news again


def trouble(error: RedisError) -> str:
    """What is wrong with the store, in words that are fit for any caller."""
    if isinstance(error, OutOfMemoryError):
        return "is full"
    return "has too few replicas" if isinstance(error, TooFewReplicas) else "is unavailable"


class OutageLog:
    def __init__(self) -> None:
        self._last_seen: dict[type[RedisError], float] = {}

    def note(self, error: RedisError) -> None:
        before, self._last_seen[type(error)] = self._last_seen.get(type(error), -math.inf), time.monotonic()
        if time.monotonic() - before > _QUIET_SECONDS:
            log.warning(f"Redis {trouble(error)}", extra={"error": str(error)})

    def note_end(self) -> None:
        if self._last_seen:
            log.info("Redis is back")
            self._last_seen.clear()
