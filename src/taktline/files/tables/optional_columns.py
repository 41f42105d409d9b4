"""Columns that a problem can do without. People write anything in them, and that must not cost them their plan."""

from collections.abc import Callable
from typing import Any

from marshmallow import ValidationError, fields

from taktline.files.formats.cells import Cell, key
from taktline.files.tables.numbers import read_numbers
from taktline.files.tables.table import Column, Table, Value

_NO_FIGURE = ("", "na", "none", "unlimited", "nolimit", "any")


def optional_values(
    table: Table, column: Column, field: fields.Field, read: Callable[[], dict[int, Value]], is_strict: bool
) -> dict[int, Value]:
    """What `read` gives and the request's field takes. Any other cell is a fault if `is_strict`, or else a warning."""
    with table.holding_faults() as slips:
        values = read()
    for row, value in values.items():
        if cause := _refusal(field, value):
            slips.setdefault(row, cause)
    rows = sorted(row for row in slips if row)
    if is_strict:
        for row in rows:
            table.fault(row, column, slips[row])
    elif rows:
        more = f" Nor is {table.rows_called(rows[1:])}." if rows[1:] else ""
        table.warn(f"{slips[rows[0]]} The cell is not read.{more}", rows[0], column)
    return {row: value for row, value in values.items() if row not in slips}


def optional_numbers(table: Table, column: Column, field: fields.Field, is_strict: bool) -> dict[int, float]:
    drop_blanks(column)
    return optional_values(table, column, field, lambda: read_numbers(table, column), is_strict)


def drop_blanks(column: Column) -> None:
    """Takes dashes and the like out of a column of numbers."""
    column.cells = {row: cell for row, cell in column.cells.items() if not _is_blank(cell)}


def _refusal(field: fields.Field, value: Any) -> str | None:
    try:
        field.deserialize(value)
    except ValidationError as error:
        messages: Any = error.messages
        while not isinstance(messages, str):
            messages = next(iter(messages.values() if isinstance(messages, dict) else messages))
        return messages
    return None


def _is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and "?" not in cell and key(cell) in _NO_FIGURE
