"""A workload plan, its checked figures, and the result of a solve."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from taktline.engine.outcome import Outcome


class Production(NamedTuple):
    """Units of a part made in one cell and period, in regular time and in overtime."""

    part: str
    cell: str
    period: str
    regular: float
    overtime: float


Plan = tuple[Production, ...]


class CellLoad(NamedTuple):
    cell: str
    period: str
    regular_capacity: float
    overtime_capacity: float
    hours_before: float  # if every part were made at home in its due period
    hours_worked: float
    regular_hours: float
    overtime_hours: float
    idle_hours: float
    utilisation: float | None  # hours worked / regular capacity; None without regular capacity


class Stock(NamedTuple):
    part: str
    period: str
    quantity: float  # at the period's end; backlog is negative


class Transfer(NamedTuple):
    """Work done away from the part's home cell."""

    part: str
    period: str
    from_cell: str
    to_cell: str
    quantity: float
    hours: float
    extra_hours: float  # more than the same units would take at home


@dataclass(frozen=True)
class Evaluation:
    violations: tuple[str, ...]
    plan: Plan
    cells: tuple[CellLoad, ...]
    stock: tuple[Stock, ...]
    transfers: tuple[Transfer, ...]
    kpis: Mapping[str, float]
    cell_efficiency: Mapping[str, float | None]  # None for a cell that makes nothing

    @property
    def feasible(self) -> bool:
        return not self.violations


@dataclass(frozen=True, kw_only=True)
class WorkloadResult(Outcome):
    evaluation: Evaluation | None = None  # None without a plan
