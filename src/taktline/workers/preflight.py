"""Tells a Redis that is away, which is waited for, from a setting that can never work, which ends the start."""

import socket
import ssl
import time
from contextlib import closing, suppress
from pathlib import Path
from urllib.parse import urlsplit

from redis import RedisError
from redis.connection import parse_url
from redis.exceptions import AuthenticationError, AuthorizationError, InvalidResponse, NoPermissionError, ResponseError

from taktline.workers.connection import WrongMode
from taktline.workers.database import Database
from taktline.workers.outages import trouble
from taktline.workers.rights import least_acl, refused_right
from taktline.workers.sentinels import UnknownPrimary
from taktline.workers.settings import BadSetting, Settings

_RETRY_SECONDS = 0.5
_PASSING_REFUSALS = ("BUSY", "MISCONF", "UNBLOCKED")
_FILE_OPTIONS = ("ssl_ca_certs", "ssl_ca_path", "ssl_certfile", "ssl_keyfile")
_POSITIVE_OPTIONS = ("socket_timeout", "socket_connect_timeout", "socket_read_size", "max_connections")
_BROKEN_LINE = (ssl.SSLEOFError, ssl.SSLSyscallError, ssl.SSLZeroReturnError)


class Preflight:
    """Tries the operator's Redis now and then until it is fit for work, and says each cause of delay once."""

    def __init__(self, settings: Settings, needs_room: bool) -> None:
        self._settings, self._needs_room = settings, needs_room
        self._passed = not settings.redis_url  # the embedded store is set up by us
        self._told: set[str] = set()
        self._next_try = 0.0

    def has_passed(self) -> bool:
        if not self._passed and time.monotonic() >= self._next_try:
            reason = reason_to_wait(self._settings, self._needs_room)
            if reason and reason not in self._told:
                print(f"Waiting for Redis, which {reason}", flush=True)
                self._told.add(reason)
            self._passed, self._next_try = reason is None, time.monotonic() + _RETRY_SECONDS
        return self._passed


def reason_to_wait(settings: Settings, needs_room: bool) -> str | None:
    """None if Redis is fit for work. Raises BadSetting if it never will be."""
    try:
        _check_options(settings.redis_url)
        _try_out(Database(settings), needs_room)
    except RedisError as error:
        if cause := _lasting_cause(error) or _wrong_scheme(settings):
            raise BadSetting(f"Cannot use the Redis of TAKTLINE_REDIS_URL. {cause}") from None
        return f"{trouble(error)}: {error}"
    except (TypeError, ValueError, AttributeError, LookupError, OverflowError) as error:
        raise BadSetting(f"An option after the ? in TAKTLINE_REDIS_URL is wrong. {_wrong_option(error)}") from None
    return None


def _check_options(url: str) -> None:
    """Faults that would look like an outage."""
    for option, value in parse_url(url).items():
        if option in _FILE_OPTIONS and not Path(value).exists():
            raise ValueError(f"{option} names {value}, which does not exist.")
        if option in _POSITIVE_OPTIONS and not value > 0:
            raise ValueError(f"{option} must be above 0.")
        if option == "protocol" and value not in (2, 3):
            raise ValueError("protocol must be 2 or 3.")


def _try_out(database: Database, needs_room: bool) -> None:
    with closing(database.redis.connection_pool):
        if refused := refused_right(database.redis, bool(database.replicas)):
            raise NoPermissionError(f"This user may not run {refused}")
        if needs_room:
            database.check_room()


def _lasting_cause(error: RedisError) -> str | None:
    origin = error.__cause__
    if isinstance(origin, ssl.SSLCertVerificationError):
        advice = "For a private CA, end the URL with ?ssl_ca_certs=/path/to/ca.pem."
        return f"Its certificate is not trusted: {origin.verify_message.rstrip('.')}. {advice}"
    if isinstance(origin, ssl.SSLError | PermissionError) and not isinstance(origin, _BROKEN_LINE):
        return str(error)
    match error:
        case WrongMode() | UnknownPrimary():
            return str(error)
        case AuthenticationError() | AuthorizationError():
            return f"The user name or password is wrong or missing: {error}"
        case NoPermissionError():
            return f"{error}. The least ACL is: {least_acl()}"
        case InvalidResponse():
            return "What answers there is not Redis."
    if type(error) in (ResponseError, RedisError) and not str(error).startswith(_PASSING_REFUSALS):
        return f"It is refused: {error}"
    return None


def _wrong_scheme(settings: Settings) -> str | None:
    """To a client, a server that differs with it about TLS looks like one that is away. No password is sent here."""
    url = urlsplit(settings.redis_url)
    if url.scheme == "unix" or settings.redis_sentinels:
        return None
    with suppress(OSError), socket.create_connection((url.hostname, url.port or 6379), timeout=1) as line:
        if url.scheme == "rediss":
            line.sendall(b"PING\r\n")
            return "It speaks no TLS: write redis://." if line.recv(1) in (b"+", b"-") else None
        with suppress(ssl.SSLCertVerificationError):
            ssl.create_default_context().wrap_socket(line, server_hostname=url.hostname).close()
        return "It speaks TLS: write rediss://."
    return None


def _wrong_option(error: Exception) -> str:
    _, unknown, name = str(error).rpartition(" keyword argument ")
    if not unknown:
        return str(error)
    return f"{name} is not known here." + (" For TLS, write rediss://." if name.startswith("'ssl") else "")
