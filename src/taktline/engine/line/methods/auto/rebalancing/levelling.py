"""Levels a line within its moves. Where those leave few plans, a pass sees them all, and so proves `deviation`."""

import math

from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.rebalancing.frontier import STATION_COUNTS, Frontier
from taktline.engine.line.methods.auto.rebalancing.passes import RUNGS, MovePasses
from taktline.engine.line.methods.auto.rebalancing.questions import Question
from taktline.engine.line.methods.auto.steps import Steps


class Leveller:
    def __init__(self, context: SearchContext, prepared: PreparedLine, goal: int) -> None:
        self._context, self._goal, self._given = context, goal, context.board.values[:goal]
        frontier, held = Frontier(context, goal), context.board.held("moves", goal)
        self._moves = frontier.most_moves if held is None else held
        self._passes = MovePasses(context, prepared, frontier.allowance, levels=True)

    def search(self, is_backward: bool) -> Steps[None]:
        for rung in range(RUNGS):
            for target in self._context.space.targets(self._goal)[:STATION_COUNTS]:
                if self._passes.takes(target.stations, self._moves) and self._is_open(target.stations):
                    yield from self._level(Question(target.stations, target.highest, self._moves), is_backward, rung)

    def _is_open(self, stations: int) -> bool:
        is_current = self._context.board.values[: self._goal] == self._given
        return is_current and self._context.space.target(self._goal, stations) is not None

    def _level(self, question: Question, is_backward: bool, rung: int) -> Steps[None]:
        board, stations = self._context.board, question.stations
        most = math.ceil(board.values[self._goal] * stations) - 1
        answer = yield from self._passes.run(
            question, is_backward, rung, lambda: self._is_open(stations), most_deviation=most
        )
        if answer.plan is not None:
            board.offer(answer.plan)
        if answer.is_exhaustive and self._is_open(stations):
            self._context.space.raise_bound(stations, board.values[self._goal], self._given)
