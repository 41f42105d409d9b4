"""Parts to spread over cells and periods. Field names and meanings are those of the API."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, get_args

from taktline.engine.numbers import exact

GoalName = Literal["demand_deviation", "backlog", "idle_hours", "overtime_hours", "cost"]
GOAL_NAMES: tuple[GoalName, ...] = get_args(GoalName)

# One number for every period, or one a period.
ByPeriod = float | tuple[float, ...]


@dataclass(frozen=True)
class Cell:
    """Capacity is given in hours, or as a headcount with hours a person."""

    id: str
    regular_hours: ByPeriod | None = None
    overtime_hours: ByPeriod | None = None
    headcount: ByPeriod | None = None
    regular_hours_per_person: ByPeriod | None = None
    overtime_hours_per_person: ByPeriod | None = None

    def regular_capacity(self, period: int) -> float:
        return self._capacity(self.regular_hours, self.regular_hours_per_person, period)

    def overtime_capacity(self, period: int) -> float:
        return self._capacity(self.overtime_hours, self.overtime_hours_per_person, period)

    def _capacity(self, hours: ByPeriod | None, per_person: ByPeriod | None, period: int) -> float:
        if hours is not None:
            return _in_period(hours, period)
        return float(exact(_in_period(self.headcount, period)) * exact(_in_period(per_person, period)))


@dataclass(frozen=True)
class Part:
    id: str
    hours: float
    home_cell: str
    demand: tuple[float, ...]
    initial_stock: float = 0
    cell_hours: Mapping[str, float] = field(default_factory=dict)
    allowed_cells: tuple[str, ...] | None = None
    name: str | None = None


@dataclass(frozen=True)
class Costs:
    regular: float = 1
    overtime: float = 1.5
    holding: float = 1


@dataclass(frozen=True)
class WorkloadProblem:
    periods: tuple[str, ...]
    cells: tuple[Cell, ...]
    parts: tuple[Part, ...]
    alternative_cell_factor: float = 1.2
    costs: Costs = Costs()
    whole_units: bool = False
    allow_backlog: bool = False
    goals: tuple[GoalName, ...] = ()

    @property
    def goal_order(self) -> tuple[GoalName, ...]:
        default: tuple[GoalName, ...] = ("demand_deviation", "overtime_hours", "cost")
        return self.goals or (("backlog", *default) if self.allow_backlog else default)

    def unit_hours(self, part: Part, cell: str) -> float:
        if cell in part.cell_hours:
            return part.cell_hours[cell]
        return part.hours if cell == part.home_cell else part.hours * self.alternative_cell_factor


def _in_period(value: ByPeriod | None, period: int) -> float:
    if value is None:
        return 0
    return value if isinstance(value, int | float) else value[period]
