"""Rows whose time is the sum of the rows before them. Given the rows in reverse, it finds totals that stand above."""

from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate
from math import ceil, gcd, isclose, sqrt
from typing import NamedTuple

from taktline.files.line.rows.shapes import Shape

# A task often equals the sum of two others, seldom of four, and hardly ever of eight.
_FEW, _SEVERAL, _MANY = 2, 4, 8


class Sum(NamedTuple):
    shape: Shape
    is_whole: bool  # of all the rows before it
    closes: bool  # it is the last row of its section
    is_sure: bool  # or it may be a task that happens to take as long


class Adder:
    def __init__(self, shapes: Sequence[Shape], openers: Collection[Shape], digit: float) -> None:
        """`shapes` all have a time, written to this `digit`. The `openers` among them each start a section."""
        self.shapes, self.openers, self.digit = shapes, openers, digit
        self.before = [0.0, *accumulate(shape.time or 0 for shape in shapes)]

    def sums(self) -> Iterator[Sum]:
        chained = self._chain()
        starts = [0]
        for place, shape in enumerate(self.shapes):
            if shape in self.openers and starts[-1] != place:
                starts.append(place)
            start = chained[place] if place in chained else self._start(starts, place)
            if start is None:
                continue
            is_whole = start == 0 or (start == 1 and shape.time == self.shapes[0].time)
            is_sure = not shape.is_linked and (place in chained or self._convinces(start, place, is_whole))
            if is_sure or place - start >= _FEW:
                yield Sum(shape, is_whole, self._closes(place), is_sure)
            if is_sure:
                starts.append(place + 1)

    def _start(self, starts: list[int], place: int) -> int | None:
        """Where the rows that add up to this one begin: with a section, or under the same total at the top."""
        tried = [0, *self._nearest(starts, place), *[1] * (self.shapes[place].time == self.shapes[0].time)]
        return next((start for start in tried if self._adds_up(start, place)), None)

    def _nearest(self, starts: list[int], place: int) -> list[int]:
        wanted = self.before[place] - (self.shapes[place].time or 0)
        near = bisect_left(starts, wanted, key=self.before.__getitem__)
        return starts[max(0, near - 1) : near + 1]

    def _adds_up(self, start: int, place: int) -> bool:
        shape, total = self.shapes[place], self.before[place] - self.before[start]
        if start >= place or not shape.time or shape.is_task:
            return False
        # The terms may be shown rounded, and summed unrounded.
        room = min(0.01 * total, self.digit * (1 + sqrt(place - start)) / 2) + 1e-9 * self.before[place]
        in_minutes = shape.hints_at_total and start == 0 and isclose(shape.time * 60, total, rel_tol=0.01)
        return abs(shape.time - total) <= room or in_minutes

    def _convinces(self, start: int, place: int, is_whole: bool) -> bool:
        shape, terms = self.shapes[place], place - start
        is_last = place + 1 == len(self.shapes)
        closes = self._closes(place)
        if not shape.label or (shape.hints_at_total and not shape.is_regular):
            return shape.is_odd or terms > _FEW or (terms == _FEW and closes)
        if shape.is_regular:
            if shape.is_odd or shape.hints_at_total:
                return terms > _FEW and (closes or is_whole) and not (shape.is_described and not shape.is_odd)
            return is_whole and is_last and terms >= _MANY
        if shape.has_odd_id or (shape.lacks and closes):
            return terms >= _FEW
        is_unlikely = terms >= _SEVERAL or (terms > _FEW and self._steps(start, place) >= 10)
        return is_unlikely and (shape.lacks or (is_whole and (closes or terms >= 6 or self._is_worked_on(place))))

    def _closes(self, place: int) -> bool:
        return all(after in self.openers or after.is_odd for after in self.shapes[place + 1 : place + 2])

    def _steps(self, start: int, place: int) -> float:
        """10, 20 and 30 make 60 in six steps, so chance is likelier than with 12, 20 and 15."""
        units = [round((shape.time or 0) / self.digit) for shape in self.shapes[start:place]]
        return sum(units) / max(1, gcd(*units))

    def _is_worked_on(self, place: int) -> bool:
        """Whether the few rows after it are figures that follow from it, as takt and stations do."""
        total, after = self.shapes[place].time or 0, self.shapes[place + 1 : place + 12]
        times = [shape.time for shape in after if shape.time]
        divided = (total / time for time in times if total / time > 1)
        is_divided = any(
            other == ceil(share) or isclose(other, share, rel_tol=0.01) for share in divided for other in times
        )
        return len(after) <= min(10, place) and (is_divided or any(shape.names_a_figure for shape in after))

    def _chain(self) -> dict[int, int]:
        """Subtotals that together cover the table are no accident. The start of each one's section, by its place."""
        starts: dict[int, int] = {}
        reached = [0]  # the places before which every row is in a section
        for place, shape in enumerate(self.shapes):
            for start in () if shape.is_regular or shape.is_linked else self._nearest(reached, place):
                if place - start >= (1 if shape.is_odd else _FEW) and self._adds_up(start, place):
                    starts[place] = start
            if place in starts:
                reached.append(place + 1)
        chain, end = {}, reached[-1]
        while end:
            chain[end - 1] = starts[end - 1]
            end = starts[end - 1]
        rest = self.shapes[reached[-1] :]
        whole = sum(self.shapes[place].time or 0 for place in chain)
        is_covered = not rest or isclose(rest[0].time or 0, whole, rel_tol=0.01)
        return chain if len(chain) > 1 and is_covered else {}
