"""The cells and their hours: from a table, or from the caller's parameters."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from taktline.engine.faults import pointer
from taktline.files.formats import cells
from taktline.files.formats.cells import BadCell, Cell, key
from taktline.files.tables.id_lists import loosely
from taktline.files.tables.numbers import number, read_numbers
from taktline.files.tables.reading import Reading, some
from taktline.files.tables.table import Column, Table
from taktline.files.workload.columns import (
    find_column,
    find_ids,
    infer,
    read_hours,
    skip_non_task_rows,
    with_dashes,
)
from taktline.files.workload.known_headers import CAPACITIES, CELLS
from taktline.files.workload.periods import holds_amounts
from taktline.schemas.request import Document
from taktline.schemas.wording import shown

_PARAMETERS = ("regular_hours", "overtime_hours")

Period = int | None  # None stands for each period that has no figure of its own


class CellsTable:
    """A row a cell. Figures that differ by period have a row for each period, or a column."""

    def __init__(self, table: Table) -> None:
        self.table = table
        first = table.columns[:1]
        self._id_column = find_ids(table, CELLS, "cell_column") or infer(table, first, bool, "the cells", "cell_column")
        skip_non_task_rows(table, self._id_column, [])
        table.require(self._id_column, "cell's id")
        self._ids = table.read(self._id_column, cells.text)
        self.ids = list(dict.fromkeys(self._ids.values()))

    def read(self, periods: Sequence[str]) -> list[Document]:
        table, calendar = self.table, _Calendar(periods)
        period_column = find_column(table, CELLS, "period")
        row_periods = table.read(period_column, calendar.period)
        columns = self._figure_columns(calendar, period_column)
        figures: dict[str, dict[str, dict[Period, float]]] = {name: defaultdict(dict) for name in self.ids}
        places = {name: index for index, name in enumerate(self.ids)}
        for column, (field, column_period) in columns.items():
            read = read_numbers if field == "headcount" else read_hours
            for row, value in read(table, with_dashes(column, 0)).items():
                if row not in self._ids or (period_column and row in period_column.cells and row not in row_periods):
                    continue  # it has its fault already
                name, period = self._ids[row], row_periods.get(row, column_period)
                if period in figures[name][field]:
                    table.fault(row, column, f"Cell {shown(name)} has this figure twice.")
                figures[name][field][period] = value
                path = pointer("cells", places[name], field) + ("" if period is None else pointer(period))
                table.reading.locate(path, table.place(row, column))
        for row, name in reversed(self._ids.items()):
            table.reading.locate(pointer("cells", places[name]), table.place(row))
        table.warn_of_unread([self._id_column, period_column, *columns])
        return [{"id": name, **dict(self._fields(name, figures[name], periods))} for name in self.ids]

    def _figure_columns(self, calendar: "_Calendar", period_column: Column | None) -> dict[Column, tuple[str, Period]]:
        table = self.table
        found = {
            role: find_column(table, CELLS, role, f"{role}_column" if role in _PARAMETERS else None)
            for role in CAPACITIES
        }
        columns: dict[Column, tuple[str, Period]] = {column: (role, None) for role, column in found.items() if column}
        spare = [column for column in table.columns if column not in (*columns, self._id_column, period_column)]
        columns |= {column: meaning for column in spare if (meaning := calendar.figure(column.header))}
        if not any(field.startswith("regular") for field, _ in columns.values()):
            spare = [column for column in spare if column not in columns]
            columns[infer(table, spare, holds_amounts, "the regular hours", "regular_hours_column")] = (
                CAPACITIES[0],
                None,
            )
        return columns

    def _fields(
        self, name: str, figures: dict[str, dict[Period, float]], periods: Sequence[str]
    ) -> Iterator[tuple[str, Any]]:
        for field, values in figures.items():
            if values.keys() == {None}:
                yield field, values[None]
                continue
            usual = values.get(None, 0 if field.startswith("overtime") else None)
            if usual is None and (gaps := [label for index, label in enumerate(periods) if index not in values]):
                self.table.fault(None, None, f"Cell {shown(name)} has no {field.replace('_', ' ')} for {some(gaps)}.")
            yield field, [values.get(index, usual or 0) for index in range(len(periods))]


class _Calendar:
    """The periods of the table of parts, as the table of cells may spell them."""

    def __init__(self, labels: Sequence[str]) -> None:
        self._exact = {label: index for index, label in enumerate(labels)}
        loose = {key(label): index for index, label in enumerate(labels)}
        self._loose = loose if len(loose) == len(labels) else {}

    def period(self, cell: Cell) -> int:
        label = cells.unquoted(cells.written(cell))
        if (index := self._find(label)) is None:
            raise BadCell(f"{shown(label)} is not among the periods of the parts: {some(self._exact)}.")
        return index

    def figure(self, header: str) -> tuple[str, int] | None:
        """What a header such as "W1", "Overtime W1" or "W1 headcount" stands for."""
        if (index := self._find(header)) is not None:
            return "regular_hours", index
        words = header[:300].replace("_", " ").split()
        for cut in range(1, len(words)):
            before, after = " ".join(words[:cut]), " ".join(words[cut:])
            for name, label in ((before, after), (after, before)):
                if (field := CELLS.role(name) or "") in CAPACITIES and (index := self._find(label)) is not None:
                    return field, index
        return None

    def _find(self, label: str) -> int | None:
        return self._exact.get(label, self._loose.get(key(label)) if key(label) else None)


def cells_from_parameters(reading: Reading, home_cells: Sequence[str]) -> list[Document]:
    """For a file with parts alone. The cells are the parts' homes, and any others that the caller names."""
    if "regular_hours" not in reading.choices:
        advice = "Add one with the columns Cell and Regular hours, or give the parameter regular_hours."
        reading.refuse("The file", f"There is no table of cells. {advice}")
    given = {field: _hours_by_cell(reading, field) for field in _PARAMETERS if field in reading.choices}
    # Each spelling of a cell's name would bring hours of its own. Only in numbers does punctuation count: 1.1 and 11.
    spellings: dict[str, list[str]] = {}
    for name in dict.fromkeys([*home_cells, *filter(None, given["regular_hours"])]):
        spellings.setdefault(key(name) if any(map(str.isalpha, name)) else name, []).append(name)
    uses = Counter(map(loosely, home_cells))
    names = []
    for alike in spellings.values():
        # The slip is the rarer spelling, or else the one with more punctuation.
        usual = max(alike, key=lambda name: (uses[loosely(name)], -len(loosely(name))))
        names += [name for name in alike if name in given["regular_hours"]] or [usual]
    reading.warn(f"With no table of cells, the cells are taken to be {some(names)}.")
    if strangers := [name for name in given.get("overtime_hours", ()) if name and name not in names]:
        reading.fault("Parameter overtime_hours", f"No cell has the id {some(map(shown, strangers))}.")
    reading.locate("/cells", "Parameters regular_hours and overtime_hours")
    return [{"id": name} | {field: hours.get(name, hours.get("")) for field, hours in given.items()} for name in names]


def _hours_by_cell(reading: Reading, parameter: str) -> dict[str, float]:
    """Hours under the empty name hold for each cell that is not named."""
    hours: dict[str, float] = {}
    for entry in reading.choices[parameter].split(","):
        name, _, figure = map(cells.tidy, entry.rpartition(":"))
        try:
            if name in hours:
                raise BadCell("It gives two figures for one cell. Write decimals with a point.")
            hours[name] = number(figure)
        except BadCell as error:
            reading.refuse(f"Parameter {parameter}", str(error))
    return hours
