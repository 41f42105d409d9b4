"""A request's body and query, read within the limits."""

from collections.abc import Iterable, Mapping
from typing import Any

from flask import request
from marshmallow import Schema

from taktline.engine.faults import Fault, InvalidProblem, pointer
from taktline.schemas.base import load_all
from taktline.schemas.errors import TooLarge, Unreadable
from taktline.schemas.wording import shown
from taktline.service.api.backend import backend
from taktline.service.api.multipart import read_multipart

_MULTIPART_ALLOWANCE = 64 * 1024  # for boundaries, headers and plain fields


def read_upload() -> tuple[bytes, dict[str, str]]:
    """The raw body or the multipart `file`, whatever the content type says, and the parameters sent beside it."""
    limit = backend().settings.limits.body_bytes
    multipart = request.mimetype == "multipart/form-data"
    too_large = TooLarge(f"The body is larger than the limit of {limit:,} bytes.")
    # One byte more, because Werkzeug cuts a chunked body off at its limit without a word.
    request.max_content_length = limit + (_MULTIPART_ALLOWANCE if multipart else 1)
    if (request.content_length or 0) > request.max_content_length:
        raise too_large
    if multipart:
        data, fields = read_multipart(request.stream, request.mimetype_params.get("boundary", ""))
    else:
        data, fields = request.get_data(cache=False), []
    if len(data) > limit:
        raise too_large
    if not multipart and len(data) < (request.content_length or 0):  # half a table could pass for a whole one
        raise Unreadable(f"The body ended after {len(data):,} of its {request.content_length:,} bytes.")
    return data, _single_values([*request.args.items(multi=True), *fields])


def read_query(schema: Schema, parameters: Mapping[str, str] | None = None) -> dict[str, Any]:
    """Loads the given parameters, or else the whole query."""
    data, faults = load_all(
        schema, _single_values(request.args.items(multi=True)) if parameters is None else parameters
    )
    if faults:
        raise InvalidProblem(Fault(fault.pointer, f"In the query: {fault.message}") for fault in faults)
    return data


def _single_values(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    values: dict[str, str] = {}
    for name, value in pairs:
        if values.setdefault(name, value) != value:
            raise InvalidProblem([Fault(pointer(name), f"The parameter {shown(name)} is given two values.")])
    return values
