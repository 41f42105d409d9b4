"""The sheet of equipment: a row for each kind, with its cost and its limits."""

from functools import partial

from taktline.files.formats import cells
from taktline.files.formats.sheets import Row, Sheet
from taktline.files.line.details.spellings import spelling
from taktline.files.line.known_headers import BY_HAND, EQUIPMENT, SHEET_NAMES
from taktline.files.line.needs import Needs
from taktline.files.line.side_sheets import fitting_sheets
from taktline.files.line.task_table import fill, read_stations
from taktline.files.tables.optional_columns import optional_numbers, optional_values
from taktline.files.tables.reading import Reading, some
from taktline.files.tables.table import Column, Table
from taktline.schemas.errors import TooLarge
from taktline.schemas.line_problem import EquipmentSchema
from taktline.schemas.request import Document

_KIND = EquipmentSchema().fields
_FIGURES = {"cost", "max_units", "allowed_stations"}
_INSIST = "To have it read, name it with equipment_sheet."


def read_equipment_sheet(reading: Reading, of_tasks: list[Column], needs: Needs) -> list[Document]:
    """`of_tasks` are the task table's columns of equipment."""
    is_chosen = "equipment_sheet" in reading.choices
    if not (is_chosen or needs.is_ours or of_tasks) or not (found := _find(reading, needs.is_ours)):
        return []
    is_meant = is_chosen or (needs.is_ours and found[0].name == "Equipment")
    try:
        table = Table(reading, *found, reading.limits.equipment)
    except TooLarge:
        if is_meant:
            raise
        return []
    id_column = _id_column(table, of_tasks)
    names = [cells.written(cell) for cell in id_column.cells.values() if not cells.is_totals_label(cell)]
    if not is_meant and (len(set(map(spelling, names))) < len(names) or len(names) > reading.limits.equipment):
        table.warn(f"Not read as the equipment, as it has more than a row for each kind. {_INSIST}")
        return []
    table.claim()
    table.skip([row for row, cell in id_column.cells.items() if cells.is_totals_label(cell)], "totals")
    if is_meant:
        table.require(id_column, "id")
    else:
        table.skip([row for row in table.rows if row not in id_column.cells], "having no id")
        table.skip([row for row, cell in id_column.cells.items() if BY_HAND.role(cell)], "no equipment")
    return _read(table, id_column, needs, is_meant)


def equipment_sheets(reading: Reading, is_ours: bool) -> dict[Sheet, Row]:
    """Those that could hold it, with their headers."""

    def enough(sheet: Sheet, roles: set[str]) -> object:
        if SHEET_NAMES.role(sheet.name) == "equipment":
            return roles & {"noun", "id"}
        return "noun" in roles and roles & _FIGURES and not is_ours  # our sheets of results name equipment too

    return fitting_sheets(reading, "equipment", EQUIPMENT, enough)


def _find(reading: Reading, is_ours: bool) -> tuple[Sheet, Row] | None:
    headers = equipment_sheets(reading, is_ours)
    sheets = [sheet for sheet in headers if sheet.name == "Equipment"] or list(headers)
    if len(sheets) > 1:
        names = some(f'"{sheet.name}"' for sheet in sheets)
        reading.warn(f"Sheets {names} could each hold the equipment, so none is read. Name one with equipment_sheet.")
    return (sheets[0], headers[sheets[0]]) if len(sheets) == 1 else None


def _id_column(table: Table, of_tasks: list[Column]) -> Column:
    """Of a code and a name, the one that the tasks use."""
    used = {spelling(cells.written(cell)) for column in of_tasks for cell in set(column.cells.values())}
    headed = [column for role in ("noun", "id") for column in table.with_role(EQUIPMENT, role)] or table.columns[:1]
    return max(headed, key=lambda column: len(used & {spelling(cells.written(cell)) for cell in column.cells.values()}))


def _read(table: Table, id_column: Column, needs: Needs, is_meant: bool) -> list[Document]:
    ids = optional_values(table, id_column, _KIND["id"], partial(table.read, id_column, cells.text), is_meant)
    headed = {role: table.with_role(EQUIPMENT, role) for role in (*sorted(_FIGURES), "count")}
    # A bulletin's summary counts the machines that one plan takes, which is no limit.
    if is_meant and not any(column.cells for column in headed["max_units"]):
        headed["max_units"] = headed["count"]
    elif not headed["max_units"] and headed["count"]:
        advice = 'If it is the most units that there are, head it "Max units", or name the sheet with equipment_sheet.'
        table.warn(f"Not read as a limit. {advice}", None, headed["count"][0])
    sources, values = {"id": id_column}, dict[str, dict]()
    if column := needs.column_for(table, headed["cost"], "equipment[].cost", is_meant):
        values["cost"] = optional_numbers(table, column, _KIND["cost"], is_meant or needs.costs)
        sources["cost"] = column
    # A plan that passed over a limit could not be run, so a slip in one is a fault on any sheet.
    if column := table.only(headed["max_units"], "the most units"):
        sources["max_units"], values["max_units"] = column, optional_numbers(table, column, _KIND["max_units"], True)
    if allowed := headed["allowed_stations"]:  # a long list goes on in further columns
        sources["allowed_stations"], values["allowed_stations"] = allowed[0], read_stations(table, allowed)
    if not is_meant and (values.get("max_units") or values.get("allowed_stations")):
        table.warn("Read as the equipment, and the plan keeps to its limits. equipment_sheet=none leaves it out.")
    kinds = {row: {"id": name} for row, name in ids.items()}
    fill(table, "equipment", kinds, values, sources)
    table.warn_of_unread([*sources.values(), *allowed])
    return list(kinds.values())
