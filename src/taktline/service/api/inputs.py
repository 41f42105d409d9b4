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
    data, fields = _multipart() if multipart else (request.get_data(cache=False), [])
    if len(data) > limit:
        raise too_large
    if not multipart and len(data) < (request.content_length or 0):  # half a table could pass for a whole one
        raise Unreadable(f"The body ended after {len(data):,} of its {request.content_length:,} bytes.")
    return data, _single_values([*request.args.items(multi=True), *fields])


def _multipart() -> tuple[bytes, list[tuple[str, str]]]:
    request.max_form_memory_size = request.max_content_length  # a file with no name counts as a field
    fields = list(request.form.items(multi=True))
    if any(name == "file" and "\ufffd" in text for name, text in fields):  # Werkzeug has replaced its bytes already
        raise Unreadable('The part "file" is not UTF-8, so it needs a file name. With curl, write -F file=@NAME.')
    files = [(name, file.read()) for name, file in request.files.items(multi=True)]
    files += [(name, text.encode()) for name, text in fields if name == "file"]  # a part with no file name
    if [name for name, _ in files] != ["file"]:
        raise Unreadable('A multipart body needs exactly one file, in a part named "file".')
    return files[0][1], [(name, text) for name, text in fields if name != "file"]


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
