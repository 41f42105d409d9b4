"""Shrinks a conflict by dropping rules, for as long as the rest is still proved to have no plan."""

from collections.abc import Iterator

from taktline.engine.line.explaining.droppable_rules import (
    LINE_LIMITS,
    SETUP_TABLES,
    Rule,
    problem_of,
    rules_of,
    without,
)
from taktline.engine.line.explaining.line import Line
from taktline.engine.line.explaining.tours import Tours
from taktline.engine.line.explaining.trials import Trials
from taktline.engine.line.problem import LineProblem

_SHARE_FOR_REMEDIES = 0.3
_SHORTEST_TRIAL_SECONDS = 0.25

# Tasks and their order are many, and come last, so that a search cut short has at least thinned out the rest.
_KINDS = (
    *(*SETUP_TABLES, "zone", "side"),  # without them, every other trial is faster
    *("apart", "together", "cannot_do", "max_energy", "worker_stations", "task_stations"),
    *("equipment_stations", "max_units", "count", "fewest_stations", "most_stations", *LINE_LIMITS),
    *("tasks", "equipment", "predecessors"),
    *("max_station_copies", "team_size"),  # without them, every other trial would be slower
)


def needed_rules(problem: LineProblem, trials: Trials) -> list[Rule]:
    """Rules that cannot hold together. If time allows, they can once any one of them is dropped."""
    search = _Search(problem, trials)
    seconds = max(_SHORTEST_TRIAL_SECONDS, 2 * trials.proof_seconds)
    # A trial that ran out of time may succeed once the problem is smaller, or with more time.
    while search.has_time and not search.needed.issuperset(search.rules):
        search.sweep(seconds)
        if (seconds := 4 * seconds) > 4 * trials.seconds:
            break
    return search.rules


class _Search:
    def __init__(self, problem: LineProblem, trials: Trials) -> None:
        self.problem, self.trials = problem, trials
        self.rules = rules_of(problem)
        self.needed: set[Rule] = set()  # dropping any one of these leaves a problem with a plan, or is unsound
        self._enough: set[frozenset[Rule]] = set()  # and so does dropping any one of these sets

    @property
    def has_time(self) -> bool:
        return self._seconds_left > 0

    @property
    def _seconds_left(self) -> float:
        return self.trials.remaining - _SHARE_FOR_REMEDIES * max(0, self.trials.seconds)

    def sweep(self, seconds: float) -> None:
        """Tries each kind of rule as a whole, then each by halves."""
        for rules in self._by_kind():
            self._drop(rules, seconds)
        for rules in self._by_kind():
            pending = _halves(rules)
            while pending and self.has_time:
                if not self._drop(part := pending.pop(), seconds):
                    pending += _halves(part)

    def _by_kind(self) -> Iterator[list[Rule]]:
        for kind in _KINDS:
            if self.has_time:
                if kind == "tasks" and self.problem.has_setups:
                    self._keep_shortcuts()
                yield [rule for rule in self.rules if rule.kind == kind and rule not in self.needed]

    def _keep_shortcuts(self) -> None:
        """Without such a task the rest could clash in a way that they do not on the real line."""
        tours = Tours(Line(problem_of(self.problem, self.rules)))
        self.needed.update(Rule("tasks", name) for name in tours.shortcuts())

    def _drop(self, part: list[Rule], seconds: float) -> bool:
        """Whether the rules are gone."""
        dropped = frozenset(part).intersection(self.rules)
        if not dropped:
            return True
        rest = without(self.rules, dropped)
        if dropped not in self._enough and any(rule.kind == "tasks" for rule in rest):
            status = self.trials.solve(problem_of(self.problem, rest), min(seconds, self._seconds_left)).status
            if status == "infeasible":
                self.rules = rest
                return True
            if status == "unknown":
                return False
        self._enough.add(dropped)
        if len(dropped) == 1:
            self.needed |= dropped
        return False


def _halves(rules: list[Rule]) -> list[list[Rule]]:
    return [rules[: len(rules) // 2], rules[len(rules) // 2 :]] if len(rules) > 1 else []
