"""Asks the beam for fewer stations and shorter cycle times, with ever wider passes."""

from taktline.engine.line.methods.auto.beam.pass_settings import PROOF_RUNG, widening
from taktline.engine.line.methods.auto.beam.passes import Answer, run_pass
from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.scale_learning import ScaleLearning
from taktline.engine.line.methods.auto.beam.state import DIRECTIONS
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.resizing import without_empty_stations
from taktline.engine.line.methods.auto.search_space import Target
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.instance import UNLIMITED, Assignment
from taktline.engine.line.search.measuring import measure
from taktline.engine.line.search.rule_table import Shortcut

# Narrower passes say little about which direction suits the line.
JUDGING_RUNG = 4
MOST_FAILED_PROOFS = 4
# The packing bound costs about as much as a pass at this rung.
PACKING_RUNG = 4


class Fitting:
    """The beam doubles no task and counts no move, so it keeps its own record of what it has settled."""

    def __init__(self, context: SearchContext, prepared: PreparedLine) -> None:
        self._context = context
        self._prepared = prepared
        self._refuted: dict[int, int] = {}  # cycle time, by station count
        self._reached: dict[int, int] = {}
        self._states: dict[tuple[int, int, int], dict[int, int]] = {}  # by question and rung, then direction
        self._latest_gain: list[int] = []
        self._learning = ScaleLearning(prepared)
        self._directions_by_promise: list[int] = []

    def suits(self, direction: int) -> bool:
        """Whether this direction has made the latest hard gain or, failing that, is nearest to a proof."""
        return [*self._latest_gain, *self._directions_by_promise][:1] == [direction]

    def search(self, goal: int, direction: int) -> Steps[None]:
        for rung in widening():
            if not self._open_targets(goal):
                return
            tried: set[int] = set()
            while target := next((t for t in self._worth_trying(goal) if t.stations not in tried), None):
                tried.add(target.stations)
                yield from self._descend(goal, target.stations, direction, rung)
            if rung % 2 == 0:
                yield from self._ascend(goal, direction, max(0, rung - 2))

    def prove(self, goal: int) -> Steps[None]:
        """Tries to rule out any better plan in one full pass, which widening would reach only after many."""
        too_wide: set[tuple[int, int, int]] = set()
        while len(too_wide) < MOST_FAILED_PROOFS and (targets := self._worth_trying(goal)):
            untried = [
                (target.stations, target.highest, direction)
                for direction in self._directions_by_promise
                for target in targets
                if (target.stations, target.highest, direction) not in too_wide
            ]
            if untried:
                answer = yield from self._ask(goal, *untried[0], PROOF_RUNG)
                if not (answer.plan or answer.refuted or answer.abandoned):
                    too_wide.add(untried[0])
            else:
                yield lambda: (None, 10 * self._context.slice)

    def _open_targets(self, goal: int) -> list[Target]:
        return [own for target in self._context.space.targets(goal) if (own := self._narrowed(target))]

    def _narrowed(self, target: Target | None) -> Target | None:
        if target is None:
            return None
        lowest = max(target.lowest, self._refuted.get(target.stations, -1) + 1)
        highest = min(target.highest, self._reached.get(target.stations, UNLIMITED) - 1)
        return Target(target.bound, target.stations, lowest, highest) if lowest <= highest else None

    def _worth_trying(self, goal: int) -> list[Target]:
        """Leaves out a station count if a higher one may take the same cycle time, as that is the easier question."""
        targets = self._open_targets(goal)
        if not self._context.space.more_stations_help:
            return targets
        hardest, highest = [], -1
        for target in sorted(targets, key=lambda target: -target.stations):
            if target.highest > highest:
                hardest.append(target)
                highest = target.highest
        if self._context.board.best is None and targets and self._context.instance.takt != UNLIMITED:
            # A pass with a little slack is both quicker and better than one with a station for each task.
            hardest += [target for target in targets if target.stations > 1 + 1.15 * targets[0].stations][:1]
        return sorted(hardest)

    def _descend(self, goal: int, stations: int, direction: int, rung: int) -> Steps[None]:
        """Lowers the cycle time in steps that grow with success, until this width cannot gain even one unit."""
        step = UNLIMITED if rung == 0 and self._depends_on_cycle_time(goal) else 1
        while target := self._narrowed(self._context.space.target(goal, stations)):
            # A far-off ceiling says little, so a long step lands near the bound instead of halfway.
            nearest = target.lowest + min((target.highest - target.lowest) // 2, target.lowest // 8)
            cycle_time = max(nearest, target.highest + 1 - step)
            answer = yield from self._ask(goal, stations, cycle_time, direction, rung)
            if answer.plan is not None:
                step *= 2
            elif answer.abandoned:
                step = 1
            elif cycle_time == target.highest:
                return
            else:
                step = max(1, (target.highest + 1 - cycle_time) // 3)

    def _depends_on_cycle_time(self, goal: int) -> bool:
        return bool({"cycle_time", "line_time", "deviation", "squared_idle"} & set(self._context.board.weights[goal]))

    def _ascend(self, goal: int, direction: int, rung: int) -> Steps[None]:
        """Tries the bound itself: it may be cheap to refute, and its lack of slack guides the beam well."""
        step = 1
        while targets := self._open_targets(goal):
            _, stations, lowest, highest = targets[0]
            cycle_time = min(highest, lowest + step - 1) if self._depends_on_cycle_time(goal) else highest
            answer = yield from self._ask(goal, stations, cycle_time, direction, rung)
            if not answer.refuted:
                return
            step *= 2

    def _ask(self, goal: int, stations: int, cycle_time: int, direction: int, rung: int) -> Steps[Answer]:
        context, prepared = self._context, self._prepared
        question = prepared.ask(stations, cycle_time)
        packing_matters = rung >= PACKING_RUNG and prepared.packing_matters(stations)
        if question and packing_matters and not prepared.has_weighed(cycle_time):
            yield from prepared.weigh_all_tasks(cycle_time)
            question, packing_matters = prepared.ask(stations, cycle_time), prepared.packing_matters(stations)

        def is_wanted() -> bool:
            target = self._narrowed(context.space.target(goal, stations))
            return target is not None and target.lowest <= cycle_time <= target.highest

        answer = yield from run_pass(
            context, prepared, question, direction, rung, is_wanted, self._learning if packing_matters else None
        )
        if answer.plan is not None:
            self._keep(answer.plan)
            if JUDGING_RUNG <= rung < PROOF_RUNG:
                self._latest_gain = [direction]
        elif answer.refuted:
            self._refuted[stations] = max(cycle_time, self._refuted.get(stations, -1))
            if context.sound.for_line(Shortcut.BEAM_BOUNDS):
                context.space.rule_out(stations, cycle_time)
        elif not answer.abandoned and JUDGING_RUNG <= rung < PROOF_RUNG:
            states = self._states.setdefault((stations, cycle_time, rung), {})
            states[direction] = answer.states
            if len(states) == len(DIRECTIONS) or not context.sound.for_line(Shortcut.RUNNING_BACKWARDS):
                self._directions_by_promise = sorted(states, key=states.__getitem__)
        return answer

    def _keep(self, plan: Assignment) -> None:
        instance = self._context.instance
        shorter = without_empty_stations(plan, max(instance.min_stations, self._context.unnamed_from))
        for variant in [shorter] if shorter.stations == plan.stations else [shorter, plan]:
            kpis = measure(instance, variant)
            self._reached[variant.stations] = min(
                int(kpis["cycle_time"]), self._reached.get(variant.stations, UNLIMITED)
            )
            if kpis["moves"] <= instance.max_moves:
                self._context.board.offer(variant)
