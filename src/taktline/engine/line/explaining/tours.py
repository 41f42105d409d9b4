"""What is certain about the setups of any plan. They need not obey the triangle inequality."""

from collections import Counter
from collections.abc import Collection, Sequence
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

from taktline.engine.line.explaining.line import Line
from taktline.engine.line.problem import SetupTimes

# Trying each detour is cubic in the groups.
_MOST_GROUPS_FOR_DETOURS = 50


class _Leg(NamedTuple):
    """The least that one step of a tour takes, as a setup between two tasks and as the return."""

    onward: int | None  # None: it can only be the return
    back: int


class Tours:
    def __init__(self, line: Line) -> None:
        self._line = line
        self._group = {task.id: task.group for task in line.problem.tasks}
        self._groups = Counter(self._group.values())
        self._into_any = cache(lambda group: self._into(group, self._groups))
        self._out_of_any = cache(self._out_of)

    def in_all(self, stations: int) -> int:
        """The least setups of the whole line: one before each task, of which each station has one return."""
        return _cheapest([self._into_any(group) for group in self._group.values()], stations)

    def alone(self, block: Collection[str]) -> int:
        """The least setups of a station with just these tasks."""
        groups = Counter(self._group[name] for name in block)
        legs = {group: self._into(group, groups) for group in groups}
        return _cheapest([legs[group] for group in groups.elements()], 1)

    def in_company(self, block: Collection[str]) -> int:
        """The least setups of a station with these tasks and more: one before each, and one that leads away."""
        groups = [self._group[name] for name in block]
        exits = [self._out_of_any(group) for group in groups]
        away = _Leg(min(leg.onward or 0 for leg in exits), min(leg.back for leg in exits))
        elsewhere = _Leg(0, 0)  # the return may lie among the others
        return _cheapest([*map(self._into_any, groups), away, elsewhere], 1)

    def shortcuts(self) -> list[str]:
        """The tasks without which some tour may take longer."""
        line, saving = self._line, cache(self._most_saved)
        times = line.least_time, *line.least_model_time.values()
        return [name for name, group in self._group.items() if saving(group) > min(each[name] for each in times)]

    def _most_saved(self, via: str) -> int:
        """By a detour over this group. A task in the middle, at the end or at the start of a tour makes one."""
        onward, back, ticks = self._line.facts.setup_times, self._line.facts.return_times, self._ticks
        if len(self._groups) > _MOST_GROUPS_FOR_DETOURS:
            return self.longest
        return max(
            ticks(direct, a, b) - ticks(first, a, via) - ticks(second, via, b)
            for direct, first, second in ((onward, onward, onward), (back, onward, back), (back, back, onward))
            for a, b in product(self._groups, repeat=2)
        )

    @cached_property
    def longest(self) -> int:
        """Of all setups and returns."""
        facts = self._line.facts
        rows = *facts.setup_times.values(), *facts.return_times.values()
        return facts.ticks[max((max(row.values(), default=0) for row in rows), default=0)]

    def _into(self, group: str, among: Counter[str]) -> _Leg:
        facts = self._line.facts
        if len(among) == 1 == among[group]:
            return _Leg(None, self._ticks(facts.return_times, group, group))
        onward = self._least_into(facts.setup_times, group, among)
        back = onward if self._line.problem.return_times is None else self._least_into(facts.return_times, group, among)
        return _Leg(onward, min(back, self._ticks(facts.return_times, group, group)))

    def _least_into(self, table: SetupTimes, group: str, among: Counter[str]) -> int:
        if len(among) > len(table) + 1:  # some other group has no row, which keeps a long line from being quadratic
            return 0
        times = [table[other].get(group, 0) if other in table else 0 for other in _others(group, among)]
        return self._line.facts.ticks[min(times)]

    def _out_of(self, group: str) -> _Leg:
        def least(table: SetupTimes) -> int:
            if len(self._groups) > len(row := table.get(group, {})) + 1:
                return 0
            return self._line.facts.ticks[min(row.get(other, 0) for other in _others(group, self._groups))]

        return _Leg(least(self._line.facts.setup_times), least(self._line.facts.return_times))

    def _ticks(self, table: SetupTimes, start: str, end: str) -> int:
        return self._line.facts.ticks[table[start].get(end, 0)] if start in table else 0


def _others(group: str, among: Counter[str]) -> list[str]:
    """The groups of the other tasks than one of this group."""
    others = list(among)
    if among[group] == 1:
        others.remove(group)
    return others


def _cheapest(legs: Sequence[_Leg], most_returns: int) -> int:
    """At least one of the legs is a return."""
    if any(leg.onward is None for leg in legs):  # a lone task
        return sum(leg.back for leg in legs)
    first, *further = sorted(leg.back - (leg.onward or 0) for leg in legs)[:most_returns]
    return sum(leg.onward or 0 for leg in legs) + first + sum(min(0, extra) for extra in further)
