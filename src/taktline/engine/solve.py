"""The engine's front door: one call for every kind of problem."""

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING, Any, get_args

from taktline.engine.faults import InvalidProblem
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.result import LineResult
from taktline.engine.line.solve import load_method, solve_line
from taktline.engine.line.sweep.problem import LineSweep, sweep_faults
from taktline.engine.line.sweep.result import SweepResult
from taktline.engine.line.sweep.solve import solve_sweep
from taktline.engine.line.validation import line_faults
from taktline.engine.options import Method, Options
from taktline.engine.workload import solve as workload
from taktline.engine.workload.problem import WorkloadProblem
from taktline.engine.workload.result import WorkloadResult

if TYPE_CHECKING:
    from taktline.engine.kernels import Kernels


def solve(
    problem: LineProblem | WorkloadProblem,
    options: Options | None = None,
    on_improvement: Callable[[Any], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
    start: Any = None,
) -> LineResult | SweepResult | WorkloadResult:
    """Raises InvalidProblem for a malformed problem; one that merely has no plan is a result.

    `on_improvement` gets the result so far at each better plan or bound. `should_stop` is polled every
    few milliseconds. `start` is an earlier plan of the same problem to go on from, or a sweep's saved points.
    """
    options = options or Options()
    if isinstance(problem, WorkloadProblem):
        return workload.solve_workload(problem, options, on_improvement, should_stop, start)
    if faults := sweep_faults(problem) if isinstance(problem, LineSweep) else line_faults(problem):
        raise InvalidProblem(faults)
    if isinstance(problem, LineSweep):
        return solve_sweep(problem, options, on_improvement, should_stop, start)
    return solve_line(problem, options, on_improvement, should_stop, start)


def warm_up(on_compile: Callable[[], None] | None = None) -> None:
    """Loads every solver, so that no solve pays for it. `on_compile` is called once if the cache is cold."""
    from taktline.engine.compiling import load

    if not load_compiled() and on_compile:
        on_compile()
    load(all_kernels())


def load_compiled() -> bool:
    """Loads the solvers as far as that takes no compiling, and tells whether those were all."""
    workload.warm_up(whole_units=False)
    import_module("taktline.engine.workload.whole_units")
    return not [kernels for kernels in all_kernels() if not kernels.load_if_compiled()]


def all_kernels() -> list["Kernels"]:
    """Those that most problems need come first."""
    modules = [*map(load_method, get_args(Method)), import_module("taktline.engine.workload.annealing")]
    return [kernels for module in modules for kernels in module.KERNELS]
