"""What the strategies of one solve share."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from taktline.engine.line.methods.auto.search_space import SearchSpace
from taktline.engine.line.methods.auto.steps import WORK_PER_SECOND, Call
from taktline.engine.line.methods.auto.workforce import Workforce
from taktline.engine.line.problem import GOAL_NAMES
from taktline.engine.line.search.arithmetic_bounds import Arithmetic
from taktline.engine.line.search.flat_line import flatten
from taktline.engine.line.search.instance import Ints
from taktline.engine.line.search.rule_table import Soundness
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.line.search.workplace.totals import TOTAL_OF, line_allowance
from taktline.engine.options import Options


class SearchContext:
    def __init__(self, board: Scoreboard, options: Options) -> None:
        self.board = board
        self.options = options
        self.instance = instance = board.instance
        self.arithmetic = Arithmetic(instance)
        self.line = flatten(instance, self.arithmetic)
        self.sound = Soundness(instance)
        self._line_allowance = line_allowance(instance)
        self.workforce = Workforce(instance)
        self.weights = np.array([[float(goal.get(kpi, 0)) for kpi in GOAL_NAMES] for goal in board.weights])
        # From this station on, all are alike.
        self.unnamed_from = max(instance.named_stations, 1 + int(instance.current_station.max()))
        self.space = SearchSpace(board, self.arithmetic, self.workforce, self.sound, self.unnamed_from)
        # Long enough that checking a plan after each call costs little beside it.
        self.slice = 20_000 + 2_000 * min(instance.size, 3_000)
        # Rounded, as a worker takes a varying few milliseconds off the limit and the run must still repeat.
        self.work_limit = 2.0 ** round(math.log2(max(0.1, options.time_limit))) * WORK_PER_SECOND
        self.free_memory = options.search_memory_mb << 20
        self.work_of_checking = 15_000 + 1_000 * (instance.size + instance.min_stations)

    def counts_totals(self, goal: int) -> bool:
        """Whether this goal or an earlier one counts operators, copies or cost."""
        return any(kpi in TOTAL_OF and kpi != "stations" for each in self.board.weights[: goal + 1] for kpi in each)

    def allowance(self, goals: int) -> Ints:
        """The line's limits on its totals, and those that hold this many goals at the best plan's values."""
        allowance = self._line_allowance.copy()
        for kpi, column in TOTAL_OF.items():
            if (value := self.board.held(kpi, goals)) is not None:
                allowance[column] = value
        return allowance

    def slice_of(self, kernel: Callable[[Any, int], int], search: Any) -> Call:
        """A call that advances a search whose cursor counts its work."""

        def call() -> tuple[int, int]:
            before = int(search.cursor.work)
            return kernel(search, self.slice), int(search.cursor.work) - before

        return call

    def random(self, *stream: int) -> np.random.Generator:
        return np.random.default_rng([self.options.seed % (1 << 64), *stream])
