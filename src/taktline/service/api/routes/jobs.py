"""Routes that read, stop and delete jobs, and write their results out."""

import json
from collections.abc import Callable
from typing import TypeVar

from flask import Response, g
from flask_smorest import Blueprint

from taktline.reports import NoSheets, render_operator_sheets, render_report, write_csv, write_workbook
from taktline.schemas.request import Document
from taktline.service.api.backend import backend
from taktline.service.api.documents import (
    ANY_REQUEST,
    DEFAULT_PAGE,
    JobListSchema,
    JobSchema,
    JobsQuerySchema,
    NoQuerySchema,
    WaitQuerySchema,
)
from taktline.service.api.errors import Refusal
from taktline.service.api.inputs import read_query
from taktline.service.api.routes.answers import (
    download,
    download_workbook,
    job_answer,
    json_document,
    json_text,
    printable_page,
)
from taktline.service.api.spec import answer, in_query, operation, page_answer, table_answer, workbook_answer

blueprint = Blueprint("Jobs", __name__, description="Follow, stop and delete jobs, and fetch their results.")
Written = TypeVar("Written")

_WAIT, _LIST, _NO_QUERY = WaitQuerySchema(), JobsQuerySchema(), NoQuerySchema()
_THE_JOB = {200: answer("The job.", JobSchema)}
_STOP_SECONDS = 5  # a solver stops within one; the rest is for a worker that has just died


@operation(
    blueprint,
    "GET",
    "/v1/jobs",
    {200: answer("A page.", JobListSchema)},
    (503,),
    parameters=[in_query(JobsQuerySchema)],
)
def list_jobs() -> Response:
    """List your jobs

    Newest first, without results. Jobs that arrive meanwhile do not shift the pages.
    """
    query = read_query(_LIST)
    jobs, cursor = backend().store.page(g.caller, query.pop("limit", DEFAULT_PAGE), **query)
    return json_document({"jobs": [job.summary() for job in jobs], "next": cursor})


@operation(blueprint, "GET", "/v1/jobs/<id>", _THE_JOB, (404, 503), parameters=[in_query(WaitQuerySchema)])
def read_job(id: str) -> Response:
    """Read a job

    While it runs, `result` is the best plan so far.
    """
    wait = read_query(_WAIT).get("wait", 0)
    return job_answer(backend().waiting_room.wait(backend().store.read(id, g.caller), wait))


@operation(blueprint, "POST", "/v1/jobs/<id>/stop", _THE_JOB, (404, 503))
def stop_job(id: str) -> Response:
    """Stop a job

    A running job ends `succeeded` with its best plan, and a queued one ends `cancelled`. An ended job stays as it is.
    The answer comes when the job has ended, or after five seconds.
    """
    read_query(_NO_QUERY)
    backend().store.stop(id, g.caller)
    return job_answer(backend().waiting_room.wait(backend().store.read(id, g.caller), _STOP_SECONDS))


@operation(blueprint, "DELETE", "/v1/jobs/<id>", {204: {"description": "The job is gone."}}, (404, 503))
def delete_job(id: str) -> Response:
    """Delete a job

    Stops it if it runs, and erases its request, its result, its idempotency key and any callback still to be sent.
    """
    read_query(_NO_QUERY)
    backend().store.delete(id, g.caller)
    return Response(status=204)


@operation(blueprint, "GET", "/v1/jobs/<id>/request", {200: answer("The problem.", ANY_REQUEST)}, (404, 503))
def read_job_request(id: str) -> Response:
    """Read a job's problem

    As it was accepted, in JSON even if it came as a file, ready to edit and post again.
    """
    read_query(_NO_QUERY)
    return json_text(backend().store.read(id, g.caller, extra=["request"]).record["request"])


@operation(blueprint, "GET", "/v1/jobs/<id>/report", {200: page_answer()}, (404, 409, 503))
def read_report(id: str) -> Response:
    """Get the result as a page with charts

    One printable file that loads nothing else. While the job runs, it shows the best plan so far.
    """
    page, _ = _write(id, render_report)
    return printable_page(page)


@operation(blueprint, "GET", "/v1/jobs/<id>/operator-sheets", {200: page_answer()}, (404, 409, 503))
def read_operator_sheets(id: str) -> Response:
    """Get a printable sheet for each workplace

    One file that loads nothing else, with a page a workplace: its tasks in order, its load against the takt, and what
    is new since the current plan. A sweep, a workload plan and a result with no plan have none, and get 409.
    """
    try:
        page, _ = _write(id, render_operator_sheets)
    except NoSheets as error:
        raise Refusal(409, str(error)) from None
    return printable_page(page)


@operation(blueprint, "GET", "/v1/jobs/<id>/result.csv", {200: table_answer()}, (404, 409, 503))
def read_csv(id: str) -> Response:
    """Get the result as CSV

    A row for each assignment, for other programs.
    """
    content, name = _write(id, write_csv)
    return download(content, "text/csv", name, "csv")


@operation(blueprint, "GET", "/v1/jobs/<id>/result.xlsx", {200: workbook_answer()}, (404, 409, 503))
def read_workbook(id: str) -> Response:
    """Get the result as a workbook

    A summary, tables and a chart. A line's workbook can be posted again, with this plan as the current one.
    """
    content, name = _write(id, write_workbook)
    return download_workbook(content, name)


def _write(job_id: str, writer: Callable[[Document, Document], Written]) -> tuple[Written, str]:
    """The result as `writer` writes it, and a name for the file."""
    read_query(_NO_QUERY)
    record = backend().store.read(job_id, g.caller, extra=["request", "result"]).record
    if "result" not in record:
        raise Refusal(409, f"The job has no result to write out; its status is {record['status']}.")
    with backend().turn(len(record["request"]) + len(record["result"])):
        return writer(json.loads(record["request"]), json.loads(record["result"])), json.loads(record["name"]) or job_id
