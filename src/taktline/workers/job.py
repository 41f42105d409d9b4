"""A job as it is stored: one Redis hash of plain strings, JSON where a value has structure.

Format 2 holds the request and the result compressed, in fields of other names. A job keeps the format that it was
stored in, so that the API that took it can read it while newer workers solve it.
"""

import json
import re
import uuid
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, Literal, get_args

from taktline.schemas.kinds import Request

# Raise it only for a change that this code could not read, and go on reading every earlier format.
FORMAT = 2
_COMPRESSED = "_zlib"  # after a field's name

JobStatus = Literal["queued", "running", "succeeded", "failed", "cancelled"]
STATUSES: tuple[JobStatus, ...] = get_args(JobStatus)
ENDED = STATUSES[2:]
JOB_ID = re.compile("[0-9a-f]{32}")

# All that a job's JSON needs but its result, which is large and not always wanted.
SUMMARY_FIELDS = (
    *("format", "id", "owner", "kind", "name", "metadata", "warnings", "status", "compiling", "attempts", "error"),
    *("created_at", "started_at", "finished_at"),
    *("callback_url", "callback_status", "callback_attempts", "callback_error", "callback_due"),
)


class NewerFormat(Exception):
    """The job was stored by a later version of Taktline."""


def compact(document: Any) -> str:
    return json.dumps(document, separators=(",", ":"), allow_nan=False)


def stored_names(documents: Iterable[str]) -> list[str]:
    """The fields in which any format may hold the "request" or the "result"."""
    return [name + suffix for name in documents for suffix in ("", _COMPRESSED)]


def packed(name: str, document: str, job_format: int) -> dict[str, str | bytes]:
    return {name: document} if job_format == 1 else {name + _COMPRESSED: zlib.compress(document.encode())}


def unpacked(fields: Mapping[str, str]) -> dict[str, str]:
    record = dict(fields)
    if int(record["format"]) <= FORMAT:
        for name in filter(lambda name: name.endswith(_COMPRESSED), fields):
            compressed = record.pop(name).encode(errors="surrogateescape")  # as the connection decoded it
            record[name.removesuffix(_COMPRESSED)] = zlib.decompress(compressed).decode()
    return record


def new_record(kind: str, request: Request, owner: str, warnings: Sequence[str], request_id: str) -> dict[str, str]:
    """The fields of a job that never change."""
    record = {
        "format": str(FORMAT),
        "id": uuid.uuid4().hex,
        "owner": owner,
        "kind": kind,
        "name": compact(request.name),
        "metadata": compact(request.metadata),
        "warnings": compact(warnings),
        "request": compact(request.document),
        "time_limit": str(request.options.time_limit),
        "request_id": request_id,
    }
    return record | ({"callback_url": request.callback_url} if request.callback_url else {})


@dataclass(frozen=True)
class Job:
    """The fields of the hash that were asked for. Times are milliseconds on Redis's clock."""

    record: Mapping[str, str]

    def __post_init__(self) -> None:
        if int(self.record["format"]) > FORMAT:
            raise NewerFormat(f"Job {self.id} was stored by a newer version of Taktline. Upgrade this process.")

    @property
    def id(self) -> str:
        return self.record["id"]

    @property
    def ended(self) -> bool:
        return self.record["status"] in ENDED

    def summary(self) -> dict[str, Any]:
        record = self.record
        return {
            **{name: record[name] for name in ("id", "kind", "status")},
            "compiling": "compiling" in record,
            **{name: json.loads(record[name]) for name in ("name", "metadata", "warnings")},
            **{name: _timestamp(record.get(name)) for name in ("created_at", "started_at", "finished_at")},
            "attempts": int(record["attempts"]),
            "error": json.loads(record.get("error", "null")),
            "callback": self._callback(),
        }

    def to_json(self) -> str:
        # The result is JSON already; parsing a large one only to write it again would be most of a read.
        return f'{compact(self.summary())[:-1]},"result":{self.record.get("result", "null")}}}'

    def _callback(self) -> dict[str, Any] | None:
        if "callback_url" not in self.record:
            return None
        return {
            "url": self.record["callback_url"],
            "status": self.record.get("callback_status", "waiting"),
            "attempts": int(self.record.get("callback_attempts", 0)),
            "error": self.record.get("callback_error") or None,
            "next_attempt_at": _timestamp(self.record.get("callback_due")),
        }


def _timestamp(milliseconds: str | None) -> str | None:
    if not milliseconds:
        return None
    moment = datetime.fromtimestamp(int(milliseconds) / 1000, UTC)
    return moment.isoformat(timespec="milliseconds").replace("+00:00", "Z")
