"""Setup times and return times, from sheets of their own, and the tasks' groups."""

from collections.abc import Collection

from taktline.files.formats.cells import written
from taktline.files.line.clashes import Clashes
from taktline.files.line.columns.contents import MOSTLY
from taktline.files.line.details.columns import DetailColumns
from taktline.files.line.details.labels import read_labels
from taktline.files.line.details.spellings import spelling
from taktline.files.line.setups.groups import Groups, column_of_labels
from taktline.files.line.setups.search import Found, holds_other_figures, laid_out
from taktline.files.line.setups.times import SetupSheet, Times, without_zeros
from taktline.files.line.task_table import TaskTable
from taktline.files.tables.reading import Reading
from taktline.schemas.request import Document
from taktline.schemas.wording import shown

_MOST_TRIED = 20  # sheets


class Setups:
    def __init__(self, columns: DetailColumns, read: TaskTable, clashes: Clashes, is_ours: bool) -> None:
        self._columns, self._read, self._clashes, self._is_ours = columns, read, clashes, is_ours
        self._reading = columns.table.reading

    def read(self, found: dict[str, Found], unit: str | None, models: Collection[str]) -> Document:
        """Adds the groups to the tasks, and returns the times by field."""
        columns, reading, role = self._columns, self._reading, "setup_group"
        sheets = [SetupSheet(reading, field, each) for field, each in found.items()]
        headed = columns.given(role) or columns.headed(role, role)
        column = columns.first_of(role, headed) if headed else None
        if sheets and not column and not columns.is_chosen(role):
            column = column_of_labels(columns, sheets[0].labels, self._read.ids, self._is_ours)
        given = read_labels(columns.table, column, role, columns.is_chosen(role), self._is_ours) if column else {}
        groups = Groups(self._read, given, self._is_ours)
        if headed and "setup_times" not in found and "setup_times_sheet" not in reading.choices:
            sheets = _by_labels(reading, given.values()) + sheets
        sheets = [sheet for sheet in sheets if self._is_meant(sheet) or self._fits(sheet, groups, models)]
        if column and (headed or sheets):
            columns.take(role, column)
            self._read.add(role, given)
        if column and sheets and not headed:
            cause = f'Read as each task\'s setup group, as sheet "{sheets[0].table.sheet.name}" has these labels.'
            columns.table.warn(f"{cause} setup_group_column changes that.", None, column)
        elif headed and not sheets and not self._is_ours:
            columns.table.warn("With no setup times, it changes nothing. See setup_times_sheet.", None, column)
        return {sheet.field: self._times(sheet, groups, unit, bool(headed)) for sheet in sheets}

    def _is_meant(self, sheet: SetupSheet) -> bool:
        return (self._is_ours and sheet.found.is_as_exported) or f"{sheet.field}_sheet" in self._reading.choices

    def _fits(self, sheet: SetupSheet, groups: Groups, models: Collection[str]) -> bool:
        """A plant also keeps the changeovers between its products."""
        known = sum(groups.find(label) is not None for label in sheet.labels)
        if set(sheet.labels) <= set(models):
            cause: str | None = "Its labels are the models."
        elif 2 * known < min(len(sheet.labels), len(groups.names)):
            cause = "Its labels are not the tasks' ids or setup groups. See setup_group_column."
        else:
            cause = self._clashes.admit_setups(sheet.field)
        how = "" if sheet.found.side is None else ", from each row's group to each column's"
        done = f"Read as `{sheet.field}`{how}. {sheet.field}_sheet=none leaves it out."
        sheet.table.warn(f"Not read as `{sheet.field}`. {cause}" if cause else done)
        return cause is None

    def _times(self, sheet: SetupSheet, groups: Groups, unit: str | None, has_column: bool) -> Times:
        table, is_strict = sheet.table, has_column or self._is_meant(sheet)
        self._clashes.admit_setups(sheet.field)
        self._reading.locate(f"/{sheet.field}", table.place())
        names = groups.usual(table, sheet.labels)
        times: Times = {names[label]: {} for label in sheet.starts.values()}
        for row, column, start, end, time in sheet.entries(unit, is_strict):
            if times[names[start]].setdefault(names[end], time) != time:
                cause = f"The time from {shown(start)} to {shown(end)} is given twice."
                if is_strict:
                    table.fault(row, column, f"{cause} Keep one; return times go on a sheet of their own.")
                else:
                    table.warn(f"{cause} The first is read.", row, column, topic=(table, "twice"))
        if self._is_ours:
            return times
        if _is_one_way(times := without_zeros(times)):
            table.warn("No pair has a time in both directions. A blank is 0, and is not taken from the other half.")
        return times


def _is_one_way(times: Times) -> bool:
    pairs = [(start, end) for start, row in times.items() for end in row if start != end]
    return len(pairs) > 2 and not any(start in times.get(end, ()) for start, end in pairs)


def _by_labels(reading: Reading, groups: Collection[str]) -> list[SetupSheet]:
    """The one sheet, whatever its name, that is a matrix of the tasks' setup groups."""
    known = set(map(spelling, groups))
    tried = (laid_out(sheet) for sheet in reading.unused_sheets()[:_MOST_TRIED] if not sheet.hidden)
    fitting = [
        found
        for found in tried
        if found
        and not holds_other_figures(found)
        and len(known & _spellings_on(found)) >= max(2, MOSTLY * min(len(known), _MOST_TRIED))
    ]
    return [SetupSheet(reading, "setup_times", found) for found in fitting] if len(fitting) == 1 else []


def _spellings_on(found: Found) -> set[str]:
    rows = found.sheet.head if found.side is None else [found.header]
    return {spelling(written(cell)) for row in rows for cell in row.cells.values()}
