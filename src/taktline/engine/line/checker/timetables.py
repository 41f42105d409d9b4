"""Who does each task of a station where several operators share the unit, and when."""

from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.plan import OPERATORS_SIDES, Placement
from taktline.engine.numbers import exact

Ticks = Fraction | int  # a planner's start may lie between two ticks

# A start such as 100/3 comes back from JSON a hair early or late.
_JSON_PRECISION = 10**13


class Slot(NamedTuple):
    operator: int
    start: Ticks
    end: Ticks


Timetable = dict[str, Slot]  # by start


def timetable(facts: Facts, together: Sequence[Sequence[str]], placements: Sequence[Placement]) -> Timetable:
    """Keeps what the plan states. An open start is the earliest, and an open operator the one who can start first."""
    stated = {task.id: task for task in placements if task.id in facts.tasks}
    if all(task.start is not None for task in stated.values()):
        stated = dict(sorted(stated.items(), key=lambda entry: entry[1].start or 0))
    operators = {name: _operator(facts, task) for name, task in stated.items()}
    mates = {name: group for group in together for name in group if name in stated}
    slots: Timetable = {}
    free: dict[int | str, Ticks] = defaultdict(int)  # when each operator, and each zone, is
    for name in _turns(facts, operators):
        task, time = facts.tasks[name], facts.time[name]
        ready = max((slots[before].end for before in facts.predecessors[name] if before in slots), default=0)
        chosen = operators[name] or next(filter(None, map(operators.get, mates.get(name, ()))), None)
        operator = chosen or min(range(1, facts.team_size + 1), key=lambda each: max(ready, free[each]))
        taken = [each for each in (operator, task.zone) if each is not None and time]  # no time takes nobody's
        start = max([ready, *map(free.__getitem__, taken)])
        if (planned := stated[name].start) is not None:
            ticks = exact(planned) * facts.time_scale
            start = start if abs(ticks - start) * _JSON_PRECISION <= start else ticks
        operators[name], slots[name] = operator, Slot(operator, start, start + time)
        free.update({each: max(free[each], start + time) for each in taken})
    return dict(sorted(slots.items(), key=lambda entry: entry[1].start))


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


def _turns(facts: Facts, operators: Mapping[str, int | None]) -> Iterator[str]:
    """As listed, but a task may wait for another operator's that is listed later. Each operator's order holds."""
    waiting = {name: position for position, name in enumerate(operators)}
    queues: dict[int | None, deque[str]] = defaultdict(deque)
    for name, operator in operators.items():
        queues[operator].append(name)
    while waiting:
        fronts = sorted(filter(None, queues.values()), key=lambda queue: waiting[queue[0]])
        ready = (queue for queue in fronts if waiting.keys().isdisjoint(facts.predecessors[queue[0]]))
        name = next(ready, fronts[0]).popleft()
        del waiting[name]
        yield name
