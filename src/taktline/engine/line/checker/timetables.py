"""Who does each task of a station where several operators share the unit, and when."""

from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.plan import OPERATORS_SIDES, Placement
from taktline.engine.numbers import exact

Ticks = Fraction | int  # a planner's start may lie between two ticks

_JSON_PRECISION = 10**13  # a float holds 15 digits, and a caller's own sums lose some


class Slot(NamedTuple):
    operator: int
    start: Ticks
    end: Ticks


Timetable = dict[str, Slot]  # by start


def timetable(facts: Facts, placements: Sequence[Placement]) -> Timetable:
    """Keeps what the plan states. An open start is the earliest, and an open operator the one who can start first."""
    stated = {task.id: task for task in placements if task.id in facts.tasks}
    starts = {name: exact(task.start) * facts.time_scale for name, task in stated.items() if task.start is not None}
    names = _by_start(facts, starts) if len(starts) == len(stated) else stated
    operators = {name: _operator(facts, stated[name]) for name in names}
    keepers = {facts.bundle[name]: operator for name, operator in operators.items() if operator}
    slots: Timetable = {}
    free: dict[int | str, Ticks] = defaultdict(int)  # when each operator, and each zone, is
    for name in _turns(facts, operators):
        time, zone, bundle = facts.time[name], facts.tasks[name].zone, facts.bundle[name]
        start = max((slots[before].end for before in facts.predecessors[name] if before in slots), default=0)
        if time and zone is not None:
            start = max(start, free[zone])
        operator = operators[name] or keepers.get(bundle) or _first_free(facts, free, starts.get(name, start))
        if time:  # a task of no time occupies nobody
            start = max(start, free[operator])
        if isinstance(stated[name].start, float):
            start = _as_meant(starts[name], start, (facts.takt or 0) - time)
        elif name in starts:
            start = starts[name]
        keepers[bundle], slots[name] = operator, Slot(operator, start, start + time)
        free.update({each: max(free[each], start + time) for each in (operator, zone) if time and each is not None})
    return {name: slots[name] for name in _by_start(facts, {name: slot.start for name, slot in slots.items()})}


def end_of(slots: Timetable) -> Ticks:
    return max((slot.end for slot in slots.values()), default=0)


def crews(slots: Timetable) -> list[tuple[int, list[str]]]:
    """The operators who have tasks, and theirs. An empty station counts as one workplace."""
    tasks_of = defaultdict(list)
    for name, slot in slots.items():
        tasks_of[slot.operator].append(name)
    return sorted(tasks_of.items()) or [(1, [])]


def _operator(facts: Facts, placement: Placement) -> int | None:
    sides = [side for side in (placement.side, facts.tasks[placement.id].side) if side in OPERATORS_SIDES]
    return placement.operator or (OPERATORS_SIDES.index(sides[0]) + 1 if sides and facts.two_sided else None)


def _first_free(facts: Facts, free: Mapping[int | str, Ticks], ready: Ticks) -> int:
    return min(range(1, facts.team_size + 1), key=lambda operator: max(ready, free[operator]))


def _as_meant(start: Fraction, earliest: Ticks, latest: Ticks) -> Ticks:
    """A start such as 100/3 comes back from JSON a hair early or late."""
    near = (meant for meant in (earliest, latest, round(start)) if abs(start - meant) * _JSON_PRECISION <= meant)
    return next(near, start)


def _by_start(facts: Facts, starts: Mapping[str, Ticks]) -> list[str]:
    """Tasks of no time go first among those that start at once, since they may be predecessors of the others."""
    return sorted(starts, key=lambda name: (starts[name], len(facts.rank) if facts.time[name] else facts.rank[name]))


def _turns(facts: Facts, operators: Mapping[str, int | None]) -> Iterator[str]:
    """As listed, but a task may wait for another operator's that is listed later. Each operator's order holds."""
    waiting = {name: position for position, name in enumerate(operators)}
    awaited = {name: [before for before in facts.predecessors[name] if before in waiting] for name in waiting}
    queues: dict[int | None, deque[str]] = defaultdict(deque)
    for name, operator in operators.items():
        queues[operator].append(name)

    def is_ready(queue: deque[str]) -> bool:
        others = awaited[queue[0]]
        while others and others[-1] not in waiting:
            others.pop()
        return not others

    while waiting:
        fronts = sorted(filter(None, queues.values()), key=lambda queue: waiting[queue[0]])
        name = next(filter(is_ready, fronts), fronts[0]).popleft()
        del waiting[name]
        yield name
