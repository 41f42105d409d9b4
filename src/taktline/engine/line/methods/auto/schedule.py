"""Shares the threads among the goals, and each goal's share among its strategies."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any

from taktline.engine.budget import Budget
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.incumbent import Values

# An open goal gets this many times the work of the next one, whose progress is lost if it improves.
PRIORITY = 4
# When that happens, the next goal at once makes up this share of the lost work, so that a late gain is smoothed too.
CATCH_UP = 0.5
FAVOUR = 5
# What a call costs in Python, in units of work.
CALL_OVERHEAD = 3_000


@dataclass
class Strategy:
    steps: Steps[None]
    share: float
    # While this holds, the share counts several times.
    is_favoured: Callable[[], bool] = bool
    service: float = 0
    answer: Any = None
    running: bool = False


@dataclass
class _Stage:
    """The strategies for one goal, as long as the goals before it keep their values."""

    given: Values
    strategies: list[Strategy]
    service: float = 0


@dataclass
class Schedule:
    context: SearchContext
    budget: Budget
    strategies_for: Callable[[int], list[Strategy]]
    _stages: dict[int, _Stage] = field(default_factory=dict)
    _service: dict[int, float] = field(default_factory=dict)
    _turn: threading.Condition = field(default_factory=threading.Condition)
    _running: int = 0
    _over: bool = False

    def run(self, threads: int) -> None:
        with ThreadPoolExecutor(threads) as pool:
            others = [pool.submit(self._work) for _ in range(threads - 1)]
            self._work()
            for other in others:
                other.result()

    def _work(self) -> None:
        with self._turn:
            try:
                while not (self._over or self.context.board.settled or self.budget.stop_reason()):
                    if choice := self._choose():
                        self._step(*choice)
                    elif self._running:
                        self._turn.wait()
                    else:
                        break
            finally:
                self._over = True
                self._turn.notify_all()

    def _choose(self) -> tuple[int, int, Strategy] | None:
        """The goal furthest behind its share, its rank among the open goals, and the same of its strategies."""
        board = self.context.board
        goals = [goal for goal in range(len(board.values)) if not board.proved(goal)] if board.best else [0]
        goals.sort(key=board.is_within_gap)
        least_served = min((self._service[goal] for goal in goals if goal in self._service), default=0.0)
        self._service = {goal: self._service.get(goal, least_served) for goal in goals}
        for goal, stage in list(self._stages.items()):
            if goal not in goals or stage.given != board.values[:goal]:
                del self._stages[goal]
                if goal in goals:
                    self._service[goal] -= CATCH_UP * stage.service
        for goal in sorted(goals, key=self._service.__getitem__):
            if goal not in self._stages:
                self._stages[goal] = _Stage(board.values[:goal], self.strategies_for(goal))
            idle = [strategy for strategy in self._stages[goal].strategies if not strategy.running]
            if idle:
                chosen = min(idle, key=lambda strategy: strategy.service)
                return goal, goals.index(goal), chosen
        return None

    def _step(self, goal: int, rank: int, strategy: Strategy) -> None:
        stage, best = self._stages[goal], self.context.board.best
        try:
            call = strategy.steps.send(strategy.answer)
        except StopIteration:
            stage.strategies.remove(strategy)
            self.context.space.publish()
            return
        self.context.space.publish()
        if self.context.board.settled or self.budget.stop_reason():
            return
        overhead = CALL_OVERHEAD + (0 if self.context.board.best is best else self.context.work_of_checking)
        strategy.running = True
        self._running += 1
        self._turn.release()
        try:
            strategy.answer, work = call()
        finally:
            self._turn.acquire()
        strategy.running = False
        self._running -= 1
        strategy.service += (work + overhead) / strategy.share / (FAVOUR if strategy.is_favoured() else 1)
        stage.service += (work + overhead) * PRIORITY**rank
        if goal in self._service:
            self._service[goal] += (work + overhead) * PRIORITY**rank
        self.budget.iterations += 1
        self._turn.notify_all()
