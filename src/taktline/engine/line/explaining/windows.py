"""Proofs from allowed stations, which bind a task's predecessors and successors too."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from taktline.engine.line.explaining.line import Line
from taktline.engine.line.explaining.reasons import Reasons, in_order, reason, workplace_limit
from taktline.engine.line.precedence import Graph, reverse
from taktline.engine.phrases import named


class _Sweep(NamedTuple):
    """The first place open to each task, going one way along the line; tasks that nothing holds back are left out."""

    first: dict[str, int]
    held_by: dict[str, str]  # the neighbour that holds a task back, if its own allowed stations do not
    stuck: str | None = None  # a task with no place left

    def causes(self, names: Iterable[str]) -> list[str]:
        """The tasks, each followed by those that hold it back."""
        found: dict[str, None] = {}
        for start in names:
            name: str | None = start
            while name is not None and name not in found:
                found[name] = None
                name = self.held_by.get(name)
        return list(found)


def _sweep(order: Iterable[str], before: Graph, places: dict[str, list[int]]) -> _Sweep:
    first: dict[str, int] = {}
    held_by: dict[str, str] = {}
    for name in order:
        holder = max(filter(first.__contains__, before[name]), key=first.__getitem__, default=None)
        own = places.get(name)
        if holder is not None and (own is None or first[holder] > own[0]):
            held_by[name], first[name] = holder, first[holder]
        if own is not None:
            if (index := bisect_left(own, first.get(name, own[0]))) == len(own):
                return _Sweep(first, held_by, name)
            first[name] = own[index]
    return _Sweep(first, held_by)


def _open_stations(line: Line) -> dict[str, list[int]]:
    return {task.id: stations for task in line.problem.tasks if (stations := line.open_to(task))}


def out_of_order(line: Line) -> Reasons:
    if not (places := _open_stations(line)):
        return ()
    if line.facts.u_shaped:
        # Stations past the last one named do not change the order of the named ones' sides.
        turn = 2 * max(stations[-1] for stations in places.values()) + 1
        places = {name: [*own, *(turn - number for number in reversed(own))] for name, own in places.items()}
    sweep = _sweep(line.facts.order, line.facts.predecessors, places)
    if sweep.stuck is None:
        return ()
    chain = sweep.causes([sweep.stuck])[::-1]
    return (in_order(chain), *line.why_confined(line.facts.tasks[name] for name in chain))


class Windows:
    """The first and last station open to each task. On a U line precedence does not narrow them: a successor can be
    at the back of any station.
    """

    def __init__(self, line: Line) -> None:
        self._line, facts = line, line.facts
        self._own = _open_stations(line)
        order = facts.order if self._own else []
        before = dict.fromkeys(order, ()) if facts.u_shaped or not order else facts.predecessors
        mirrored = {name: [-number for number in reversed(own)] for name, own in self._own.items()}
        self._forward = _sweep(order, before, self._own)
        self._backward = _sweep(reversed(order), reverse(before), mirrored)
        self.narrowed = [name for name in order if name in self._forward.first or name in self._backward.first]

    def first(self, name: str) -> int:
        return self._forward.first.get(name, 1)

    def last(self, name: str) -> int | None:
        return -self._backward.first[name] if name in self._backward.first else self._line.most

    def stations(self, name: str) -> Sequence[int] | None:
        """None if there is no end to them."""
        if (last := self.last(name)) is None:
            return None
        window = range(self.first(name), last + 1)
        return [number for number in self._own[name] if number in window] if name in self._own else window

    def why(self, names: list[str], first: int, last: int) -> Reasons:
        """Why the tasks have no other stations than their windows, which lie from `first` to `last`."""
        line, forward, backward = self._line, self._forward, self._backward
        late = forward.causes(name for name in names if self.first(name) > 1)
        tasks = sorted({*late, *backward.causes(names)}, key=line.facts.rank.__getitem__)
        reasons = line.why_confined(line.facts.tasks[name] for name in tasks)
        if any(name in backward.held_by for name in tasks) or any(name in forward.held_by for name in late):
            text = f"the order of work then keeps {named('task', names)} at {_span(first, last)}"
            reasons += (reason("predecessors", tasks, text),)
        if line.most is not None and any(name not in backward.first for name in names):
            reasons += (line.why_no_more_stations(),)
        return reasons


def crowded(line: Line) -> Reasons:
    """More work is bound to one station, or to one end of the line, than the takt allows."""
    if line.facts.takt is None:
        return ()
    windows = Windows(line)
    spans = {name: (windows.first(name), windows.last(name)) for name in windows.narrowed}
    for first, last, work in _spans(line, spans):
        if work > (room := (last - first + 1) * line.places_a_station * line.facts.takt):
            names = [name for name, (low, high) in spans.items() if first <= low and high and high <= last]
            text = (
                f"that puts {line.duration(work)} of work{line.at_best} ({named('task', names)}) at "
                f"{_span(first, last)}, where the takt leaves room for {line.duration(room)}"
            )
            return *windows.why(names, first, last), reason("takt_time", names, text), *workplace_limit(line.problem)
    return ()


def _spans(line: Line, windows: dict[str, tuple[int, int | None]]) -> Iterator[tuple[int, int, int]]:
    """Single stations and the runs at either end of the line, each with the work that is bound to it."""
    only, ending, starting = Counter[int](), Counter[int](), Counter[int]()
    for name, (first, last) in windows.items():
        starting[first] += line.least_time[name]
        if last is not None:
            ending[last] += line.least_time[name]
        if first == last:
            only[first] += line.least_time[name]
    yield from ((number, number, work) for number, work in sorted(only.items()))
    work = 0
    for last in sorted(ending):
        yield 1, last, (work := work + ending[last])
    if line.most is not None:
        work = 0
        for first in sorted(starting, reverse=True):
            yield first, line.most, (work := work + starting[first])


def _span(first: int, last: int) -> str:
    return f"station {first}" if first == last else f"stations {first} to {last}"
