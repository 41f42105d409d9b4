"""Gives each open count a turn of the method, round after round, each round longer than the last."""

import itertools
from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction

from taktline.engine.budget import Budget, is_within
from taktline.engine.faults import InvalidProblem
from taktline.engine.line.explaining import obvious_conflict
from taktline.engine.line.methods.refusals import method_faults
from taktline.engine.line.result import LineResult
from taktline.engine.line.search.current_plan import current_plan
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.line.solve import explain_line, load_method, search_line
from taktline.engine.line.sweep.curve import Curve
from taktline.engine.line.sweep.problem import LineSweep
from taktline.engine.line.sweep.result import SavedPoint, SweepPoint, SweepResult
from taktline.engine.options import Method, Options
from taktline.engine.outcome import StopReason

# Turns are counted in each method's iterations, not in seconds, so that a run repeats exactly.
FIRST_TURN: dict[Method, int] = {"auto": 10, "mip": 1, "tabu": 200, "genetic": 5}
# A turn starts its search anew, from the best plan and bound. Near e, the least work is lost that way.
GROWTH = 3
# Once one count in so many has had a turn, the others inherit a first plan, which is quicker than a turn.
SKETCH_STEP = 8
# When the search ends, all plans are still to be written. Before that, half as long is left to pass them on.
SECONDS_A_ROW_TO_FINISH = 2e-5


