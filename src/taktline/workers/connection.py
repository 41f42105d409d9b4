"""Connections that lead only to Redis's primary, and follow it through a failover."""

import time
from typing import Any
from urllib.parse import unquote, urlsplit

from redis import BlockingConnectionPool, Connection, Redis
from redis.backoff import NoBackoff
from redis.connection import AbstractConnection, parse_url
from redis.exceptions import ConnectionError as ConnectionLost
from redis.exceptions import ReadOnlyError, RedisError, ResponseError
from redis.retry import Retry

from taktline.workers.sentinels import Sentinels
from taktline.workers.settings import Settings

_TRUST_SECONDS = 1  # a server that has stepped down goes on answering reads, so each connection asks again
_WRONG_MODES = {
    "cluster": "It has cluster mode on, which Taktline cannot use. Use one primary, with replicas if you like.",
    "sentinel": "It is a Sentinel. List it in TAKTLINE_REDIS_SENTINELS, and put the primary's name into the URL.",
}


class WrongMode(RedisError):
    """The server can never hold our jobs."""


class _ToPrimary(AbstractConnection):
    """Mixed into the class for TCP, TLS or a Unix socket. Each new connection looks the address up again."""

    def __init__(self, *, sentinels: Sentinels | None, **options: Any) -> None:
        self._sentinels = sentinels
        self._trusted_until = 0.0
        super().__init__(**options)

    def _connect(self) -> Any:
        self._trusted_until = 0.0
        if self._sentinels:
            self.host, self.port = self._sentinels.primary()
        return super()._connect()  # type: ignore[safe-super]

    def read_response(self, *args: Any, **kwargs: Any) -> Any:
        try:
            return super().read_response(*args, **kwargs)
        except ReadOnlyError:
            raise self._leave_replica() from None

    def verify(self) -> None:
        if time.monotonic() < self._trusted_until:
            return
        if self._sentinels and self._sentinels.primary() != (self.host, self.port):
            self.disconnect()
        server = self._hello()
        if server.get("mode") in _WRONG_MODES:
            raise WrongMode(_WRONG_MODES[server["mode"]])
        if server.get("role", "master") not in ("master", "primary"):
            raise self._leave_replica()
        self._trusted_until = time.monotonic() + _TRUST_SECONDS

    def _hello(self) -> dict[str, Any]:
        """Unlike ROLE and INFO, it needs no rights."""
        self.send_command("HELLO")
        try:
            reply = self.read_response()
        except ResponseError:  # a proxy that does not know it
            return {}
        pairs = reply.items() if isinstance(reply, dict) else zip(reply[::2], reply[1::2], strict=True)
        return {self.encoder.decode(name, True): self.encoder.decode(value, True) for name, value in pairs}

    def _leave_replica(self) -> ConnectionLost:
        self.disconnect()
        return ConnectionLost("The server is a replica, not the primary.")


class _Pool(BlockingConnectionPool):
    def get_connection(self, *args: Any, **kwargs: Any) -> Any:
        connection = super().get_connection(*args, **kwargs)
        try:
            connection.retry.call_with_retry(connection.verify, connection.disconnect)
        except BaseException:
            self.release(connection)
            raise
        return connection


def connect(settings: Settings) -> tuple[Redis, Redis]:
    """A client that reads text, and one that reads bytes, as RQ needs."""
    url = settings.redis_url or "redis://"  # the OpenAPI document is made with no store, and never connects
    options = {"max_connections": 32, "timeout": 3, "socket_connect_timeout": 2, "socket_timeout": 3} | parse_url(url)
    transport = options.pop("connection_class", Connection)
    sentinels = Sentinels(settings, _host_as_written(url), options) if settings.redis_sentinels else None

    def client(decode: bool) -> Redis:
        pool = _Pool(
            connection_class=type(transport.__name__, (_ToPrimary, transport), {}),
            sentinels=sentinels,
            # One quick retry gets past a stale connection. Longer outages are the caller's to handle.
            retry=Retry(NoBackoff(), 1, supported_errors=(ConnectionLost,)),
            decode_responses=decode,
            encoding_errors="surrogateescape",  # compressed values pass through unharmed
            **options,
        )
        return Redis(connection_pool=pool)

    return client(decode=True), client(decode=False)


def _host_as_written(url: str) -> str:
    """A Sentinel tells capitals apart."""
    return unquote(urlsplit(url).netloc.rpartition("@")[2].partition(":")[0])
