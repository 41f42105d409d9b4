"""How each row of the task table compares with the others."""

import re
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import pairwise

from taktline.files.formats.cells import Cell, Unusable, is_totals_label, written
from taktline.files.formats.sheets import Row
from taktline.files.line.columns.contents import MOSTLY, is_code
from taktline.files.line.columns.task_columns import TaskColumns
from taktline.files.line.columns.times import DASHES, Times
from taktline.files.line.header_words import words
from taktline.files.line.row_labels import hints_at_total, names_a_figure, names_a_total
from taktline.files.tables.numbers import is_number
from taktline.files.tables.table import Column, Table

# Why a row is left out.
TOTALS, FIGURES = "totals", "figures that are not tasks"
NOTES, UNUSED = "headings or notes, having no time", "unused rows"


@dataclass(eq=False)
class Shape:
    row: int
    id: str
    time: float | None
    label: str  # its name, or else its id
    is_named: bool  # in the column of names
    has_time_cell: bool
    is_bare: bool  # it has an id at most, besides zeros and errors that formulas leave
    has_code: bool  # its id is of the same pattern as the others
    is_described: bool  # it fills a column of words beside its label, such as the machine
    has_odd_id: bool  # the others have an id, and this row has none or one of another pattern
    lacks: bool  # a column that the others fill
    follows_gap: bool
    opens_section: bool  # after a gap, or with a new station
    is_total: bool  # its label says so, and no more
    hints_at_total: bool
    names_a_figure: bool
    lists_tasks: bool = False
    is_task: bool = False  # for certain: something refers to it, or the caller says so

    @property
    def is_odd(self) -> bool:
        return self.has_odd_id or self.lacks

    @property
    def is_regular(self) -> bool:
        return self.has_code or self.is_described

    @property
    def is_linked(self) -> bool:
        return self.is_task or self.lists_tasks


def work_of(shapes: Iterable[Shape]) -> float:
    return sum(shape.time or 0 for shape in shapes)


def find_shapes(table: Table, columns: TaskColumns, times: Times) -> list[Shape]:
    estimates = {row: times.estimate(row) for row in table.rows}
    timed = {row for row, time in estimates.items() if time}
    usual = _Usual(table, columns, times, timed)
    step = Counter(later - row for row, later in pairwise(table.rows)).most_common(1)
    shapes: list[Shape] = []
    station = None
    for row in table.rows.values():
        follows_gap = bool(shapes) and row.number - shapes[-1].row > step[0][0]
        here = usual.station.cells.get(row.number, station) if usual.station else None
        shapes.append(usual.shape(row, estimates[row.number], follows_gap, follows_gap or here != station))
        station = here
    for shape, below in pairwise(shapes):
        if below.id.startswith(f"{shape.id.removesuffix('.0')}."):  # 2 over 2.1 and 2.2
            shape.has_code, shape.has_odd_id = False, True
    if len(shapes) > 1 and (shapes[0].id, shapes[1].id) == ("0", "1"):
        shapes[0].lacks = True  # planning programs number their summary row 0
    return shapes


class _Usual:
    """What the rows that have a time have in common."""

    def __init__(self, table: Table, columns: TaskColumns, times: Times, timed: Collection[int]) -> None:
        self.ids, self.names = columns.single.get("id"), columns.single.get("name")
        self.station, self.times = columns.single.get("current_station"), times
        patterns = Counter(_pattern(name) for row in timed if (name := self.id_of(row)))
        codes = Counter({pattern: count for pattern, count in patterns.items() if pattern})
        self.pattern = codes.most_common(1)[0][0] if codes.total() >= patterns.total() / 2 > 0 else None
        # AA comes after Z.
        self.next_pattern = "a" if self.pattern == "letter" and codes["letter"] > 22 else self.pattern
        optional = {
            *columns.lists,
            *columns.allowed_stations,
            *(times.columns if times.way != "mean" else times.columns[1:]),
        }
        self.filled = [
            column
            for column in table.columns
            if column not in optional
            and column is not self.ids
            and sum(row in timed for row in column.cells) >= MOSTLY * max(2, len(timed))
        ]
        label = self.names if self.pattern or not self.ids else self.ids
        self.describing = [each for each in self.filled if each not in (label, self.station) and _is_worded(each)]
        # Cells to the right of the time may belong to a table beside this one.
        self.last_label = max(column.index for column in (*times.columns, self.ids, self.names) if column)
        # "Bag SAM" is a total under SAM, but "Cure time" is a task under Time.
        self.time_words = tuple(
            f" {word}" for column in times.columns for word in words(column.header) if word in ("sam", "smv")
        )

    def id_of(self, row: int) -> str:
        return written(self.ids.cells.get(row, "")) if self.ids else ""

    def shape(self, row: Row, time: float | None, follows_gap: bool, opens_section: bool) -> Shape:
        number, own_id = row.number, self.id_of(row.number)
        name = written(self.names.cells.get(number, "")) if self.names else ""
        label = own_id if name in ("", *DASHES) else name
        has_code = bool(self.pattern) and _pattern(own_id) in (self.pattern, self.next_pattern)
        time_cells = [
            column.cells[number] for column in self.times.columns if column.cells.get(number, "-") not in DASHES
        ]
        texts = [cell for index, cell in row.cells.items() if index <= self.last_label and _is_text(cell)]
        is_described = any(_is_text(column.cells.get(number)) for column in self.describing)
        holds_no_more = all(written(cell) == own_id or _is_residue(cell) for cell in row.cells.values())
        said = [written(cell) for cell in texts if not has_code or cell != own_id]
        return Shape(
            row=number,
            id=own_id,
            time=time,
            label=label or next(iter(said), ""),
            is_named=label != own_id,
            has_time_cell=bool(time_cells),
            is_bare=label == own_id and holds_no_more,
            has_code=has_code,
            is_described=is_described,
            has_odd_id=bool(self.ids) and (not own_id or (bool(self.pattern) and not has_code)),
            lacks=any(number not in column.cells for column in self.filled),
            follows_gap=follows_gap,
            opens_section=opens_section,
            is_total=is_totals_label(own_id) or (not has_code and any(map(names_a_total, said))),
            hints_at_total=any(hints_at_total(text) or text.casefold().endswith(self.time_words) for text in said),
            names_a_figure=any(map(names_a_figure, said)) or any("%" in written(cell) for cell in time_cells),
        )


def _pattern(name: str) -> str | None:
    """The same for 7, 7a and 7.1, and for OP10 and K2; None for words."""
    if name.isdigit():
        return "9"
    if len(name) == 1 and name.isascii():
        return "letter"
    if not name or not is_code(name) or (not name.isascii() and names_a_total(name)):
        return None
    return re.sub(r"9.*", "9", re.sub(r"\d", "9", re.sub(r"[^\W\d]+[-_.]?", "a", name)))


def _is_text(cell: Cell | None) -> bool:
    return isinstance(cell, str) and any(map(str.isalpha, cell[:40])) and not (cell[0].isdigit() and is_number(cell))


def _is_residue(cell: Cell) -> bool:
    return isinstance(cell, Unusable) or not written(cell).strip("0.,:%-– ")


def _is_worded(column: Column) -> bool:
    return sum(map(_is_text, column.cells.values())) > len(column.cells) / 2
