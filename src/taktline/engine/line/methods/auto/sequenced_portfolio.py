"""The strategies for a line on which the order within a station is part of the plan."""

from functools import cached_property

from taktline.engine.line.methods.auto.beam.fitting import Fitting
from taktline.engine.line.methods.auto.beam.passes import LoadPasses, Passes
from taktline.engine.line.methods.auto.beam.state import BACKWARD, DIRECTIONS, FORWARD
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.portfolio import SMALL_LINE, TINY_LINE, Portfolio
from taktline.engine.line.methods.auto.schedule import Strategy
from taktline.engine.line.methods.auto.search_space import PACE
from taktline.engine.line.methods.auto.sequencing.annealing.runs import OrderAnnealer
from taktline.engine.line.methods.auto.sequencing.beam.passes import OrderPasses
from taktline.engine.line.methods.auto.sequencing.outdoing import LEVELS, Outdoing
from taktline.engine.line.search.instance import Ordering


class SequencedPortfolio(Portfolio):
    def __init__(self, context: SearchContext, ordering: Ordering) -> None:
        self._ordering = ordering
        super().__init__(context)

    def _new_passes(self) -> Passes:
        self._order_passes = OrderPasses(self._context, self._prepared, self._ordering)
        return self._order_passes

    def _economises(self, goal: int) -> bool:
        board, pace = self._context.board, self._context.space.pace
        return super()._economises(goal) or any(PACE & set(weights) - pace for weights in board.weights[: goal + 1])

    def _directions(self, is_open_ended: bool) -> list[int]:
        instance = self._context.instance
        if instance.named_stations or instance.limits_moves:
            return [FORWARD]
        return [FORWARD, BACKWARD]

    @cached_property
    def _without_setups(self) -> Fitting:
        """The same line without its setups is far easier to bound."""
        return Fitting(self._context, LoadPasses(self._context, self._prepared), list(DIRECTIONS))

    def _beams(self, goal: int) -> list[Strategy]:
        strategies = super()._beams(goal)
        if goal == 0 and self._context.instance.team_size == 1 and not self._economises(goal):
            strategies += self._asking(self._without_setups, goal, 0.3)
        return strategies

    def _annealers(self, goal: int) -> list[Strategy]:
        threads, share = self._context.options.threads, 0.15 if self._beam_suffices(goal) else 1
        annealers = [OrderAnnealer(self._context, self._ordering, goal, stream) for stream in range(threads)]
        return [Strategy(annealer.search(), share / threads, annealer.leads) for annealer in annealers]

    def _trees(self, goal: int) -> list[Strategy]:
        size, kpis = self._context.instance.size, set().union(*self._context.board.weights[: goal + 1])
        if self._beam_suffices(goal) or (size > SMALL_LINE and kpis & LEVELS):
            return []
        share = 5 if size <= TINY_LINE else 2 if "moves" in kpis else 0.5
        return [Strategy(Outdoing(self._context, self._order_passes, goal).search(), share)]
