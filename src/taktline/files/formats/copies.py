"""Cells that a workbook stores once and shows many times: merged ones and repeated ones."""

from collections.abc import Iterable, Iterator, Mapping

from taktline.files.formats.cells import Cell, written
from taktline.files.formats.sheets import Row
from taktline.schemas.errors import TooLarge
from taktline.schemas.limits import Limits

# A row's number, its own cells, and for each column in which a merged cell starts, the number of that cell's last row.
StoredRow = tuple[int, dict[int, Cell], Mapping[int, int]]

_CELL_BYTES = 64  # about what a cell takes in a workbook's XML
_MOST_MERGES = 1_000_000


class Allowance:
    """A few bytes can stand for billions of cells. Written out, a workbook's copies must fit its unpacked size."""

    def __init__(self, limits: Limits) -> None:
        self._limit = self._left = limits.workbook_bytes

    def spend(self, size: int) -> None:
        self._left -= size
        if self._left < 0:
            raise TooLarge(f"The workbook's repeated and merged cells unpack to over {self._limit:,} bytes, the limit.")

    def copy(self, cell: Cell, times: int = 1) -> None:
        self.spend(times * (_CELL_BYTES + len(written(cell))))


def merges_by_row(ranges: Iterable[tuple[int, int, int]]) -> dict[int, dict[int, int]]:
    """From the column, first row and last row of each merged range."""
    merges: dict[int, dict[int, int]] = {}
    for count, (column, top, bottom) in enumerate(ranges, 1):
        if count > _MOST_MERGES:
            raise TooLarge(f"A sheet has over {_MOST_MERGES:,} merged cells.")
        if bottom > top:
            merges.setdefault(top, {})[column] = bottom
    return merges


def filled_down(rows: Iterable[StoredRow], allowance: Allowance) -> Iterator[Row]:
    """Gives each row the cells that it shares with those above: a station written once beside all its tasks."""
    merged: dict[int, tuple[Cell, int]] = {}
    for number, cells, bottoms in rows:
        if not cells:
            continue
        merged = {column: merge for column, merge in merged.items() if merge[1] >= number and column not in cells}
        inherited = {column: cell for column, (cell, _) in merged.items()}
        for cell in inherited.values():
            allowance.copy(cell)
        merged |= {column: (cells[column], bottoms[column]) for column in cells if column in bottoms}
        yield Row(number, inherited | cells, inherited=frozenset(inherited))
