"""A row of units under a table's header."""

import re

from taktline.files.formats.cells import Cell, written
from taktline.files.tables.headers import time_unit
from taktline.files.tables.table import Table


def take_units_row(table: Table) -> None:
    """A row of units under the header becomes part of it."""
    first = next(iter(table.rows.values()), None)
    if table.header and first and all(map(_is_unit, first.cells.values())):
        for column in table.columns:
            if unit := written(column.cells.get(first.number, "")).strip("()[]-–:"):
                column.header += f" ({unit})"
        table.skip([first.number], "units")


def _is_unit(cell: Cell) -> bool:
    unit_like = r"[-–:]+|[(\[]\D+[)\]]|kJ|kcal|\w+/s"
    return isinstance(cell, str) and len(cell) < 30 and bool(time_unit(cell) or re.fullmatch(unit_like, cell))
