"""Sweeps and their results, between documents and the engine."""

from typing import Any, get_args

from taktline.engine.faults import InvalidProblem
from taktline.engine.line.methods.refusals import method_faults
from taktline.engine.line.sweep.problem import NOT_IN_A_SWEEP, Counted, LineSweep, sweep_faults
from taktline.engine.line.sweep.result import SavedPoint, SweepResult
from taktline.engine.outcome import Conflict, Status
from taktline.schemas.base import merge_faults
from taktline.schemas.containers import ListOf, Object
from taktline.schemas.errors import TooLarge
from taktline.schemas.fields import Choice, Figure, Integer
from taktline.schemas.limits import Limits
from taktline.schemas.line import NO_PLAN, load_fields, load_line_plan
from taktline.schemas.line_problem import LAST_STATION, MOST_PEOPLE, LineRequestSchema, station_number
from taktline.schemas.line_result import LineKpisSchema, StationSchema
from taktline.schemas.options import build_options
from taktline.schemas.outcome import AnswerSchema, ConflictSchema, Count, OutcomeSchema
from taktline.schemas.request import Document, Kind, Request, build_request


class SweepRequestSchema(LineRequestSchema):
    """A line with no takt or goals. It needs `min_stations` and `max_stations`, or `min_operators` and `max_operators`.

    By default a sweep has at most 200 counts, and its plans list at most 100,000 tasks, workplaces and model loads.
    """

    class Meta(LineRequestSchema.Meta):
        exclude = tuple(NOT_IN_A_SWEEP)

    stations = station_number("Only with `min_operators`: exactly this many stations at every count.", 4)
    min_stations = station_number("The first count. With `min_operators`: the fewest stations at every count.", 2)
    max_stations = station_number(
        "The last count. With `min_operators`: the most stations at every count.", 4, stand_in=LAST_STATION
    )
    min_operators = Integer("The first count of a sweep over operators.", 8, minimum=1, maximum=MOST_PEOPLE)
    max_operators = Integer(
        "The last count. Without `min_operators`: the most workplaces with tasks at every count of stations.",
        12,
        minimum=1,
        maximum=MOST_PEOPLE,
        stand_in=MOST_PEOPLE,
    )

    def _hint(self, name: str) -> str:
        return NOT_IN_A_SWEEP.get(name) or super()._hint(name)


class SweepPointSchema(AnswerSchema):
    count = Count("The line has exactly this many stations, or at most this many operators.", 2)
    status = Choice(get_args(Status), "As for a line whose one goal is `cycle_time`.", "optimal")
    cycle_time = Figure("The plan's largest load; null without a plan.", 56.5, allow_none=True)
    bound = Figure("No plan for this count has a lower cycle time; null without a plan.", 56.5, allow_none=True)
    efficiency = Figure("Total work / (the plan's workplaces × cycle time); null without a plan.", 0.9, allow_none=True)
    kpis = Object(LineKpisSchema, "The plan's figures.", {"stations": 2, "cycle_time": 56.5, "efficiency": 0.9})
    stations = ListOf(Object(StationSchema), "The plan, a station an entry; empty without a plan.", [])
    conflict = ListOf(Object(ConflictSchema), "If infeasible, rules that cannot hold together at this count.", [])


class SweepResultSchema(OutcomeSchema):
    class Meta:
        exclude = "goals", "conflict"

    status = Choice(
        get_args(Status),
        "`optimal`: every point is proved, and some have a plan. `feasible`: some have a plan. "
        "`infeasible`: it is proved that none has. `unknown`: no plan was found.",
        "optimal",
    )
    counted = Choice(get_args(Counted), "What the points count.", "stations")
    points = ListOf(Object(SweepPointSchema), "One for each count, in rising order, even while the job runs.", [])


_REQUEST, _RESULT = SweepRequestSchema(), SweepResultSchema()


def load_sweep(document: Any, limits: Limits = Limits()) -> Request:  # noqa: B008
    line, data, faults = load_fields(_REQUEST, document, limits)
    sweep = LineSweep(**vars(line), min_operators=data.get("min_operators"))
    if faults := merge_faults(faults, sweep_faults(sweep)):
        raise InvalidProblem(faults)
    _check_size(sweep, limits)
    if faults := method_faults(sweep.line_at(sweep.counts[-1]), build_options(data.get("options", {}))):
        raise InvalidProblem(faults)
    return build_request(sweep, data, limits)


def _check_size(sweep: LineSweep, limits: Limits) -> None:
    counts, where = sweep.counts, f"/max_{sweep.counted}"
    if len(counts) > limits.sweep_points:
        raise TooLarge(f"The sweep has {len(counts):,} counts; the limit is {limits.sweep_points:,}.", where)
    if (rows := sweep.rows) > limits.sweep_rows:
        size = f"The sweep's {len(counts):,} plans would list {rows:,} tasks, workplaces and model loads"
        raise TooLarge(f"{size}; the limit is {limits.sweep_rows:,}. Sweep a shorter range.", where)


def dump_sweep_result(result: SweepResult) -> Document:
    points = [
        vars(point)
        | vars(point.evaluation or NO_PLAN)
        | {"cycle_time": point.cycle_time, "efficiency": point.efficiency}
        for point in result.points
    ]
    return _RESULT.dump(vars(result) | {"points": points})


def load_saved_points(result: Document) -> tuple[SavedPoint, ...]:
    return tuple(
        SavedPoint(point["count"], point["status"], load_line_plan(point), tuple(map(_conflict, point["conflict"])))
        for point in result["points"]
    )


def _conflict(entry: Document) -> Conflict:
    return Conflict(entry["rule"], tuple(entry["ids"]), entry["message"])


SWEEP = Kind("line_sweep", SweepRequestSchema, SweepResultSchema, load_sweep, dump_sweep_result, load_saved_points)
