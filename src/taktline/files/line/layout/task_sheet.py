"""Finds the sheet of tasks."""

from taktline.files.formats.sheets import HEADER_DEPTH, Row, Sheet
from taktline.files.line.columns.contents import Contents
from taktline.files.line.columns.ids import listing_columns
from taktline.files.line.header_words import ORDER_ROLES, hints, names_order
from taktline.files.line.known_headers import SHEET_NAMES
from taktline.files.line.layout.across import runs_across, turned
from taktline.files.line.layout.header_rows import header_at, header_with, known_header, likely_header, roles_in
from taktline.files.tables.layout import Layout
from taktline.files.tables.numbers import is_number
from taktline.files.tables.reading import Reading, some
from taktline.files.tables.table import Table
from taktline.schemas.errors import TooLarge
from taktline.schemas.wording import shown


def find_table(reading: Reading) -> Table:
    chosen = reading.chosen_sheet("sheet")
    if chosen and not chosen.head:
        reading.refuse(chosen.place(), "The sheet is empty.")
    originals = {_upright(reading, sheet): sheet for sheet in ([chosen] if chosen else reading.unused_sheets())}
    sheet, header = _choose(reading, list(originals))
    reading.used.add(originals[sheet])
    if sheet.across and len(originals[sheet].rows(HEADER_DEPTH + 1)) > HEADER_DEPTH:
        reading.refuse("Parameter tasks_across", f"Tasks across the columns can have {HEADER_DEPTH} rows at most.")
    header = _chosen_header(reading, sheet) if "header_row" in reading.choices else header
    reading.layout = Layout(originals[sheet], sheet, header)
    table = Table(reading, sheet, header, reading.limits.tasks)
    _skip_chosen_columns(table)
    if sheet.across and "tasks_across" not in reading.choices:
        table.warn("Each column is read as a task. tasks_across=no reads each row as one.")
    return table


def _skip_chosen_columns(table: Table) -> None:
    if skipped := table.all_named("skip_columns"):
        table.note_use("skip_columns", skipped)
        table.detach(skipped)


def _upright(reading: Reading, sheet: Sheet) -> Sheet:
    said = reading.choices.get("tasks_across")
    return turned(sheet) if said == "yes" or (said is None and runs_across(sheet)) else sheet


def _choose(reading: Reading, sheets: list[Sheet]) -> tuple[Sheet, Row | None]:
    headers = {sheet: header for sheet in sheets if (header := _known_header(reading, sheet))}
    promises = {sheet: _promise(sheet, header) for sheet, header in headers.items()}
    # A sheet of precedence has a usual header too; the times may be under an unusual one.
    if any(_has_tasks_and_times(roles_in(header)) for header in headers.values()) or (len(sheets) == 1 and headers):
        sheet = _only_sheet(reading, [sheet for sheet in headers if promises[sheet] == max(promises.values())])
        return sheet, headers[sheet]
    if len(sheets) > 1:
        signs = {sheet: _signs_of_tasks(reading, sheet, headers.get(sheet)) for sheet in sheets}
        sheets = [sheet for sheet in sheets if any(signs[sheet]) and signs[sheet] == max(signs.values())]
    sheet = _only_sheet(reading, sheets)
    return sheet, headers.get(sheet) or _likely_header(sheet)


def _has_tasks_and_times(roles: set[str]) -> bool:
    """Station and Time alone may head a summary."""
    return "time" in roles and bool(roles - {"time", "current_station"})


def _known_header(reading: Reading, sheet: Sheet) -> Row | None:
    names = [name for parameter, name in reading.choices.items() if parameter.endswith("_column") and name != "none"]
    # A lone letter or number may be a column's place, and would match a task's id.
    words = [name for name in names if not (name.isascii() and (name.isdigit() or len(name) <= 2))]
    return header_with(sheet, words) if words else known_header(sheet)


def _likely_header(sheet: Sheet) -> Row | None:
    if sheet.across:
        corner, *rest = sheet.head[0].cells.values()
        return (
            sheet.head[0]
            if (hints(corner) and not is_number(corner)) or not any(map(is_number, (corner, *rest)))
            else None
        )
    return likely_header(sheet)


def _chosen_header(reading: Reading, sheet: Sheet) -> Row | None:
    if (said := reading.choices["header_row"]) == "none":
        return None
    header = header_at(sheet, int(said)) if said.isascii() and said.isdigit() and len(said) < 8 else None
    if header is None:
        rows = f"one of the first {HEADER_DEPTH} rows that hold something"
        reading.refuse("Parameter header_row", f"{shown(said)} is neither `none` nor the number of {rows}.")
    return header


def _promise(sheet: Sheet, header: Row) -> tuple[bool, ...]:
    roles = roles_in(header)
    has_rows, has_order = sheet.head[-1].number > header.number, bool(roles.intersection(ORDER_ROLES))
    return has_rows, not sheet.hidden, _has_tasks_and_times(roles), has_order, SHEET_NAMES.role(sheet.name) == "tasks"


def _only_sheet(reading: Reading, sheets: list[Sheet]) -> Sheet:
    if not sheets:
        advice = "Name its sheet with `sheet`, and its columns with id_column and time_column."
        reading.refuse("The file", f"No sheet has a column of times beside its tasks. {advice}")
    if len(sheets) > 1:
        names = some(f'"{sheet.name}"' for sheet in sheets)
        reading.refuse("The workbook", f"Sheets {names} could each hold the tasks. Name one with `sheet`.")
    return sheets[0]


def _signs_of_tasks(reading: Reading, sheet: Sheet, known: Row | None) -> tuple[bool, ...]:
    """For a sheet with no usual header of times; the surest sign comes first."""
    header = known or _likely_header(sheet)
    try:
        table = Table(reading, sheet, header, reading.limits.tasks)
    except TooLarge:
        return (False,)
    contents = Contents(table)
    if sum(map(contents.holds_marks, table.columns)) >= max(3, len(table.columns) - 1):
        return (False,)  # a matrix
    order = {column for column in table.columns if names_order(column.header)}
    order = order or {listing.column for listing in listing_columns(contents, table.columns, table.columns)}
    times = [column for column in table.columns if column not in order and contents.could_be_times(column)]
    if not times or (len(table.columns) < 2 and not known):
        return (False,)
    says_time = any("time" in hints(column.header) and "other" not in hints(column.header) for column in times)
    says_task = header is not None and "task" in roles_in(header)
    return says_time and says_task, bool(order), says_task, says_time, not names_order(sheet.name), True
