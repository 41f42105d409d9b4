"""The fields of a line problem."""

from typing import Any, get_args

from taktline.engine.line.problem import GOAL_NAMES, Layout
from taktline.schemas.base import StrictSchema
from taktline.schemas.containers import ListOf, MapOf, Object
from taktline.schemas.fields import Choice, Flag, Id, Integer, Number, Text
from taktline.schemas.options import LineOptionsSchema
from taktline.schemas.request import RequestSchema

LAST_STATION = 100_000  # the operator's limit is lower by default

GOAL_MEANINGS = {
    "stations": "the number of stations",
    "cycle_time": "the largest load",
    "line_time": "stations × cycle time; the least is the highest efficiency",
    "deviation": "Σ |load − mean load|",
    "squared_idle": "Σ (cycle time − load)² / stations",
    "peak_energy": "the largest energy of a station",
    "moves": "the number of tasks that leave their current station",
}


def station_number(*args: Any, **kwargs: Any) -> Integer:
    return Integer(*args, minimum=1, maximum=LAST_STATION, **kwargs)


class TaskSchema(StrictSchema):
    id = Id("Unique among the tasks. An integer is read as its digits.", "fit-motor", required=True)
    name = Text("What the task is, for people.", "Fit the motor")
    time = Number("Standard time for one unit. Decimals are exact.", 24.5, required=True)
    predecessors = ListOf(Id(), "Tasks that must be done before this one.", ["frame"])
    energy_rate = Number("Energy that the task takes from a worker in one unit of time.", 0.3, default=0)
    parallel = Flag("If false, the task is never doubled at two stations.", False, default=True)
    allowed_stations = ListOf(station_number(), "The only stations that can do it. Default: all.", [1, 2], shortest=1)
    current_station = station_number("Where the task is done today.", 2)
    model_times = MapOf(Number(), "Its time for each model; `time` holds for a model not listed.", {"deluxe": 31})


class WorkerSchema(StrictSchema):
    id = Id("Unique among the workers.", "w1", required=True)
    time_factor = Number("Multiplies standard times: 1.2 is slower.", 1.1, default=1, positive=True, maximum=1000)
    task_times = MapOf(Number(), "The worker's own time for a task, in place of time × factor.", {"fit-motor": 21})
    cannot_do = ListOf(Id(), "Tasks that the worker cannot do.", ["frame"])
    max_energy = Number("Limit on the energy of this worker's station in a cycle.", 15)
    allowed_stations = ListOf(
        station_number(), "The only stations the worker may staff. Default: all.", [1], shortest=1
    )


class ModelSchema(StrictSchema):
    id = Id("Unique among the models.", "deluxe", required=True)
    demand = Number("Units wanted; only the proportions between the models matter.", 120, required=True)


GoalWeightsSchema = StrictSchema.from_dict(
    {name: Number(f"Weight of {GOAL_MEANINGS[name]}.", 1, maximum=10**9) for name in GOAL_NAMES},
    name="GoalWeightsSchema",
)


class LineProblemSchema(StrictSchema):
    """One of `takt_time`, `stations` and `max_stations` is needed. All times share one unit."""

    tasks = ListOf(
        Object(TaskSchema),
        "The work on one unit. The operator caps their number, by default at 10,000.",
        [{"id": "frame", "time": 32}, {"id": "fit-motor", "time": 24.5, "predecessors": ["frame"]}],
        required=True,
        shortest=1,
    )
    time_unit = Text("A label for the unit that all times share.", "s", longest=50)
    takt_time = Number("No station's load may exceed it.", 60, positive=True)
    stations = station_number("Exactly this many stations; one may stay empty.", 2)
    min_stations = station_number("In place of `stations`: at least this many.", 1, default=1)
    max_stations = station_number("In place of `stations`: at most this many.", 4, stand_in=LAST_STATION)
    layout = Choice(
        get_args(Layout),
        "On a U line a unit passes the fronts of stations 1…m, then the backs of m…1.",
        "straight",
        default="straight",
    )
    workers = ListOf(
        Object(WorkerSchema),
        "Each station gets one worker, and each worker one station at most. Capped by default at 500.",
        [{"id": "w1", "time_factor": 1.1}, {"id": "w2", "cannot_do": ["frame"]}],
    )
    max_station_energy = Number("Limit on each station's energy in a cycle: Σ time × `energy_rate`.", 18)
    apart = ListOf(ListOf(Id(), shortest=2), "No two tasks of a list share a station.", [["frame", "fit-motor"]])
    together = ListOf(ListOf(Id(), shortest=2), "All tasks of a list have the same stations.", [["frame", "fit-motor"]])
    max_parallel_tasks = Integer(
        "Up to this many tasks may be at two stations, each on every other unit.", 1, default=0
    )
    models = ListOf(
        Object(ModelSchema),
        "The product mix. A task's time becomes the demand-weighted mean of its `model_times`. "
        "Not with workers' `task_times`.",
        [{"id": "basic", "demand": 280}, {"id": "deluxe", "demand": 120}],
    )
    max_model_load = Number("Limit on any one model's load at any station.", 70, positive=True)
    max_moves = Integer("At most this many tasks leave their `current_station`.", 3)
    goals = ListOf(
        Choice(GOAL_NAMES),
        "Minimised in this order. "
        + " ".join(f"`{name}`: {meaning}." for name, meaning in GOAL_MEANINGS.items())
        + " By default `deviation` comes last, after `stations` if only the takt is given, `cycle_time` if only "
        "`stations` is, or `line_time` if only a range is.",
        ["stations", "deviation"],
        shortest=1,
    )
    goal_weights = Object(
        GoalWeightsSchema,
        "In place of `goals`: the weighted sum is minimised as one goal, named `weighted`.",
        {"cycle_time": 1, "squared_idle": 0.1},
    )


class LineRequestSchema(LineProblemSchema, RequestSchema):
    """A line to balance. One of `takt_time`, `stations` and `max_stations` is needed. All times share one unit."""

    options = Object(LineOptionsSchema, "How to solve it.", {"time_limit": 10})
