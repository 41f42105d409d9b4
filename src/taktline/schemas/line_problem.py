"""The fields of a line problem."""

from typing import Any, get_args

from taktline.engine.line.problem import GOAL_NAMES, LARGEST_TEAM, MOST_COPIES, MOST_SETUP_GROUPS, Layout, TaskSide
from taktline.engine.line.validation import too_many_groups
from taktline.schemas.base import StrictSchema
from taktline.schemas.containers import ListOf, MapOf, Object
from taktline.schemas.fields import Chance, Choice, Flag, Id, Integer, Number, Text
from taktline.schemas.options import LineOptionsSchema
from taktline.schemas.request import RequestSchema

LAST_STATION = 100_000  # the operator's limit is lower by default
MOST_PEOPLE = 100_000
MOST_EQUIPMENT_A_TASK, MOST_NOTES = 20, 50

GOAL_MEANINGS = {
    "stations": "the number of stations",
    "cycle_time": "the largest load of a station",
    "line_time": "workplaces × cycle time; the least is the highest efficiency",
    "deviation": "Σ |load − mean load|",
    "squared_idle": "Σ (cycle time − load)² / workplaces",
    "peak_energy": "the largest energy of a workplace",
    "moves": "the number of tasks that leave their current station",
    "operators": "the number of workplaces with tasks",
    "extra_copies": "Σ (copies − 1) over the stations",
    "cost": "the cost of the stations with tasks, and of their operators and equipment",
}


def station_number(*args: Any, **kwargs: Any) -> Integer:
    return Integer(*args, minimum=1, maximum=LAST_STATION, **kwargs)


class _SetupTimes(MapOf):
    """Its groups are counted before any time is read."""

    def __init__(self, *args: Any) -> None:
        super().__init__(MapOf(Number(), longest=MOST_SETUP_GROUPS), *args, longest=MOST_SETUP_GROUPS)

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> dict[str, Any]:
        if isinstance(value, dict):
            groups = set(value).union(*(row for row in value.values() if isinstance(row, dict)))
            if len(groups) > MOST_SETUP_GROUPS:
                raise self.refusal(too_many_groups(len(groups)))
        return super()._deserialize(value)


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
    equipment = ListOf(
        Id(), "Kinds from the line's `equipment`; it needs all.", ["press"], longest=MOST_EQUIPMENT_A_TASK
    )
    time_sd = Number("The standard deviation of its time. Times are taken as independent and normal.", 2.5, default=0)
    category = Text("A label that colours charts; `work_by_category` sums it.", "value added", longest=200)
    notes = MapOf(
        Text(), "Texts by label. They are exported, and no solver reads them.", {"Part": "M-204"}, longest=MOST_NOTES
    )
    setup_group = Id("Its place around the product, or its tool, in `setup_times`. Default: the task's id.", "rear")
    side = Choice(get_args(TaskSide), "On a two-sided line, the side that must do it.", "either", default="either")
    zone = Id("At one station, two tasks of one zone do not overlap in time.", "engine bay")


class WorkerSchema(StrictSchema):
    id = Id("Unique among the workers.", "w1", required=True)
    time_factor = Number("Multiplies standard times: 1.2 is slower.", 1.1, default=1, positive=True, maximum=1000)
    task_times = MapOf(Number(), "The worker's own time for a task, in place of time × factor.", {"fit-motor": 21})
    cannot_do = ListOf(Id(), "Tasks that the worker cannot do.", ["frame"])
    max_energy = Number("Limit on the energy of this worker's station in a cycle.", 15)
    allowed_stations = ListOf(
        station_number(), "The only stations the worker may staff. Default: all.", [1], shortest=1
    )
    count = Integer(
        "How many of this kind there are: a skill grade, or a type of robot.",
        3,
        default=1,
        minimum=1,
        maximum=MOST_PEOPLE,
    )
    cost = Number("What one of them costs, in place of `operator_cost`.", 32)


class EquipmentSchema(StrictSchema):
    id = Id("Unique among the kinds of equipment.", "press", required=True)
    cost = Number("What one unit costs.", 4, default=0)
    max_units = Integer("How many units there are. Default: as many as needed.", 2, maximum=MOST_PEOPLE)
    allowed_stations = ListOf(station_number(), "The only stations that can hold it. Default: all.", [1, 2], shortest=1)


class TaktFromSchema(StrictSchema):
    available_time = Number(
        "Working time in a period, in the unit of the task times.", 27000, required=True, positive=True
    )
    demand = Number("Units wanted in that period.", 400, required=True, positive=True)
    efficiency = Number("The share of that time in which the line runs.", 0.9, default=1, positive=True, maximum=1)


class ModelSchema(StrictSchema):
    id = Id("Unique among the models.", "deluxe", required=True)
    demand = Number("Units wanted; only the proportions between the models matter.", 120, required=True)


