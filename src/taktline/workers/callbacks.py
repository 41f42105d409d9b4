"""Posts each ended job to its `callback_url`, signed as Standard Webhooks."""

import http.client
import logging
import re
import socket
import threading
import time
from collections.abc import Collection
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from http import HTTPStatus
from urllib.parse import quote, urlsplit

from redis import RedisError
from standardwebhooks import Webhook
from werkzeug.http import parse_date

from taktline.workers.database import Database
from taktline.workers.job import Job
from taktline.workers.settings import Settings
from taktline.workers.store import JobStore, NoSuchJob

log = logging.getLogger(__name__)

RETRY_SECONDS = (1, 2, 5, 15, 60, 300, 900, 3600, 3 * 3600, 8 * 3600, 12 * 3600)  # a day in all
_TIMEOUT_SECONDS = 10
_LONGEST_RETRY_AFTER_SECONDS = 24 * 3600
_AT_ONCE = 128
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


@dataclass(frozen=True)
class _Failure:
    message: str
    is_final: bool = False
    retry_after: float = 0  # seconds, if the receiver asked for more patience


class Courier:
    """Deliveries wait in Redis, so they outlast restarts. Each receiver gets a few threads, so it delays no other."""

    def __init__(self, database: Database, settings: Settings) -> None:
        self._database, self._settings = database, settings
        self._threads = ThreadPoolExecutor(_AT_ONCE)
        self._under_way: set[Future[None]] = set()

    def send_due(self) -> None:
        for job_id, receiver in self._database.apply(
            "claim_callbacks",
            most=_AT_ONCE - len(self._under_way),
            per_receiver=self._settings.callbacks_per_host,
            lease=2000 * _TIMEOUT_SECONDS,  # if this process dies, another tries again after that
        ):
            self._under_way.add(self._threads.submit(self._deliver, job_id, receiver))

    def rest(self, seconds: float) -> None:
        """Cut short when a delivery ends, since the next may be waiting for its place."""
        if self._under_way:
            self._under_way = wait(self._under_way, seconds, FIRST_COMPLETED).not_done
        else:
            time.sleep(seconds)

    def _deliver(self, job_id: str, receiver: str) -> None:
        try:
            job = JobStore(self._database).read(job_id, owner=None)
            self._record(job, receiver, self._attempt(job))
        except NoSuchJob:
            self._database.apply("record_callback", id=job_id, receiver=receiver)  # frees its place
        except RedisError:
            pass  # it is still due
        except Exception:
            log.exception("callback could not be sent", extra={"job_id": job_id})

    def _attempt(self, job: Job) -> _Failure | None:
        url, all_secrets = job.record["callback_url"], self._settings.signing_secrets
        if reason := refusal(url, self._settings.callback_hosts):  # the list may have changed since
            return _Failure(reason)
        if not (secrets := all_secrets.get(job.record["owner"]) or all_secrets.get("")):
            return _Failure("TAKTLINE_CALLBACK_SECRET has no secret with which to sign your callbacks.")
        body, moment = job.to_json(), datetime.now(UTC)
        headers = {
            "Content-Type": "application/json",
            "User-Agent": "Taktline",
            "webhook-id": job.id,
            "webhook-timestamp": str(int(moment.timestamp())),
            "webhook-signature": " ".join(Webhook(secret).sign(job.id, moment, body) for secret in secrets),
        }
        try:
            answer = _post(url, body.encode(), headers)
        except (OSError, ValueError, http.client.HTTPException) as error:
            cause = getattr(error, "strerror", None) or type(error).__name__
            return _Failure(f"No answer from the receiver ({cause}).")
        if 200 <= answer.status < 300:
            return None
        retry_after = seconds_asked(answer.headers.get("Retry-After", ""))
        return _Failure(f"The receiver answered {answer.status}.", answer.status == HTTPStatus.GONE, retry_after)

    def _record(self, job: Job, receiver: str, failure: _Failure | None) -> None:
        attempts = int(job.record.get("callback_attempts", 0)) + 1
        retry_after = None
        if failure and not failure.is_final and attempts <= len(RETRY_SECONDS):
            retry_after = round(1000 * max(RETRY_SECONDS[attempts - 1], failure.retry_after))
        status = "pending" if retry_after else "failed" if failure else "delivered"
        state = {"status": status, "attempts": attempts, "error": failure and failure.message}
        self._database.apply("record_callback", id=job.id, receiver=receiver, retry_after=retry_after, **state)
        log.log(logging.WARNING if failure else logging.INFO, "callback attempted", extra={"job_id": job.id, **state})


def seconds_asked(retry_after: str) -> float:
    """By a Retry-After header, which holds seconds or a date; 0 if it holds neither."""
    seconds = 0.0
    with suppress(OverflowError):
        if re.fullmatch("[0-9]+", retry_after.strip()):
            seconds = float(retry_after)
        elif moment := parse_date(retry_after):
            seconds = moment.timestamp() - time.time()
    return min(max(seconds, 0), _LONGEST_RETRY_AFTER_SECONDS)


def _post(url: str, body: bytes, headers: dict[str, str]) -> http.client.HTTPResponse:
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
            with connection.getresponse() as answer:
                return answer
        finally:
            deadline.cancel()


def _hang_up(connection: http.client.HTTPConnection) -> None:
    with suppress(OSError):
        if connection.sock is not None:
            connection.sock.shutdown(socket.SHUT_RDWR)
