"""Leaves out the rows of a task table that are no tasks: totals, figures, headings and unused rows."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import dropwhile, takewhile
from math import isclose

from taktline.files.line.rows.doubts import find_doubts
from taktline.files.line.rows.footer import find_footer, set_apart
from taktline.files.line.rows.shapes import FIGURES, NOTES, TOTALS, UNUSED, Shape, work_of
from taktline.files.line.rows.sums import Adder
from taktline.files.line.rows.untimed import find_untimed, unused_ids
from taktline.files.tables.numbers import last_digit
from taktline.files.tables.table import Table

_ROUNDS = 3  # subtotals, totals of those, and a grand total


def skip_non_task_rows(table: Table, shapes: list[Shape]) -> None:
    sorter = _Sorter(shapes)
    by_reason: dict[str, list[int]] = defaultdict(list)
    for shape, reason in sorter.left_out.items():
        by_reason[reason].append(shape.row)
    for reason in (TOTALS, FIGURES, NOTES, UNUSED):
        is_plain = all(shape.is_total or not shape.time for shape, why in sorter.left_out.items() if why == reason)
        table.skip(by_reason[reason], reason, "" if is_plain else "If one is a task, name it in keep_rows.")
    doubts: dict[str, list[int]] = defaultdict(list)
    for shape, doubt in sorter.doubts.items():
        if shape not in sorter.left_out and not shape.is_task:
            doubts[doubt].append(shape.row)
    for doubt, rows in doubts.items():
        table.warn(
            f"Kept as a task, though {doubt}: {table.rows_called(sorted(rows))}. If it is none, name it in skip_rows."
        )
    _check_against_total(table, shapes, sorter.left_out)


def _check_against_total(table: Table, shapes: list[Shape], left_out: dict[Shape, str]) -> None:
    """The file's own total shows a row that was wrongly kept or left out."""
    totals = [shape for shape, reason in left_out.items() if reason == TOTALS and shape.time]
    kept = [shape for shape in shapes if shape not in left_out]
    closing = [shape for shape in totals if kept and shape.row > kept[-1].row]
    if not closing or any(shape.time is None for shape in kept):
        return
    work, total = work_of(kept), max(closing, key=lambda shape: shape.time or 0)
    # Subtotals may cover the table between them, and a total of seconds may be given in minutes.
    sums = (work_of(totals), *(factor * (shape.time or 0) for shape in totals for factor in (1, 60)))
    if not any(isclose(each, work, rel_tol=0.01) for each in sums):
        remark = f"This total is {total.time:.10g}, but the rows that are read as tasks add up to {work:.10g}."
        table.warn(remark, total.row)


class _Sorter:
    """Takes out the plainest cases first, since each one left in would spoil the sums."""

    def __init__(self, shapes: list[Shape]) -> None:
        self.shapes = shapes
        self.left_out: dict[Shape, str] = {}
        self.doubts: dict[Shape, str] = {}
        self._grand: set[Shape] = set()  # totals of all the tasks above them
        self._digit = last_digit(shape.time for shape in shapes if shape.time)
        self._take_labelled()
        self.left_out |= find_untimed(self._kept)
        self._take_edges(_is_named_figure)
        for _ in range(_ROUNDS):
            count = len(self.left_out)
            self._take_sums(shapes, looks_down=False)
            self._take_footer()
            self._take_sums(shapes[::-1], looks_down=True)
            if len(self.left_out) == count:
                break
        self.left_out |= dict.fromkeys(unused_ids(self._kept), UNUSED)
        self._take_stale_total()
        self._take_edges(_is_figure)
        self.doubts = dict(find_doubts(self._kept, set_apart(shapes))) | self.doubts

    @property
    def _kept(self) -> list[Shape]:
        return [shape for shape in self.shapes if shape not in self.left_out]

    def _take_labelled(self) -> None:
        for shape in self.shapes:
            if (shape.is_total or (shape.hints_at_total and shape.has_odd_id and shape.lacks)) and not shape.is_linked:
                self.left_out[shape] = TOTALS

    def _take_stale_total(self) -> None:
        """It has no id, and is about as long as all the tasks, though one of them has changed or cannot be read."""
        above, last = self._kept[:-1], self._kept[-1:]
        if len(above) > 2 and all(shape.has_code for shape in above) and work_of(last) >= 0.8 * work_of(above) > 0:
            self.left_out |= {shape: TOTALS for shape in last if not (shape.id or shape.is_regular or shape.is_linked)}

    def _take_edges(self, is_figure: Callable[[Shape], bool]) -> None:
        """Figures such as the takt, above the first task or below the last."""
        kept = self._kept
        for rows in (kept, kept[::-1]):
            figures = list(takewhile(is_figure, rows))
            if len(figures) < len(kept):
                self.left_out |= dict.fromkeys(figures, FIGURES)
        block = _block_of_figures(set_apart(self.shapes), kept)
        if not any(shape.is_regular or shape.is_linked for shape in block):
            self.left_out = dict.fromkeys(block, FIGURES) | self.left_out

    def _take_sums(self, shapes: Sequence[Shape], looks_down: bool) -> None:
        timed = [shape for shape in shapes if shape.time is not None and shape not in self.left_out]
        for found in Adder(timed, set(self._openers(shapes, looks_down)), self._digit).sums():
            if found.is_sure:
                self.left_out[found.shape] = TOTALS
                if found.is_whole and not looks_down:
                    self._grand.add(found.shape)
            elif found.closes or not looks_down:
                self.doubts.setdefault(
                    found.shape, f"its time is the sum of the rows {'below' if looks_down else 'above'}"
                )

    def _openers(self, shapes: Sequence[Shape], looks_down: bool) -> Iterator[Shape]:
        is_new = False
        for before, shape in zip([None, *shapes], shapes, strict=False):
            is_new |= bool(before and (before.opens_section if looks_down else shape.opens_section))
            if shape.time is None or shape in self.left_out:
                is_new = True
            elif is_new:
                yield shape
                is_new = False

    def _take_footer(self) -> None:
        footer, doubted = find_footer(self.shapes, self.left_out, self._grand)
        self.left_out = {shape: FIGURES if shape.time else NOTES for shape in footer} | self.left_out
        self.doubts |= dict.fromkeys(doubted, "it stands under a total")


def _block_of_figures(after_gap: list[Shape], kept: list[Shape]) -> list[Shape]:
    """The last few rows, from a gap or from one that is named as a figure."""
    timed = [shape for shape in after_gap if shape.time]
    are_odd = all(shape.has_odd_id and shape.label and not shape.is_named for shape in timed)
    if timed and (timed[0].names_a_figure or are_odd):
        return after_gap
    return list(dropwhile(lambda shape: not (shape.time and _is_named_figure(shape)), kept[3:][-4:]))


def _is_named_figure(shape: Shape) -> bool:
    return shape.names_a_figure and _is_figure(shape)


def _is_figure(shape: Shape) -> bool:
    if shape.is_linked or shape.has_code or (shape.is_described and not shape.is_odd):
        return False
    has_words_for_an_id = shape.has_odd_id and bool(shape.label) and not shape.is_named
    return shape.names_a_figure or (has_words_for_an_id and shape.lacks and not shape.is_described)
