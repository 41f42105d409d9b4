"""Puts a workload problem together from a file's tables."""

from taktline.engine.faults import pointer
from taktline.files.tables.reading import Reading
from taktline.files.tables.settings_sheet import read_settings
from taktline.files.workload.capacity import CellsTable, cells_from_parameters
from taktline.files.workload.parts import PartsTable
from taktline.files.workload.sheet_choice import find_tables
from taktline.schemas.request import Document

_FOR_A_TABLE_OF_CELLS = ("cell_column", "regular_hours_column", "overtime_hours_column")
_IN_PLACE_OF_ONE = ("regular_hours", "overtime_hours")


def read_workload(reading: Reading) -> Document:
    settings = read_settings(reading, "workload_plan")
    parts_table, cells_table = find_tables(reading)
    _check_choices(reading, has_cells=cells_table is not None)
    capacity = CellsTable(cells_table) if cells_table else None
    parts = PartsTable(parts_table, capacity.ids if capacity else ())
    periods = list(parts.periods.values())
    reading.spend(len(periods) * (len(parts_table.rows) + len(capacity.ids if capacity else ())))
    reading.locate("/parts", parts_table.place())
    for index, column in enumerate(parts.periods):
        reading.locate(pointer("periods", index), parts_table.place(None, column))
    cells = capacity.read(periods) if capacity else cells_from_parameters(reading, parts.home_cells)
    return settings | {"periods": periods, "cells": cells, "parts": parts.read([cell["id"] for cell in cells])}


def _check_choices(reading: Reading, has_cells: bool) -> None:
    for name in _IN_PLACE_OF_ONE if has_cells else _FOR_A_TABLE_OF_CELLS:
        if name in reading.choices:
            cause = f"Has no effect, as the file has {'a' if has_cells else 'no'} table of cells."
            reading.fault(f"Parameter {name}", cause, pointer(name))
