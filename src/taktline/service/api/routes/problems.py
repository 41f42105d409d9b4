"""Routes that take a problem: to solve it, to score a plan for it, or only to read it from a file."""

import logging

from flask import Response, g, request
from flask_smorest import Blueprint

from taktline.engine.faults import Fault, InvalidProblem, pointer
from taktline.files import read_problem, read_request
from taktline.files.readers import parameters_of
from taktline.files.templates import template_workbook
from taktline.reports.html.board import render_board
from taktline.reports.html.load_chart import ChartOptions
from taktline.schemas.evaluation import EvaluationSchema, evaluate_request
from taktline.schemas.json_text import parse_json
from taktline.schemas.kinds import KINDS
from taktline.schemas.request import Document
from taktline.schemas.wording import shown
from taktline.service.api import examples
from taktline.service.api.backend import backend
from taktline.service.api.documents import ChartQuerySchema, ImportSchema, JobSchema, NoQuerySchema, WaitQuerySchema
from taktline.service.api.errors import Refusal
from taktline.service.api.inputs import read_query, read_upload
from taktline.service.api.routes.answers import download_workbook, job_answer, json_document
from taktline.service.api.routes.hand_made import PLAN_BODY, check_written_size
from taktline.service.api.spec import (
    BINARY,
    OCTETS,
    Part,
    answer,
    file_parameters,
    in_query,
    operation,
    workbook_answer,
)
from taktline.workers.callbacks import refusal
from taktline.workers.job import Job, new_record
from taktline.workers.store import QueueFull

log = logging.getLogger(__name__)
blueprint = Blueprint("Problems", __name__, description="Solve a problem, score a plan, or read a file.")

_WAIT, _CHART, _NO_QUERY = WaitQuerySchema(), ChartQuerySchema(), NoQuerySchema()
_LONGEST_KEY = 255
_IDEMPOTENCY_KEY = {
    "in": "header",
    "name": "Idempotency-Key",
    "description": "Makes a repeat safe: while the job exists, the same key and request give that job again.",
    "schema": {"type": "string", "minLength": 1, "maxLength": _LONGEST_KEY},
}
# Many generators keep only the first media type of a body, so each way to post is first in some operation.
_RAW_FILE = {OCTETS: {"schema": BINARY}}
_FILE = {
    **_RAW_FILE,
    "multipart/form-data": {"schema": {"type": "object", "properties": {"file": BINARY}, "required": ["file"]}},
}


def _json_or_file(kind: str, example: Part) -> Part:
    return {"application/json": {"schema": KINDS[kind].request_schema, "example": example}, **_FILE}


def _queueing(kind: str, content: Part) -> Part:
    links = {
        name: {"operationId": name, "parameters": {"id": "$response.body#/id"}}
        for name in ("read_job", "stop_job", "delete_job")
    }
    location = {"Location": {"description": "The job's address.", "schema": {"type": "string"}}}
    job = {"headers": location, "links": links}
    return {
        "answers": {
            200: answer("The job, which has ended.", JobSchema) | job,
            202: answer("The job, which is safely stored and will end.", JobSchema) | job,
        },
        "errors": (400, 409, 413, 429, 503),
        "parameters": [in_query(WaitQuerySchema), _IDEMPOTENCY_KEY, *file_parameters(parameters_of(kind))],
        "requestBody": {"required": True, "content": content},
    }


def _importing(kind: str) -> Part:
    return {
        "answers": {200: answer("The problem as it was read.", ImportSchema)},
        "errors": (400, 413),
        "parameters": file_parameters(parameters_of(kind)),
        "requestBody": {"required": True, "content": _FILE},
    }


@operation(
    blueprint, "POST", "/v1/line-balances", **_queueing("line_balance", _json_or_file("line_balance", examples.LINE))
)
def balance_line() -> Response:
    """Balance a line

    Queues a job. The body is a JSON problem or a file: CSV, TSV, XLSX, XLS, ODS, `.alb`, `.IN2` or worker times.
    Its format is told from its content. Query parameters add to what it says, or replace it.
    In a generated client, post a file with `balance_line_file`.
    """
    return _queue("line_balance")


@operation(blueprint, "POST", "/v1/line-balances/file", **_queueing("line_balance", _RAW_FILE))
def balance_line_file() -> Response:
    """Balance a line from a file

    The same as `balance_line`, for generated clients, which may offer only JSON there. The body is the file.
    """
    return _queue("line_balance")


@operation(blueprint, "POST", "/v1/line-sweeps", **_queueing("line_sweep", _json_or_file("line_sweep", examples.SWEEP)))
def sweep_line() -> Response:
    """Sweep a line over a range of stations or operators

    Queues a job that finds the least cycle time, and its plan, for each count. The body is JSON or a file, as for
    `balance_line`. A range that is given in the query takes the place of the file's takt and goals.
    In a generated client, post a file with `sweep_line_file`.
    """
    return _queue("line_sweep")


@operation(blueprint, "POST", "/v1/line-sweeps/file", **_queueing("line_sweep", _RAW_FILE))
def sweep_line_file() -> Response:
    """Sweep a line from a file

    The same as `sweep_line`, for generated clients, which may offer only JSON there. The body is the file.
    """
    return _queue("line_sweep")


