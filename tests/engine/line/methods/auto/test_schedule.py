"""How the work is shared among goals and threads."""

from collections import Counter

import pytest

from taktline.engine.budget import Budget
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.schedule import Schedule, Strategy
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.options import Options
from tests.engine.line.lines import line, plan


@pytest.mark.parametrize(("gap", "turns"), [(0, {0: 80, 1: 20}), (0.5, {0: 20, 1: 80})])
def test_the_first_goal_that_is_not_within_the_gap_gets_most_of_the_work(gap, turns):
    problem = line({"a": 6, "b": 5, "c": 4, "d": 3, "e": 2}, stations=3, goals=("cycle_time", "deviation"))
    budget, taken = Budget(60, iteration_limit=100, gap=gap), Counter()
    incumbent = Incumbent(problem, "auto", budget)
    incumbent.offer(plan("a c | b d e |"))
    context = SearchContext(Scoreboard(scale(problem), incumbent), Options())
    context.space.publish()

    def steps(goal):
        while True:
            yield lambda: (taken.update([goal]), 1000)

    Schedule(context, budget, lambda goal: [Strategy(steps(goal), 1)]).run(threads=1)
    assert taken == turns