GoalWeightsSchema = StrictSchema.from_dict(
    {name: Number(f"Weight of {GOAL_MEANINGS[name]}.", 1, maximum=10**9) for name in GOAL_NAMES},
    name="GoalWeightsSchema",
)


class LineProblemSchema(StrictSchema):
    """It needs a takt, `stations`, `max_stations` or `max_operators`. All times share one unit."""

    tasks = ListOf(
        Object(TaskSchema),
        "The work on one unit. The operator caps their number, by default at 10,000.",
        [{"id": "frame", "time": 32}, {"id": "fit-motor", "time": 24.5, "predecessors": ["frame"]}],
        required=True,
        shortest=1,
    )
    time_unit = Text("A label for the unit that all times share.", "s", longest=50)
    takt_time = Number("No station's load may exceed it.", 60, positive=True)
    takt_from = Object(
        TaktFromSchema,
        "In place of `takt_time`, which is then exactly `available_time` × `efficiency` / `demand`.",
        {"available_time": 27000, "demand": 400, "efficiency": 0.9},
    )
    stations = station_number("Exactly this many stations; one may stay empty.", 2)
    min_stations = station_number("In place of `stations`: at least this many.", 1, default=1)
    max_stations = station_number("In place of `stations`: at most this many.", 4, stand_in=LAST_STATION)
    max_operators = Integer("The most workplaces with tasks.", 12, minimum=1, maximum=MOST_PEOPLE, stand_in=MOST_PEOPLE)
    max_station_copies = Integer(
        "A station with k copies is k like workplaces, each on every k-th unit. Not with `max_parallel_tasks`.",
        3,
        default=1,
        minimum=1,
        maximum=MOST_COPIES,
    )
    layout = Choice(
        get_args(Layout),
        "On a U line a unit passes the fronts of stations 1…m, then the backs of m…1. On a two-sided line each station "
        "has a left workplace (operator 1) and a right one (2), which work on the same unit.",
        "straight",
        default="straight",
    )
    workers = ListOf(
        Object(WorkerSchema),
        "Each station gets one of them for each copy, all of one kind. Capped by default at 500 kinds.",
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
    equipment = ListOf(
        Object(EquipmentSchema),
        "A workplace holds one unit of each kind that its tasks need. Capped by default at 200 kinds.",
        [{"id": "press", "cost": 4, "max_units": 2}],
    )
    max_equipment_kinds = Integer("The most kinds of equipment at one workplace.", 2, minimum=1, maximum=MOST_PEOPLE)
    operator_cost = Number("The cost of each workplace with tasks, unless its worker has a `cost`.", 30, default=0)
    station_cost = Number("The cost of each station with tasks, whatever its copies.", 5, default=0)
    min_on_time = Chance("Each workplace's least chance of ending within takt, given the tasks' `time_sd`.", 0.95)
    setup_times = _SetupTimes(
        "`{from group: {to group: time}}`, paid between two tasks in a row at one workplace. A missing pair is 0. "
        f"With `return_times` it may name {MOST_SETUP_GROUPS:,} groups. Not on a U line, or with `max_parallel_tasks`.",
        {"front": {"rear": 4}, "rear": {"front": 4}},
    )
    return_times = _SetupTimes(
        "The same, from a workplace's last task to its first, for the next unit. Default: `setup_times`.",
        {"rear": {"front": 6}},
    )
    max_station_operators = Integer(
        "On a straight line, up to this many operators work on the unit at one station. Like a two-sided line, not "
        "with `workers`, `max_parallel_tasks`, `max_station_copies`, setups or `min_on_time`.",
        2,
        default=1,
        minimum=1,
        maximum=LARGEST_TEAM,
    )
    goals = ListOf(
        Choice(GOAL_NAMES),
        "Minimised in this order. "
        + " ".join(f"`{name}`: {meaning}." for name, meaning in GOAL_MEANINGS.items())
        + " By default `deviation` comes last, after `stations` if only the takt is given, `cycle_time` if only "
        "`stations` is, or `line_time` if only a range is. With a takt and copies the default is `operators`, "
        "`extra_copies`, `deviation`; with a takt and several operators on one unit, `operators`, `stations`; with no "
        "takt, and copies, several operators or `max_operators`, `cycle_time`, `operators`.",
        ["stations", "deviation"],
        shortest=1,
    )
    goal_weights = Object(
        GoalWeightsSchema,
        "In place of `goals`: the weighted sum is minimised as one goal, named `weighted`.",
        {"cycle_time": 1, "squared_idle": 0.1},
    )


class LineRequestSchema(LineProblemSchema, RequestSchema):
    """A line to balance. It needs a takt, `stations`, `max_stations` or `max_operators`. All times share one unit."""

    options = Object(LineOptionsSchema, "How to solve it.", {"time_limit": 10})
