"""Posts each ended job to its `callback_url`, signed as Standard Webhooks."""

import http.client
import logging
import socket
import threading
from collections.abc import Collection
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, suppress
from datetime import UTC, datetime
from urllib.parse import quote, urlsplit

from redis import RedisError
from standardwebhooks import Webhook

from taktline.workers.database import CALLBACKS, Database
from taktline.workers.job import Job
from taktline.workers.settings import Settings
from taktline.workers.store import JobStore, NoSuchJob

log = logging.getLogger(__name__)

RETRY_SECONDS = (1, 2, 5, 15, 60, 300, 900, 3600, 3 * 3600, 8 * 3600, 12 * 3600)  # a day in all
_TIMEOUT_SECONDS = 10
_AT_ONCE = 32
_DEFAULT_PORTS = {"http": 80, "https": 443}


def refusal(url: str, allowed_hosts: Collection[str]) -> str | None:
    """Why no callback may go to this address, if so. It looks no name up and opens no connection."""
    parts = urlsplit(url)
    if "@" in parts.netloc:
        return "Must not hold a user name or password; callbacks are signed instead."
    host = f"[{parts.hostname}]" if ":" in (parts.hostname or "") else parts.hostname
    if host in allowed_hosts or f"{host}:{parts.port or _DEFAULT_PORTS[parts.scheme]}" in allowed_hosts:
        return None
    return f"Callbacks to {parts.netloc} are not allowed. The operator lists allowed hosts in TAKTLINE_CALLBACK_HOSTS."


class Courier:
    """Deliveries wait in Redis, so they outlast restarts. Each runs in a thread, so a slow receiver delays no other."""

    def __init__(self, database: Database, settings: Settings) -> None:
        self._database, self._settings = database, settings
        self._threads = ThreadPoolExecutor(_AT_ONCE)
        self._under_way: list[Future[None]] = []

    def send_due(self) -> None:
        self._under_way = [delivery for delivery in self._under_way if not delivery.done()]
        lease = 2000 * _TIMEOUT_SECONDS  # if this process dies, another tries again after that
        for job_id in self._database.apply("claim_callbacks", most=_AT_ONCE - len(self._under_way), lease=lease):
            self._under_way.append(self._threads.submit(self._deliver, job_id))

    def _deliver(self, job_id: str) -> None:
        try:
            job = JobStore(self._database).read(job_id, owner=None)
            self._record(job, self._attempt(job))
        except NoSuchJob:
            self._database.redis.zrem(CALLBACKS, job_id)
        except RedisError:
            pass  # it is still due
        except Exception:
            log.exception("callback could not be sent", extra={"job_id": job_id})

    def _attempt(self, job: Job) -> str | None:
        """What went wrong, or None."""
        url = job.record["callback_url"]
        if reason := refusal(url, self._settings.callback_hosts):  # the list may have changed since
            return reason
        body, moment = job.to_json().encode(), datetime.now(UTC)
        headers = {
            "Content-Type": "application/json",
            "User-Agent": "Taktline",
            "webhook-id": job.id,
            "webhook-timestamp": str(int(moment.timestamp())),
            "webhook-signature": Webhook(self._settings.callback_secret).sign(job.id, moment, body.decode()),
        }
        try:
            status = _post(url, body, headers)
        except (OSError, ValueError, http.client.HTTPException) as error:
            return f"No answer from the receiver ({getattr(error, 'strerror', None) or type(error).__name__})."
        return None if 200 <= status < 300 else f"The receiver answered {status}."

    def _record(self, job: Job, error: str | None) -> None:
        attempts = int(job.record.get("callback_attempts", 0)) + 1
        retry_after = RETRY_SECONDS[attempts - 1] * 1000 if error and attempts <= len(RETRY_SECONDS) else None
        status = "pending" if retry_after else "failed" if error else "delivered"
        state = {"status": status, "attempts": attempts, "error": error}
        self._database.apply("record_callback", id=job.id, retry_after=retry_after, **state)
        log.log(logging.WARNING if error else logging.INFO, "callback attempted", extra={"job_id": job.id, **state})


def _post(url: str, body: bytes, headers: dict[str, str]) -> int:
    """http.client follows no redirect and uses no proxy, so only the host that was checked is reached."""
    parts = urlsplit(url)
    connect = http.client.HTTPSConnection if parts.scheme == "https" else http.client.HTTPConnection
    target = quote((parts.path or "/") + (f"?{parts.query}" if parts.query else ""), safe="%/:?=&@!$'()*+,;[]~")
    port = parts.port or _DEFAULT_PORTS[parts.scheme]
    with closing(connect(parts.hostname or "", port, timeout=_TIMEOUT_SECONDS)) as connection:
        # The timeout above holds for each read; this one also ends an answer that trickles in.
        deadline = threading.Timer(_TIMEOUT_SECONDS, _hang_up, [connection])
        deadline.start()
        try:
            connection.request("POST", target, body, headers)
            return connection.getresponse().status
        finally:
            deadline.cancel()


def _hang_up(connection: http.client.HTTPConnection) -> None:
    with suppress(OSError):
        if connection.sock is not None:
            connection.sock.shutdown(socket.SHUT_RDWR)
