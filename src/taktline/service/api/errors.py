"""Every error as an RFC 9457 problem document."""

import logging
from collections.abc import Iterable, Mapping
from http import HTTPStatus

from flask import Flask, Response, g, request
from gunicorn.http.errors import ParseException
from redis import RedisError
from werkzeug.exceptions import HTTPException, MethodNotAllowed, NotFound

from taktline.engine.faults import Fault, InvalidProblem
from taktline.schemas.errors import TooLarge, Unreadable
from taktline.workers.job import NewerFormat, compact
from taktline.workers.outages import OutageLog, trouble
from taktline.workers.store import KeyReused, NoSuchJob

log = logging.getLogger(__name__)

PROBLEM_JSON = "application/problem+json"
_OUTAGES = OutageLog()
_RETRY_AFTER = {429: "5", 503: "2"}
# Python's own phrases change from one version to the next.
_TITLES = {413: "Content Too Large", 414: "URI Too Long", 422: "Unprocessable Content"}


class Refusal(Exception):
    def __init__(
        self, status: int, detail: str, faults: Iterable[Fault] = (), headers: Mapping[str, str] | None = None
    ) -> None:
        super().__init__(detail)
        self.status, self.detail, self.headers = status, detail, dict(headers or {})
        self.faults = tuple(faults) or (Fault("", detail),)
        if status in _RETRY_AFTER:
            self.headers["Retry-After"] = _RETRY_AFTER[status]


def answer_errors_as_problems(app: Flask) -> None:
    for kind in (Exception, HTTPException):
        app.register_error_handler(kind, _problem)


def _problem(error: Exception) -> Response:
    refusal = _refusal(error)
    return Response(problem_text(refusal), refusal.status, refusal.headers, content_type=PROBLEM_JSON)


def problem_text(refusal: Refusal) -> str:
    document = {
        "type": "about:blank",
        "title": _TITLES.get(refusal.status) or HTTPStatus(refusal.status).phrase,
        "status": refusal.status,
        "detail": refusal.detail,
        "errors": [{"pointer": fault.pointer, "message": fault.message} for fault in refusal.faults],
    }
    return compact(document) + "\n"


def _refusal(error: Exception) -> Refusal:
    match error:
        case Refusal():
            return error
        case InvalidProblem(faults=faults):
            count = f"{len(faults):,} faults" if len(faults) > 1 else "a fault"
            return Refusal(422, f"The request has {count}; see errors.", faults)
        case Unreadable() | TooLarge():
            return Refusal(413 if isinstance(error, TooLarge) else 400, str(error), error.faults)
        case ParseException():  # gunicorn decodes a chunked body only as it is read
            return Refusal(400, "The body's chunked encoding is broken.")
        case NoSuchJob():
            return Refusal(404, "There is no job with this id. It may have been deleted, or have expired.")
        case KeyReused():
            return Refusal(409, f"This Idempotency-Key belongs to job {error}, which has a different request.")
        case NewerFormat():
            return Refusal(503, str(error))
        case RedisError():
            _OUTAGES.note(error)
            return Refusal(503, f"The job store {trouble(error)}. Try again shortly.")
        case NotFound():
            return Refusal(404, f"There is no such route. {request.script_root}/docs lists them all.")
        case MethodNotAllowed():
            allowed = ", ".join(sorted(error.valid_methods or ()))
            return Refusal(405, f"This route takes {allowed}, not {request.method}.", headers={"Allow": allowed})
        case HTTPException():
            return Refusal(error.code or 400, error.description or error.name)
    log.error("request failed", exc_info=error, extra={"request_id": g.request_id})
    return Refusal(500, f"Taktline met a fault of its own. Its log has the details under request id {g.request_id}.")
