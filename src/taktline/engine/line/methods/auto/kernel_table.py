"""Each package of kernels, how to call them all, and which lines wait for them.

A new package gets a row. Its condition may be wider than the portfolio's, which only makes a first job wait longer.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, cast

import numpy as np

from taktline.engine.budget import Budget
from taktline.engine.kernels import Kernels
from taktline.engine.line.methods.auto.annealing.runs import Annealer
from taktline.engine.line.methods.auto.beam.passes import LoadPasses, Passes
from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.scope import Scope
from taktline.engine.line.methods.auto.beam.state import FORWARD
from taktline.engine.line.methods.auto.branch_and_bound import walks
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.crewing import strategies as crewing
from taktline.engine.line.methods.auto.packing.covering import list_loads
from taktline.engine.line.methods.auto.packing.knapsacks import by_time
from taktline.engine.line.methods.auto.packing.scales import covering_scale, packing_scale
from taktline.engine.line.methods.auto.portfolio import SMALL_LINE
from taktline.engine.line.methods.auto.rebalancing import strategies as rebalancing
from taktline.engine.line.methods.auto.rebalancing.passes import MovePasses
from taktline.engine.line.methods.auto.rebalancing.questions import Question
from taktline.engine.line.methods.auto.sequencing.annealing.runs import OrderAnnealer
from taktline.engine.line.methods.auto.sequencing.beam.passes import OrderPasses
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.methods.auto.windows import sweeps
from taktline.engine.line.problem import Layout, LineProblem, Task
from taktline.engine.line.search.flat_line import Lists
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.line.search.instance import Ordering
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.options import Options

_TIMES, _TAKT_TIME, _STATIONS = (3, 4, 5, 6), 9, 2
_ENOUGH_STEPS = 20


def _tiny(layout: Layout = "straight") -> SearchContext:
    problem = LineProblem(tuple(Task(str(time), time) for time in _TIMES), takt_time=_TAKT_TIME, layout=layout)
    return SearchContext(Scoreboard(scale(problem), Incumbent(problem, "auto", Budget(1))), Options())


def _start(steps: Steps[Any]) -> None:
    answer = None
    with suppress(StopIteration):
        for _ in range(_ENOUGH_STEPS):
            answer, _ = steps.send(answer)()


def _ask(passes: Passes, context: SearchContext) -> None:
    _start(passes.run(Scope.exactly(_STATIONS, context.allowance(0)), _TAKT_TIME, FORWARD, 0, lambda: True, None))


def _call_beam() -> None:
    context = _tiny()
    _ask(LoadPasses(context, PreparedLine(context)), context)


def _call_annealing() -> None:
    _start(Annealer(_tiny(), 0, 0).search())


def _call_packing() -> None:
    times, is_open = np.array(_TIMES), np.ones(len(_TIMES), np.bool_)
    _start(packing_scale(by_time(times, _TAKT_TIME), is_open))
    loads = list_loads(np.zeros((2 * len(times), 1), np.int64), times, _tiny().line.spread, _TAKT_TIME)
    _start(covering_scale(cast(Lists, loads), is_open))


def _call_branch_and_bound() -> None:
    _start(walks.search(_tiny(), 0))


def _call_windows() -> None:
    sweeps.warm_up(_tiny().line)


def _call_rebalancing() -> None:
    context = _tiny()
    passes = MovePasses(context, PreparedLine(context), context.allowance(0))
    _start(passes.run(Question(_STATIONS, _TAKT_TIME, len(_TIMES)), False, 0, lambda: True, False))


def _call_order_beam() -> None:
    context = _tiny("two_sided")
    _ask(OrderPasses(context, PreparedLine(context), cast(Ordering, context.instance.ordering)), context)


def _call_order_annealing() -> None:
    context = _tiny("two_sided")
    _start(OrderAnnealer(context, cast(Ordering, context.instance.ordering), 0, 0).search())


def _is_ordered(context: SearchContext) -> bool:
    return context.instance.ordering is not None


def _for_any_goal(holds: Callable[[SearchContext, int], bool]) -> Callable[[SearchContext], bool]:
    return lambda context: any(holds(context, goal) for goal in range(len(context.board.goals)))


def _may_branch(context: SearchContext, goal: int) -> bool:
    has_moves_to_prove = rebalancing.counts_moves(context, goal) and not rebalancing.suffices(context, goal)
    return not _is_ordered(context) and (context.instance.size <= SMALL_LINE or has_moves_to_prove)


def _may_have_windows(context: SearchContext, goal: int) -> bool:
    return context.instance.size >= sweeps.SHORTEST_LINE and sweeps.serves(context, goal)


# Compiled in this order: what most lines need comes first.
KERNELS: dict[Kernels, Callable[[SearchContext], bool]] = {
    Kernels("beam", _call_beam): lambda context: context.instance.team_size == 1,
    Kernels("annealing", _call_annealing): lambda context: not _is_ordered(context),
    Kernels("packing", _call_packing): lambda context: True,
    Kernels("branch_and_bound", _call_branch_and_bound): _for_any_goal(_may_branch),
    Kernels("windows", _call_windows): _for_any_goal(_may_have_windows),
    Kernels("crewing", crewing.warm_up): _for_any_goal(crewing.serves),
    Kernels("rebalancing", _call_rebalancing): _for_any_goal(rebalancing.serves),
    Kernels("order_beam", _call_order_beam): _is_ordered,
    Kernels("order_annealing", _call_order_annealing): _is_ordered,
}


def needed_by(context: SearchContext) -> Iterator[Kernels]:
    return (kernels for kernels, is_needed in KERNELS.items() if not kernels.is_loaded and is_needed(context))
