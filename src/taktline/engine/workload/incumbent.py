"""The best plan and the bounds so far. Nothing unchecked gets past."""

from collections.abc import Callable

from taktline.engine.budget import Budget, is_within
from taktline.engine.numbers import plain
from taktline.engine.outcome import Conflict, GoalResult, Status, StopReason
from taktline.engine.workload.checker import evaluate
from taktline.engine.workload.findings import Bound, Finding, best_bound, worse
from taktline.engine.workload.problem import WorkloadProblem
from taktline.engine.workload.result import Evaluation, WorkloadResult
from taktline.engine.workload.tables import Tables, Values, to_plan


class SolverFault(RuntimeError):
    """The solver proposed a plan that breaks a rule, or denied that a checked plan exists."""


class Incumbent:
    def __init__(
        self,
        problem: WorkloadProblem,
        tables: Tables,
        method: str,
        budget: Budget,
        on_improvement: Callable[[WorkloadResult], None] | None = None,
    ) -> None:
        self._problem = problem
        self._tables = tables
        self._method = method
        self._budget = budget
        self._on_improvement = on_improvement
        self._best: Evaluation | None = None
        self._ranking: Values = ()  # the best plan's goals, with those that break ties
        self._bounds: list[Bound] = []
        self._conflict: tuple[Conflict, ...] = ()

    def take(self, finding: Finding) -> None:
        self._budget.iterations += finding.iterations
        if finding.conflict and self._best is not None:
            raise SolverFault("a problem with a valid plan was called infeasible")
        before = self._goals()
        self._conflict = finding.conflict or self._conflict
        self._bounds += finding.bounds
        improved = self._keep_if_better(finding)
        goals = self._goals()
        # A proved plan goes on to have its ties broken, whatever the gap.
        self._budget.is_gap_reached = self.status == "feasible" and all(
            is_within(self._budget.gap, goal.value, goal.bound) for goal in goals
        )
        if self._on_improvement is not None and (improved or goals != before):
            self._on_improvement(self.result(None))

    @property
    def status(self) -> Status:
        if self._best is None:
            return "infeasible" if self._conflict else "unknown"
        return "optimal" if all(goal.optimal for goal in self._goals()) else "feasible"

    def result(self, stop_reason: StopReason | None) -> WorkloadResult:
        return WorkloadResult(
            status=self.status,
            stop_reason=stop_reason,
            method=self._method,
            seconds=self._budget.elapsed,
            goals=self._goals(),
            conflict=self._conflict,
            evaluation=self._best,
        )

    def _keep_if_better(self, finding: Finding) -> bool:
        if finding.quantities is None:
            return False
        ranking = self._tables.measure(finding.quantities)
        if self._best is not None and not worse(self._ranking, ranking):
            return False
        evaluation = evaluate(self._problem, to_plan(self._problem, self._tables, finding.quantities))
        if not evaluation.feasible:
            raise SolverFault(f"the solver's plan failed its check: {evaluation.violations[0]}")
        self._best, self._ranking = evaluation, ranking
        self._budget.note_better_plan()
        return True

    def _goals(self) -> tuple[GoalResult, ...]:
        if self._best is None:
            return ()
        names = self._problem.goal_order
        values = tuple(self._best.kpis[name] for name in names)
        bounds = [round(best_bound(self._bounds, values, goal), 6) for goal in range(len(names))]
        return tuple(
            GoalResult(name, plain(value), plain(bound), bound == value)
            for name, value, bound in zip(names, values, bounds, strict=True)
        )
