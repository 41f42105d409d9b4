"""The kinds of equipment that each task needs."""

from functools import partial

from taktline.files.line.columns.contents import Contents
from taktline.files.line.columns.roles import is_sibling
from taktline.files.line.details.columns import DetailColumns
from taktline.files.line.details.equipment_cells import TOO_MANY, Kinds
from taktline.files.line.details.equipment_sheet import read_equipment_sheet
from taktline.files.line.needs import Needs
from taktline.files.tables.id_lists import means_nothing
from taktline.files.tables.numbers import is_number
from taktline.files.tables.optional_columns import optional_values
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column
from taktline.schemas.errors import TooLarge
from taktline.schemas.line_problem import MOST_EQUIPMENT_A_TASK, TaskSchema
from taktline.schemas.request import Document
from taktline.schemas.wording import shown

_FIELD = TaskSchema().fields["equipment"]
_HEADERS = ("machine_type", "machine", "machine_name", "tool")  # the likeliest to name kinds comes first


def read_equipment(columns: DetailColumns, needs: Needs) -> tuple[dict[int, list[str]], list[Document]]:
    """The kinds by row, and the line's `equipment`."""
    table, found = columns.table, columns.given("equipment") or _by_header(columns)
    declared = read_equipment_sheet(table.reading, found, needs)
    is_strict = columns.is_chosen("equipment") or needs.equipment or any(len(kind) > 1 for kind in declared)
    kinds = Kinds(table, [kind["id"] for kind in declared], found)
    try:
        needed = _read_columns(kinds, found, is_strict)
    except TooLarge as error:
        if is_strict:
            raise
        table.reading.warn(f"{error} No equipment is read for the tasks.")
        return {}, declared
    used = dict.fromkeys(name for row in sorted(needed) for name in needed[row])
    further = [name for name in used if name not in kinds.declared]
    if declared and further:
        cause = f"Not on the sheet of equipment, so with no cost or limit: {some(map(shown, further))}."
        table.warn(cause, None, found[0])
    columns.take("equipment", *found)
    return needed, declared + [{"id": name} for name in further]


def _read_columns(kinds: Kinds, found: list[Column], is_strict: bool) -> dict[int, list[str]]:
    table, needed = kinds.table, dict[int, list[str]]()
    for column in found:
        for row, own in optional_values(table, column, _FIELD, partial(kinds.read, column), is_strict).items():
            needed[row] = list(dict.fromkeys(needed.get(row, []) + own))
            if len(needed[row]) > MOST_EQUIPMENT_A_TASK:
                raise TooLarge(f"{table.place(row, column)}: {TOO_MANY}")
    return needed


def _by_header(columns: DetailColumns) -> list[Column]:
    """Machine 1 goes with Machine 2."""
    headed = [column for header in _HEADERS for column in columns.headed("equipment", header)]
    contents = Contents(columns.table)
    if not (named := [column for column in headed if _names_kinds(contents, column)]):
        for column in headed[:1]:
            advice = "If these are kinds of equipment, name it with equipment_column."
            columns.table.warn(f"It holds numbers or ticks. {advice}", None, column)
        return []
    group = [each for each in named if each.header == named[0].header or is_sibling(each, named[0])]
    tools = columns.headed("equipment", "tool")
    columns.first_of("equipment", [named[0], *(each for each in named if each not in group and each not in tools)])
    return group


def _names_kinds(contents: Contents, column: Column) -> bool:
    """Under "Machines", a bulletin also counts them, times them, or ticks the operations that need one."""
    said = [cell for cell in column.cells.values() if not means_nothing(cell)]
    return not said or not (2 * sum(map(is_number, said)) > len(said) or contents.holds_marks(column))
