"""`method: auto`: bounds, a beam search over stations, annealing and branch and bound, around one incumbent."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from taktline.engine.budget import Budget
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.packing.knapsacks import by_time
from taktline.engine.line.methods.auto.packing.scales import packing_scale
from taktline.engine.line.methods.auto.portfolio import Portfolio
from taktline.engine.line.methods.auto.schedule import Schedule, Strategy
from taktline.engine.line.methods.auto.sequenced_portfolio import SequencedPortfolio
from taktline.engine.line.problem import LineProblem, Task
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.options import Options


def search(board: Scoreboard, options: Options, budget: Budget) -> None:
    context = SearchContext(board, options)
    context.space.publish()
    Schedule(context, budget, _portfolio(context).strategies_for).run(options.threads)


def _portfolio(context: SearchContext) -> Portfolio:
    ordering = context.instance.ordering
    return Portfolio(context) if ordering is None else SequencedPortfolio(context, ordering)


def warm_up() -> None:
    """Takes the first steps of each strategy, which compiles or loads its kernels."""
    plain = LineProblem(tuple(Task(str(time), time) for time in (3, 4, 5, 6)), takt_time=9)

    def strategies(problem: LineProblem) -> list[Strategy]:
        board = Scoreboard(scale(problem), Incumbent(problem, "auto", Budget(1)))
        return _portfolio(SearchContext(board, Options())).strategies_for(0)

    for problem in (plain, replace(plain, layout="two_sided")):
        for index in range(len(strategies(problem))):
            steps, answer = strategies(problem)[index].steps, None
            with suppress(StopIteration):
                for _ in range(2):
                    answer, _ = steps.send(answer)()
    for call in packing_scale(by_time(np.array([2, 3]), 4), np.ones(2, np.bool_)):
        call()
