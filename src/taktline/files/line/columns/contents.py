"""What the cells of a column look like, judged on a sample of the rows that could be tasks."""

import re
from itertools import groupby, islice, pairwise
from statistics import median_low

from taktline.files.formats.cells import Cell, written
from taktline.files.formats.sheets import Row
from taktline.files.line.row_labels import names_a_total
from taktline.files.tables.id_lists import Ids
from taktline.files.tables.numbers import counts_from_one, estimate, is_number
from taktline.files.tables.table import Column, Table

_SAMPLE = 200
# A column with a few slips in it still counts, so that they are reported and the column is not passed over.
MOSTLY = 0.6
_MARKS = frozenset("1 1.0 x X × ✓ ✔ √ * ● • ○ 〇 ■ TRUE yes Yes YES Y y".split())  # noqa: RUF001, SIM905
_BLANKS = frozenset("0 0.0 - – — . · / \\ -1 FALSE no No NO N n".split())  # noqa: SIM905


def is_code(label: str) -> bool:
    """7, A or OP-20, as against Total or Rear axle."""
    is_letters = len(label) <= 2 and all(letter < "\u2e80" for letter in label)  # two ideographs are a word
    return is_letters or bool(re.fullmatch(r"\S{0,8} ?\S{0,20}\d\S{0,20}", label[:60]))


def holds_digits(column: Column) -> bool:
    return any(letter.isdigit() for cell in column.cells.values() for letter in written(cell)[:200])


def mark(cell: Cell) -> bool | None:
    """Whether a cell of a matrix is ticked; None if it is no such cell."""
    text = written(cell)
    return True if text in _MARKS else False if text in _BLANKS else None


def is_in_blocks(cells: list[Cell]) -> bool:
    """Whether equal cells stand together, as the stations of a line's tasks do."""
    return len(list(groupby(cells))) == len(set(cells))


def _is_totals(row: Row) -> bool:
    return any(isinstance(cell, str) and names_a_total(cell) for cell in islice(row.cells.values(), 4))


class Contents:
    def __init__(self, table: Table) -> None:
        self.table = table
        rows = [row for row in islice(table.rows.values(), _SAMPLE) if not _is_totals(row)]
        with_numbers = [row for row in rows if any(map(is_number, row.cells.values()))] or rows
        least = min(2, median_low([len(row.cells) for row in with_numbers] or [1]))
        self.rows = [row.number for row in with_numbers if len(row.cells) >= least]
        self._figures: dict[Column, dict[int, float]] = {}
        self._ids: dict[Column, Ids] = {}

    def cells(self, column: Column) -> list[Cell]:
        return [column.cells[row] for row in self.rows if row in column.cells]

    def figures(self, column: Column) -> dict[int, float]:
        if column not in self._figures:
            numbers = ((row, estimate(column.cells.get(row))) for row in self.rows)
            self._figures[column] = {row: number for row, number in numbers if number is not None}
        return self._figures[column]

    def ids(self, column: Column) -> Ids:
        if column not in self._ids:
            self._ids[column] = Ids(map(written, column.cells.values()), "task")
        return self._ids[column]

    def is_full(self, column: Column) -> bool:
        return len(self.cells(column)) >= max(1, MOSTLY * len(self.rows))

    def variety(self, column: Column) -> float:
        """The share of its cells that differ."""
        cells = self.cells(column)
        return len(set(cells)) / max(1, len(cells))

    def could_be_ids(self, column: Column) -> bool:
        return self.is_full(column) and self.variety(column) >= 0.9

    def groups_rows(self, column: Column) -> bool:
        """Written once for several rows, or the same in each of them, as a station or a section is."""
        return not self.is_full(column) or (self.variety(column) < MOSTLY and is_in_blocks(self.cells(column)))

    def holds_numbers(self, column: Column) -> bool:
        cells = [cell for cell in self.cells(column) if cell not in ("-", "–", "—")]
        return len(self.figures(column)) >= max(1, MOSTLY * len(cells))

    def holds_words(self, column: Column) -> bool:
        cells = self.cells(column)
        return sum(not is_number(cell) and not is_code(written(cell)) for cell in cells) > len(cells) / 2

    def holds_marks(self, column: Column) -> bool:
        cells = self.cells(column)
        return sum(mark(cell) is not None for cell in cells) >= 0.75 * len(cells)

    def could_be_times(self, column: Column) -> bool:
        return self.holds_numbers(column) and not self.counts_up(column) and not self.holds_marks(column)

    def counts_up(self, column: Column) -> bool:
        """1, 2, 3 as rows are numbered, perhaps anew in each section, or 1, 1, 2 as stations are."""
        numbers = list(self.figures(column).values())
        steps = [later - number for number, later in pairwise(numbers)]
        if len(numbers) < 3 or numbers[0] != 1 or 1 not in steps:
            return False
        restarts = counts_from_one(numbers) and 0 not in steps
        return restarts or set(steps) <= {0, 1} or set(steps[:-1]) == {1}  # the last row may be a total

    def rises(self, column: Column) -> bool:
        """Whole numbers, each above the last, as ids with gaps are."""
        numbers = list(self.figures(column).values())
        return len(numbers) > 2 and all(later > number and later % 1 == 0 for number, later in pairwise(numbers))
