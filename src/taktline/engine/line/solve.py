"""Solves a line problem by the method asked for, and explains it if it has no plan."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from importlib import import_module
from types import ModuleType

from taktline.engine.budget import Budget
from taktline.engine.faults import InvalidProblem
from taktline.engine.line.checker import evaluate
from taktline.engine.line.explaining import explain, obvious_conflict
from taktline.engine.line.methods.refusals import method_faults
from taktline.engine.line.plan import Plan
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.result import LineResult, Remedy
from taktline.engine.line.search.current_plan import current_plan
from taktline.engine.line.search.incumbent import Incumbent, RejectedPlan
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.options import Method, Options
from taktline.engine.outcome import Conflict

# The last plan is still to be checked and written when the search ends.
SECONDS_A_ROW_TO_FINISH = 5e-5


@cache
def load_method(name: Method) -> ModuleType:
    """Imported on demand, so that a process that only validates loads neither numba nor CBC."""
    return import_module(f"taktline.engine.line.methods.{name}")


def solve_line(
    problem: LineProblem,
    options: Options,
    on_improvement: Callable[[LineResult], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
    start: Plan | None = None,
) -> LineResult:
    if faults := method_faults(problem, options):
        raise InvalidProblem(faults)
    load_method(options.method)  # before the clock starts
    rows = len(problem.tasks) + (problem.stations or problem.min_stations or 0)
    reserve = min(options.time_limit / 10, SECONDS_A_ROW_TO_FINISH * rows)
    budget = Budget.of(options, should_stop, reserve)
    incumbent = Incumbent(problem, options.method, budget, on_improvement)
    for plan in (start, current_plan(problem)):
        if plan is not None and evaluate(problem, plan).feasible:
            incumbent.offer(plan)
    result = search_line(incumbent, options, budget)
    if result.status != "infeasible":
        return result
    conflict, remedies = explain_line(problem, options, budget)
    return replace(result, conflict=conflict, remedies=remedies, seconds=budget.elapsed)


def explain_line(
    problem: LineProblem, options: Options, budget: Budget
) -> tuple[tuple[Conflict, ...], tuple[Remedy, ...]]:
    """For a line that is proved to have no plan."""

    def solve_variant(variant: LineProblem, portion: Budget) -> LineResult:
        return search_line(Incumbent(variant, "auto", portion), replace(options, method="auto"), portion)

    return explain(problem, solve_variant, budget)


def search_line(incumbent: Incumbent, options: Options, budget: Budget) -> LineResult:
    """Runs the method from what the incumbent holds. A line with no plan is not explained."""
    problem = incumbent.problem
    if incumbent.best is None and obvious_conflict(problem):
        incumbent.prove_infeasible()
        return incumbent.result("proved")
    method = load_method(options.method)
    instance = scale(problem)
    try:
        method.search(Scoreboard(instance, incumbent), options, budget)
    except RejectedPlan:
        if instance.rounding == 0 and instance.uncertainty.is_exact:
            raise
        method.search(Scoreboard(scale(problem, round_up=True), incumbent), options, budget)
    return incumbent.result("proved" if incumbent.settled else budget.stop_reason() or "stalled")
