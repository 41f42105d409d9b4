"""Leaves out the rows of a task table that are no tasks: totals, figures, headings and unused rows."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import dropwhile, pairwise, takewhile

from taktline.files.line.header_words import hints
from taktline.files.line.rows.doubts import find_doubts
from taktline.files.line.rows.footer import find_footer, set_apart
from taktline.files.line.rows.shapes import FIGURES, NOTES, TOTALS, UNUSED, Shape, work_of
from taktline.files.line.rows.sums import Adder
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


class _Sorter:
    def __init__(self, shapes: list[Shape]) -> None:
        self.shapes = shapes
        self.left_out: dict[Shape, str] = {}
        self.doubts: dict[Shape, str] = {}
        self._grand: set[Shape] = set()  # totals of all the tasks above them
        self._digit = last_digit(shape.time for shape in shapes if shape.time)
        self._take_labelled()
        self._take_untimed()
        self._take_edges(lambda shape: shape.names_a_figure and _is_figure(shape))
        for _ in range(_ROUNDS):
            count = len(self.left_out)
            self._take_sums(shapes, looks_down=False)
            self._take_footer()
            self._take_sums(shapes[::-1], looks_down=True)
            if len(self.left_out) == count:
                break
        self._take_unused_end()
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

    def _take_untimed(self) -> None:
        kept = self._kept
        lone = [
            place for place, shape in enumerate(kept) if shape.is_bare and not (shape.has_time_cell or shape.has_code)
        ]
        # Words alone on the first row and on others further down open sections.
        has_headings = (
            len(lone) > 1 and lone[0] == 0 and all(later > place + 1 for place, later in pairwise([*lone, len(kept)]))
        )
        headings = set(lone if has_headings else ())
        for place, shape in enumerate(kept):
            if shape.time or shape.is_task or (shape.lists_tasks and not (shape.has_odd_id and shape.label)):
                continue
            if shape.is_bare and (not shape.label or (shape.has_code and shape.lacks)):
                self.left_out[shape] = UNUSED
            elif place in headings or (shape.time is None and _is_heading(shape, kept[(place + 1) % len(kept)])):
                self.left_out[shape] = NOTES

    def _take_unused_end(self) -> None:
        """Ids that were filled down further than the tasks."""
        kept = self._kept
        unused = list(
            takewhile(
                lambda each: each.is_bare and each.has_code and not (each.has_time_cell or each.is_linked), kept[::-1]
            )
        )
        if len(unused) < len(kept):
            self.left_out |= dict.fromkeys(unused, UNUSED)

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
        timed = [shape for shape in set_apart(self.shapes) if shape.time]
        is_odd = all(shape.has_odd_id and shape.label and not shape.is_named for shape in timed)
        footer = set_apart(self.shapes) if timed and (timed[0].names_a_figure or is_odd) else []
        footer = footer or list(
            dropwhile(lambda shape: not (shape.time and _is_figure(shape) and shape.names_a_figure), kept[3:][-4:])
        )
        if not any(shape.is_regular or shape.is_linked for shape in footer):
            self.left_out = dict.fromkeys(footer, FIGURES) | self.left_out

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


def _is_heading(shape: Shape, after: Shape) -> bool:
    """Or a task whose time was forgotten, which must be a fault."""
    label = shape.label
    if shape.has_code:
        return shape.is_bare and label.startswith("#")
    if shape.is_named and shape.has_time_cell and after.row > shape.row and after.has_code and not label.isupper():
        return False
    if shape.has_odd_id or shape.names_a_figure or label.startswith("#") or ": " in f"{label} ":
        return not (shape.has_time_cell and shape.is_described and not shape.lacks)
    stands_out = (label.isupper() and not after.label.isupper()) or shape.follows_gap or "station" in hints(label)
    return not shape.has_time_cell and not shape.is_described and (shape.lacks or stands_out)


def _is_figure(shape: Shape) -> bool:
    if shape.is_linked or shape.has_code or (shape.is_described and not shape.is_odd):
        return False
    return shape.names_a_figure or (
        shape.has_odd_id and shape.lacks and bool(shape.label) and not shape.is_described and not shape.is_named
    )
