"""The python-mip model, after Özyörük and Akgün (2009), with stock and deviations counted part by part."""

import gc
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

import mip
import numpy as np

from taktline.engine.workload.packing import regular_first
from taktline.engine.workload.tables import OVERTIME, REGULAR, Tables, Values

Terms = dict[mip.Var, float]

_PRICED = 1e-9  # a smaller reduced cost, against a largest coefficient of 1, is rounding error
_SLACK = 1e-7


@dataclass(frozen=True)
class Settings:
    solver: str
    seed: int
    gap: float = 0


@cache
def warm_up() -> None:
    """Opening CBC's library takes as long as a small solve, so it is done before the fork."""
    mip.Model(solver_name=mip.CBC)
    # The first model to be freed looks up a C function. Were it collected during another look-up, cffi would deadlock.
    gc.collect()


class WorkloadModel:
    """With `integer`, quantities are whole. With `extra_hours`, capacity can be added, and that is a goal."""

    def __init__(self, tables: Tables, settings: Settings, integer: bool = False, extra_hours: bool = False) -> None:
        self._tables, self._integer = tables, integer
        self._mip = mip.Model(solver_name=settings.solver)
        self._mip.verbose, self._mip.seed = 0, settings.seed % 2**31
        # Asked for one thread, CBC starts its parallel search, which now and then stalls for 10 s.
        self._mip.threads = 0 if settings.solver == mip.CBC else 1
        self._mip.max_mip_gap, self._mip.max_mip_gap_abs = 0, 1e-7  # the default calls 0.01 % off "optimal"
        self._mip.opt_tol, self._mip.integer_tol = _PRICED, 1e-7
        self._scale = 1.0
        self._held: list[mip.Constr | None] = []
        # Fractions can be shared out between the shifts afterwards, which halves the model.
        shifts = [REGULAR, OVERTIME] if integer else [OVERTIME]
        self._slots = [(shift, *slot) for slot in np.argwhere(tables.allowed).tolist() for shift in shifts]
        self._made = [self._mip.add_var(var_type=mip.INTEGER if integer else mip.CONTINUOUS) for _ in self._slots]
        self._index = tuple(np.array(self._slots).T)
        self._slot_hours = tables.unit_hours[self._index[1:3]].tolist()
        most_stock = np.full(tables.demand.shape, np.inf)
        most_stock[:, -1] = tables.surplus
        self._stock = self._grid(most_stock)
        self._backlog = self._grid(np.full(tables.demand.shape, np.inf)) if tables.allow_backlog else {}
        self._idle, self._overtime = (self._grid(hours) for hours in tables.capacity)
        self._extra = self._grid(np.full(tables.capacity.shape[1:], np.inf)) if extra_hours else {}
        self._add_stock_balance()
        self._capacity_rows = self._add_capacity()
        self._unfixed = list(self._mip.vars)

    def minimise(self, goal: str, max_nodes: int = mip.INT_MAX) -> mip.OptimizationStatus:
        terms = self._terms(goal)
        # The solver's tolerances are absolute, so they must not depend on the caller's currency.
        self._scale = 1.0 if self._integer else max(terms.values(), default=0) or 1.0
        self._mip.objective = mip.LinExpr(expr={variable: value / self._scale for variable, value in terms.items()})
        return self._mip.optimize(max_nodes=max_nodes)

    @property
    def value(self) -> float:
        return self._mip.objective_value * self._scale

    def quantities(self) -> np.ndarray:
        quantities = self._tables.nothing()
        made = np.array([variable.x for variable in self._made]).clip(min=0)
        quantities[self._index] = made.round() if self._integer else made
        return regular_first(self._tables, quantities)

    def start_from(self, quantities: np.ndarray) -> None:
        self._mip.start = [(variable, quantities[slot]) for variable, slot in zip(self._made, self._slots, strict=True)]

    def hold(self, goal: str, most: float) -> None:
        terms = {variable: value for variable, value in self._terms(goal).items() if value}
        self._held.append(self._mip.add_constr(mip.LinExpr(expr=terms) <= most + _SLACK) if terms else None)

    def prices(self) -> Values:
        """How a linear programme's optimum changes with the limit on each goal that is held."""
        return tuple(0 if row is None else row.pi * self._scale for row in self._held)

    def hold_optimum(self) -> None:
        """Keeps a linear programme's optimum by fixing each variable that has a reduced cost.

        That leaves exactly the optimal plans (complementary slackness). A row `goal <= optimum` would need slack,
        which later goals spend on dust, and it would make each later programme harder instead of smaller.
        """
        fixed, unfixed = [], []
        for variable in self._unfixed:
            cost = variable.rc
            if cost > _PRICED or (cost < -_PRICED and variable.x > variable.ub / 2):
                fixed.append((variable, cost > 0))
            else:
                unfixed.append(variable)
        self._unfixed = unfixed
        for variable, at_zero in fixed:  # only now: a change to the model drops its solution
            if at_zero:
                variable.ub = 0
            else:
                variable.lb = variable.ub

    def hold_at_zero(self, goal: str) -> None:
        for variable, coefficient in self._terms(goal).items():
            if coefficient:
                variable.ub = 0

    def short_cells(self) -> list[int]:
        """After `extra_hours` is minimised: the cells that got some, and those where an hour more would save some."""
        cells = {cell for (cell, _), variable in self._extra.items() if variable.x > 1e-7}
        if not self._integer:
            cells |= {cell for (cell, _), row in self._capacity_rows.items() if abs(row.pi) > 1e-7}
        return sorted(cells)

    def _grid(self, upper_bounds: np.ndarray) -> dict[tuple[int, ...], mip.Var]:
        return {index: self._mip.add_var(ub=float(most)) for index, most in np.ndenumerate(upper_bounds)}

    def _add_stock_balance(self) -> None:
        """Made + stock before − stock after = demand, where backlog is negative stock."""
        rows: dict[tuple[int, ...], Terms] = {index: {} for index in self._stock}
        for (_, part, _, period), variable in zip(self._slots, self._made, strict=True):
            rows[part, period][variable] = 1
        for levels, sign in ((self._stock, 1), (self._backlog, -1)):
            for (part, period), variable in levels.items():
                rows[part, period][variable] = -sign
                if (part, period + 1) in rows:
                    rows[part, period + 1][variable] = sign
        for index, terms in rows.items():
            self._equate(terms, self._tables.demand[index])

    def _add_capacity(self) -> dict[tuple[int, ...], mip.Constr]:
        """Work + idle = regular capacity + overtime. Whole units are made within one shift or the other."""
        work: dict[tuple[int, ...], Terms] = defaultdict(dict)
        for (shift, _, cell, period), variable, hours in zip(self._slots, self._made, self._slot_hours, strict=True):
            if hours:
                work[shift, cell, period][variable] = hours
        rows = {}
        for slot, idle in self._idle.items():
            regular = work[REGULAR, *slot] | {idle: 1} | ({self._extra[slot]: -1} if self._extra else {})
            overtime = work[OVERTIME, *slot] | {self._overtime[slot]: -1}
            if self._integer:
                self._equate(overtime, 0)
            terms = regular if self._integer else regular | overtime
            rows[slot] = self._equate(terms, self._tables.capacity[REGULAR][slot])
        return rows

    def _equate(self, terms: Terms, value: float) -> mip.Constr:
        return self._mip.add_constr(mip.LinExpr(expr=terms, const=-float(value), sense=mip.EQUAL))

    def _terms(self, goal: str) -> Terms:
        """No coefficient is negative: CBC reports false bounds for objectives that can be."""
        if goal == "cost":
            return self._cost_terms()
        counted: dict[str, list[Iterable[mip.Var]]] = {
            "demand_deviation": [self._stock.values(), self._backlog.values()],
            "backlog": [self._backlog.values()],
            "idle_hours": [self._idle.values()],
            "overtime_hours": [self._overtime.values()],
            "extra_hours": [self._extra.values()],
            "disruption": [self._made_away(), self._overtime.values(), self._stock.values(), self._backlog.values()],
        }
        return {variable: 1 for variables in counted[goal] for variable in variables}

    def _cost_terms(self) -> Terms:
        costs, stock_hours = self._tables.costs, self._tables.stock_hours.tolist()
        work = {variable: costs.regular * hours for variable, hours in zip(self._made, self._slot_hours, strict=True)}
        premium = dict.fromkeys(self._overtime.values(), costs.overtime - costs.regular)
        holding = {variable: costs.holding * stock_hours[part] for (part, _), variable in self._stock.items()}
        return work | premium | holding

    def _made_away(self) -> Iterable[mip.Var]:
        home = self._tables.home.tolist()
        return (made for (_, part, cell, _), made in zip(self._slots, self._made, strict=True) if cell != home[part])
