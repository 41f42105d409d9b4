"""Starts the parts of the service, keeps them running, and stops them in order."""

import ipaddress
import logging
import mmap
import socket
import time
from collections.abc import Callable, Collection
from contextlib import ExitStack
from dataclasses import replace

from taktline.service.cli.embedded_store import EmbeddedStore, embedded_store
from taktline.service.cli.temporary_folder import require_temporary_folder
from taktline.workers.logs import configure_logging
from taktline.workers.preflight import Preflight
from taktline.workers.processes import Supervisor
from taktline.workers.settings import BadSetting, Settings

log = logging.getLogger(__name__)

# Together under five seconds. The store goes last, because workers hand their jobs back to it.
_STOP_SECONDS = 3.5
_STORE_STOP_SECONDS = 1
_SLOW_STORE_SECONDS = 5

_FIRST_REQUEST = '{"takt_time": 60, "tasks": [{"id": "a", "time": 40}, {"id": "b", "time": 35, "predecessors": ["a"]}]}'


class _Flag:
    """Raised in a child, seen by its parent."""

    def __init__(self) -> None:
        self._shared = mmap.mmap(-1, 1)

    def set(self) -> None:
        self._shared[0] = 1

    def __bool__(self) -> bool:
        return self._shared[0] == 1


def launch(settings: Settings, parts: Collection[str]) -> None:
    """Runs the "api", the "worker" pool or both, and an embedded store if no Redis is set, until a signal comes."""
    _check_combination(settings, parts)
    require_temporary_folder()
    configure_logging(settings)
    preflight = Preflight(settings, needs_writes="worker" in parts)
    preflight.has_passed(patience=1)  # most wrong settings end the start before anything runs
    roles: dict[str, Callable[[], object]] = {}
    ready = {part: _Flag() for part in parts}
    with ExitStack() as stack:
        store = None if settings.redis_url else stack.enter_context(embedded_store(settings.data_dir))
        listener = stack.enter_context(_listen_for_callers(settings)) if "api" in parts else None
        probe = stack.enter_context(_listen_for_probes(settings)) if settings.probe_port else None
        if store:
            settings = replace(settings, redis_url=store.url)
            roles["store"] = store.become_server
        if "worker" in parts:
            roles["workers"] = lambda: _run_workers(settings, listener, probe, ready["worker"])
        if listener:
            roles["api"] = lambda: _run_api(settings, listener, ready["api"])
        supervisor = Supervisor(roles)
        try:
            if _await_start(supervisor, lambda: preflight.has_passed() and all(ready.values()), store):
                print(_greeting(settings, listener), flush=True)
                supervisor.run()
        finally:
            supervisor.stop(roles.keys() - {"store"}, _STOP_SECONDS)
            supervisor.stop(roles.keys() & {"store"}, _STORE_STOP_SECONDS)
    log.info("stopped")


def _check_combination(settings: Settings, parts: Collection[str]) -> None:
    if "worker" in parts and settings.callback_hosts and not settings.callback_secret:
        raise BadSetting("Callbacks are signed, so TAKTLINE_CALLBACK_HOSTS needs a TAKTLINE_CALLBACK_SECRET.")
    if "api" in parts and (strangers := settings.signing_secrets.keys() - {"", *settings.api_keys.values()}):
        raise BadSetting(f"TAKTLINE_CALLBACK_SECRET names {min(strangers)}, who is not in TAKTLINE_API_KEYS.")
    if settings.redis_sentinels and not settings.redis_url.startswith("redis"):
        raise BadSetting("TAKTLINE_REDIS_SENTINELS needs the primary's name, as in TAKTLINE_REDIS_URL=redis://name/0.")
    if settings.redis_sentinel_password and not settings.redis_sentinels:
        raise BadSetting("TAKTLINE_REDIS_SENTINEL_PASSWORD needs TAKTLINE_REDIS_SENTINELS.")
    if settings.redis_replicas and not settings.redis_url:
        raise BadSetting("The embedded store has no replica, so TAKTLINE_REDIS_REPLICAS needs a TAKTLINE_REDIS_URL.")


def _await_start(supervisor: Supervisor, is_ready: Callable[[], bool], store: EmbeddedStore | None) -> bool:
    hint_at = time.monotonic() + _SLOW_STORE_SECONDS
    if not supervisor.run(until=lambda: is_ready() or time.monotonic() > hint_at):
        return False
    if store and supervisor.restarts["store"]:
        print(f"The embedded store does not stay up. {store.log} says why.", flush=True)
    return supervisor.run(until=is_ready)


# Each part is imported after the fork: the two load side by side, and the API never holds a solver.


def _run_workers(settings: Settings, listener: socket.socket | None, probe: socket.socket | None, ready: _Flag) -> None:
    from taktline.workers.pool import run_pool

    if listener:
        listener.close()
    notice = "Compiling the solvers in the background. This happens once; a job waits only for those that it needs."
    run_pool(settings, probe, on_compile=lambda: print(notice, flush=True), on_ready=ready.set)


def _run_api(settings: Settings, listener: socket.socket, ready: _Flag) -> None:
    from taktline.service.api.server import run_api

    run_api(settings, listener, ready.set)


def _listen_for_callers(settings: Settings) -> socket.socket:
    """Bound here, so that callers queue up rather than being refused while the API restarts."""
    return _listen(settings.host, settings.port, "--port", bool(settings.api_keys or settings.allow_no_keys))


def _listen_for_probes(settings: Settings) -> socket.socket:
    return _listen(settings.host, settings.probe_port, "--probe-port", may_be_public=True)


def _listen(host: str, port: int, flag: str, may_be_public: bool) -> socket.socket:
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, *_, address = min(found, key=lambda each: each[0] != socket.AF_INET)
        if not (ipaddress.ip_address(address[0]).is_loopback or may_be_public):
            raise BadSetting(
                f"On {host}, anyone on the network could read and delete every job. "
                "Set TAKTLINE_API_KEYS=name:key, or pass --allow-no-keys if something else guards this port."
            )
        return socket.create_server(address, family=family, backlog=2048)
    except (OSError, UnicodeError) as error:
        reason = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise BadSetting(f"Cannot listen on {host}:{port}: {reason}. See --host and {flag}.") from None


def _greeting(settings: Settings, listener: socket.socket | None) -> str:
    if listener is None:
        return f"Taktline is ready to solve {settings.workers} jobs at a time."
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    url = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    key = " -H 'Authorization: Bearer YOUR_KEY'" if settings.api_keys else ""
    return (
        f"Taktline is ready at {url} (the planner's page; the API explorer is at /docs). Try:\n"
        f"  curl '{url}/v1/line-balances?wait=10'{key} -d '{_FIRST_REQUEST}'"
    )
