"""What stands under the total of all the tasks is no task, unless it looks like more of them."""

from collections.abc import Collection, Mapping, Sequence
from itertools import permutations, takewhile
from math import ceil, isclose

from taktline.files.line.rows.shapes import NOTES, TOTALS, Shape, work_of

_MOST_FIGURES = 15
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


def set_apart(shapes: list[Shape]) -> list[Shape]:
    """A few rows at the end, under the only gap in the table's rows of times."""
    last = max((shape.row for shape in shapes if shape.time), default=0)
    gaps = [place for place, shape in enumerate(shapes) if shape.follows_gap and shape.row <= last]
    rows = shapes[gaps[0] :] if len(gaps) == 1 else []
    is_short = len(rows) <= min(_MOST_FIGURES, len(shapes) - len(rows))
    return rows if is_short and not any(shape.is_linked for shape in rows) else []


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
        is_counted_later = more > 0 and any(isclose(time, done + more, rel_tol=1e-3) for time in later)
        if is_counted_later or any(shape.is_linked for shape in rest):
            return False
        follows_subtotals, covers_all = TOTALS in self.reasons_above, isclose(self.shape.time or 0, done, rel_tol=0.02)
        is_final = (self.shape.is_total or is_grand) and not (follows_subtotals or self.is_in_section)
        is_final = (is_final and "sub" not in self.shape.label.lower()) or (follows_subtotals and covers_all)
        if self._look_like_tasks(rest):
            return None if is_final and not later else False
        has_codes = any(shape.has_code for shape in self.tasks) and sum(each.has_code for each in rest) <= len(rest) / 2
        if has_codes or (follows_subtotals and covers_all):
            return True
        if later and later[0] >= 0.9 * more:
            return False
        timed = [shape for shape in self.next_rows if shape.time]
        if timed and timed[0].names_a_figure:
            return True
        return (is_final and (are_figures(timed, done) or self._are_unlike_tasks(rest))) or None

    def _look_like_tasks(self, rest: list[Shape]) -> bool:
        known, timed = {shape.id for shape in self.tasks}, [shape for shape in rest if shape.time] or rest
        fitting = [
            shape
            for shape in timed
            if (shape.is_regular and not shape.is_odd) or (shape.has_code and shape.time and shape.id not in known)
        ]
        return len(fitting) > len(timed) / 2 or (bool(fitting) and fitting[0] in self.block[:1])

    def _are_unlike_tasks(self, rest: list[Shape]) -> bool:
        times = [shape.time for shape in self.tasks if shape.time] or [0]
        unlike = [
            shape for shape in rest if shape.is_odd or not min(times) / 3 <= (shape.time or 0) <= 1.3 * max(times)
        ]
        return len(rest) <= max(4, len(self.tasks)) and len(unlike) >= len(rest) / 2


def are_figures(rows: Sequence[Shape], total: float) -> bool:
    """Whether some are named as figures, or follow from the total as takt and the number of stations do."""
    times = [shape.time for shape in rows if shape.time]
    shares = ((total / time, other) for time, other in permutations(times[:4], 2) if total / time > 1)
    is_divided = any(other == ceil(share) or isclose(other, share, rel_tol=0.01) for share, other in shares)
    return (is_divided and len(times) <= 4) or any(shape.names_a_figure for shape in rows)
