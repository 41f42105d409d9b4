"""`method: auto`: bounds, a beam search over stations, annealing and branch and bound, around one incumbent."""

from contextlib import suppress

import numpy as np

from taktline.engine.budget import Budget
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.packing.knapsacks import by_time
from taktline.engine.line.methods.auto.packing.scales import packing_scale
from taktline.engine.line.methods.auto.portfolio import Portfolio
from taktline.engine.line.methods.auto.schedule import Schedule
from taktline.engine.line.problem import LineProblem, Task
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.options import Options


def search(board: Scoreboard, options: Options, budget: Budget) -> None:
    context = SearchContext(board, options)
    context.space.publish()
    Schedule(context, budget, Portfolio(context).strategies_for).run(options.threads)


def warm_up() -> None:
    """Takes the first steps of each strategy, which compiles or loads its kernels."""
    problem = LineProblem(tuple(Task(str(time), time) for time in (3, 4, 5, 6)), takt_time=9)

    def context() -> SearchContext:
        return SearchContext(Scoreboard(scale(problem), Incumbent(problem, "auto", Budget(1))), Options())

    for index in range(len(Portfolio(context()).strategies_for(0))):
        steps, answer = Portfolio(context()).strategies_for(0)[index].steps, None
        with suppress(StopIteration):
            for _ in range(2):
                answer, _ = steps.send(answer)()
    for call in packing_scale(by_time(np.array([2, 3]), 4), np.ones(2, np.bool_)):
        call()
