"""Reads a matrix or a list of setup times, under the labels that its sheet uses."""

from dataclasses import replace
from functools import cached_property, partial

from taktline.engine.line.problem import MOST_SETUP_GROUPS
from taktline.engine.numbers import plain
from taktline.files.formats import cells
from taktline.files.formats.cells import Cell, Unusable
from taktline.files.line.columns.contents import holds_digits
from taktline.files.line.details.spellings import spelling
from taktline.files.line.header_words import hints, unit_of
from taktline.files.line.known_headers import SETUP_ENDS
from taktline.files.line.setups.search import Found, names_returns, refuse_size
from taktline.files.line.units import conversion
from taktline.files.tables.numbers import read_times
from taktline.files.tables.optional_columns import drop_blanks, optional_values
from taktline.files.tables.reading import Reading, some
from taktline.files.tables.table import Column, Table
from taktline.files.tables.units_row import take_units_row
from taktline.schemas.errors import TooLarge
from taktline.schemas.fields import LONGEST_ID, Id, Number

_GROUP, _TIME = Id(), Number()
_DIGITS = 6  # decimals, in another unit

Times = dict[str, dict[str, float]]
Entry = tuple[int, Column, str, str, float]  # its row and column, from, to, and the time


class SetupSheet:
    """Its labels are read first, as they show which column of the tasks holds the groups."""

    def __init__(self, reading: Reading, field: str, found: Found) -> None:
        self.field, self.found = field, found
        try:
            self.table = Table(
                reading, found.sheet, found.header, MOST_SETUP_GROUPS ** (2 if found.side is None else 1)
            )
        except TooLarge:
            refuse_size(reading, field, found.sheet)
        if found.side is None:
            take_units_row(self.table)
        self._beside: list[Column] = []  # for the other field
        self._starts, self._ends, self._timed = self._list_columns() if found.side is None else self._matrix_columns()
        self.starts = _labels(self._starts.cells)
        tops = {each.index: found.header.cells[each.index] for each in self._timed}
        self._end_labels = _labels(self._ends.cells if self._ends else tops)  # by row in a list, by column in a matrix
        self.labels = list(dict.fromkeys([*self.starts.values(), *self._end_labels.values()]))
        if len(self.labels) > MOST_SETUP_GROUPS:
            refuse_size(reading, field, found.sheet)

    def _list_columns(self) -> tuple[Column, Column | None, list[Column]]:
        starts, ends = (self.table.with_role(SETUP_ENDS, role)[0] for role in ("before", "after"))
        others = [each for each in self.table.columns if each.header and not SETUP_ENDS.role(each.header)]
        if self.found.lists_both:
            self._beside = [each for each in others if names_returns(each.header) != (self.field == "return_times")]
        others = [each for each in others if each.cells and each not in self._beside] or others
        timed = [each for each in others if "time" in hints(each.header)] or others
        if len(timed) > 1:
            self.table.warn(f"Of columns {some(timed)}, the first is read as the time.")
        return starts, ends, timed[:1]

    def _matrix_columns(self) -> tuple[Column, Column | None, list[Column]]:
        table = self.table
        side = self.found.side
        starts = next(column for column in table.columns if column.index == side)
        groups = {spelling(cells.written(cell)) for cell in starts.cells.values()}
        right = [each for each in table.columns if each.index > starts.index and each.header]
        # Remarks may stand beside it.
        return starts, None, [each for each in right if spelling(each.header) in groups or not _is_prose(each)]

    def entries(self, unit: str | None, is_strict: bool) -> list[Entry]:
        """The times that are written, in the tasks' `unit`."""
        table, entries = self.table, list[Entry]()
        table.claim()
        table.warn_of_unread(
            [*table.columns[: table.columns.index(self._starts) + 1], self._ends, *self._timed, *self._beside]
        )
        table.skip([row for row, cell in self._starts.cells.items() if cells.is_totals_label(cell)], "totals")
        for labelled in filter(None, (self._starts, self._ends)):
            optional_values(table, labelled, _GROUP, partial(self._require, labelled), is_strict)
        for column in self._timed:
            ends = self._ends_in(column)
            rows = {row: cell for row, cell in column.cells.items() if row in self.starts and row in ends}
            rows = {row: cell for row, cell in rows.items() if not _is_crossed_out(cell, self.starts[row], ends[row])}
            own = replace(column, header=column.header if self._ends else "", cells=rows)  # a group is no unit
            drop_blanks(own)
            times = optional_values(table, own, _TIME, partial(self._times, own, unit), is_strict)
            entries += [(row, column, self.starts[row], ends[row], time) for row, time in times.items()]
        return entries

    def _ends_in(self, column: Column) -> dict[int, str]:
        """The group that each of its times leads to, by row."""
        if self._ends:
            return self._end_labels
        if column.index in self._end_labels:
            return dict.fromkeys(column.cells, self._end_labels[column.index])
        if not cells.is_totals_label(column.header):
            self.table.warn("Its header is no group, so it is not read.", None, column)
        return {}

    def _require(self, labelled: Column) -> dict[int, str]:
        for row in {row for column in self._timed for row in column.cells} - labelled.cells.keys():
            self.table.fault(row, labelled, "The group is missing.")
        return self.table.read(labelled, cells.text)

    def _times(self, column: Column, unit: str | None) -> dict[int, float]:
        times, own_unit = read_times(self.table, column)
        factor = conversion(self.table, None, own_unit or self._titled_unit, unit)
        return times if factor == 1 else {row: plain(round(time * factor, _DIGITS)) for row, time in times.items()}

    @cached_property
    def _titled_unit(self) -> str | None:
        return next(filter(None, map(unit_of, reversed(self.found.titles))), None)


def without_zeros(times: Times) -> Times:
    rows = {start: {end: time for end, time in row.items() if time} for start, row in times.items()}
    return {start: row for start, row in rows.items() if row}


def _is_prose(column: Column) -> bool:
    return not holds_digits(column) and any(len(cells.written(cell)) > 3 for cell in column.cells.values())


def _is_crossed_out(cell: Cell, start: str, end: str) -> bool:
    return cell in ("x", "X") and spelling(start) == spelling(end)


def _labels(written: dict[int, Cell]) -> dict[int, str]:
    usable = {place: cell for place, cell in written.items() if not isinstance(cell, Unusable)}
    named = {place: cells.text(cell) for place, cell in usable.items() if not cells.is_totals_label(cell)}
    return {place: label for place, label in named.items() if 0 < len(label) <= LONGEST_ID}
