"""The best plan and the best bounds so far. Every method reports here, and nothing unchecked gets past."""

from collections.abc import Callable
from fractions import Fraction

from taktline.engine.budget import Budget, is_within
from taktline.engine.line.checker import evaluate
from taktline.engine.line.plan import Plan
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.result import Evaluation, LineResult
from taktline.engine.numbers import plain
from taktline.engine.outcome import GoalResult, Status, StopReason

Values = tuple[Fraction, ...]


class RejectedPlan(RuntimeError):
    """A solver proposed a plan that breaks a rule."""


class FalseProof(RuntimeError):
    """A checked plan contradicts a solver's bound or its claim that no plan exists."""


class Incumbent:
    def __init__(
        self,
        problem: LineProblem,
        method: str,
        budget: Budget,
        on_improvement: Callable[[LineResult], None] | None = None,
    ) -> None:
        self.problem = problem
        self.goals = problem.goal_order
        self.best: Evaluation | None = None
        self.values: Values = ()
        self.infeasible = False
        self.within_gap: set[int] = set()  # the goals that are as close to their bounds as the caller asks
        self._bounds: dict[Values, Fraction] = {}
        self._method = method
        self._budget = budget
        self._on_improvement = on_improvement

    def offer(self, plan: Plan) -> bool:
        """Checks the plan, and keeps it if it is better in the goal order."""
        evaluation = evaluate(self.problem, plan)
        if not evaluation.feasible:
            raise RejectedPlan(evaluation.violations[0].message)
        values = tuple(
            sum((weight * evaluation.kpis[kpi] for kpi, weight in goal.weights.items()), Fraction(0))
            for goal in self.goals
        )
        if self.best is not None and values >= self.values:
            return False
        self.best, self.values = evaluation, values
        self._budget.note_better_plan()
        self._publish()
        return True

    def raise_bound(self, bound: Fraction, given: Values = ()) -> None:
        """Records a proof: no plan whose first goals have the values `given` is below `bound` in the next."""
        if bound > self._bounds.get(given, 0):
            self._bounds[given] = bound
            if self.best is not None and self.values[: len(given)] == given:
                self._publish()

    def prove_infeasible(self) -> None:
        if self.best is not None:
            raise FalseProof("a problem with a valid plan was called infeasible")
        self.infeasible = True

    def bound(self, goal: int) -> Fraction:
        return self._bounds.get(self.values[:goal], Fraction(0))

    def proved(self, goal: int) -> bool:
        return self.best is not None and self.bound(goal) == self.values[goal]

    @property
    def settled(self) -> bool:
        return self.infeasible or all(self.proved(goal) for goal in range(len(self.goals)))

    @property
    def status(self) -> Status:
        if self.best is None:
            return "infeasible" if self.infeasible else "unknown"
        return "optimal" if self.settled else "feasible"

    def result(self, stop_reason: StopReason | None) -> LineResult:
        goals = tuple(
            GoalResult(self.goals[index].name, plain(value), plain(self.bound(index)), self.proved(index))
            for index, value in enumerate(self.values)
        )
        return LineResult(
            status=self.status,
            stop_reason=stop_reason,
            method=self._method,
            seconds=self._budget.elapsed,
            goals=goals,
            evaluation=self.best,
        )

    def _publish(self) -> None:
        for index, value in enumerate(self.values):
            if self.bound(index) > value:
                raise FalseProof(f"{self.goals[index].name} has a plan at {value}, below its bound {self.bound(index)}")
        gap = self._budget.gap
        self.within_gap = {goal for goal, value in enumerate(self.values) if is_within(gap, value, self.bound(goal))}
        self._budget.is_gap_reached = len(self.within_gap) == len(self.goals)
        if self._on_improvement is not None:
            self._on_improvement(self.result(None))
