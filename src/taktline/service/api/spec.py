"""The parts of the OpenAPI document that routes share."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import yaml
from flask import Flask
from flask_smorest import Api, Blueprint
from marshmallow import Schema

from taktline.files.tables.parameters import Parameter
from taktline.schemas.kinds import KINDS
from taktline.service.api.documents import EXAMPLE_ID, ErrorSchema
from taktline.service.api.errors import PROBLEM_JSON
from taktline.service.api.one_or_list import as_alternatives
from taktline.service.api.prefix import API_ROOT

Part = dict[str, Any]

BINARY = {"type": "string", "format": "binary"}
OCTETS = "application/octet-stream"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
JOB_ID = {
    "in": "path",
    "name": "id",
    "description": "The job's id.",
    "schema": {"type": "string"},
    "example": EXAMPLE_ID,
}

_DESCRIPTION = """\
Taktline balances assembly lines and plans the workload of assembly cells.

Post a problem to get a job, and read the job until it ends; with `wait`, one request does both.
Errors are RFC 9457 problem documents that list every fault. Where the operator has set API keys,
send yours as a Bearer token; each caller sees only its own jobs."""

_ERRORS = {
    400: ("Unreadable", "The body is in no format that Taktline reads."),
    401: ("Unauthorized", "The API key is missing or unknown."),
    403: ("Forbidden", "The service has no keys, and the request comes from a foreign web page or host name."),
    404: ("NoSuchJob", "The job does not exist, or is another caller's."),
    409: ("Conflict", "The Idempotency-Key was used for another request, or the job has no result to write out."),
    413: ("TooLarge", "The request is past one of the operator's size limits."),
    414: ("AddressTooLong", "The path and query are longer than 8 kB."),
    422: ("Invalid", "The request is malformed; `errors` lists every fault."),
    429: ("QueueFull", "The caller has as many queued jobs as it may."),
    503: ("Unavailable", "The job store is down, full or failing over, or, for readiness, no worker is up."),
}


class _Api(Api):
    DEFAULT_ERROR_RESPONSE_NAME = None

    def _register_responses(self) -> None:
        retry = {"Retry-After": {"description": "Seconds to let pass.", "schema": {"type": "integer"}}}
        for status, (name, description) in _ERRORS.items():
            headers = {"headers": retry} if status in (429, 503) else {}
            self.spec.components.response(name, answer(description, ErrorSchema, PROBLEM_JSON) | headers)


def create_api(app: Flask) -> Api:
    api = _Api(
        app,
        spec_kwargs={
            "title": "Taktline",
            "version": "1",
            "openapi_version": "3.1.0",
            "info": {"description": _DESCRIPTION},
            "security": [{}, {"key": []}],
        },
    )
    api.spec.components.security_scheme("key", {"type": "http", "scheme": "bearer"})
    api.ma_plugin.converter.add_attribute_function(as_alternatives)
    for kind in KINDS.values():
        for schema in (kind.request_schema, kind.result_schema):
            api.spec.components.schema(schema.__name__.removesuffix("Schema"), schema=schema)
    return api


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        """OpenAPI Generator refuses a document with more than 50 aliases."""
        return True


def as_yaml(api: Api) -> str:
    return api.spec.to_yaml({"Dumper": _Dumper, "allow_unicode": True, "width": 120})


def answer(description: str, schema: type[Schema] | Part, content_type: str = "application/json") -> Part:
    return {"description": description, "content": {content_type: {"schema": schema}}}


def file_parameters(parameters: Iterable[Parameter]) -> list[Part]:
    return [
        {"in": "query", "name": parameter.name, "description": parameter.description, "schema": parameter.schema}
        for parameter in parameters
    ]


def page_answer() -> Part:
    return answer("A page.", {"type": "string"}, "text/html")


def table_answer() -> Part:
    return answer("A table.", {"type": "string"}, "text/csv")


def workbook_answer() -> Part:
    """Also as plain bytes, the only binary type that some generators know."""
    return {"description": "A workbook.", "content": {each: {"schema": BINARY} for each in (XLSX, OCTETS)}}


def in_query(schema: type[Schema]) -> Part:
    return {"in": "query", "schema": schema}


def operation(
    blueprint: Blueprint, method: str, path: str, answers: Mapping[int, Part], errors: tuple[int, ...], **more: Any
) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Routes and documents a view. The first line of its docstring is the summary, the rest the description."""

    def register(view: Callable[..., Any]) -> Callable[..., Any]:
        statuses = {*errors, 401, 403, 414, 422} if path.startswith(API_ROOT) else errors
        responses = {**answers, **{status: _ERRORS[status][0] for status in sorted(statuses)}}
        documented = blueprint.doc(operationId=view.__name__, responses=responses, **more)(view)
        return blueprint.route(path, methods=[method], parameters=[JOB_ID] if "<id>" in path else None)(documented)

    return register
