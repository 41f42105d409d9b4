"""Solves a workload problem, and explains it if it has no plan."""

from collections.abc import Callable
from contextlib import closing
from functools import partial
from importlib import import_module

from taktline.engine.budget import Budget
from taktline.engine.faults import InvalidProblem
from taktline.engine.mip_process import run_killable
from taktline.engine.options import Options
from taktline.engine.workload.checker import evaluate
from taktline.engine.workload.findings import Finding
from taktline.engine.workload.incumbent import Incumbent
from taktline.engine.workload.problem import WorkloadProblem
from taktline.engine.workload.result import Plan, WorkloadResult
from taktline.engine.workload.tables import from_plan, tabulate
from taktline.engine.workload.validation import method_faults, workload_faults

DEFAULT_SOLVER = "CBC"  # faster than HiGHS on these models: see benchmarks/workload.py


def solve_workload(
    problem: WorkloadProblem,
    options: Options,
    on_improvement: Callable[[WorkloadResult], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
    start: Plan | None = None,
    *,
    solver: str = DEFAULT_SOLVER,
) -> WorkloadResult:
    if faults := workload_faults(problem) + method_faults(options):
        raise InvalidProblem(faults)
    warm_up(problem.whole_units, should_stop)
    # Imported on demand, so that a process that only validates loads neither CBC nor numba.
    from taktline.engine.workload.model import Settings
    from taktline.engine.workload.search import search

    budget = Budget.of(options, should_stop)
    tables = tabulate(problem)
    incumbent = Incumbent(problem, tables, options.method, budget, on_improvement)
    known = from_plan(problem, tables, start) if start is not None and evaluate(problem, start).feasible else None
    incumbent.take(Finding(known, iterations=0))
    settings = Settings(solver, options.seed, options.gap)
    produce = partial(search, problem, tables, settings, known)
    with closing(run_killable(produce, budget, partial(warm_up, problem.whole_units))) as findings:
        for finding in findings:
            incumbent.take(finding)
    reason = budget.stop_reason()
    # A proved result still names the limit if that cut short the breaking of ties or the explanation.
    if incumbent.status in ("optimal", "infeasible") and reason in (None, "stall_time"):
        reason = "proved"
    return incumbent.result(reason or "stalled")


def warm_up(whole_units: bool, should_stop: Callable[[], bool] | None = None) -> None:
    """Loads and compiles what a solve needs, which is not to count against its time limit."""
    import_module("taktline.engine.workload.search")
    import_module("taktline.engine.workload.model").warm_up()
    if whole_units:
        import_module("taktline.engine.workload.whole_units")
        kernels = import_module("taktline.engine.workload.annealing").KERNELS
        import_module("taktline.engine.compiling").load(kernels, should_stop)
