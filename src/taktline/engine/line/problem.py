"""A line to balance. Field names and meanings are those of the API."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, get_args

from taktline.engine.numbers import exact

Layout = Literal["straight", "u"]
GoalName = Literal["stations", "cycle_time", "line_time", "deviation", "squared_idle", "peak_energy", "moves"]
GOAL_NAMES: tuple[GoalName, ...] = get_args(GoalName)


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


@dataclass(frozen=True)
class Worker:
    id: str
    time_factor: float = 1
    task_times: Mapping[str, float] = field(default_factory=dict)
    cannot_do: tuple[str, ...] = ()
    max_energy: float | None = None
    allowed_stations: tuple[int, ...] | None = None


@dataclass(frozen=True)
class Model:
    id: str
    demand: float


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

    @property
    def goal_order(self) -> tuple[Goal, ...]:
        if self.goal_weights:
            return (Goal("weighted", {name: exact(weight) for name, weight in self.goal_weights.items()}),)
        return tuple(Goal(name, {name: Fraction(1)}) for name in self.goals or self._default_goals())

    def _default_goals(self) -> tuple[GoalName, ...]:
        if self.stations is not None:
            return ("deviation",) if self.takt_time is not None else ("cycle_time", "deviation")
        return ("stations", "deviation") if self.takt_time is not None else ("line_time", "deviation")
