"""Finds the table of parts and the table of cells among a file's sheets."""

from collections.abc import Sequence
from itertools import islice

from taktline.files.formats.cells import written
from taktline.files.formats.sheets import Row, Sheet
from taktline.files.line.known_headers import TASKS
from taktline.files.tables.headers import Vocabulary
from taktline.files.tables.reading import Reading, some
from taktline.files.tables.table import Table
from taktline.files.tables.units_row import take_units_row
from taktline.files.workload.known_headers import CAPACITIES, CELLS, IDS, PARTS
from taktline.files.workload.periods import period_label

_ROWS_A_CELL = 20  # the table of cells may have a row for each cell and period


def recognises(sheets: Sequence[Sheet]) -> bool:
    """A task table may name cells too, but it has predecessors, and no periods."""
    headers = [header for sheet in sheets if (header := _parts_header(sheet))]
    has_cells = len(sheets) > 1 and any(map(_cells_header, sheets))
    return any(
        "predecessors" not in TASKS.roles(header) and (has_cells or _periods_in(header) > 1) for header in headers
    )


def find_tables(reading: Reading) -> tuple[Table, Table | None]:
    """The parts, and the cells if the file has them: on a sheet of their own, or above or below the parts."""
    cells_sheet = reading.chosen_sheet("cells_sheet")
    parts_sheet = reading.chosen_sheet("sheet") or _find_parts(reading, cells_sheet)
    reading.used.add(parts_sheet)
    if cells_sheet is None:
        cells_sheet = _find_cells(
            reading, is_known=bool(_parts_header(parts_sheet)) or "regular_hours" in reading.choices
        )
    if cells_sheet in (None, parts_sheet):
        parts_sheet, cells_sheet = _split(parts_sheet, reading.limits.tasks + _ROWS_A_CELL * reading.limits.stations)
    parts = _claim(reading, parts_sheet, _parts_header(parts_sheet), reading.limits.tasks)
    if cells_sheet is None:
        return parts, None
    return parts, _claim(reading, cells_sheet, _cells_header(cells_sheet), _ROWS_A_CELL * reading.limits.stations)


def _find_parts(reading: Reading, cells_sheet: Sheet | None) -> Sheet:
    sheets = [sheet for sheet in _candidates(reading) if sheet is not cells_sheet]
    headers = {sheet: header for sheet in sheets if (header := _parts_header(sheet))}
    fitting = (
        [sheet for sheet, header in headers.items() if _periods_in(header)]
        or list(headers)
        or [sheet for sheet in sheets if not _cells_header(sheet)][:1]
    )
    if (sheet := _only(reading, _best_named(fitting, PARTS), "parts", "sheet")) is None:
        reading.refuse("The file", "There is no table of parts, with their hours, home cells and a column a period.")
    return sheet


def _find_cells(reading: Reading, is_known: bool) -> Sheet | None:
    """In a language that is not known, the cells can only be on the one other sheet."""
    sheets = _candidates(reading)
    fitting = [sheet for sheet in sheets if _cells_header(sheet)]
    return _only(reading, _best_named(fitting if fitting or is_known else sheets, CELLS), "cells", "cells_sheet")


def _candidates(reading: Reading) -> list[Sheet]:
    return [sheet for sheet in reading.unused_sheets() if not sheet.hidden and sheet.name != "Help"]


def _best_named(sheets: list[Sheet], vocabulary: Vocabulary) -> list[Sheet]:
    """A sheet called Parts goes before one called "Parts (2)" or "Last year"."""
    named = [sheet for sheet in sheets if sheet.name and sheet.name.isalpha() and vocabulary.role(sheet.name) == "noun"]
    return named or sheets


def _only(reading: Reading, sheets: list[Sheet], what: str, parameter: str) -> Sheet | None:
    if len(sheets) > 1:
        names = some(f'"{sheet.name}"' for sheet in sheets)
        reading.refuse("The workbook", f"Sheets {names} could each hold the {what}. Name one with {parameter}.")
    return sheets[0] if sheets else None


def _split(sheet: Sheet, most_rows: int) -> tuple[Sheet, Sheet | None]:
    """The parts and the cells of a sheet that has one table under the other."""
    parts, rows = _parts_header(sheet), sheet.rows(most_rows)
    cells = next(filter(_heads_cells, rows), None)
    if parts is None or cells is None:
        return sheet, None
    border = max(parts.number, cells.number)
    above = Sheet(sheet.name, (row for row in rows if row.number < border), sheet.delimiter)
    below = Sheet(sheet.name, (row for row in rows if row.number >= border), sheet.delimiter)
    return (above, below) if parts.number < cells.number else (below, above)


def _claim(reading: Reading, sheet: Sheet, header: Row | None, most_rows: int) -> Table:
    if not sheet.head:
        reading.refuse(sheet.place(), "The sheet is empty.")
    # Under headers that are not the usual ones, a title is narrower than the table.
    widest = max(len(row.cells) for row in sheet.head)
    header = header or next(row for row in sheet.head if len(row.cells) == widest)
    table = Table(reading, sheet, header, most_rows)
    table.claim()
    take_units_row(table)
    if not table.rows:
        reading.refuse(table.place(header.number), "There is nothing under this header.")
    return table


def _parts_header(sheet: Sheet) -> Row | None:
    return PARTS.find_header(sheet, _are_roles_of_parts)


def _are_roles_of_parts(roles: set[str]) -> bool:
    names_parts = roles & {"id", "noun"}
    return bool(names_parts and roles & {"hours", "home_cell"}) or (roles >= {"hours", "home_cell"} and "code" in roles)


def _cells_header(sheet: Sheet) -> Row | None:
    return next(filter(_heads_cells, sheet.head), None)


def _heads_cells(row: Row) -> bool:
    if not any(CELLS.role(cell) in IDS for cell in islice(row.cells.values(), 3)):
        return False  # most rows are data, and their first cells show it
    roles = CELLS.roles(row)
    leads = CELLS.role(next(iter(row.cells.values()))) in ("id", "noun")
    has_hours = roles.intersection(CAPACITIES) or (leads and _periods_in(row))
    return bool(has_hours) and not _are_roles_of_parts(PARTS.roles(row))


def _periods_in(header: Row) -> int:
    return sum(period_label(written(cell)) is not None for cell in header.cells.values())