@operation(
    blueprint,
    "POST",
    "/v1/workload-plans",
    **_queueing("workload_plan", _json_or_file("workload_plan", examples.WORKLOAD)),
)
def plan_workload() -> Response:
    """Plan the workload of cells

    Queues a job. The body is a JSON problem, or a workbook with a sheet of parts and a sheet of cells.
    In a generated client, post a file with `plan_workload_file`.
    """
    return _queue("workload_plan")


@operation(blueprint, "POST", "/v1/workload-plans/file", **_queueing("workload_plan", _RAW_FILE))
def plan_workload_file() -> Response:
    """Plan the workload of cells from a file

    The same as `plan_workload`, for generated clients, which may offer only JSON there. The body is the workbook.
    """
    return _queue("workload_plan")


def _queue(kind: str) -> Response:
    job, wait = _accept(kind)
    log.info("job accepted", extra={"job_id": job.id, "request_id": g.request_id, "kind": kind, "caller": g.caller})
    job = backend().waiting_room.wait(job, wait)
    response = job_answer(job, 200 if job.ended else 202)
    response.location = f"{request.script_root}/v1/jobs/{job.id}"
    return response


def _accept(kind: str) -> tuple[Job, float]:
    """The job and the seconds to wait for it. A function of its own, so that the body is freed before the wait."""
    settings = backend().settings
    data, parameters = read_upload()
    wait = read_query(_WAIT, {"wait": parameters.pop("wait", "0")})["wait"]
    key = request.headers.get("Idempotency-Key")
    if key is not None and not 0 < len(key) <= _LONGEST_KEY:
        raise Refusal(422, f"An Idempotency-Key must have from 1 to {_LONGEST_KEY} characters.")
    with backend().turn(len(data)):
        _, accepted, warnings = read_request(data, kind, parameters, settings.limits)
        if accepted.callback_url and (reason := refusal(accepted.callback_url, settings.callback_hosts)):
            raise InvalidProblem([Fault("/callback_url", reason)])
        record = new_record(kind, accepted, g.caller, warnings, g.request_id)
        try:
            return backend().store.submit(record, settings.max_queued_jobs, key), wait
        except QueueFull:
            detail = f"You have {settings.max_queued_jobs:,} queued jobs, the most that this service takes."
            raise Refusal(429, f"{detail} Try again when some have started.") from None


@operation(
    blueprint,
    "POST",
    "/v1/line-evaluations",
    {200: answer("The plan's figures, and each rule that it breaks.", EvaluationSchema)},
    (400, 413),
    parameters=[in_query(ChartQuerySchema)],
    requestBody=PLAN_BODY,
)
def evaluate_line() -> Response:
    """Score a plan of your own

    Answers at once, from the same checker that every solved plan has to pass.
    With `chart_width`, it also draws the plan, with the broken rules marked.
    """
    data, parameters = read_upload()
    query = read_query(_CHART, parameters)
    limits = backend().settings.limits
    with backend().turn(len(data)):
        problem, evaluation = evaluate_request(parse_json(data, limits), limits)
        if query:
            check_written_size(problem, evaluation, len(data))
            evaluation["chart"] = render_board(problem, evaluation, _chart_options(query, problem))
        return json_document(evaluation)


def _chart_options(query: Document, problem: Document) -> ChartOptions:
    category = query.get("value_added")
    if "chart_width" not in query:
        raise InvalidProblem(
            Fault(pointer(name), "In the query: Is only for a chart; add chart_width.") for name in query
        )
    if category is not None and all(task.get("category") != category for task in problem["tasks"]):
        raise InvalidProblem([Fault("/value_added", f"In the query: No task has the category {shown(category)}.")])
    return ChartOptions(
        query["chart_width"], query.get("chart_height"), query.get("chart_peak", 0), category, is_for_editing=True
    )


@operation(blueprint, "POST", "/v1/line-imports", **_importing("line_balance"))
def import_line() -> Response:
    """Read a line from a file

    Shows what a file would be taken to mean. Nothing is solved or stored.
    """
    return _import("line_balance")


@operation(blueprint, "POST", "/v1/workload-imports", **_importing("workload_plan"))
def import_workload() -> Response:
    """Read a workload problem from a file

    Shows what a file would be taken to mean. Nothing is solved or stored.
    """
    return _import("workload_plan")


def _import(kind: str) -> Response:
    data, parameters = read_upload()
    with backend().turn(len(data)):
        imported = read_problem(data, kind, parameters, backend().settings.limits)
        return json_document({"problem": imported.problem, "warnings": imported.warnings})


@operation(blueprint, "GET", "/v1/line-imports/template.xlsx", {200: workbook_answer()}, ())
def line_template() -> Response:
    """Get a workbook to fill in with a line

    It holds a small example, and imports as it is.
    """
    read_query(_NO_QUERY)
    return download_workbook(template_workbook("line_balance"), "line-template")


@operation(blueprint, "GET", "/v1/workload-imports/template.xlsx", {200: workbook_answer()}, ())
def workload_template() -> Response:
    """Get a workbook to fill in with parts and cells

    It holds a small example, and imports as it is.
    """
    read_query(_NO_QUERY)
    return download_workbook(template_workbook("workload_plan"), "workload-template")
