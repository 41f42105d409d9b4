"""Scores a planner's own plan."""

from collections.abc import Iterator
from itertools import chain
from typing import Any, get_args

from apispec import APISpec
from apispec.ext.marshmallow.openapi import OpenAPIConverter

from taktline.engine.faults import Fault, InvalidProblem, pointer
from taktline.engine.line.checker import evaluate
from taktline.engine.line.plan import OPERATORS_SIDES, Side
from taktline.engine.line.problem import LARGEST_TEAM, MOST_COPIES, LineProblem
from taktline.schemas.base import StrictSchema, merge_faults
from taktline.schemas.containers import ListOf, MapOf, Object
from taktline.schemas.errors import TooLarge
from taktline.schemas.fields import LARGEST, Choice, Documented, Figure, Id, Integer, Number
from taktline.schemas.limits import Limits, check_count
from taktline.schemas.line import build_plan, examine
from taktline.schemas.line_problem import LineRequestSchema, station_number
from taktline.schemas.line_result import EvaluationSchema
from taktline.schemas.options import LineOptionsSchema
from taktline.schemas.request import Document

__all__ = ["EvaluationRequestSchema", "EvaluationSchema", "evaluate_document", "evaluate_request"]

_WORKED_OUT = "Taken so that a result's `stations` can be posted as it is; the figure is worked out afresh."
_IN_A_TEAM = "With several operators on one unit. Default:"
_LATEST_START = LARGEST * Limits.tasks


class PlacementSchema(StrictSchema):
    id = Id("The task.", "frame", required=True)
    side = Choice(get_args(Side), "On a U line or a two-sided one; worked out if it is left out.", "front")
    operator = Integer(f"{_IN_A_TEAM} whoever can start it first.", 1, minimum=1, maximum=LARGEST_TEAM)
    start = Number(f"{_IN_A_TEAM} the earliest that the listed order allows.", 0, maximum=_LATEST_START)
    setup = Figure(_WORKED_OUT, 4)
    time = Figure(_WORKED_OUT, 32)
    share = Number(_WORKED_OUT, 1, maximum=1)


class _Placement(Documented):
    """A task's id, or an object that also gives its side, operator or start."""

    def __init__(self) -> None:
        super().__init__()
        self.id, self.object = Id(), Object(PlacementSchema)
        # The spec generator does not look for schemas inside anyOf, so this one is spelled out.
        converter = OpenAPIConverter("3.1.0", lambda schema: None, APISpec("", "", "3.1.0"))
        self.document(anyOf=[converter.field2property(self.id), converter.schema2jsonschema(PlacementSchema())])

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> Any:
        return (self.object if isinstance(value, dict) else self.id).deserialize(value)


class PlannedWorkplaceSchema(StrictSchema):
    operator = Integer(_WORKED_OUT, 1)
    load = Figure(_WORKED_OUT, 56.5)  # type: ignore[assignment]
    equipment = ListOf(Id(), _WORKED_OUT, ["press"])
    energy = Figure(_WORKED_OUT, 7.35)
    model_loads = MapOf(Figure(), _WORKED_OUT, {"basic": 54})


class PlannedStationSchema(StrictSchema):
    number = station_number("If given, it must be the entry's place in the plan, counting from 1.", 1)
    worker = Id("Who staffs it.", "w1")
    copies = Integer("How many like workplaces it has.", 2, default=1, minimum=1, maximum=MOST_COPIES)
    tasks = ListOf(
        _Placement(),
        "Task ids, or objects that say more. With setups, in the order of work.",
        ["frame", "fit-motor"],
        required=True,
    )
    load = Figure(_WORKED_OUT, 56.5)  # type: ignore[assignment]  # the metaclass takes it off the class
    idle = Figure(_WORKED_OUT, 3.5)
    energy = Figure(_WORKED_OUT, 7.35)
    model_loads = MapOf(Figure(), _WORKED_OUT, {"basic": 54})
    workplaces = ListOf(
        Object(PlannedWorkplaceSchema), _WORKED_OUT, [{"operator": 1}], longest=max(MOST_COPIES, LARGEST_TEAM)
    )
    spread = Figure(_WORKED_OUT, 2.1)
    on_time = Figure(_WORKED_OUT, 0.952)


class EvaluationRequestSchema(LineRequestSchema):
    """A line problem and a plan for it."""

    class Meta(StrictSchema.Meta):
        exclude = ("callback_url",)  # the answer comes at once

    options = Object(LineOptionsSchema, "Checked, so that a job's request can be posted; nothing is solved.", {})
    plan = ListOf(
        Object(PlannedStationSchema),
        "A station an entry, in order. A task at two stations is doubled. A result's `stations` fits as it is.",
        [{"worker": "w1", "tasks": ["frame", "fit-motor"]}],
        required=True,
        shortest=1,
    )


_REQUEST, _ANSWER = EvaluationRequestSchema(), EvaluationSchema()


def evaluate_document(document: Any, limits: Limits = Limits()) -> Document:  # noqa: B008
    return evaluate_request(document, limits)[1]


def evaluate_request(document: Any, limits: Limits = Limits()) -> tuple[Document, Document]:  # noqa: B008
    """The problem as it was accepted, without its plan, and the plan's evaluation."""
    check_count(document, "plan", limits.stations)
    _check_placements(document, 2 * limits.tasks)
    problem, data, faults = examine(_REQUEST, document, limits)
    plan = data.pop("plan", [])
    team_unknown = any(fault.pointer in ("/layout", "/max_station_operators") for fault in faults)
    if faults := merge_faults(
        faults, chain(_numbering_faults(plan), () if team_unknown else _team_faults(problem, plan))
    ):
        raise InvalidProblem(faults)
    return data, _ANSWER.dump(evaluate(problem, build_plan(plan)))


def _check_placements(document: Any, limit: int) -> None:
    plan = document.get("plan") if isinstance(document, dict) else None
    stations = [station for station in plan if isinstance(station, dict)] if isinstance(plan, list) else []
    count = sum(len(station["tasks"]) for station in stations if isinstance(station.get("tasks"), list))
    if count > limit:
        raise TooLarge(f"The plan places {count:,} tasks; the limit is {limit:,}.", "/plan")


def _numbering_faults(plan: list[Document]) -> Iterator[Fault]:
    for place, station in enumerate(plan, 1):
        if station.get("number", place) != place:
            message = f"Entry {place} of the plan is numbered {station['number']}. List every station, in order."
            yield Fault(pointer("plan", place - 1, "number"), message)


def _team_faults(problem: LineProblem, plan: list[Document]) -> Iterator[Fault]:
    for place, station in enumerate(plan):
        for index, task in enumerate(station.get("tasks", ())):
            stated, where = task if isinstance(task, dict) else {}, pointer("plan", place, "tasks", index)
            if "start" in stated and problem.team_size == 1:
                yield Fault(f"{where}/start", 'Is only for a line with layout "two_sided" or max_station_operators.')
            if stated.get("side") in OPERATORS_SIDES and problem.layout != "two_sided":
                yield Fault(f"{where}/side", 'Left and right are only for a line with layout "two_sided".')
