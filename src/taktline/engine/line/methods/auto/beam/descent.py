"""Asks the beam for ever lower values, with ever wider passes."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar

from taktline.engine.line.methods.auto.beam.outlook import Outlook
from taktline.engine.line.methods.auto.beam.pass_settings import PROOF_RUNG, widening
from taktline.engine.line.methods.auto.beam.passes import Answer, Passes
from taktline.engine.line.methods.auto.beam.scope import Scope
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.incumbent import Values
from taktline.engine.line.search.instance import UNLIMITED, Assignment

# Narrower passes say little about which direction suits the line.
JUDGING_RUNG = 4
MOST_FAILED_PROOFS = 4

Aim = TypeVar("Aim", bound=Hashable)


class Gap(NamedTuple):
    lowest: int
    highest: int


class Descent(ABC, Generic[Aim]):
    """An aim is a row of questions that differ in one value, and get harder as it falls.

    The beam doubles no task and counts no move, so it keeps its own record of what it has settled.
    """

    def __init__(self, context: SearchContext, passes: Passes, directions: Sequence[int]) -> None:
        self._context = context
        self._passes = passes
        self.directions = directions
        self.outlook = Outlook(context.work_limit)  # of the proof under way
        self._refuted: dict[Aim, int] = {}
        self._reached: dict[Aim, int] = {}
        self._states: dict[tuple[Aim, int, int], dict[int, int]] = {}  # by question and rung, then direction
        self._failed_fills: set[tuple[Aim, int, int]] = set()  # the narrowest pass draws no mix, so it would fail again
        self._ladders: dict[tuple[Values, int], Iterator[int]] = {}  # by earlier goals' values, and direction
        self._latest_gain: list[int] = []
        self._directions_by_promise: list[int] = []

    @abstractmethod
    def _open_aims(self, goal: int) -> list[Aim]:
        """Those with a gap, the most promising first."""

    @abstractmethod
    def _better_values(self, goal: int, aim: Aim) -> Gap | None:
        """Those that the search space still holds."""

    @abstractmethod
    def _question(self, aim: Aim, value: int) -> tuple[Scope, int]:
        """The plans that it is about, and their cycle time."""

    @abstractmethod
    def _keep(self, aim: Aim, plan: Assignment) -> None: ...

    @abstractmethod
    def _publish_refutation(self, aim: Aim, value: int) -> None: ...

    def _worth_trying(self, goal: int) -> list[Aim]:
        return self._open_aims(goal)

    def _counts_every_value(self, goal: int) -> bool:
        """Whether a lower value makes a better plan, or any within the gap will do."""
        return True

    def _first_step(self, gap: Gap) -> int:
        return 1

    def _attempts(self) -> int:
        """At each width."""
        return 1

    def suits(self, direction: int) -> bool:
        """Whether this direction has made the latest hard gain or, failing that, is nearest to a proof."""
        return [*self._latest_gain, *self._directions_by_promise][:1] == [direction] and not self.outlook.is_near()

    def search(self, goal: int, direction: int) -> Steps[None]:
        """Several searches in one direction share their rungs: each takes the next."""
        given = self._context.board.values[:goal]
        for rung in self._ladders.setdefault((given, direction), widening(self._attempts())):
            if not self._open_aims(goal):
                return
            tried: set[Aim] = set()
            while untried := [aim for aim in self._worth_trying(goal) if aim not in tried]:
                tried.add(untried[0])
                yield from self._descend(goal, untried[0], direction, rung)
            if rung % 2 == 0:
                yield from self._ascend(goal, direction, max(0, rung - 2))

    def prove(self, goal: int) -> Steps[None]:
        """Tries to rule out any better plan in one full pass, which widening would reach only after many."""
        too_wide: set[tuple[Aim, int, int]] = set()
        while len(too_wide) < MOST_FAILED_PROOFS and (aims := self._worth_trying(goal)):
            untried = [
                (aim, gap.highest, direction)
                for direction in self._directions_by_promise
                for aim in aims
                if (gap := self._gap(goal, aim)) and (aim, gap.highest, direction) not in too_wide
            ]
            if untried:
                answer = yield from self._ask(goal, *untried[0], PROOF_RUNG)
                self.outlook.clear()
                if not (answer.plan or answer.refuted or answer.abandoned):
                    too_wide.add(untried[0])
            else:
                yield lambda: (None, 10 * self._context.slice)

    def _gap(self, goal: int, aim: Aim) -> Gap | None:
        return self._narrowed(aim, gap) if (gap := self._better_values(goal, aim)) else None

    def _narrowed(self, aim: Aim, gap: Gap) -> Gap | None:
        lowest = max(gap.lowest, self._refuted.get(aim, -1) + 1)
        highest = min(gap.highest, self._reached.get(aim, UNLIMITED) - 1)
        return Gap(lowest, highest) if lowest <= highest else None

    def _descend(self, goal: int, aim: Aim, direction: int, rung: int) -> Steps[None]:
        """Lowers the value in steps that grow with success, until this width cannot gain even one unit."""
        step = UNLIMITED if rung == 0 and self._counts_every_value(goal) else None
        while gap := self._gap(goal, aim):
            step = step or self._first_step(gap)
            # A far-off ceiling says little, so a long step lands near the bound instead of halfway.
            nearest = gap.lowest + min((gap.highest - gap.lowest) // 2, gap.lowest // 8)
            value = max(nearest, gap.highest + 1 - step)
            answer = yield from self._ask(goal, aim, value, direction, rung)
            if answer.plan is not None:
                step *= 2
            elif answer.abandoned:
                step = None
            elif value == gap.highest:
                return
            else:
                step = max(1, (gap.highest + 1 - value) // 3)

    def _ascend(self, goal: int, direction: int, rung: int) -> Steps[None]:
        """Tries the bound itself: it may be cheap to refute, and its lack of slack guides the beam well."""
        step = 1
        while (aims := self._open_aims(goal)) and (gap := self._gap(goal, aims[0])):
            value = min(gap.highest, gap.lowest + step - 1) if self._counts_every_value(goal) else gap.highest
            answer = yield from self._ask(goal, aims[0], value, direction, rung)
            if not answer.refuted:
                return
            step *= 2

    def _ask(self, goal: int, aim: Aim, value: int, direction: int, rung: int) -> Steps[Answer]:
        def is_wanted() -> bool:
            gap = self._gap(goal, aim)
            return gap is not None and gap.lowest <= value <= gap.highest

        if rung == 0 and (aim, value, direction) in self._failed_fills:
            return Answer()
        outlook = self.outlook if rung == PROOF_RUNG else None
        answer = yield from self._passes.run(*self._question(aim, value), direction, rung, is_wanted, outlook)
        if answer.plan is not None and self._passes.relaxes:
            self._note_reached(aim, value)
        elif answer.plan is not None:
            self._keep(aim, answer.plan)
            if JUDGING_RUNG <= rung < PROOF_RUNG:
                self._latest_gain = [direction]
        elif answer.refuted:
            self._refuted[aim] = max(value, self._refuted.get(aim, -1))
            self._publish_refutation(aim, value)
        elif not answer.abandoned and rung == 0:
            self._failed_fills.add((aim, value, direction))
        elif not answer.abandoned and JUDGING_RUNG <= rung < PROOF_RUNG:
            states = self._states.setdefault((aim, value, rung), {})
            states[direction] = answer.states
            if len(states) == len(set(self.directions)):
                self._directions_by_promise = sorted(states, key=states.__getitem__)
        return answer

    def _note_reached(self, aim: Aim, value: int) -> None:
        self._reached[aim] = min(value, self._reached.get(aim, UNLIMITED))
