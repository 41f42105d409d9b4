"""Rebalancing as a strategy: asks for better trades of cycle time and moves, with ever wider passes."""

import numpy as np

from taktline.engine.line.checker import evaluate
from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.rebalancing.frontier import Frontier, Gap
from taktline.engine.line.methods.auto.rebalancing.passes import RUNGS, Answer, MovePasses
from taktline.engine.line.methods.auto.rebalancing.questions import Question, Staircase
from taktline.engine.line.methods.auto.resizing import renumbered, without_empty_stations
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.instance import UNLIMITED, Assignment

# Narrower passes are not worth giving up, and say little about which direction suits the line.
JUDGING_RUNG = 2


class Rebalancer:
    def __init__(self, context: SearchContext, prepared: PreparedLine, goal: int) -> None:
        self._context, self._board, self._goal = context, context.board, goal
        self._frontier = Frontier(context, goal)
        self._passes = MovePasses(context, prepared, self._frontier.allowance)
        self._counts_time = not {"cycle_time", "line_time"}.isdisjoint(context.board.weights[goal])
        # Answered yes, if only on the relaxed line or with a plan that is worse in another KPI.
        self._reached: list[Question] = []
        self._states: dict[tuple[Question, int], dict[bool, int]] = {}  # by question and rung, then direction
        self._better_direction: bool | None = None

    def suits(self, is_backward: bool) -> bool:
        return is_backward == self._better_direction

    def search(self, is_backward: bool) -> Steps[None]:
        for rung in range(RUNGS):
            for stations in self._station_limits():
                yield from self._descend(is_backward, rung, stations)
            yield from self._ascend(is_backward, rung)

    def _station_limits(self) -> list[int]:
        """On a line that may grow, a few stations come first: with little time to spare, the beam wastes none."""
        counts = sorted(target.stations for target in self._context.space.targets(self._goal))
        return [*[count for count in counts[:-1] if count >= self._context.unnamed_from][:2], UNLIMITED]

    def _gaps(self) -> list[Gap]:
        """Those that a pass could settle."""
        reached, found, kpis = self._reached, [], self._board.kpis
        if kpis:
            reached = [*reached, Question(int(kpis["stations"]), int(kpis["cycle_time"]), int(kpis["moves"]))]
        for gap in self._frontier.gaps():
            known = (each for each in reached if each.stations <= gap.stations and each.moves <= gap.moves)
            highest = min([gap.highest, *(each.cycle_time - 1 for each in known)])
            if gap.lowest <= highest and self._passes.takes(gap.stations, gap.moves):
                found.append(gap._replace(highest=highest))
        return found

    def _descend(self, is_backward: bool, rung: int, most_stations: int) -> Steps[None]:
        """Until this width finds nothing better. The first passes halve each gap; later ones start from its top."""
        failed, step = Staircase(self._context.space.more_stations_help), 1 if rung else UNLIMITED
        while gaps := [
            gap._replace(lowest=lowest)
            for gap in self._gaps()
            if (lowest := max(gap.lowest, failed.lowest(gap.stations, gap.moves))) <= gap.highest
        ]:
            question = self._question_within(gaps, step)
            asked = question._replace(stations=min(question.stations, most_stations))
            answer = yield from self._ask(asked, is_backward, rung, must_prove=False)
            if answer.is_finished:
                failed.add(question._replace(moves=min(question.moves, answer.moves - 1)))
            if answer.is_finished and rung:
                step = step * 2 if answer.plan else max(1, step // 3)

    def _question_within(self, gaps: list[Gap], step: int) -> Question:
        """A step below the top of the widest gap, with as many moves as a better plan may then have."""
        if not (self._counts_time and self._board.best):
            return max(Question(gap.stations, gap.highest, gap.moves) for gap in gaps)
        gap = max(gaps, key=lambda gap: (gap.highest - gap.lowest, gap.moves))
        # A far-off top says little, so a long step lands near the bound instead of halfway.
        cycle_time = max(gap.lowest + min((gap.highest - gap.lowest) // 2, gap.lowest // 16), gap.highest + 1 - step)
        moves = max(each.moves for each in gaps if each.stations == gap.stations and each.highest >= cycle_time)
        return Question(gap.stations, cycle_time, moves)

    def _ascend(self, is_backward: bool, rung: int) -> Steps[None]:
        """Tries to raise the bound, which is far cheaper than to rule out every better plan."""
        while self._board.best and (gaps := self._gaps()):
            gap = min(gaps, key=lambda gap: (gap.bound, -gap.stations, -gap.moves))
            cycle_time = gap.lowest + (gap.highest - gap.lowest) // 3 if self._counts_time else gap.highest
            question = Question(gap.stations, cycle_time, gap.moves)
            answer = yield from self._ask(question, is_backward, rung, must_prove=True)
            if not (answer.plan or self._frontier.refuted.holds(question)):
                return

    def _ask(self, question: Question, is_backward: bool, rung: int, must_prove: bool) -> Steps[Answer]:
        best = self._board.best
        if self._frontier.refuted.holds(question):
            return Answer(question.moves + 1)

        def is_wanted() -> bool:
            return (rung < JUDGING_RUNG or self._board.best is best) and not self._frontier.refuted.holds(question)

        # With the stations that any better plan could use, the answer holds beyond this question's moves.
        most_moves = max([question.moves, *(gap.moves for gap in self._gaps() if gap.stations == question.stations)])
        asked = question._replace(stations=min(question.stations, self._passes.useful_stations(most_moves)))
        answer = yield from self._passes.run(asked, is_backward, rung, is_wanted, must_prove)
        if answer.least_moves > 0:
            refuted_moves = min(answer.least_moves - 1, UNLIMITED if asked == question else most_moves)
            self._frontier.refute(question._replace(moves=refuted_moves))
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
        """A plan of the relaxed line may break a rule of the real one."""
        context, instance = self._context, self._context.instance
        plan = renumbered(plan, np.arange(plan.stations), np.zeros(stations, np.int64), np.ones(stations, np.int64))
        shorter = without_empty_stations(plan, max(instance.min_stations, context.unnamed_from))
        for variant in [plan] if shorter is plan else [shorter, plan]:
            if instance.ordering is None and evaluate(instance.problem, instance.plan(variant)).feasible:
                self._board.offer(variant)
