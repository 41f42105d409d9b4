"""A sheet of a workbook or a text table, read no further than it is needed."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice

from taktline.files.formats.cells import Cell

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384  # as in Excel
HEADER_DEPTH = 100  # rows with something in them among which a header is looked for


@dataclass(frozen=True)
class Row:
    number: int  # from 1, as a spreadsheet shows it
    cells: dict[int, Cell]  # by column, from 0; never empty
    width: int = 0  # in a text table, the number of fields, empty ones too
    inherited: frozenset[int] = frozenset()  # the columns whose cell is merged with the one above
    parts: tuple["Row", ...] = ()  # for a header that is written on several rows, those rows


class Sheet:
    def __init__(
        self,
        name: str | None,
        rows: Iterator[Row],
        delimiter: str | None = None,
        hidden: bool = False,
        least_rows: int = 0,
        across: bool = False,
    ) -> None:
        self.name = name  # None for a text table
        self.delimiter = delimiter  # None for a sheet of a workbook
        self.hidden = hidden
        self.least_rows = least_rows  # known without reading them
        self.across = across  # its rows are the file's columns, and its columns the file's rows
        self._unread = rows
        self._read: list[Row] = []

    @cached_property
    def head(self) -> list[Row]:
        return list(islice(self._unread, HEADER_DEPTH))

    def rows(self, most: int) -> list[Row]:
        """The first `most` rows that have something in them."""
        head = self.head
        self._read += islice(self._unread, max(0, most - len(head) - len(self._read)))
        return list(islice(chain(head, self._read), most))

    def place(self, *within: str) -> str:
        """Where something is, to open a message with."""
        place = ", ".join([f'sheet "{self.name}"', *within] if self.name else within) or "the table"
        return place[0].upper() + place[1:]


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
