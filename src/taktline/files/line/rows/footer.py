"""What stands under the total of all the tasks is no task, unless it looks like more of them."""

from collections.abc import Collection, Mapping
from itertools import takewhile
from math import isclose

from taktline.files.line.rows.shapes import NOTES, TOTALS, Shape, work_of

_LONGEST = 60  # rows, with a summary of machines and the signatures


def find_footer(
    shapes: list[Shape], left_out: Mapping[Shape, str], grand: Collection[Shape]
) -> tuple[list[Shape], list[Shape]]:
    """The rows of the footer, and rows that may be one. Each of the `grand` totals sums all the tasks above it."""
    doubted: list[Shape] = []
    for place in range(max(1, len(shapes) - _LONGEST), len(shapes) - 1):
        if left_out.get(shapes[place]) == TOTALS and not left_out.keys() >= set(shapes[:place]):
            total = _Total(shapes, place, left_out)
            verdict = total.ends_the_tasks(is_grand=shapes[place] in grand)
            if verdict:
                return total.below, doubted
            doubted += total.block if verdict is None else []
    return [], doubted


class _Total:
    def __init__(self, shapes: list[Shape], place: int, left_out: Mapping[Shape, str]) -> None:
        self.shape, self.below, self._left_out = shapes[place], shapes[place + 1 :], left_out
        self.tasks = [shape for shape in shapes[:place] if shape not in left_out]
        self.reasons_above = {left_out.get(shape) for shape in shapes[:place] if shape.row > self.tasks[0].row}
        self.is_in_section = NOTES in (*map(left_out.get, shapes[:place]), left_out.get(self.below[0]))
        self.next_rows = list(takewhile(lambda shape: left_out.get(shape) != TOTALS, self.below))
        self.block = [shape for shape in self.next_rows if shape not in left_out]

    def ends_the_tasks(self, is_grand: bool) -> bool | None:
        """None if it cannot be told."""
        rest = [shape for shape in self.below if shape not in self._left_out]
        later = [shape.time for shape in self.below if self._left_out.get(shape) == TOTALS and shape.time]
        done, more = work_of(self.tasks), work_of(self.block)
        if self._has_tasks(rest) or (more and any(isclose(time, done + more, rel_tol=1e-3) for time in later)):
            return False
        follows_subtotals, covers_all = TOTALS in self.reasons_above, isclose(self.shape.time or 0, done, rel_tol=0.02)
        if follows_subtotals and covers_all:
            return True
        if any(shape.has_code for shape in self.tasks) and not any(shape.has_code for shape in rest):
            return True
        if later and later[0] >= 0.9 * more:
            return False
        first = next((shape for shape in self.next_rows if shape.time), None)
        is_final = (self.shape.is_total or is_grand) and not follows_subtotals and "sub" not in self.shape.label.lower()
        is_short = len(rest) <= max(4, len(self.tasks))
        return (
            (first is not None and first.names_a_figure) or (is_final and is_short and not self.is_in_section) or None
        )

    def _has_tasks(self, rest: list[Shape]) -> bool:
        known = {shape.id for shape in self.tasks}
        return any(
            shape.is_linked
            or (shape.is_regular and not shape.is_odd)
            or (shape.has_code and shape.time and shape.id not in known)
            for shape in rest
        )
