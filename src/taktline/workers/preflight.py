"""Tells a Redis that is away, which is waited for, from a setting that can never work, which ends the start."""

import socket
import ssl
import time
from contextlib import closing, suppress
from multiprocessing import Pipe
from pathlib import Path
from urllib.parse import urlsplit

from redis import RedisError
from redis.connection import parse_url
from redis.exceptions import AuthenticationError, AuthorizationError, InvalidResponse, NoPermissionError, ResponseError
from redis.exceptions import ConnectionError as ConnectionLost
from redis.exceptions import TimeoutError as TimedOut

from taktline.workers.connection import WrongMode
from taktline.workers.database import Database
from taktline.workers.outages import trouble
from taktline.workers.processes import Child
from taktline.workers.rights import least_acl, refused_right
from taktline.workers.sentinels import SentinelRefusal, sentinel_addresses
from taktline.workers.settings import BadSetting, Settings

_RETRY_SECONDS = 0.5
_PASSING_REFUSALS = ("BUSY", "MISCONF", "NOREPLICAS", "UNBLOCKED")
_FILE_OPTIONS = ("ssl_ca_certs", "ssl_certfile", "ssl_keyfile")
_POSITIVE_OPTIONS = ("socket_timeout", "socket_connect_timeout", "socket_read_size", "max_connections")
_BROKEN_LINE = (ssl.SSLEOFError, ssl.SSLSyscallError, ssl.SSLZeroReturnError)


class Preflight:
    """Tries the operator's Redis until it is fit for work, in a process of its own, as a try may hang for long."""

    def __init__(self, settings: Settings, needs_writes: bool) -> None:
        self._child: Child | None = None
        if settings.redis_url:  # the embedded store is set up by us
            self._verdict, far_end = Pipe(duplex=False)
            self._child = Child("preflight", lambda: far_end.send(_await_verdict(settings, needs_writes)))
            far_end.close()

    def has_passed(self, patience: float = 0) -> bool:
        if self._child and self._verdict.poll(patience):
            try:
                refusal = self._verdict.recv()
            except EOFError:
                refusal = BadSetting("The process that tries Redis died. The log may say why.")
            self._child.kill()
            self._child = None
            if refusal:
                raise refusal
        return self._child is None


def _await_verdict(settings: Settings, needs_writes: bool) -> BadSetting | None:
    told = set()
    try:
        while reason := reason_to_wait(settings, needs_writes):
            if reason not in told:
                print(f"Waiting for Redis, which {reason}", flush=True)
                told.add(reason)
            time.sleep(_RETRY_SECONDS)
    except BadSetting as refusal:
        return refusal
    return None


def reason_to_wait(settings: Settings, needs_writes: bool) -> str | None:
    """None if Redis is fit for work. Raises BadSetting if it never will be."""
    try:
        _check_options(settings.redis_url)
        _try_out(Database(settings), needs_writes)
    except RedisError as error:
        is_unanswered = isinstance(error, ConnectionLost | TimedOut)
        if cause := _lasting_cause(error) or (is_unanswered and _wrong_scheme(settings)):
            raise BadSetting(f"Cannot use Redis as TAKTLINE_REDIS_URL names it. {cause}") from None
        return f"{trouble(error)}: {error}"
    except (TypeError, ValueError, AttributeError, LookupError, OverflowError) as error:
        raise BadSetting(f"An option after the ? in TAKTLINE_REDIS_URL is wrong. {_wrong_option(error)}") from None
    return None


def _check_options(url: str) -> None:
    """Faults that would look like an outage."""
    for option, value in parse_url(url).items():
        if option in _FILE_OPTIONS and not Path(value).is_file():
            raise ValueError(f"{option} names {value}, which is no file.")
        if option in _POSITIVE_OPTIONS and not value > 0:
            raise ValueError(f"{option} must be above 0.")
        if option == "protocol" and value not in (2, 3):
            raise ValueError("protocol must be 2 or 3.")


def _try_out(database: Database, needs_writes: bool) -> None:
    with closing(database.redis.connection_pool):
        if refused := refused_right(database.redis, bool(database.replicas)):
            raise NoPermissionError(f"This user may not run {refused}")
        if needs_writes:
            database.check_writes()


def _lasting_cause(error: RedisError) -> str | None:
    origin = error.__cause__
    if isinstance(origin, ssl.SSLCertVerificationError):
        advice = "For a private CA, end the URL with ?ssl_ca_certs=/path/to/ca.pem."
        return f"Its certificate is not trusted: {origin.verify_message.rstrip('.')}. {advice}"
    if isinstance(origin, ssl.SSLError | PermissionError) and not isinstance(origin, _BROKEN_LINE):
        return str(error)
    match error:
        case WrongMode() | SentinelRefusal():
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
    if url.scheme == "unix":
        return None
    for host, port in sentinel_addresses(settings) or [(url.hostname or "localhost", url.port or 6379)]:
        with suppress(OSError), socket.create_connection((host, port), timeout=1) as line:
            if url.scheme == "rediss":
                line.sendall(b"PING\r\n")
                return "It speaks no TLS: write redis://." if line.recv(1) in (b"+", b"-") else None
            with suppress(ssl.SSLCertVerificationError):
                ssl.create_default_context().wrap_socket(line, server_hostname=host).close()
            return "It speaks TLS: write rediss://."
    return None


def _wrong_option(error: Exception) -> str:
    _, unknown, name = str(error).rpartition(" keyword argument ")
    if not unknown:
        return str(error)
    return f"{name} is not known here." + (" For TLS, write rediss://." if name.startswith("'ssl") else "")
