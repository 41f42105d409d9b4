"""The search for a plan in whole units.

On its own, a MIP solver finds no plan for a hundred parts in seconds. So the fractional optimum is rounded and
improved by annealing, and the integer model is tried, for a proof, whenever that stops paying.
Effort is counted in steps and nodes, never in seconds, so a run repeats exactly.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from math import ceil

import numpy as np
from mip import OptimizationStatus as Status

from taktline.engine.budget import is_within
from taktline.engine.workload.annealing import annealed
from taktline.engine.workload.findings import Bound, Finding, best_bound, tolerance, worse
from taktline.engine.workload.linear import NoPlan, goals_in_turn
from taktline.engine.workload.model import Settings, WorkloadModel
from taktline.engine.workload.packing import back_home, pack
from taktline.engine.workload.problem import Costs
from taktline.engine.workload.tables import Tables, Values

# The first attempt's effort. Each later attempt doubles it.
_STEPS_A_DEMAND = 500  # for each part and period
_MOST_STEPS = 2_000_000
_NODES = 1000
_LARGEST_MODEL = 500  # part-cell-periods

_PATIENCE = 12  # rounds of annealing with no gain


class WholeUnitSearch:
    def __init__(self, tables: Tables, settings: Settings, asked: int, known: np.ndarray | None) -> None:
        """The first `asked` goals are the caller's; the others break ties, and are not worth a long proof."""
        self._tables, self._settings, self._asked, self._known = tables, settings, asked, known
        # Where backlog is forbidden it is a goal ahead of all others, so the search can start from a plan with some.
        self._lead = 0 if tables.allow_backlog else 1
        self._lenient = replace(tables, allow_backlog=True, goals=("backlog",) * self._lead + tables.goals)
        self._best = tables.nothing() if known is None else known
        self._ranking = self._lenient.measure(self._best)
        self._bounds: list[Bound] = []
        self._random = np.random.default_rng(settings.seed)
        self._turns = count(1)

    def run(self) -> Iterator[Finding]:
        yield from self._round_relaxation()
        for attempt in count():
            effort = 2 ** min(attempt, 20)
            steps = effort * min(_STEPS_A_DEMAND * self._tables.demand.size, _MOST_STEPS)
            yield from self._repair(steps)
            if self._valid:
                yield from self._bound_by_relaxation()
                yield from self._improve(steps)
            if self._tables.allowed.sum() <= effort * _LARGEST_MODEL:
                yield from self._solve_exactly(effort * _NODES)
            if not any(map(self._is_open, range(self._asked))):
                return

    def _round_relaxation(self) -> Iterator[Finding]:
        for finding in goals_in_turn(self._tables, self._settings, self._known):
            rounded = [pack(self._lenient, finding.quantities, more_overtime) for more_overtime in (True, False)]
            yield self._report(*rounded, *(back_home(self._lenient, plan) for plan in rounded), bound=finding.bounds[0])

    def _bound_by_relaxation(self) -> Iterator[Finding]:
        """The relaxation's first bounds take the earlier goals at their fractional optima, which the plan misses."""
        goals = [goal for goal in range(1, self._asked) if self._is_open(goal)]
        if not goals:
            return
        model, given = WorkloadModel(replace(self._tables, whole_units=False), self._settings), self._values
        for goal, name in enumerate(self._tables.goals[: goals[-1] + 1]):
            if goal in goals and model.minimise(name) == Status.OPTIMAL:
                yield self._report(bound=Bound(given[:goal], model.value, model.prices()))
            model.hold(name, given[goal])

    def _repair(self, steps: int) -> Iterator[Finding]:
        """Sets the caller's goals aside: room for the late units comes from working the fewest hours."""
        tables = replace(self._lenient, goals=("backlog", "cost"), costs=Costs(regular=1, overtime=1, holding=0))
        for _ in range(_PATIENCE):
            if not self._valid:
                yield self._report(annealed(tables, self._best, 0, steps, self._random))

    def _improve(self, steps: int) -> Iterator[Finding]:
        failures = 0
        while failures < _PATIENCE and (goal := self._goal_to_improve()) is not None:
            before = self._ranking
            yield self._report(annealed(self._lenient, self._best, goal, steps, self._random))
            failures = 0 if worse(before, self._ranking) else failures + 1

    def _goal_to_improve(self) -> int | None:
        """Each open goal gets twice the turns of the next: 1, 2, 1, 3, 1, 2, 1, 4 and so on."""
        goals = sorted(filter(self._is_open, range(len(self._values))), key=self._may_wait)
        turn = next(self._turns)
        place = (turn & -turn).bit_length()
        return self._lead + goals[min(place, len(goals)) - 1] if goals else None

    def _solve_exactly(self, nodes: int) -> Iterator[Finding]:
        """Goals in turn, up to the first that cannot be proved with this many nodes."""
        for goal, name in enumerate(self._tables.goals):
            if not self._is_open(goal) or self._may_wait(goal):
                continue
            model, given = WorkloadModel(self._tables, self._settings, integer=True), self._values[:goal]
            for held, value in zip(self._tables.goals, given, strict=False):
                model.hold(held, value)
            if self._valid:
                model.start_from(self._best)
            status = model.minimise(name, nodes)
            if status == Status.INFEASIBLE and not self._valid:
                raise NoPlan
            # CBC's bound after an unfinished search can be false, so only a finished one counts.
            if status != Status.OPTIMAL:
                yield self._report(model.quantities()) if status == Status.FEASIBLE else Finding()
                return
            plan = model.quantities()
            yield self._report(plan, bound=Bound(given, self._tables.measure(plan)[goal]))

    @property
    def _valid(self) -> bool:
        return not self._lead or self._ranking[0] <= tolerance(0)

    @property
    def _values(self) -> Values:
        return self._ranking[self._lead :]

    def _is_open(self, goal: int) -> bool:
        return not self._valid or best_bound(self._bounds, self._values, goal) < self._values[goal]

    def _may_wait(self, goal: int) -> bool:
        """Whether the goal is within the caller's gap while a later one is not."""
        return self._is_within_gap(goal) and not all(map(self._is_within_gap, range(goal, self._asked)))

    def _is_within_gap(self, goal: int) -> bool:
        return self._valid and is_within(
            self._settings.gap, self._values[goal], best_bound(self._bounds, self._values, goal)
        )

    def _report(self, *plans: np.ndarray, bound: Bound | None = None) -> Finding:
        """Keeps a plan that is no worse, and passes it on if it is better and valid."""
        before = self._ranking
        for plan in plans:
            if not worse(ranking := self._lenient.measure(plan), self._ranking):
                self._best, self._ranking = plan, ranking
        bounds = () if bound is None else (bound, *self._rounded_up(bound))
        self._bounds += bounds
        return Finding(self._best if self._valid and worse(before, self._ranking) else None, bounds)

    def _rounded_up(self, bound: Bound) -> Iterator[Bound]:
        counts_units = self._tables.goals[len(bound.given)] in ("demand_deviation", "backlog")
        if counts_units and not (self._tables.demand % 1).any():
            yield Bound(bound.given, ceil(bound.value - 1e-4 - tolerance(bound.value)))
