"""Says why a line has no plan, and what would give it one."""

from collections.abc import Callable

from taktline.engine.budget import Budget
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.result import LineResult, Remedy
from taktline.engine.outcome import Conflict


def obvious_conflict(problem: LineProblem) -> tuple[Conflict, ...]:
    fewest = problem.stations or problem.min_stations or 1
    if problem.workers and len(problem.workers) < fewest:
        return (Conflict("workers", (), f"The line has {len(problem.workers)} workers for {fewest} stations."),)
    return ()


def explain(
    problem: LineProblem, solve_variant: Callable[[LineProblem, Budget], LineResult], budget: Budget
) -> tuple[tuple[Conflict, ...], tuple[Remedy, ...]]:
    return obvious_conflict(problem) or (Conflict("tasks", (), "No plan meets all the rules."),), ()
