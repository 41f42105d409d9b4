"""Schemas of what the service itself reads and writes: queries, jobs and errors."""

from contextlib import suppress
from typing import Any

from marshmallow import Schema, fields

from taktline.schemas.base import StrictSchema
from taktline.schemas.containers import ListOf, Object
from taktline.schemas.fields import AnyObject, Choice, Documented, Flag, Integer, Number, Text
from taktline.schemas.kinds import KINDS
from taktline.schemas.outcome import AnswerSchema, Count, Label
from taktline.schemas.sweep import SWEEP
from taktline.workers.job import STATUSES

DEFAULT_PAGE = 50
EXAMPLE_ID = "5f0c9d3e7b1a4c68a2e4d6f8b0c1e3a5"


class _FromText(Documented):
    """A number in a query, where everything arrives as text."""

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> Any:
        with suppress(ValueError):
            value = float(value)
            value = int(value) if value.is_integer() else value
        return super()._deserialize(value, *args, **kwargs)


class _QueryNumber(_FromText, Number): ...


class _QueryInteger(_FromText, Integer): ...


class NoQuerySchema(StrictSchema):
    def on_bind_field(self, field_name: str, field_obj: fields.Field) -> None:
        """A query has no null."""

    def _hint(self, name: str) -> str:
        return super()._hint(name) if self.fields else "This route takes no parameters."


class WaitQuerySchema(NoQuerySchema):
    wait = _QueryNumber("Hold the answer until the job ends, for at most this many seconds.", 1, default=0, maximum=60)


class ChartQuerySchema(NoQuerySchema):
    chart_width = _QueryInteger("Asks for the `chart`, this many pixels wide.", 900, minimum=300, maximum=4000)
    chart_height = _QueryInteger("The height of its plot, in pixels.", 260, minimum=100, maximum=1000)
    chart_peak = _QueryNumber(
        "Its axis reaches at least this time, so that charts can share a scale.", 90, maximum=1e18
    )
    value_added = Text("The category that adds value, if it is not named `value added` or `VA`.", "assembly")


class JobsQuerySchema(NoQuerySchema):
    status = Choice(STATUSES, "Only jobs with this status.")
    name = Text("Only jobs with exactly this name.")
    limit = _QueryInteger("Most jobs on the page.", 20, default=DEFAULT_PAGE, minimum=1, maximum=1000)
    cursor = _QueryInteger("The `next` of the page before.", maximum=10**15, minimum=1)


def _moment(description: str, **kwargs: Any) -> Label:
    return Label(description, "2026-03-02T06:00:00.000Z", metadata={"format": "date-time"}, **kwargs)


class JobErrorSchema(AnswerSchema):
    code = Choice(
        ("crashed", "out_of_memory", "overran", "internal"),
        "`crashed`: its process died three times. `out_of_memory`: it passed the memory cap. "
        "`overran`: the solver was killed past its time limit, with no plan. `internal`: a fault of Taktline's.",
        "out_of_memory",
    )
    message = Label("The reason in plain words.", "The job needed more memory than it may use here (4,096 MB).")


class CallbackSchema(AnswerSchema):
    url = Label("Where the ended job is posted.", "https://mes.example.com/taktline")
    status = Choice(
        ("waiting", "pending", "delivered", "failed"),
        "`waiting` until the job ends, then `pending` until it is `delivered` or the last retry has `failed`.",
        "delivered",
    )
    attempts = Count("Attempts made so far.", 1)
    error = Label("What went wrong in the last attempt.", "The receiver answered 502.", allow_none=True)
    next_attempt_at = _moment("When the next attempt is due.", allow_none=True)


class JobSummarySchema(AnswerSchema):
    optional = ("compiling",)  # an earlier release does not give it

    id = Label("The job's id.", EXAMPLE_ID)
    kind = Choice(tuple(KINDS), "The kind of problem.", "line_balance")
    status = Choice(STATUSES, "The last three are final. A problem that has no plan still `succeeded`.", "succeeded")
    compiling = Flag("Whether it is `running` but waits for solvers to be compiled.", False)
    name = Label("The request's `name`.", "Line 4", allow_none=True)
    metadata = AnyObject("The request's `metadata`.", {"order": "A-1042"}, allow_none=True)
    warnings = ListOf(Label(), "What was assumed or left out in reading a posted file.", [])
    created_at = _moment("When it was accepted.")
    started_at = _moment("When a worker first took it.", allow_none=True)
    finished_at = _moment("When it ended.", allow_none=True)
    attempts = Count("Times that a worker has taken it; more than 1 after a crash or a restart.", 1)
    error = Object(JobErrorSchema, "Why it failed.", allow_none=True)
    callback = Object(CallbackSchema, "The delivery to the request's `callback_url`.", allow_none=True)


def _reference(schema: type[Schema]) -> dict[str, str]:
    return {"$ref": f"#/components/schemas/{schema.__name__.removesuffix('Schema')}"}


# Given anyOf, generators for TypeScript merge the kinds into one model, which fits none. Under oneOf a document must
# fit exactly one, and a sweep over stations is also a line's request.
_OPERATOR_SWEEP = {"allOf": [_reference(SWEEP.request_schema), {"type": "object", "required": ["min_operators"]}]}
ANY_REQUEST = {
    "oneOf": [_OPERATOR_SWEEP if kind is SWEEP else _reference(kind.request_schema) for kind in KINDS.values()]
}
_ANY_RESULT = {"oneOf": [*(_reference(kind.result_schema) for kind in KINDS.values()), {"type": "null"}]}


class JobSchema(JobSummarySchema):
    result = Documented("The answer; while the job runs, the best plan so far.", metadata=_ANY_RESULT)


class JobListSchema(AnswerSchema):
    jobs = ListOf(Object(JobSummarySchema), "Newest first, without results.")
    next = Label("The `cursor` of the next page; null on the last.", "41", allow_none=True)


class ImportSchema(AnswerSchema):
    problem = AnyObject(
        "The problem, to post once anything that the file lacks, such as a takt time, is added.",
        {"tasks": [{"id": "frame", "time": 32}]},
    )
    warnings = ListOf(Label(), "What was assumed or left out.", ['The column "Remarks" was not read.'])


class FaultSchema(AnswerSchema):
    pointer = Label("A JSON pointer into the request; empty for the request as a whole.", "/cycle_time")
    message = Label("What is wrong there.", 'Unknown field "cycle_time". Did you mean "takt_time"?')


class ErrorSchema(AnswerSchema):
    type = Label("Always `about:blank`: the status tells the kind of error.", "about:blank")
    title = Label("The status in words.", "Unprocessable Content")
    status = Count("The HTTP status.", 422)
    detail = Label("What happened.", "The request has a fault; see errors.")
    errors = ListOf(Object(FaultSchema), "Every fault that was found.")


class HealthSchema(AnswerSchema):
    status = Choice(("ok",), "Always `ok`.", "ok")
