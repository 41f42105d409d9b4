"""`method: auto`: bounds, a beam search over stations, annealing and branch and bound, around one incumbent."""

from contextlib import suppress

import numpy as np

from taktline.engine.budget import Budget
from taktline.engine.line.auto.effort import Effort
from taktline.engine.line.auto.packing.scales import packing_scale
from taktline.engine.line.auto.portfolio import Portfolio
from taktline.engine.line.auto.schedule import Schedule
from taktline.engine.line.incumbent import Incumbent
from taktline.engine.line.problem import LineProblem, Task
from taktline.engine.line.scaling import scale
from taktline.engine.line.scoreboard import Scoreboard
from taktline.engine.options import Options


def search(board: Scoreboard, options: Options, budget: Budget) -> None:
    effort = Effort(board, options)
    effort.prospects.publish()
    Schedule(effort, budget, Portfolio(effort).strategies_for).run(options.threads)


def warm_up() -> None:
    """Takes the first steps of each strategy, which compiles or loads its kernels."""
    problem = LineProblem(tuple(Task(str(time), time) for time in (3, 4, 5, 6)), takt_time=9)

    def effort() -> Effort:
        return Effort(Scoreboard(scale(problem), Incumbent(problem, "auto", Budget(1))), Options())

    for index in range(len(Portfolio(effort()).strategies_for(0))):
        steps, answer = Portfolio(effort()).strategies_for(0)[index].steps, None
        with suppress(StopIteration):
            for _ in range(2):
                answer, _ = steps.send(answer)()
    for call in packing_scale(np.array([2, 3]), 4, np.ones(2, np.bool_)):
        call()
