"""Which questions the search is asked, and what its answers settle.

It knows times and precedence only. Further rules just take plans away, so its refutations hold on any line
that it suits; a plan that breaks such a rule shows how far they can reach.
"""

from abc import ABC, abstractmethod

from taktline.engine.line.checker import evaluate
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.crewing.kernel import advance
from taktline.engine.line.methods.auto.crewing.roster import Roster
from taktline.engine.line.methods.auto.crewing.state import Diver
from taktline.engine.line.methods.auto.crewing.tree import Question, Tree
from taktline.engine.line.methods.auto.resizing import without_empty_stations
from taktline.engine.line.methods.auto.search_space import Target
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.instance import UNLIMITED, Assignment
from taktline.engine.line.search.measuring import measure

FIRST_PATIENCE = 2_000_000


class Findings:
    """What the inquiries into one goal share."""

    def __init__(self, context: SearchContext, goal: int) -> None:
        self.context, self._goal = context, goal
        self.roster = Roster(context)
        self._reached: dict[int, int] = {}  # [stations] the cycle time of its last plan, valid or not
        self._has_broken_a_rule = False

    def plans_hold(self) -> bool:
        return not self._has_broken_a_rule

    def target(self) -> Target | None:
        """The easiest question with a better plan is also the one whose refutation settles most."""
        targets = [
            each._replace(highest=min(each.highest, self._reached.get(each.stations, UNLIMITED) - 1))
            for each in self.context.space.targets(self._goal)
            if each.stations <= len(self.roster.kind)
        ]
        still_open = (each for each in targets if each.lowest <= each.highest)
        return max(still_open, key=lambda each: (each.highest, each.stations), default=None)

    def keep(self, plan: Assignment) -> None:
        context, instance = self.context, self.context.instance
        self._reached[plan.stations] = int(measure(instance, plan)["cycle_time"])
        if evaluate(instance.problem, instance.plan(plan)).feasible:
            context.board.offer(without_empty_stations(plan, max(instance.min_stations, context.unnamed_from)))
        else:
            self._has_broken_a_rule = True


class Inquiry(ABC):
    """One question at a time, on one tree. Each of its divers is a strategy."""

    def __init__(self, findings: Findings, divers: int) -> None:
        self._findings, self._context = findings, findings.context
        self._tree = Tree(findings.roster, divers, self._context.free_memory // 8)
        self._question: Question | None = None
        self._at_work = 0

    @abstractmethod
    def _question_for(self, target: Target) -> Question | None:
        """The one under way, if it is still worth its work."""

    def searches(self) -> list[Steps[None]]:
        return [self._search(diver) for diver in self._tree.divers]

    def _search(self, diver: Diver) -> Steps[None]:
        context, tree = self._context, self._tree
        held = tree.bytes // len(tree.divers)
        context.free_memory -= held
        try:
            while target := self._findings.target():
                question = self._question_for(target)
                if question and question != self._question and not self._at_work:
                    self._question = question
                    tree.ask(question)
                if question and question == self._question and tree.supply(diver):
                    yield from self._dive(diver, question)
                else:
                    yield lambda: (None, context.slice)
        finally:
            context.free_memory += held

    def _dive(self, diver: Diver, question: Question) -> Steps[None]:
        tree = self._tree
        self._at_work += 1
        is_plan = yield self._context.slice_of(advance, diver)
        self._at_work -= 1
        tree.collect(diver)
        if is_plan:
            self._findings.keep(self._findings.roster.plan(tree.nodes, diver.cursor.node, question.stations))
            self._question = None
        elif not self._at_work and tree.is_exhausted():
            self._context.space.rule_out(*question)


class Lowering(Inquiry):
    """Asks for any better plan, so that its refutation is the proof."""

    def _question_for(self, target: Target) -> Question:
        return Question(target.stations, target.highest)


class Raising(Inquiry):
    """Refutes cycle times from the bound upwards, in steps that grow while they are cheap."""

    def __init__(self, findings: Findings) -> None:
        super().__init__(findings, 1)
        self._step, self._patience, self._last_work = 1, FIRST_PATIENCE, 0

    def _question_for(self, target: Target) -> Question | None:
        asked, work = self._question, int(self._tree.divers[0].cursor.work)
        if target.lowest == target.highest:
            return None
        if asked is None:
            self._step = target.lowest // 16
        elif asked.cycle_time < target.lowest:
            self._step *= 2
        elif asked.stations == target.stations and asked.cycle_time < target.highest:
            if asked.cycle_time == target.lowest or work < self._last_work:
                return asked
            self._step, self._patience = self._step // 4, 2 * self._patience
        self._step = max(1, min(self._step, (target.highest - target.lowest) // 2))
        self._last_work = work + self._patience
        return Question(target.stations, target.lowest + self._step - 1)
