"""Rebalancing as a strategy: asks for better trades of cycle time and moves, with ever wider passes."""

from dataclasses import replace
from itertools import count

import numpy as np

from taktline.engine.line.checker import evaluate
from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.traits import MOST_TASKS_TO_RELATE
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.rebalancing.frontier import Frontier, Gap, Question, Staircase
from taktline.engine.line.methods.auto.rebalancing.passes import Answer, MovePasses
from taktline.engine.line.methods.auto.resizing import renumbered, without_empty_stations
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.instance import NONE, UNLIMITED, Assignment
from taktline.engine.line.search.workplace.totals import OPERATORS

# Prices have a cell for each task and each arc at each station.
MOST_CELLS = 2_000_000
JUDGING_RUNG, LAST_RUNG = 2, 9
import os,time
V=os.environ.get("D")


class Rebalancer:
    def __init__(self, context: SearchContext, prepared: PreparedLine, goal: int) -> None:
        self._context, self._goal, self._board = context, goal, context.board
        allowance = context.allowance(0)
        self._is_for_any_plan = allowance[OPERATORS] == context.allowance(goal)[OPERATORS]
        allowance[OPERATORS] = context.allowance(goal)[OPERATORS]
        self._passes, self._frontier = MovePasses(context, prepared, allowance), Frontier(context, goal)
        self._reached: list[Question] = []
        self._homeless = int(np.count_nonzero(context.instance.current_station == NONE))
        self._most_stations = MOST_CELLS // (context.instance.size + len(context.line.neighbours.items) // 2)
        self._states: dict[tuple[Question, int], dict[bool, int]] = {}
        self._better_direction: bool | None = None

    def suits(self, is_backward: bool) -> bool:
        return is_backward == self._better_direction

    def search(self, is_backward: bool) -> Steps[None]:
        for rung in count():
            if not self._gaps():
                return
            yield from self._descend(is_backward, min(rung, LAST_RUNG))
            yield from self._ascend(is_backward, min(rung, LAST_RUNG))

    def _gaps(self) -> list[Gap]:
        """Those that a pass could settle. The goal's bound is raised to what they leave."""
        space, values, found = self._context.space, self._board.values, []
        reached = self._reached + ([self._question_of_best()] if values else [])
        for target in space.targets(self._goal):
            gaps = self._frontier.gaps(target)
            if values and (bound := min((gap.bound for gap in gaps), default=values[self._goal])) > target.bound:
                space.raise_bound(target.stations, bound, values[: self._goal])
            for gap in gaps:
                known = (each for each in reached if each.stations <= gap.stations and each.moves <= gap.moves)
                highest = min([gap.highest, *(each.cycle_time - 1 for each in known)])
                if gap.lowest <= highest and self._useful_stations(gap.stations, gap.moves) <= self._most_stations:
                    found.append(gap._replace(highest=highest))
        return found

    def _question_of_best(self) -> Question:
        return Question(*(int(self._board.kpis[kpi]) for kpi in ("stations", "cycle_time", "moves")))

    def _useful_stations(self, stations: int, moves: int) -> int:
        """Past the current ones, a station needs a task that moves or is new."""
        return min(stations, self._context.unnamed_from + moves + self._homeless)

    def _descend(self, is_backward: bool, rung: int) -> Steps[None]:
        """Until this width finds nothing better. The first passes halve each gap; later ones start from its top."""
        failed, step = Staircase(self._context.space.more_stations_help), UNLIMITED if rung == 0 else 1
        while gaps := [
            gap._replace(lowest=lowest)
            for gap in self._gaps()
            if (lowest := max(gap.lowest, failed.lowest(gap.stations, gap.moves))) <= gap.highest
        ]:
            question = self._question_within(gaps, step)
            answer = yield from self._ask(question, is_backward, rung, must_prove=False)
            if answer.is_finished:
                failed.add(question._replace(moves=min(question.moves, answer.moves - 1)))
                step = step if rung == 0 else step * 2 if answer.plan else max(1, step // 3)

    def _question_within(self, gaps: list[Gap], step: int) -> Question:
        """As easy as any better plan allows, at a cycle time near the top of the most promising gap."""
        weights = self._board.weights[self._goal]
        slope = weights.get("cycle_time", 0) + weights.get("line_time", 0) if self._board.best else 0
        gap = max(gaps, key=lambda gap: (gap.highest - gap.lowest if slope else gap.highest, gap.moves, gap.stations))
        nearest = gap.lowest + min((gap.highest - gap.lowest) // 2, gap.lowest // 16)
        cycle_time = max(nearest, gap.highest + 1 - step) if slope else gap.highest
        moves = max(each.moves for each in gaps if each.stations == gap.stations and each.highest >= cycle_time)
        return Question(gap.stations, cycle_time, moves)

    def _ascend(self, is_backward: bool, rung: int) -> Steps[None]:
        """Tries to raise the bound, which is far cheaper than to rule out every better plan."""
        while self._board.best and (gaps := self._gaps()):
            gap = min(gaps, key=lambda gap: (gap.bound, -gap.stations))
            counts_time = not self._board.weights[self._goal].keys().isdisjoint(("cycle_time", "line_time"))
            cycle_time = gap.lowest + (gap.highest - gap.lowest) // 3 if counts_time else gap.highest
            question = Question(gap.stations, cycle_time, gap.moves)
            answer = yield from self._ask(question, is_backward, rung, must_prove=True)
            if not (answer.plan or self._frontier.refuted.holds(question)):
                return

    def _ask(self, question: Question, is_backward: bool, rung: int, must_prove: bool) -> Steps[Answer]:
        refuted, best = self._frontier.refuted, self._board.best

        def is_wanted() -> bool:
            return self._board.best is best and not refuted.holds(question)

        asked = question._replace(stations=self._useful_stations(question.stations, question.moves))
        t=time.process_time()
        answer = yield from self._passes.run(asked, is_backward, rung, is_wanted, must_prove)
        if V: print('%.2f-%.2f'%(t,time.process_time()),'B' if is_backward else 'F',rung,must_prove,tuple(question),answer.least_moves,answer.moves%UNLIMITED,answer.is_finished,answer.states)
        if answer.least_moves > 0:
            most_moves = self._frontier.most_moves if asked == question else question.moves
            refuted.add(question._replace(moves=min(answer.least_moves - 1, most_moves)))
        if self._is_for_any_plan and refuted.holds(question._replace(moves=self._frontier.most_moves)):
            self._context.space.rule_out(question.stations, question.cycle_time)
        if answer.plan is not None:
            self._reached.append(question._replace(moves=answer.moves))
            self._offer(answer.plan, question.stations)
        elif answer.states and rung >= JUDGING_RUNG:
            states = self._states.setdefault((question, rung), {})
            states[is_backward] = answer.states
            if len(states) == 2:
                self._better_direction = min(states, key=states.__getitem__)
        return answer

    def _offer(self, plan: Assignment, stations: int) -> None:
        context, instance = self._context, self._context.instance
        plan = renumbered(plan, np.arange(plan.stations), np.zeros(stations, np.int64), np.ones(stations, np.int64))
        shorter = without_empty_stations(plan, max(instance.min_stations, context.unnamed_from))
        for variant in [plan] if shorter is plan else [shorter, plan]:
            if instance.ordering is None and evaluate(instance.problem, instance.plan(variant)).feasible:
                self._board.offer(variant)
