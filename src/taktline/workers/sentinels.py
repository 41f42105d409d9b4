"""Asks Redis's Sentinels where the primary is."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlsplit

from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.exceptions import AuthenticationError, NoPermissionError
from redis.retry import Retry

from taktline.workers.settings import Settings

_DEFAULT_PORT = 26379
_PATIENCE_SECONDS = 0.5  # there are others to ask


class SentinelRefusal(RedisError):
    """The Sentinel is up, and will never name our primary."""


class Sentinels:
    """redis-py's class comes with a pool that cannot block, and gives one error for a wrong name and for an outage."""

    def __init__(self, settings: Settings, name: str, redis_options: Mapping[str, Any]) -> None:
        *user, password = settings.redis_sentinel_password.split(":", 1)
        options: dict[str, Any] = {
            **{option: value for option, value in redis_options.items() if option.startswith("ssl_")},
            "ssl": urlsplit(settings.redis_url).scheme == "rediss",
            "username": "".join(user) or None,
            "password": password or None,
            "socket_timeout": _PATIENCE_SECONDS,
            "socket_connect_timeout": _PATIENCE_SECONDS,
            "retry": Retry(NoBackoff(), 0),
            "decode_responses": True,
        }
        self._clients = [Redis(host, port, **options) for host, port in sentinel_addresses(settings)]
        self._name = name
        self._last_known: tuple[str, int] | None = None

    def primary(self) -> tuple[str, int]:
        """While no Sentinel answers there is no failover either, so their last word holds."""
        errors = []
        for client in self._clients:
            try:
                self._last_known = self._ask(client)
            except RedisError as error:
                errors.append(error)
            else:
                self._clients = sorted(self._clients, key=lambda other: other is not client)
                break
        if self._last_known is None:
            # One that is away may yet know better than one that refused.
            raise min(errors, key=lambda error: not isinstance(error.__context__, OSError))
        return self._last_known

    def _ask(self, client: Any) -> tuple[str, int]:
        try:
            address = client.sentinel_get_master_addr_by_name(self._name)
        except (AuthenticationError, NoPermissionError) as error:
            raise SentinelRefusal(f"The Sentinels need another TAKTLINE_REDIS_SENTINEL_PASSWORD: {error}") from None
        if not address:
            raise SentinelRefusal(f"The Sentinels know no primary named {self._name}, which is the host in the URL.")
        return address


def sentinel_addresses(settings: Settings) -> list[tuple[str, int]]:
    parts = (urlsplit(f"//{address}") for address in settings.redis_sentinels)
    return [(each.hostname or "", each.port or _DEFAULT_PORT) for each in parts]
