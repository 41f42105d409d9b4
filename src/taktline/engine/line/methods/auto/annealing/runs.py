"""Annealing as a strategy: runs from the best plan or from a fresh one, longer each time that one fails."""

from functools import cached_property, partial
from itertools import count
from typing import Any, cast

import numpy as np

from taktline.engine.line.methods.auto.annealing.goal_prices import allowance_for, terms_for
from taktline.engine.line.methods.auto.annealing.kernel import anneal
from taktline.engine.line.methods.auto.annealing.starts import fresh, resized, with_copies_for
from taktline.engine.line.methods.auto.annealing.state import Terms, new_annealing
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.resizing import without_empty_stations
from taktline.engine.line.methods.auto.search_space import Target
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.instance import UNLIMITED, Assignment

# A run cools in at least this many steps.
LEAST_STAGES = 12
# Spare stations make a first plan easier, but very many only dilute the search; runs take these shares in turn.
SPARE_SHARES = 0.1, 0.3, 0.05, 1, 0.15, 10


class Annealer:
    def __init__(self, context: SearchContext, goal: int, stream: int) -> None:
        self._context = context
        self._goal = goal
        self._stream = stream
        self._found: Assignment | None = None

    @cached_property
    def _random(self) -> np.random.Generator:
        """Most small lines are settled before the annealing has a turn."""
        return self._context.random(self._goal, self._stream)

    def leads(self) -> bool:
        """Whether the best plan is this search's own, or there is none."""
        return self._context.board.best is self._found

    def search(self) -> Steps[None]:
        context = self._context
        length, longest = 3000.0 * context.instance.size, context.work_limit / 6
        for run in count():
            targets = context.space.targets(self._goal)
            if not targets:
                return
            anew = context.board.best is None or run % 3 == 2
            target = self._choose(targets, run, anew)
            exhausted_target = yield from self._run(target, int(min(length, longest)), run, anew)
            length = min(longest, length * (1 if exhausted_target else 1.7))

    def _choose(self, targets: list[Target], run: int, anew: bool) -> Target:
        board = self._context.board
        if board.best is None:
            spare = SPARE_SHARES[run % len(SPARE_SHARES)]
            wanted = 1 + targets[0].stations * (1 + spare) * (1 + self._context.instance.max_copies) / 2
        elif set(board.weights[0]) == {"stations"}:
            wanted = (targets[0].stations + board.best.stations - 1) / 2 if anew else board.best.stations
        elif self._context.instance.max_copies > 1 or self._context.counts_totals(self._goal):
            wanted = board.best.stations + (self._random.choice([-1, -1, 0, 1]) if run else 0)
        elif run % 3 == 0:
            wanted = board.best.stations
        else:
            wanted = targets[min(len(targets) - 1, int(self._random.exponential(2)))].stations
        return min(targets, key=lambda target: abs(target.stations - wanted))

    def _run(self, target: Target, length: int, run: int, anew: bool) -> Steps[bool]:
        """True if it ended early, because its target has nothing more to give."""
        context, goal, random, board = self._context, self._goal, self._random, self._context.board
        had_plan, stations = board.best is not None, target.stations
        start = fresh(context, stations, random) if anew else resized(context, stations, random)
        if anew or stations < cast(Assignment, board.best).stations:
            start = with_copies_for(
                context, start, target.highest if context.instance.takt < UNLIMITED else target.lowest
            )
        limits, prices, allowance, _ = terms = terms_for(context, goal, target)
        prices.walls = run % 2 == 0 and not prices.tighten
        weights, seed = context.weights[: goal + 1], int(random.integers(1 << 62))
        state = self._new_state(start, weights, terms, seed)
        # The first run from a given plan only descends: that is quick, and loses nothing.
        hot = context.line.typical_time * (0.3 if anew else 10 ** random.uniform(-2, -0.8) if run else 0.002)
        cold = min(hot, max(0.03, context.line.typical_time / 2000))
        stage = min(context.slice, length // LEAST_STAGES)
        for temperature in np.geomspace(hot, cold, length // stage):
            prices.temperature, improvements = temperature, state.tally.improvements
            if board.best is not None:
                state.record.values[:] = [float(value) for value in board.values[: goal + 1]]
            yield partial(self._advance, state, stage)
            if state.tally.improvements > improvements:
                self._offer(self._best_of(state))
            now = context.space.target(goal, stations)
            if now is None or (board.best is not None and not had_plan):
                return True
            limits.load, allowance[:] = now.highest, allowance_for(context, goal)
            _adapt_penalty(prices, is_valid=state.tally.broken == 0)
        return False

    def _new_state(self, start: Assignment, weights: np.ndarray, terms: Terms, seed: int) -> Any:
        return new_annealing(self._context.line, start, weights, terms, seed)

    def _advance(self, state: Any, work: int) -> tuple[None, int]:
        anneal(state, work)
        return None, work

    def _best_of(self, state: Any) -> Assignment:
        first, second = state.record.place.reshape(2, -1).copy()
        return Assignment(first, second, state.record.worker.copy(), state.record.copies.copy())

    def _offer(self, plan: Assignment) -> None:
        context = self._context
        shorter = without_empty_stations(plan, max(context.instance.min_stations, context.unnamed_from))
        for variant in [plan] if shorter is plan else [shorter, plan]:
            if context.board.offer(variant):
                self._found = variant


def _adapt_penalty(prices: Any, is_valid: bool) -> None:
    """Where a goal pulls against the rules, keeps the search near the edge of what is valid."""
    if not prices.tighten and prices.deviation + prices.above_cycle_aim + prices.above_energy_aim + prices.move > 0:
        prices.penalty = max(0.5, prices.penalty * 0.9) if is_valid else min(8, prices.penalty * 1.1)
