"""Runs of the annealing, as for any line, on orders of tasks."""

from typing import Any

import numpy as np

from taktline.engine.line.methods.auto.annealing.runs import Annealer
from taktline.engine.line.methods.auto.annealing.state import Terms
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.sequencing.annealing.kernel import anneal
from taktline.engine.line.methods.auto.sequencing.annealing.state import new_annealing
from taktline.engine.line.search.instance import NONE, Assignment, Ordering
from taktline.engine.line.search.rule_table import Shortcut


class OrderAnnealer(Annealer):
    def __init__(self, context: SearchContext, ordering: Ordering, goal: int, stream: int) -> None:
        super().__init__(context, goal, stream)
        self._ordering = ordering

    def _new_state(self, start: Assignment, weights: np.ndarray, terms: Terms, seed: int) -> Any:
        context, instance = self._context, self._context.instance
        has_more = (
            instance.staffed or instance.max_copies > 1 or instance.energy.any() or instance.resources.needs.any()
        )
        is_plain = context.sound.for_line(Shortcut.TIME_ALONE) and not (has_more or context.unnamed_from)
        state = new_annealing(context.line, self._ordering, is_plain, start, weights, terms, seed)
        levels = terms.prices.deviation + terms.prices.square > 0
        state.tally.slack_price = 0 if levels else self._random.uniform(0.05, 0.4)
        return state

    def _advance(self, state: Any, work: int) -> tuple[None, int]:
        anneal(state, work)
        return None, work

    def _best_of(self, state: Any) -> Assignment:
        best = state.record
        order, place, operator = best.place.reshape(3, -1).copy()
        return Assignment(place, np.full_like(place, NONE), best.worker.copy(), best.copies.copy(), order, operator)
