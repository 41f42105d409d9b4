"""One round of annealing on a whole-unit plan."""

import numpy as np

from taktline.engine.kernels import Kernels
from taktline.engine.workload import unit_moves
from taktline.engine.workload.packing import regular_first
from taktline.engine.workload.problem import Cell, Part, WorkloadProblem
from taktline.engine.workload.tables import DUST, Tables, tabulate
from taktline.engine.workload.unit_moves import (
    BACKLOG,
    OVERTIME_HOURS,
    REGULAR_HOURS,
    STOCK,
    STOCK_HOURS,
    TOTALS,
    UNITS_AWAY,
    Aim,
    Shop,
)

# No one setting suits every problem, so each round draws its own from these ranges.
_TEMPERATURES = (0.005, 0.15)  # in typical units of the goal
_NEXT_GOAL_WEIGHTS = (0.04, 0.4)


def annealed(tables: Tables, quantities: np.ndarray, goal: int, steps: int, random: np.random.Generator) -> np.ndarray:
    """A plan that is no worse in the goals before `goal`, and with luck better in that one."""
    rates = np.array([_rates(tables, name) for name in tables.goals])
    temperature, decay = (np.exp(random.uniform(*np.log(ends))) for ends in (_TEMPERATURES, _NEXT_GOAL_WEIGHTS))
    weights = decay ** np.arange(len(rates) - goal) / _typical_change(tables, rates[goal:])
    aim = Aim(weights @ rates[goal:] / temperature, rates[:goal], drift=np.zeros(TOTALS), change=np.zeros(TOTALS))
    shop = _shop(tables, quantities)
    unit_moves.anneal(shop, aim, steps, random.integers(2**63, size=1, dtype=np.uint64))
    parts, cells, periods = tables.allowed.shape
    by_shift = shop.units[:-1].reshape(periods, cells, 2, parts)
    return regular_first(tables, by_shift.transpose(2, 3, 1, 0).astype(float))


def _warm_up() -> None:
    tables = tabulate(WorkloadProblem(("1",), (Cell("A", 1),), (Part("a", 1, "A", (1,)),), whole_units=True))
    annealed(tables, tables.nothing(), goal=1, steps=1, random=np.random.default_rng(0))


def _shop(tables: Tables, quantities: np.ndarray) -> Shop:
    made = quantities.transpose(3, 2, 0, 1).reshape(-1, len(tables.home))
    unmade = np.floor(tables.demand.sum(axis=1).clip(min=0) + DUST) - made.sum(axis=0)
    return Shop(
        unit_hours=np.where(tables.allowed[:, :, 0], tables.unit_hours, -1),
        home=tables.home,
        stock_hours=tables.stock_hours,
        units=np.ascontiguousarray(np.vstack([made, unmade]), np.int64),
        free_hours=np.append((tables.capacity - tables.hours(quantities)).transpose().ravel().clip(min=0), np.inf),
        stock=tables.stock(quantities),
    )


def _rates(tables: Tables, goal: str) -> list[float]:
    """What each total of a plan adds to the goal."""
    costs = tables.costs
    rates: dict[str, dict[int, float]] = {
        "demand_deviation": {STOCK: 1, BACKLOG: 1},
        "backlog": {BACKLOG: 1},
        "idle_hours": {REGULAR_HOURS: -1},
        "overtime_hours": {OVERTIME_HOURS: 1},
        "cost": {REGULAR_HOURS: costs.regular, OVERTIME_HOURS: costs.overtime, STOCK_HOURS: costs.holding},
        "disruption": {UNITS_AWAY: 1, OVERTIME_HOURS: 1, STOCK: 1, BACKLOG: 1},
    }
    return [float(rates[goal].get(total, 0)) for total in range(TOTALS)]


def _typical_change(tables: Tables, rates: np.ndarray) -> np.ndarray:
    """By goal: about what moving one unit does to it."""
    by_total = np.ones(TOTALS)
    by_total[[REGULAR_HOURS, OVERTIME_HOURS, STOCK_HOURS]] = tables.stock_hours.mean()
    return (np.abs(rates) * by_total).max(axis=1).clip(min=DUST)


KERNELS = (Kernels("workload", _warm_up),)
