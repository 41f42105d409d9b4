"""A header and the rows under it."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import TypeVar

from taktline.files.formats.cells import BadCell, Cell, key, tidy, written
from taktline.files.formats.sheets import Row, Sheet, column_letter
from taktline.files.tables.headers import Vocabulary, split_unit
from taktline.files.tables.layout import Use
from taktline.files.tables.reading import Reading, some
from taktline.schemas.errors import TooLarge

Value = TypeVar("Value")
_SPARE_ROWS = 1000  # titles, totals and notes do not count against a limit


@dataclass(eq=False)
class Column:
    index: int
    header: str  # empty if it has none
    cells: dict[int, Cell] = field(default_factory=dict)  # by row number
    across: bool = False

    def __str__(self) -> str:
        if self.across:
            return f'"{self.header[:60]}" (row {self.index + 1})'
        return column_letter(self.index) + (f' ("{self.header[:60]}")' if self.header else "")

    @property
    def name(self) -> str:
        """What a parameter can call it."""
        return str(self.index + 1) if self.across else column_letter(self.index)


class Table:
    """Looking at a table tells the caller nothing; `claim` it to read it."""

    def __init__(self, reading: Reading, sheet: Sheet, header: Row | None, most_rows: int) -> None:
        self.reading, self.sheet, self.header = reading, sheet, header
        most = most_rows + _SPARE_ROWS
        if sheet.least_rows > most or len(rows := sheet.rows(most + 1)) > most:
            raise TooLarge(f"{sheet.place()} has over {most_rows:,} rows, which is the limit.")
        titles = header.cells if header else {}
        # A long table may repeat its header for each printed page.
        repeats = [row.cells for row in self._header_rows]
        self.rows = {row.number: row for row in rows if row.number > self._top and row.cells not in repeats}
        columns = {index: Column(index, written(title), across=sheet.across) for index, title in titles.items()}
        for number, row in self.rows.items():
            for index, cell in row.cells.items():
                if index not in columns:
                    columns[index] = Column(index, "", across=sheet.across)
                columns[index].cells[number] = cell
        self.columns = [columns[index] for index in sorted(columns)]
        self._slips: dict[int | None, str] | None = None

    @property
    def _top(self) -> int:
        return self.header.number if self.header else 0

    @property
    def _header_rows(self) -> tuple[Row, ...]:
        return (self.header.parts or (self.header,)) if self.header else ()

    def claim(self) -> None:
        self.reading.used.add(self.sheet)
        own = [row.number for row in self._header_rows]
        above = [row.number for row in self.sheet.head if own and row.number < own[0]]
        if above or len(own) > 1:
            passed = f"; what is above it was not read ({self.rows_called(above)})" if above else ""
            self.warn(f"The header is on {self.rows_called(own)}{passed}.")
        width = self.header.width if self.header else 0
        for row in self.rows.values():
            if width and max(row.cells) >= width:
                advice = f'Put quotation marks around a cell that holds "{self.sheet.delimiter}".'
                place = self.sheet.place(f"row {row.number}", f"column {column_letter(max(row.cells))}")
                self.reading.refuse(place, f"The row has more cells than the header's {width}. {advice}")

    def place(self, row: int | None = None, column: Column | None = None) -> str:
        within = [] if row is None else [self.rows_called([row])]
        if column is not None:
            within.append(str(column) if column.across else f"column {column}")
        return self.sheet.place(*within)

    def rows_called(self, rows: Iterable[int]) -> str:
        """Rows as the file's author knows them."""
        return f"column {some(column_letter(row - 1) for row in rows)}" if self.sheet.across else f"row {some(rows)}"

    def warn(self, message: str, row: int | None = None, column: Column | None = None, topic: object = None) -> None:
        is_somewhere = self.sheet.name or row or column
        self.reading.warn(f"{self.place(row, column)}: {message}" if is_somewhere else message, topic)

    def fault(self, row: int | None, column: Column | None, cause: str) -> None:
        if self._slips is None:
            self.reading.fault(self.place(row, column), cause)
        else:
            self._slips.setdefault(row, cause)

    @contextmanager
    def holding_faults(self) -> Iterator[dict[int | None, str]]:
        """Gathers their causes by row, for the caller to judge."""
        self._slips = {}
        try:
            yield self._slips
        finally:
            self._slips = None

    def read(self, column: Column | None, parse: Callable[[Cell], Value]) -> dict[int, Value]:
        """The column's values by row number. Empty cells are left out; so are bad ones, each with a fault."""
        values = {}
        for row, cell in column.cells.items() if column else ():
            try:
                values[row] = parse(cell)
            except BadCell as error:
                self.fault(row, column, str(error))
        return values

    def require(self, column: Column, what: str) -> None:
        for row in self.rows:
            if row not in column.cells:
                self.fault(row, column, f"The {what} is missing.")

    def skip(self, rows: Iterable[int], reason: str, advice: str = "") -> None:
        """Leaves rows out, and says so."""
        if rows := sorted(rows):
            self.remove(rows)
            self.warn(f"Left out as {reason}: {self.rows_called(rows)}. {advice}".rstrip())

    def remove(self, rows: Iterable[int]) -> None:
        """For rows that are read in another way."""
        for row in rows:
            del self.rows[row]
        for column in self.columns:
            column.cells = {row: cell for row, cell in column.cells.items() if row in self.rows}

    def detach(self, columns: list[Column]) -> None:
        """Takes out columns that are a table of their own, and the rows that held nothing else."""
        indexes = {column.index for column in columns}
        self.columns = [column for column in self.columns if column.index not in indexes]
        for number, row in list(self.rows.items()):
            if cells := {index: cell for index, cell in row.cells.items() if index not in indexes}:
                self.rows[number] = replace(row, cells=cells)
            else:
                del self.rows[number]

    def with_role(self, vocabulary: Vocabulary, role: str) -> list[Column]:
        return [column for column in self.columns if vocabulary.role(column.header) == role]

    def only(self, columns: list[Column], what: str, parameter: str | None = None) -> Column | None:
        """The one column for a purpose. If several with something in them fit, the caller must choose."""
        filled = [column for column in columns if column.cells] or columns[:1]
        if len(filled) > 1:
            advice = f"Name one with {parameter}." if parameter else "Keep one, and rename the others."
            self.reading.refuse(self.place(self._top or None), f"Columns {some(filled)} could each be {what}. {advice}")
        return filled[0] if filled else None

    def named(self, name: str, parameter: str) -> Column:
        """The column that the caller means by its header, its letter or its number from 1."""
        matches = (
            [column for column in self.columns if column.header == name]
            or [column for column in self.columns if is_called(column.header, name)]
            or [each for each in self.columns if name.upper() in (column_letter(each.index), str(each.index + 1))]
        )
        column = self.only(matches, f'"{name[:60]}"', f"its letter in {parameter}")
        if column is None:
            self.reading.refuse(f"Parameter {parameter}", f'No column is "{name[:60]}" among {some(self.columns)}.')
        return column

    def all_named(self, parameter: str) -> list[Column]:
        """The columns that the caller lists with this parameter."""
        names = self.reading.choices.get(parameter, "none")
        return [] if names == "none" else [self.named(tidy(name), parameter) for name in names.split(",")]

    def note_use(self, parameter: str, columns: Iterable[Column], is_doubtful: bool = False) -> None:
        """For a preview of the task table."""
        if layout := self.reading.layout:
            layout.uses |= {column.index: Use(parameter, is_doubtful) for column in columns}

    def warn_of_unread(self, read: Iterable[Column | None]) -> None:
        known = set(read)
        if unread := [column for column in self.columns if column.cells and column not in known]:
            self.warn(f"Not read: column {some(unread)}.")


def is_called(header: Cell, name: str) -> bool:
    text = written(header)
    return text == name or (bool(key(name)) and key(name) in (key(text), key(split_unit(text)[0])))
