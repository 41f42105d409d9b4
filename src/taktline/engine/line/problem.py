"""A line to balance. Field names and meanings are those of the API."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, get_args

from taktline.engine.numbers import exact

Layout = Literal["straight", "u", "two_sided"]
TaskSide = Literal["left", "right", "either"]
SetupTimes = Mapping[str, Mapping[str, float]]  # from one group, to another
GoalName = Literal[
    "stations",
    "cycle_time",
    "line_time",
    "deviation",
    "squared_idle",
    "peak_energy",
    "moves",
    "operators",
    "extra_copies",
    "cost",
]
GOAL_NAMES: tuple[GoalName, ...] = get_args(GoalName)

# Times are scaled so that any station's share of them is whole. Up to here, that takes less than five digits.
MOST_COPIES = 12
LARGEST_TEAM = 12
# The searches keep a time for each pair of groups: 16 MB at this many.
MOST_SETUP_GROUPS = 1000


@dataclass(frozen=True)
class Task:
    id: str
    time: float
    name: str | None = None
    predecessors: tuple[str, ...] = ()
    energy_rate: float = 0
    parallel: bool = True
    allowed_stations: tuple[int, ...] | None = None
    current_station: int | None = None
    model_times: Mapping[str, float] = field(default_factory=dict)
    equipment: tuple[str, ...] = ()
    time_sd: float = 0
    category: str | None = None
    notes: Mapping[str, str] = field(default_factory=dict)
    setup_group: str | None = None
    side: TaskSide = "either"
    zone: str | None = None

    @property
    def group(self) -> str:
        return self.id if self.setup_group is None else self.setup_group


@dataclass(frozen=True)
class Worker:
    id: str
    time_factor: float = 1
    task_times: Mapping[str, float] = field(default_factory=dict)
    cannot_do: tuple[str, ...] = ()
    max_energy: float | None = None
    allowed_stations: tuple[int, ...] | None = None
    count: int = 1
    cost: float | None = None  # None: the line's operator_cost


@dataclass(frozen=True)
class Model:
    id: str
    demand: float


@dataclass(frozen=True)
class Equipment:
    id: str
    cost: float = 0
    max_units: int | None = None
    allowed_stations: tuple[int, ...] | None = None


@dataclass(frozen=True)
class TaktFrom:
    available_time: float
    demand: float
    efficiency: float = 1


@dataclass(frozen=True)
class Goal:
    """One step of the goal order: a single KPI with weight 1, or the weighted sum of several."""

    name: str
    weights: Mapping[GoalName, Fraction]


@dataclass(frozen=True)
class LineProblem:
    tasks: tuple[Task, ...]
    takt_time: float | None = None
    stations: int | None = None
    min_stations: int | None = None
    max_stations: int | None = None
    layout: Layout = "straight"
    workers: tuple[Worker, ...] = ()
    max_station_energy: float | None = None
    apart: tuple[tuple[str, ...], ...] = ()
    together: tuple[tuple[str, ...], ...] = ()
    max_parallel_tasks: int = 0
    models: tuple[Model, ...] = ()
    max_model_load: float | None = None
    max_moves: int | None = None
    goals: tuple[GoalName, ...] = ()
    goal_weights: Mapping[GoalName, float] = field(default_factory=dict)
    time_unit: str | None = None
    takt_from: TaktFrom | None = None
    equipment: tuple[Equipment, ...] = ()
    max_equipment_kinds: int | None = None
    operator_cost: float = 0
    station_cost: float = 0
    max_operators: int | None = None
    max_station_copies: int = 1
    min_on_time: float | None = None
    setup_times: SetupTimes = field(default_factory=dict)
    return_times: SetupTimes | None = None  # None: as setup_times
    max_station_operators: int = 1

    @property
    def takt(self) -> Fraction | None:
        """Exactly, from whichever field gives it."""
        if source := self.takt_from:
            return exact(source.available_time) * exact(source.efficiency) / exact(source.demand)
        return None if self.takt_time is None else exact(self.takt_time)

    @property
    def takt_field(self) -> str:
        return "takt_from" if self.takt_from else "takt_time"

    @property
    def returns(self) -> SetupTimes:
        return self.setup_times if self.return_times is None else self.return_times

    @property
    def has_setups(self) -> bool:
        return bool(self.setup_times or self.return_times)

    @property
    def setups_field(self) -> str:
        return "setup_times" if self.setup_times else "return_times"

    @property
    def team_size(self) -> int:
        """The most operators who work on one unit at a station."""
        return 2 if self.layout == "two_sided" else self.max_station_operators

    @property
    def team_field(self) -> str:
        return "layout" if self.layout == "two_sided" else "max_station_operators"

    @property
    def is_sequenced(self) -> bool:
        """Whether the order of the tasks at a station is part of the plan."""
        return self.has_setups or self.team_size > 1

    @property
    def headcount(self) -> int:
        return sum(worker.count for worker in self.workers)

    @property
    def goal_order(self) -> tuple[Goal, ...]:
        if self.goal_weights:
            return (Goal("weighted", {name: exact(weight) for name, weight in self.goal_weights.items()}),)
        return tuple(Goal(name, {name: Fraction(1)}) for name in self.goals or self._default_goals())

    @property
    def counts_cost(self) -> bool:
        return "cost" in self.goals or bool(self.goal_weights.get("cost"))

    def _default_goals(self) -> tuple[GoalName, ...]:
        has_copies, has_teams = self.max_station_copies > 1, self.team_size > 1
        if self.takt is None:
            if has_copies or has_teams or self.max_operators is not None:
                return "cycle_time", "operators"
            return ("line_time", "deviation") if self.stations is None else ("cycle_time", "deviation")
        if has_teams:
            return "operators", "stations"
        if has_copies:
            return "operators", "extra_copies", "deviation"
        return ("stations", "deviation") if self.stations is None else ("deviation",)