def solve_sweep(
    sweep: LineSweep,
    options: Options,
    on_improvement: Callable[[SweepResult], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
    start: Iterable[SavedPoint] | None = None,
) -> SweepResult:
    if faults := method_faults(sweep.line_at(sweep.counts[-1]), options):
        raise InvalidProblem(faults)
    load_method(options.method)  # before the clock starts
    reserve = min(options.time_limit / 4, SECONDS_A_ROW_TO_FINISH * sweep.rows)
    budget = Budget.of(options, should_stop, 1.5 * reserve)
    closing = Budget(options.time_limit - reserve)
    curve = Curve(sweep)
    for saved in start or ():
        curve.restore(saved)
    return _Rounds(sweep, curve, options, budget, on_improvement).run(closing)


def coarse_to_fine(counts: range) -> list[int]:
    """Both ends, then ever closer steps between them, so that a round that is cut short leaves no wide gap."""
    between = sorted(range(1, len(counts) - 1), key=lambda index: -(index & -index))
    return [counts[index] for index in dict.fromkeys([0, len(counts) - 1, *between])]


class _Rounds:
    def __init__(
        self,
        sweep: LineSweep,
        curve: Curve,
        options: Options,
        budget: Budget,
        on_improvement: Callable[[SweepResult], None] | None,
    ) -> None:
        self._sweep, self._curve, self._options, self._budget = sweep, curve, options, budget
        self._on_improvement = on_improvement
        self._stalled: set[int] = set()
        self._published: tuple[SweepPoint, ...] = ()
        self._cycle_times: list[Fraction | None] = []

    def run(self, closing: Budget) -> SweepResult:
        self._publish()
        order = coarse_to_fine(self._sweep.counts)
        for round_number in itertools.count():
            for turns, count in enumerate(order):
                if self._is_open(count) and self._budget.stop_reason() is None:
                    self._take_turn(count, round_number)
                if round_number == 0 and turns == len(order) // SKETCH_STEP:
                    self._pass_plans_on(closing)
            cut_short = self._budget.stop_reason()
            self._pass_plans_on(closing)
            if reason := self._stop_reason(cut_short):
                break
        return self._result(reason)

    def _is_open(self, count: int) -> bool:
        return not self._is_close_enough(count) and count not in self._stalled

    def _is_close_enough(self, count: int) -> bool:
        point, bound = self._curve.points[count], self._curve.bounds[count]
        return point.settled or (point.cycle_time is not None and is_within(self._options.gap, point.cycle_time, bound))

    def _stop_reason(self, cut_short: StopReason | None) -> StopReason | None:
        if all(point.settled for point in self._curve.points.values()):
            return "proved"
        if all(map(self._is_close_enough, self._sweep.counts)):
            return "gap"
        return cut_short or (None if any(map(self._is_open, self._sweep.counts)) else "stalled")

    def _pass_plans_on(self, closing: Budget) -> None:
        """Also to the counts that had no turn."""
        counts = self._sweep.counts
        for step, order in (self._curve.inherit, counts), (self._curve.hand_down, counts[::-1]):
            for count in itertools.takewhile(lambda _: closing.remaining, order):
                step(count)
        self._publish()

    def _take_turn(self, count: int, round_number: int) -> None:
        curve = self._curve
        if round_number == 0:
            curve.offer(count, current_plan(curve.line_at(count)))
        curve.inherit(count)
        if self._is_open(count):
            self._search(count, round_number)
        # At once, so that the curve does not rise while the next counts wait for their turn.
        for later in range(count + 1, self._sweep.counts.stop) if round_number else ():
            if not curve.inherit(later):
                break
        self._publish()

    def _search(self, count: int, round_number: int) -> None:
        curve, method = self._curve, self._options.method
        known = curve.points[count].evaluation

        def note(_: LineResult) -> None:
            if incumbent.best is not None:
                curve.keep(count, incumbent.best)
            curve.raise_bound(count, incumbent.bound(0))
            self._publish()

        def is_over() -> bool:
            # One iteration of mip can take seconds, so its first round ends at a count's first plan of its own.
            has_own_plan = method == "mip" and round_number == 0 and curve.points[count].evaluation is not known
            return has_own_plan or incumbent.settled or self._budget.stop_reason() is not None

        turn = Budget(self._budget.remaining, self._iterations(round_number), is_over, self._options.gap)
        incumbent = Incumbent(curve.line_at(count), method, turn, note)
        incumbent.raise_bound(curve.bounds[count])
        if known is not None:
            incumbent.offer(known.plan)
        result = search_line(incumbent, replace(self._options, seed=self._options.seed + round_number), turn)
        self._budget.iterations += turn.iterations
        if result.status == "infeasible":
            self._explain(curve.prove_infeasible(count))
        elif result.stop_reason == "stalled":
            self._stalled.add(count)

    def _iterations(self, round_number: int) -> int | None:
        """For one turn. The last open count has nobody to make way for."""
        limits = []
        if self._budget.iteration_limit is not None:
            limits.append(self._budget.iteration_limit - self._budget.iterations)
        if sum(map(self._is_open, self._sweep.counts)) > 1:
            limits.append(FIRST_TURN[self._options.method] * GROWTH**round_number)
        return min(limits, default=None)

    def _explain(self, counts: list[int]) -> None:
        """Each within an even share of the time, since the other counts wait."""
        for count in itertools.takewhile(lambda _: self._budget.remaining, counts):
            line, share = self._curve.line_at(count), self._budget.remaining / len(self._sweep.counts)
            conflict = obvious_conflict(line) or explain_line(line, self._options, self._budget.portion(share))[0]
            self._curve.state_conflict(count, conflict)

    def _publish(self) -> None:
        if (points := tuple(self._curve.points.values())) == self._published:
            return
        self._published = points
        cycle_times = [point.cycle_time for point in points]
        # The stall clock starts only once no count is unknown.
        if cycle_times != self._cycle_times and all(point.status != "unknown" for point in points):
            self._cycle_times = cycle_times
            self._budget.note_better_plan()
        if self._on_improvement is not None:
            self._on_improvement(self._result(None))

    def _result(self, stop_reason: StopReason | None) -> SweepResult:
        return SweepResult(
            status=self._curve.status,
            stop_reason=stop_reason,
            method=self._options.method,
            seconds=self._budget.elapsed,
            counted=self._sweep.counted,
            points=tuple(self._curve.points.values()),
        )
