"""Which questions the search is asked, and what its answers settle.

It knows times and precedence only. Further rules just take plans away, so its refutations hold on any line
that it suits; a plan that breaks such a rule shows how far they can reach.
"""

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
from taktline.engine.line.search.rule_table import Shortcut

# The work after which a long step is given up for a shorter one.
FIRST_PATIENCE = 8_000_000
# No step is longer than one such part of the cycle time.
STEPS_FROM_ABOVE, STEPS_FROM_BELOW = 48, 8
# Between plan and bound. In a wider one the prices are a poor guide, and the beam finds better plans.
PROMISING_GAP, TURNS_TO_GIVE_WAY = 0.2, 3


class Findings:
    """What the inquiries into one goal share."""

    def __init__(self, context: SearchContext, goal: int) -> None:
        self.context, self._goal = context, goal
        self.roster = Roster(context)
        self.counts_cycle_time = set(context.board.weights[goal]) != {"stations"}
        self._reached: dict[int, int] = {}  # [stations] the cycle time of its last plan, valid or not
        # Whether its last plan kept every rule or, before the first, is likely to.
        self._plans_hold = context.sound.for_line(Shortcut.TIME_ALONE) and context.unnamed_from == 0

    def is_promising(self) -> bool:
        target = self.target()
        if target is None or not self._plans_hold:
            return False
        return not self.counts_cycle_time or target.highest - target.lowest <= PROMISING_GAP * target.highest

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
        self._plans_hold = evaluate(instance.problem, instance.plan(plan)).feasible
        if self._plans_hold:
            context.board.offer(without_empty_stations(plan, max(instance.min_stations, context.unnamed_from)))


class Inquiry:
    """Works inwards from one end of the open cycle times, in steps that grow with success.

    From above it finds plans, and its refutation of the last step is the proof. From below it raises the bound.
    """

    def __init__(self, findings: Findings, from_above: bool, divers: int) -> None:
        self._findings, self._context, self._from_above = findings, findings.context, from_above
        self._tree = Tree(findings.roster, divers, self._context.free_memory // (4 if from_above else 16))
        self._question = Question(0, 0)
        self._step, self._patience, self._last_work = UNLIMITED, FIRST_PATIENCE, 0
        self._at_work = 0

    def searches(self) -> list[Steps[None]]:
        return [self._search(diver) for diver in self._tree.divers]

    def _search(self, diver: Diver) -> Steps[None]:
        context, tree = self._context, self._tree
        held = tree.bytes // len(tree.divers)
        context.free_memory -= held
        try:
            while (target := self._findings.target()) and (self._from_above or target.lowest < target.highest):
                if not (self._at_work or self._is_worthwhile(target)):
                    self._ask_next(target)
                if self._is_worthwhile(target) and tree.supply(diver):
                    yield from self._dive(diver)
                    if self._from_above and not self._findings.is_promising():
                        yield lambda: (None, TURNS_TO_GIVE_WAY * context.slice)
                else:
                    yield lambda: (None, context.slice)
        finally:
            context.free_memory += held

    def _is_open(self, target: Target) -> bool:
        stations, cycle_time = self._question
        return stations == target.stations and target.lowest <= cycle_time <= target.highest

    def _is_worthwhile(self, target: Target) -> bool:
        is_easiest = self._question.cycle_time == (target.highest if self._from_above else target.lowest)
        return self._is_open(target) and (is_easiest or self._tree.work() < self._last_work)

    def _ask_next(self, target: Target) -> None:
        if self._is_open(target):
            self._step, self._patience = self._step // 4, 2 * self._patience
        else:
            self._step *= 2
        longest = target.highest // STEPS_FROM_ABOVE if self._from_above else target.lowest // STEPS_FROM_BELOW
        if not self._findings.counts_cycle_time:
            longest = 1
        self._step = max(1, min(self._step, longest, (target.highest - target.lowest) // 2))
        cycle_time = target.highest + 1 - self._step if self._from_above else target.lowest - 1 + self._step
        self._question, self._last_work = Question(target.stations, cycle_time), self._tree.work() + self._patience
        self._tree.ask(self._question)

    def _dive(self, diver: Diver) -> Steps[None]:
        tree, findings = self._tree, self._findings
        self._at_work += 1
        is_plan = yield self._context.slice_of(advance, diver)
        self._at_work -= 1
        tree.collect(diver)
        if is_plan:
            findings.keep(findings.roster.plan(tree.nodes, diver.cursor.node, self._question.stations))
        elif not self._at_work and tree.is_exhausted():
            self._context.space.rule_out(*self._question)
