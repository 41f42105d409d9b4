"""The fields of a line's result and of an evaluation."""

from typing import ClassVar, get_args

from marshmallow import Schema

from taktline.engine.line.plan import Side
from taktline.schemas.containers import ListOf, MapOf, Object
from taktline.schemas.fields import Choice, Figure, Flag
from taktline.schemas.line_problem import GOAL_MEANINGS
from taktline.schemas.outcome import AnswerSchema, Count, Label, OutcomeSchema

_IN_A_TEAM = "Only with several operators on one unit:"


class StationTaskSchema(AnswerSchema):
    optional = "setup", "operator", "start"

    id = Label("The task.", "frame")
    time = Figure("What it adds to this station's load.", 32)
    share = Figure("The share of units on which a workplace does it: 1 / `copies`, or 0.5 if it is doubled.", 1)
    side = Choice(get_args(Side), "`front` on a straight line; `left` or `right` on a two-sided one.", "front")
    setup = Figure("Only with setups: what the setup before it adds; a first task has the return from the last.", 4)
    operator = Count(f"{_IN_A_TEAM} who does it. On a two-sided line, 1 is left and 2 is right.", 1)
    start = Figure(f"{_IN_A_TEAM} when it starts, from the start of the cycle.", 0)


class WorkplaceSchema(AnswerSchema):
    optional = "energy", "model_loads"

    operator = Count("Operators count from 1 within their station.", 1)
    load = Figure("The sum of its tasks' times and setups.", 56.5)  # type: ignore[assignment]
    equipment = ListOf(Label(), "It holds one unit of each of these kinds.", ["press"])
    energy = Figure(f"{_IN_A_TEAM} Σ time × `energy_rate`.", 7.35)
    model_loads = MapOf(Figure(), f"{_IN_A_TEAM} its load for each model.", {"basic": 54, "deluxe": 63})


class StationSchema(AnswerSchema):
    """The figures are those of each of its copies. With several operators, each is the worst of theirs."""

    optional = "copies", "workplaces", "spread", "on_time"

    number = Count("Stations count from 1.", 1)
    worker = Label("Who staffs it; null without `workers`.", "w1", allow_none=True)
    load = Figure(  # type: ignore[assignment]  # the metaclass takes it off the class
        "The sum of its tasks' times and setups; with several operators, the time at which its last task ends.", 56.5
    )
    idle = Figure("Takt time less the load.", 3.5)
    energy = Figure("Σ time × `energy_rate`.", 7.35)
    model_loads = MapOf(Figure(), "Its load for each model; empty without `models`.", {"basic": 54, "deluxe": 63})
    tasks = ListOf(
        Object(StationTaskSchema),
        "In a workable order: with setups the order to keep, and with several operators by start.",
        [{"id": "frame", "time": 32, "share": 1, "side": "front"}],
    )
    copies = Count("How many like workplaces it has.", 1)
    workplaces = ListOf(
        Object(WorkplaceSchema),
        "One for each copy, or for each operator with tasks.",
        [{"operator": 1, "load": 56.5, "equipment": []}],
    )
    spread = Figure("Only with some `time_sd`: the standard deviation of its load.", 2.1)
    on_time = Figure("Only with some `time_sd`: its chance of ending within takt.", 0.952)


def _goal(name: str, example: float) -> Figure:
    return Figure(f"The goal of this name: {GOAL_MEANINGS[name]}.", example)


class LineKpisSchema(Schema):
    """There are none without a plan."""

    stations = _goal("stations", 2)
    cycle_time = _goal("cycle_time", 56.5)
    line_time = _goal("line_time", 113)
    deviation = _goal("deviation", 5)
    squared_idle = _goal("squared_idle", 12.5)
    peak_energy = _goal("peak_energy", 7.35)
    moves = _goal("moves", 0)
    operators = _goal("operators", 2)
    extra_copies = _goal("extra_copies", 0)
    cost = _goal("cost", 74)
    weighted = Figure("Only with `goal_weights`: the weighted sum.", 57.75)
    total_work = Figure("Σ load, over the workplaces.", 108)
    takt_time = Figure("The request's takt time, or else the cycle time.", 60)
    idle_time = Figure("Workplaces × takt time − total work.", 12)
    efficiency = Figure("Total work / (workplaces × takt time); from 0 to 1 for a valid plan.", 0.9)
    balance_delay = Figure("1 − efficiency.", 0.1)
    smoothness_index = Figure("√Σ (cycle time − load)².", 5)
    setup_time = Figure("Only with setups: the part of the total work that is setups and returns.", 12)
    on_time = Figure("Only with some `time_sd`: the product of the stations' chances of ending within takt.", 0.93)


class MoveSchema(AnswerSchema):
    id = Label("A task that leaves its station.", "fit-motor")
    from_station = Count("Its `current_station`.", 2)
    to_stations = ListOf(Count(), "Where it goes: one station, or two if it is doubled.", [1])


class RemedySchema(AnswerSchema):
    field = Label(
        "The request field to change, such as `takt_time` or `max_station_copies`. An inner field is given by its "
        "path, such as `takt_from/demand` or `workers/0/count`; a path that ends in `-` adds the value to that list.",
        "takt_time",
    )
    value = Figure("A value for which a plan was found.", 71)
    nearest = Flag("Whether it is proved that no smaller change of this field works.", True)
    message = Label("The change in a planner's words.", "A takt of 71 s works.")


class ViolationSchema(AnswerSchema):
    rule = Label("The name of the request field that is broken.", "takt_time")
    station = Count("Where; null if at no one station.", 1, allow_none=True)
    ids = ListOf(Label(), "The ids concerned.", ["frame", "fit-motor"])
    message = Label("The violation in a planner's words.", "Station 1 has a load of 63 s; takt is 60 s.")


class _PlanSchema(AnswerSchema):
    optional: ClassVar[tuple[str, ...]] = ("work_by_category",)

    kpis = Object(LineKpisSchema, "The plan's figures.", {"stations": 2, "cycle_time": 56.5, "efficiency": 0.9})
    stations = ListOf(Object(StationSchema), "The plan, a station an entry; empty without a plan.", [])
    moves = ListOf(
        Object(MoveSchema),
        "The tasks that leave their `current_station`.",
        [{"id": "fit-motor", "from_station": 2, "to_stations": [1]}],
    )
    work_by_category = MapOf(Figure(), "The work on one unit, by the tasks' `category`.", {"value added": 84})


class LineResultSchema(_PlanSchema, OutcomeSchema):
    remedies = ListOf(Object(RemedySchema), "If infeasible, changes to one field that give a plan.", [])


class EvaluationSchema(_PlanSchema):
    optional = "work_by_category", "chart"

    feasible = Flag("Whether the plan keeps every rule.", True)
    violations = ListOf(Object(ViolationSchema), "Every rule that the plan breaks.", [])
    chart = Label("Only with `chart_width`: an HTML page with the plan's figures and its station loads.", "<!doctype…")
