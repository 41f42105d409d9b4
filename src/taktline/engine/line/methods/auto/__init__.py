"""`method: auto`: bounds, a beam search over stations, annealing and branch and bound, around one incumbent."""

from contextlib import suppress

import numpy as np

from taktline.engine.budget import Budget
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.packing.knapsacks import by_time
from taktline.engine.line.methods.auto.packing.scales import packing_scale
from taktline.engine.line.methods.auto.portfolio import Portfolio
from taktline.engine.line.methods.auto.schedule import Schedule, Strategy
from taktline.engine.line.methods.auto.sequenced_portfolio import SequencedPortfolio
from taktline.engine.line.problem import Layout, LineProblem, Task
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.options import Options
from taktline.engine.side_compile import compiling_beside


def search(board: Scoreboard, options: Options, budget: Budget) -> None:
    context = SearchContext(board, options)
    context.space.publish()
    Schedule(context, budget, _portfolio(context).strategies_for).run(options.threads)


def _portfolio(context: SearchContext) -> Portfolio:
    ordering = context.instance.ordering
    return Portfolio(context) if ordering is None else SequencedPortfolio(context, ordering)


def warm_up() -> None:
    """Compiles or loads the kernels of every strategy."""
    with compiling_beside(_warm_up_sequencing):
        _take_first_steps("straight")
        for call in packing_scale(by_time(np.array([2, 3]), 4), np.ones(2, np.bool_)):
            call()
    _warm_up_sequencing()


def _warm_up_sequencing() -> None:
    _take_first_steps("two_sided")


def _take_first_steps(layout: Layout) -> None:
    problem = LineProblem(tuple(Task(str(time), time) for time in (3, 4, 5, 6)), takt_time=9, layout=layout)

    def strategies() -> list[Strategy]:
        board = Scoreboard(scale(problem), Incumbent(problem, "auto", Budget(1)))
        return _portfolio(SearchContext(board, Options())).strategies_for(0)

    for index in range(len(strategies())):
        steps, answer = strategies()[index].steps, None
        with suppress(StopIteration):
            for _ in range(2):
                answer, _ = steps.send(answer)()
