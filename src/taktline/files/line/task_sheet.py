"""Finds the sheet of tasks, and its header."""

from statistics import median_low

from taktline.files.formats.sheets import Row, Sheet
from taktline.files.line.column_inference import Columns, fitting_readings
from taktline.files.line.known_headers import SHEET_NAMES, TASKS
from taktline.files.line.task_columns import ADVICE, ID_ROLES
from taktline.files.tables.numbers import is_number
from taktline.files.tables.reading import Reading, some
from taktline.files.tables.table import Table, is_called
from taktline.schemas.errors import TooLarge


def find_table(reading: Reading) -> Table:
    chosen = reading.chosen_sheet("sheet")
    sheets = [chosen] if chosen else reading.unused_sheets()
    headers = {sheet: header for sheet in sheets if (header := _known_header(reading, sheet))}
    if headers:
        best = max(_promise(sheet, header) for sheet, header in headers.items())
        sheet = _only_sheet(reading, [sheet for sheet, header in headers.items() if _promise(sheet, header) == best])
        return Table(reading, sheet, headers[sheet], reading.limits.tasks)
    if len(sheets) > 1:
        signs = {sheet: _signs_of_tasks(reading, sheet) for sheet in sheets}
        sheets = [sheet for sheet in sheets if any(signs[sheet]) and signs[sheet] == max(signs.values())]
    sheet = _only_sheet(reading, sheets)
    return Table(reading, sheet, _likely_header(sheet), reading.limits.tasks)


def _known_header(reading: Reading, sheet: Sheet) -> Row | None:
    names = [name for parameter, name in reading.choices.items() if parameter.endswith("_column") and name != "none"]
    # A lone letter or number may be a column's place, and would match a task's id.
    words = [name for name in names if not (name.isascii() and (name.isdigit() or len(name) <= 2))]
    for row in sheet.head if words else ():
        if all(any(is_called(cell, name) for cell in row.cells.values()) for name in words):
            return row
    if words:
        return None
    return TASKS.find_header(
        sheet, lambda roles: roles & {*ID_ROLES, "name"} and roles & {"time", "predecessors", "successors"}
    )


def _promise(sheet: Sheet, header: Row) -> tuple[bool, ...]:
    roles = TASKS.roles(header)
    has_rows, has_order = sheet.head[-1] is not header, bool(roles & {"predecessors", "successors"})
    return has_rows, not sheet.hidden, "time" in roles, has_order, SHEET_NAMES.role(sheet.name) == "tasks"


def _only_sheet(reading: Reading, sheets: list[Sheet]) -> Sheet:
    if not sheets:
        reading.refuse("The file", f"No table of tasks was found. Name its sheet with `sheet`. {ADVICE}")
    if len(sheets) > 1:
        names = some(f'"{sheet.name}"' for sheet in sheets)
        reading.refuse("The workbook", f"Sheets {names} could each hold the tasks. Name one with `sheet`.")
    return sheets[0]


def _signs_of_tasks(reading: Reading, sheet: Sheet) -> tuple[bool, ...]:
    """For a sheet whose header we do not know; the surest sign comes first."""
    header = _likely_header(sheet)
    try:
        table = Table(reading, sheet, header, reading.limits.tasks)
    except TooLarge:
        return (False,)
    fits = fitting_readings(table, Columns(), table.columns)
    return any(fit.predecessors for fit in fits), bool(header and "task" in TASKS.roles(header)), bool(fits)


def _likely_header(sheet: Sheet) -> Row | None:
    """The first row of words that is as wide as the table; none if a row of that width has numbers first."""
    width = max(2, median_low([len(row.cells) for row in sheet.head if len(row.cells) > 1] or [2]))
    wide = [row for row in sheet.head if len(row.cells) >= width]
    worded = [row for row in wide if not any(map(is_number, row.cells.values()))]
    for row in wide:
        if row not in worded:
            return None
        following = next((later for later in wide if later.number > row.number), None)
        if following not in worded:
            return row
    return None
