"""The incumbent as a solver sees it: plans, goal values and bounds in the instance's integers."""

from fractions import Fraction

from taktline.engine.line.problem import GoalName
from taktline.engine.line.search.arithmetic_bounds import goal_value
from taktline.engine.line.search.incumbent import Incumbent, Values
from taktline.engine.line.search.instance import COUNTS, Assignment, Instance
from taktline.engine.line.search.measuring import measure

_LEVELS = {"deviation", "squared_idle"}


class Scoreboard:
    """Passes plans on to the incumbent, and those proofs that survive the instance's rounding."""

    def __init__(self, instance: Instance, incumbent: Incumbent) -> None:
        self.instance = instance
        self.goals = incumbent.goals
        self._rank = {goal.name: rank for rank, goal in enumerate(self.goals)}
        # A single KPI is counted in the instance's unit; a weighted sum stays in the caller's.
        self._units = [Fraction(1) if goal.name == "weighted" else instance.unit(*goal.weights) for goal in self.goals]
        self.weights: list[dict[GoalName, Fraction]] = [
            {kpi: weight * instance.unit(kpi) / unit for kpi, weight in goal.weights.items() if weight}
            for goal, unit in zip(self.goals, self._units, strict=True)
        ]
        self.best: Assignment | None = None
        self.kpis: dict[GoalName, Fraction] = {}
        self.values: Values = ()
        self.infeasible = False
        self._bounds: dict[Values, Fraction] = {}
        self._incumbent = incumbent
        if instance.rounding == 0:
            self._bounds[()] = incumbent.bound(0) / self._units[0]
        self._take_stock()
        if incumbent.best is not None:
            self.offer(instance.assignment(incumbent.best.plan))

    def offer(self, assignment: Assignment, measured: dict[GoalName, Fraction] | None = None) -> bool:
        """Keeps a valid plan if it is better in the goal order. The arrays must not change afterwards."""
        kpis = measured or measure(self.instance, assignment)
        values = tuple(goal_value(weights, kpis) for weights in self.weights)
        if self.best is not None and values >= self.values:
            return False
        self._incumbent.offer(self.instance.plan(assignment))
        self.best, self.kpis, self.values = assignment, kpis, values
        self._take_stock()
        return True

    def raise_bound(self, bound: Fraction | int, given: Values = ()) -> None:
        """Records a proof: no plan whose first goals have the values `given` is below `bound` in the next."""
        if bound <= self._bounds.get(given, 0):
            return
        self._bounds[given] = Fraction(bound)
        self._take_stock()
        if self._bound_holds_unrounded(len(given)):
            in_callers_units = tuple(value * unit for value, unit in zip(given, self._units, strict=False))
            self._incumbent.raise_bound(bound * self._units[len(given)], in_callers_units)

    def prove_infeasible(self) -> None:
        self.infeasible = True
        if self.instance.rounding <= 0:
            self._incumbent.prove_infeasible()

    def bound(self, goal: int) -> Fraction:
        return self._goal_bounds[goal]

    def held(self, kpi: GoalName, goals: int) -> int | None:
        """The best plan's value of a whole-numbered KPI, if it is one of the first so many goals."""
        rank = self._rank.get(kpi, goals)
        return int(self.values[rank]) if rank < goals and self.values else None

    def proved(self, goal: int) -> bool:
        return goal in self._proved

    def is_within_gap(self, goal: int) -> bool:
        """Such a goal gives way to those for which the caller still waits."""
        return goal in self._incumbent.within_gap

    @property
    def settled(self) -> bool:
        return self.infeasible or len(self._proved) == len(self.goals)

    def _take_stock(self) -> None:
        """Bounds are asked for far more often than they change, and fractions are slow to look up."""
        self._goal_bounds = [self._bounds.get(self.values[:goal], Fraction(0)) for goal in range(len(self.goals))]
        self._proved = {goal for goal, value in enumerate(self.values) if self._goal_bounds[goal] >= value}

    def _bound_holds_unrounded(self, goal: int) -> bool:
        if self.instance.rounding >= 0:
            return self.instance.rounding == 0
        if self.instance.is_work_exact:
            return not any("cost" in weights for weights in self.weights[:goal])
        # Shorter times can only lower a largest load, but they can make a line less level.
        return all(set(weights) <= COUNTS for weights in self.weights[:goal]) and not _LEVELS & set(self.weights[goal])
