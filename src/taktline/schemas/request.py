"""What requests of every kind share."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Protocol
from urllib.parse import urlsplit

from marshmallow import Schema

from taktline.engine.options import Options
from taktline.schemas.base import StrictSchema
from taktline.schemas.fields import AnyObject, Text
from taktline.schemas.limits import Limits
from taktline.schemas.options import build_options

Document = dict[str, Any]  # plain JSON data, in the shape of the API


class _WebAddress(Text):
    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> str:
        address = super()._deserialize(value)
        try:
            parts = urlsplit(address)
            usable = address.startswith(("http://", "https://")) and parts.hostname and parts.port != 0
        except ValueError:
            usable = False
        if not usable or not address.isprintable() or " " in address:
            raise self.refusal("Must be a whole http:// or https:// address, with no spaces.")
        return address


class RequestSchema(StrictSchema):
    """The fields of every request but `options`, whose choices differ by kind."""

    name = Text("A label for the job; the job list can be filtered by it.", "Line 4")
    metadata = AnyObject("Any object of your own; it is echoed on the job.", {"order": "A-1042"})
    callback_url = _WebAddress(
        "The ended job is posted here. The host must be on the operator's allow-list.",
        "https://mes.example.com/taktline",
        longest=2000,
        metadata={"pattern": "^https?://"},
    )


@dataclass(frozen=True)
class Request:
    problem: Any  # a LineProblem or a WorkloadProblem
    options: Options
    threads: int | None  # None if the caller gave none
    name: str | None
    metadata: Document | None
    callback_url: str | None
    document: Document  # as accepted: ids are strings, nulls are gone, and no default is filled in


def build_request(problem: Any, data: Document, limits: Limits) -> Request:
    """`data` is what a RequestSchema loaded without fault."""
    given = data.get("options", {})
    options = build_options(given)
    return Request(
        problem=problem,
        options=replace(options, time_limit=min(options.time_limit, limits.time_limit)),  # the default obeys it too
        threads=given.get("threads"),
        name=data.get("name"),
        metadata=data.get("metadata"),
        callback_url=data.get("callback_url"),
        document=data,
    )


class _Load(Protocol):
    def __call__(self, document: Any, limits: Limits = ...) -> Request: ...


@dataclass(frozen=True)
class Kind:
    """A kind of problem, and its way between documents and the engine."""

    name: str
    request_schema: type[Schema]
    result_schema: type[Schema]
    load: _Load  # raises InvalidProblem with every fault, or TooLarge
    dump_result: Callable[[Any], Document]
    load_plan: Callable[[Document], Any]  # a result document's plan, to resume from, or None
