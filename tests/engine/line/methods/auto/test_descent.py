"""Which passes a descent asks for."""

from collections import Counter
from itertools import cycle, islice

from taktline.engine.budget import Budget
from taktline.engine.line.methods.auto.beam.fitting import Fitting
from taktline.engine.line.methods.auto.beam.passes import Answer
from taktline.engine.line.methods.auto.beam.state import FORWARD
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.problem import LineProblem, Task
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.options import Options


class FruitlessPasses:
    relaxes = False

    def __init__(self):
        self.asked = []

    def run(self, scope, cycle_time, direction, rung, is_wanted, outlook):
        self.asked.append((rung, scope.fewest_stations, cycle_time))
        yield
        return Answer()


def passes_up_to_rung_four(searches):
    problem = LineProblem(tuple(Task(str(time), time) for time in (3, 4, 5, 6)), takt_time=9)
    context = SearchContext(Scoreboard(scale(problem), Incumbent(problem, "auto", Budget(1))), Options())
    passes = FruitlessPasses()
    descent = Fitting(context, passes, [FORWARD])
    for search in islice(cycle([descent.search(0, FORWARD) for _ in range(searches)]), 200):
        next(search)
    return Counter(asked for asked in passes.asked if asked[0] <= 4)


def test_two_searches_in_one_direction_share_the_passes_that_one_would_make():
    alone = passes_up_to_rung_four(1)
    assert {rung for rung, *_ in alone} == {0, 1, 2, 3, 4}
    assert {asked: count for asked, count in passes_up_to_rung_four(2).items() if asked[0] > 0} == {
        asked: count for asked, count in alone.items() if asked[0] > 0
    }


def test_a_greedy_fill_that_failed_is_not_tried_again():
    assert {count for (rung, *_), count in passes_up_to_rung_four(1).items() if rung == 0} == {1}
