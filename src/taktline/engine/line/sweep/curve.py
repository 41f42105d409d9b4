"""The best plan and the best bound so far for each count, and what each passes on to its neighbours."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from taktline.engine.line.checker import evaluate
from taktline.engine.line.plan import Plan
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.result import Evaluation
from taktline.engine.line.search.incumbent import FalseProof
from taktline.engine.line.sweep import neighbours
from taktline.engine.line.sweep.problem import LineSweep
from taktline.engine.line.sweep.result import SavedPoint, SweepPoint
from taktline.engine.outcome import Conflict, Status


class Curve:
    def __init__(self, sweep: LineSweep) -> None:
        self._sweep = sweep
        self.points = {count: SweepPoint(count, "unknown") for count in sweep.counts}
        self.bounds = dict.fromkeys(sweep.counts, Fraction(0))  # also of the points that have no plan yet
        # The checker prepares each line once, which takes longer than a check and much memory.
        self.line_at: Callable[[int], LineProblem] = lru_cache(3)(sweep.line_at)
        self._proofs_reach: dict[int, int] = {}
        for count in sweep.counts:
            is_linked = count - 1 in self.points and neighbours.next_is_no_worse(sweep, count - 1)
            self._proofs_reach[count] = self._proofs_reach[count - 1] if is_linked else count

    @property
    def status(self) -> Status:
        points = self.points.values()
        settled = all(point.settled for point in points)
        if any(point.evaluation for point in points):
            return "optimal" if settled else "feasible"
        return "infeasible" if settled else "unknown"

    def restore(self, saved: SavedPoint) -> None:
        if saved.status == "infeasible":
            self.state_conflict(saved.count, saved.conflict)
        elif self.offer(saved.count, saved.plan) and saved.status == "optimal":
            self.raise_bound(saved.count, self.points[saved.count].cycle_time or Fraction(0))

    def offer(self, count: int, plan: Plan | None) -> bool:
        """Keeps a plan from elsewhere if it is valid for this count, and better."""
        if plan is None:
            return False
        found = evaluate(self.line_at(count), plan)
        return found.feasible and self.keep(count, found)

    def keep(self, count: int, found: Evaluation) -> bool:
        """Takes a plan that was checked for this count, if it is better."""
        if not self._improves(count, found):
            return False
        if self.points[count].status == "infeasible":
            raise FalseProof(f"the count {count} has a valid plan, and was called infeasible")
        self._set(count, found)
        if self._sweep.counted == "operators" and not all(station.tasks for station in found.stations):
            self.offer(count, neighbours.without_empty_stations(found))  # they would lower its efficiency
        return True

    def raise_bound(self, count: int, bound: Fraction) -> None:
        for each in self._no_better_than(count):
            if bound > self.bounds[each]:
                self.bounds[each] = bound
                if found := self.points[each].evaluation:
                    self._set(each, found)

    def prove_infeasible(self, count: int) -> list[int]:
        """The counts that this newly rules out."""
        counts = [each for each in self._no_better_than(count) if self.points[each].status != "infeasible"]
        for each in counts:
            self.state_conflict(each, ())
        return counts

    def state_conflict(self, count: int, conflict: tuple[Conflict, ...]) -> None:
        if self.points[count].evaluation:
            raise FalseProof(f"the count {count} has a valid plan, and was called infeasible")
        self.points[count] = SweepPoint(count, "infeasible", conflict=conflict)

    def inherit(self, count: int) -> bool:
        """Whether the plan of the count before it improves this one."""
        found = self.points[count - 1].evaluation if count - 1 in self.points else None
        if found is None or not self._improves(count, found):
            return False
        return self.offer(count, neighbours.for_next(self._sweep, found))

    def hand_down(self, count: int) -> bool:
        """Whether this count's plan improves the one before it."""
        found = self.points[count].evaluation
        if found is None or count - 1 not in self.points or not self._improves(count - 1, found):
            return False
        return self.offer(count - 1, neighbours.for_previous(self._sweep, found, count))

    def _improves(self, count: int, found: Evaluation) -> bool:
        best = self.points[count].evaluation
        return best is None or self._rank(found) < self._rank(best)

    def _rank(self, found: Evaluation) -> tuple[Fraction, ...]:
        """Of two plans as fast, whoever counts operators wants the smaller line."""
        ties = ("operators", "stations") if self._sweep.counted == "operators" else ()
        return tuple(found.kpis[name] for name in ("cycle_time", *ties))

    def _no_better_than(self, count: int) -> range:
        """This count, and the smaller ones for which its proofs hold."""
        return range(self._proofs_reach[count], count + 1)

    def _set(self, count: int, found: Evaluation) -> None:
        cycle_time, bound = found.kpis["cycle_time"], self.bounds[count]
        if bound > cycle_time:
            raise FalseProof(f"the count {count} has a plan at {cycle_time}, below its bound {bound}")
        self.points[count] = SweepPoint(count, "optimal" if bound == cycle_time else "feasible", found, bound)
