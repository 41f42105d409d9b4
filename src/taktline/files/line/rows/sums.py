"""Rows whose time is the sum of the rows before them. Given the rows in reverse, it finds totals that stand above."""

from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate
from math import gcd, isclose, sqrt
from typing import NamedTuple

from taktline.files.line.rows.footer import are_figures
from taktline.files.line.rows.shapes import Shape, work_of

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
        chain = self._chain()
        is_chain_sure = self._is_no_accident(chain)
        gaps_mark_totals = self._do_gaps_mark_totals()
        starts = [0]
        for place, shape in enumerate(self.shapes):
            if self._may_start(place) and starts[-1] != place:
                starts.append(place)
            start = chain[place] if place in chain else self._start(starts, place)
            if start is None:
                continue
            is_whole = start == 0 or (start == 1 and shape.time == self.shapes[0].time)
            is_sure = is_chain_sure and place in chain
            is_sure |= not shape.is_linked and self._convinces(place, place - start, is_whole, gaps_mark_totals)
            if is_sure or place in chain or (place - start >= _FEW and (is_whole or not shape.is_regular)):
                yield Sum(shape, is_whole, place in chain or self._closes(place), is_sure)
            if is_sure:
                starts.append(place + 1)

    def _may_start(self, place: int) -> bool:
        before = self.shapes[place - 1]
        return self.shapes[place] in self.openers or (before.is_odd and not before.is_regular)

    def _closes(self, place: int) -> bool:
        return all(after in self.openers or after.is_odd for after in self.shapes[place + 1 : place + 2])

    def _start(self, starts: list[int], place: int) -> int | None:
        """Where the rows that add up to this one begin: with a section, or under the same total at the top."""
        tried = [0, *self._nearest(starts, place), *[1] * (self.shapes[place].time == self.shapes[0].time)]
        if self.shapes[place].hints_at_total and not self.shapes[place].is_regular:
            tried += self._nearest(range(place - 1), place)
        return next((start for start in tried if self._adds_up(start, place)), None)

    def _nearest(self, starts: Sequence[int], place: int) -> Sequence[int]:
        wanted = self.before[place] - (self.shapes[place].time or 0)
        near = bisect_left(starts, wanted, key=self.before.__getitem__)
        return starts[max(0, near - 1) : near + 1]

    def _adds_up(self, start: int, place: int) -> bool:
        shape, total = self.shapes[place], self.before[place] - self.before[start]
        if start >= place or not shape.time or shape.is_task or total > 61 * shape.time:
            return False
        # The terms may be shown rounded, and summed unrounded.
        room = min(0.01 * total, self.digit * (1 + sqrt(place - start)) / 2) + 1e-9 * self.before[place]
        in_minutes = shape.hints_at_total and start == 0 and isclose(shape.time * 60, total, rel_tol=0.01)
        return abs(shape.time - total) <= room or in_minutes

    def _convinces(self, place: int, terms: int, is_whole: bool, gaps_mark_totals: bool) -> bool:
        """The less a row looks like a task, the fewer terms it takes."""
        shape, closes, after = self.shapes[place], self._closes(place), self.shapes[place + 1 : place + 12]
        if (not shape.label and shape.is_odd) or (shape.hints_at_total and not shape.is_regular):
            return shape.is_odd or terms > _FEW or (terms == _FEW and _is_a_short_label(shape))
        if shape.is_regular:
            is_unlike = shape.is_odd or (shape.hints_at_total and not shape.is_described)
            return terms > _FEW and closes if is_unlike else is_whole and not after and terms >= _MANY
        if shape.has_odd_id and terms == 1:
            return self.shapes[place - 1] in self.openers and self.shapes[place - 1].is_regular
        if shape.has_odd_id or (shape.lacks and gaps_mark_totals and (closes or terms > _FEW)):
            return terms >= _FEW
        if not is_whole or terms <= _FEW:
            return False
        has_footer = 0 < len(after) <= min(10, terms) and are_figures(after, shape.time or 0)
        is_unlikely = terms >= _SEVERAL or self._steps(place - terms, place) >= 20
        return has_footer or (is_unlikely and (closes or shape.lacks or terms >= 6))

    def _steps(self, start: int, place: int) -> float:
        """10, 20 and 30 make 60 in six steps, so chance is likelier than with 12, 20 and 15."""
        units = [round((shape.time or 0) / self.digit) for shape in self.shapes[start:place]]
        return sum(units) / max(1, gcd(*units))

    def _do_gaps_mark_totals(self) -> bool:
        """A blank where the machine should be marks either a subtotal or hand work. Subtotals all add up."""
        starts = [0, *(place for place in range(1, len(self.shapes)) if self._may_start(place))]
        lacking = [place for place, shape in enumerate(self.shapes) if shape.lacks and not shape.is_regular]
        adding = [place for place in lacking if (start := self._start(starts, place)) is not None and place - start > 1]
        return len(adding) > len(lacking) / 2

    def _chain(self) -> dict[int, int]:
        """Subtotals that together cover the table: the start of each one's section, by its place."""
        starts: dict[int, int] = {}
        reached = [0, 1]  # the places before which every row is in a section, or is the grand total
        for place, shape in enumerate(self.shapes):
            for start in () if shape.is_linked else self._nearest(reached, place):
                if self._adds_up(start, place):
                    starts.setdefault(place, start)
            if place in starts:
                reached.append(place + 1)
        chain, end = {}, reached[-1]
        while end > 1:
            chain[end - 1] = starts[end - 1]
            end = starts[end - 1]
        whole = work_of(self.shapes[place] for place in chain)
        outside = (*self.shapes[:end], *self.shapes[reached[-1] : reached[-1] + 1])
        is_covered = all(isclose(shape.time or 0, whole, rel_tol=0.01) for shape in outside)
        # Equal neighbours add up too, and so may a long row of equal times.
        telling = [place for place, start in chain.items() if place - start >= _FEW or self.shapes[place].is_odd]
        return chain if is_covered and len(telling) >= max(2, len(chain) / 2) else {}

    def _is_no_accident(self, chain: dict[int, int]) -> bool:
        terms = [shape for place, start in chain.items() for shape in self.shapes[start:place]]
        look_like_tasks = any(self.shapes[place].is_regular for place in chain)
        if look_like_tasks and not all(self.shapes[place].is_regular for place in chain):
            return False
        is_varied = len({shape.time for shape in terms}) > 2
        return is_varied and (not look_like_tasks or len(terms) > _SEVERAL or all(shape.is_linked for shape in terms))


def _is_a_short_label(shape: Shape) -> bool:
    """Total collar or Station 2 total, as against Total runout check."""
    return len(shape.label.split()) <= 2 or shape.label.casefold().endswith("total")
