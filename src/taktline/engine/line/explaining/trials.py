"""Solves variants of a problem in the time that is left."""

from collections.abc import Callable

from taktline.engine.budget import Budget
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.result import LineResult

SolveVariant = Callable[[LineProblem, Budget], LineResult]

# Setting a search up cannot be interrupted, so none starts unless about this much time is left for that.
_SETUP_SECONDS = 0.05
_SETUP_SECONDS_A_TASK = 2e-4
_SETUP_SECONDS_A_WORKER_TIME = 2e-6

# The answer is known and someone is waiting for it: a long time limit is no reason to polish the explanation for long.
_PATIENCE_SECONDS = 10
_PATIENCE_IN_PROOFS = 5


class Trials:
    def __init__(self, problem: LineProblem, solve_variant: SolveVariant, budget: Budget) -> None:
        self._solve_variant = solve_variant
        self._budget = budget
        own_times = sum(len(worker.task_times) + len(worker.cannot_do) for worker in problem.workers)
        setup = _SETUP_SECONDS + _SETUP_SECONDS_A_TASK * len(problem.tasks) + _SETUP_SECONDS_A_WORKER_TIME * own_times
        self.proof_seconds = budget.elapsed
        self.seconds = min(budget.remaining - setup, max(_PATIENCE_SECONDS, _PATIENCE_IN_PROOFS * self.proof_seconds))

    @property
    def remaining(self) -> float:
        if self._budget.stop_reason() is not None:
            return 0
        return max(0, self.proof_seconds + self.seconds - self._budget.elapsed)

    def solve(self, variant: LineProblem, seconds: float) -> LineResult:
        return self._solve_variant(variant, self._budget.portion(min(seconds, self.remaining)))
