"""A workload problem as arrays, which is how the solver sees it.

A plan is an array of quantities by shift (regular, overtime), part, cell and period.
"""

from dataclasses import dataclass

import numpy as np

from taktline.engine.workload.problem import Costs, WorkloadProblem
from taktline.engine.workload.result import Plan, Production

REGULAR, OVERTIME = 0, 1
DUST = 1e-7  # units or hours; the solver's own tolerance

Values = tuple[float, ...]


@dataclass(frozen=True)
class Tables:
    unit_hours: np.ndarray  # by part and cell
    home: np.ndarray  # by part
    allowed: np.ndarray  # by part, cell and period
    demand: np.ndarray  # by part and period; the first period's is net of initial stock, so it can be negative
    surplus: np.ndarray  # by part: the most that may be left in stock at the end
    stock_hours: np.ndarray  # by part: the hours of work on which a unit in stock is charged
    capacity: np.ndarray  # by shift, cell and period
    costs: Costs
    whole_units: bool
    allow_backlog: bool
    goals: tuple[str, ...]  # the caller's, then those that break ties

    @property
    def away(self) -> np.ndarray:
        """By part and cell."""
        return np.arange(self.unit_hours.shape[1]) != self.home[:, None]

    def nothing(self) -> np.ndarray:
        return np.zeros((2, *self.allowed.shape))

    def hours(self, quantities: np.ndarray) -> np.ndarray:
        """By shift, cell and period."""
        return np.einsum("spct,pc->sct", quantities, self.unit_hours)

    def stock(self, quantities: np.ndarray) -> np.ndarray:
        return np.cumsum(quantities.sum(axis=(0, 2)) - self.demand, axis=1)

    def measure(self, quantities: np.ndarray) -> Values:
        """The value of each goal."""
        regular, overtime = self.hours(quantities).sum(axis=(1, 2))
        stock, costs = self.stock(quantities), self.costs
        held = stock.clip(min=0).sum(axis=1) @ self.stock_hours
        values = {
            "demand_deviation": np.abs(stock).sum(),
            "backlog": (-stock).clip(min=0).sum(),
            "idle_hours": self.capacity[REGULAR].sum() - regular,
            "overtime_hours": overtime,
            "cost": costs.regular * regular + costs.overtime * overtime + costs.holding * held,
            "disruption": quantities.sum(axis=(0, 3))[self.away].sum() + overtime + np.abs(stock).sum(),
        }
        return tuple(float(values[goal]) for goal in self.goals)


def tabulate(problem: WorkloadProblem) -> Tables:
    parts, periods = problem.parts, range(len(problem.periods))
    cells = {cell.id: index for index, cell in enumerate(problem.cells)}
    allowed = np.zeros((len(parts), len(cells), len(periods)), bool)
    for index, part in enumerate(parts):
        allowed[index, [cells[cell] for cell in part.allowed_cells or cells]] = True
    demand = np.array([part.demand for part in parts], float)
    demand[:, 0] -= [part.initial_stock for part in parts]
    regular = [[cell.regular_capacity(period) for period in periods] for cell in problem.cells]
    overtime = [[cell.overtime_capacity(period) for period in periods] for cell in problem.cells]
    return Tables(
        unit_hours=np.array([[problem.unit_hours(part, cell) for cell in cells] for part in parts], float),
        home=np.array([cells[part.home_cell] for part in parts]),
        allowed=allowed,
        demand=demand,
        surplus=(-demand.sum(axis=1)).clip(min=0),
        stock_hours=np.array([part.hours for part in parts], float),
        capacity=np.array([regular, overtime], float),
        costs=problem.costs,
        whole_units=problem.whole_units,
        allow_backlog=problem.allow_backlog,
        # Where cost ties too (free stock, equally fast cells), disruption keeps work at home, on time and in hours.
        goals=tuple(dict.fromkeys((*problem.goal_order, "cost", "disruption"))),
    )


def to_plan(problem: WorkloadProblem, tables: Tables, quantities: np.ndarray) -> Plan:
    """The rows that are not zero, cleared of the solver's rounding errors."""
    weight = tables.unit_hours.clip(min=1)
    decimals = 9 + int(np.log10(weight.max()))  # a long part needs more of them to fill its hours exactly
    quantities = np.where(quantities * weight[:, :, None] < DUST, 0, quantities.round(decimals))
    part, cell, period = np.nonzero(quantities.any(axis=0))
    rows = zip(part.tolist(), cell.tolist(), period.tolist(), *quantities[:, part, cell, period].tolist(), strict=True)
    return tuple(
        Production(problem.parts[part].id, problem.cells[cell].id, problem.periods[period], regular, overtime)
        for part, cell, period, regular, overtime in rows
    )


def from_plan(problem: WorkloadProblem, tables: Tables, plan: Plan) -> np.ndarray:
    parts = {part.id: index for index, part in enumerate(problem.parts)}
    cells = {cell.id: index for index, cell in enumerate(problem.cells)}
    periods = {period: index for index, period in enumerate(problem.periods)}
    quantities = tables.nothing()
    for row in plan:
        quantities[:, parts[row.part], cells[row.cell], periods[row.period]] += row.regular, row.overtime
    return quantities
