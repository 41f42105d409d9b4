"""Routes that write out a plan of the caller's own, with the rules that it breaks."""

import json
from collections import Counter
from collections.abc import Callable
from typing import TypeVar

from flask import Response
from flask_smorest import Blueprint

from taktline.engine.faults import Fault, InvalidProblem
from taktline.reports import NoSheets, render_operator_sheets, render_report, write_csv, write_workbook
from taktline.schemas.errors import TooLarge
from taktline.schemas.evaluation import EvaluationRequestSchema, evaluate_request
from taktline.schemas.json_text import parse_json
from taktline.schemas.request import Document
from taktline.service.api import examples
from taktline.service.api.backend import backend
from taktline.service.api.documents import NoQuerySchema
from taktline.service.api.inputs import read_query, read_upload
from taktline.service.api.routes.answers import download, download_workbook, printable_page
from taktline.service.api.spec import Part, operation, page_answer, table_answer, workbook_answer

blueprint = Blueprint("Hand-made plans", __name__, description="Write out a plan of your own. Nothing is stored.")
Written = TypeVar("Written")

PLAN_BODY = {
    "required": True,
    "content": {"application/json": {"schema": EvaluationRequestSchema, "example": examples.EVALUATION}},
}

_NO_QUERY = NoQuerySchema()
_MOST_GROWTH = 64 * 2**20  # bytes that a written plan may have beyond its request
_PAGE_BYTES = 4000


def _writing(answer: Part) -> Part:
    return {"answers": {200: answer}, "errors": (400, 413), "requestBody": PLAN_BODY}


@operation(blueprint, "POST", "/v1/line-evaluations/report", **_writing(page_answer()))
def write_plan_report() -> Response:
    """Get your own plan as a page with charts

    Takes the body of `evaluate_line`. The page lists the broken rules, and marks the stations and tasks concerned.
    """
    page, _ = _write(render_report)
    return printable_page(page)


@operation(blueprint, "POST", "/v1/line-evaluations/operator-sheets", **_writing(page_answer()))
def write_plan_operator_sheets() -> Response:
    """Get your own plan as a printable sheet for each workplace

    Takes the body of `evaluate_line`. If the plan breaks any rule, every sheet warns against working to it.
    """
    try:
        page, _ = _write(render_operator_sheets)
    except NoSheets as error:
        raise InvalidProblem([Fault("/plan", str(error))]) from None
    return printable_page(page)


@operation(blueprint, "POST", "/v1/line-evaluations/result.csv", **_writing(table_answer()))
def write_plan_csv() -> Response:
    """Get your own plan as CSV

    Takes the body of `evaluate_line`. A row for each assignment, and for each task with no station. The last column
    names the broken rules that concern the row.
    """
    content, name = _write(write_csv)
    return download(content, "text/csv", name, "csv")


@operation(blueprint, "POST", "/v1/line-evaluations/result.xlsx", **_writing(workbook_answer()))
def write_plan_workbook() -> Response:
    """Get your own plan as a workbook

    Takes the body of `evaluate_line`. A sheet lists the broken rules, and the rows concerned are marked. The workbook
    can be posted as a line, with this plan as the current one.
    """
    content, name = _write(write_workbook)
    return download_workbook(content, name)


def _write(writer: Callable[[Document, Document], Written]) -> tuple[Written, str]:
    """The posted plan as `writer` writes it, and a name for the file."""
    data, parameters = read_upload()
    read_query(_NO_QUERY, parameters)
    limits = backend().settings.limits
    with backend().turn(len(data)):
        request, evaluation = evaluate_request(parse_json(data, limits), limits)
        check_written_size(request, evaluation, len(data))
        return writer(request, evaluation), request.get("name") or "plan"


def check_written_size(request: Document, evaluation: Document, posted_bytes: int) -> None:
    if _written_size(request, evaluation) > posted_bytes + _MOST_GROWTH:
        raise TooLarge("The plan repeats its tasks at too many stations and copies to be written out.", "/plan")


def _written_size(request: Document, evaluation: Document) -> int:
    """Roughly. Each workplace gets its tasks' notes and their other stations, so a short plan can ask for gigabytes."""
    stations = [station for station in evaluation["stations"] if station["tasks"]]
    places = Counter(task["id"] for station in stations for task in station["tasks"])
    size = {
        task["id"]: len(json.dumps(task, ensure_ascii=False)) + 10 * places[task["id"]] for task in request["tasks"]
    }
    return sum(each["copies"] * (_PAGE_BYTES + sum(size[task["id"]] for task in each["tasks"])) for each in stations)
