"""The side of the line from which each task is done."""

from functools import partial

from taktline.files.formats.cells import BadCell, Cell, written
from taktline.files.line.clashes import Clashes
from taktline.files.line.columns.times import DASHES
from taktline.files.line.details.columns import DetailColumns
from taktline.files.line.side_words import NO_SIDE, holds_sides, says_both, sides_of
from taktline.files.line.task_table import TaskTable
from taktline.files.tables.optional_columns import optional_values
from taktline.files.tables.table import Column, Table
from taktline.schemas.fields import LONGEST_ID
from taktline.schemas.line_problem import MOST_NOTES, TaskSchema
from taktline.schemas.request import Document
from taktline.schemas.wording import shown

_FIELD = TaskSchema().fields["side"]


def read_sides(columns: DetailColumns, read: TaskTable, clashes: Clashes, is_ours: bool) -> Document:
    """Adds them to the tasks. Returns the layout, if they imply one."""
    table, is_chosen, is_two_sided = columns.table, columns.is_chosen("side"), clashes.is_two_sided
    if not (found := _by_header(columns, is_two_sided, is_ours) or _by_cells(columns, is_two_sided)):
        if is_two_sided and not (is_chosen or is_ours):
            table.warn("No task has a side, so each may be done on either. See side_column.")
        return {}
    column = columns.first_of("side", found)
    needs_layout = not is_two_sided and not _are_all_either(column)
    if needs_layout and (cause := clashes.admit_sides()) and not is_chosen:
        table.warn(f"Kept as a note, and not as the side on a two-sided line. {cause}", None, column)
        columns.take("notes", column)
        _keep_as_notes(column, read)
        return {}
    columns.take("side", column)
    read.add("side", optional_values(table, column, _FIELD, partial(_read, table, column), is_chosen or is_two_sided))
    if not needs_layout or clashes.sets_layout:
        return {}
    advice = "" if is_chosen else " layout=straight keeps it as a note, and side_column=none leaves it out."
    table.warn(f"Read as each task's side, so the layout is two_sided.{advice}", None, column)
    return {"layout": "two_sided"}


def _by_header(columns: DetailColumns, is_two_sided: bool, is_ours: bool) -> list[Column]:
    """Under Side, a plant also writes front and back, or top and bottom."""
    if columns.is_chosen("side"):
        return columns.given("side")
    headed = columns.given("side") + columns.headed("side", "side")
    if found := [each for each in headed if holds_sides(each.cells.values()) or (is_ours and _is_neutral(each))]:
        return found
    return [column for column in headed if is_two_sided and sides_of(column.cells.values())]


def _by_cells(columns: DetailColumns, is_two_sided: bool) -> list[Column]:
    """Left and right may be an operator's hands, so it takes the layout, or just the literature's three letters."""
    for column in [] if columns.is_chosen("side") else columns.spare():
        cells = set(column.cells.values()).difference(DASHES)
        if cells == {"L", "R", "E"} or (is_two_sided and _has_left_and_right(cells)):
            columns.table.warn("Its cells are those of a column of sides. side_column changes that.", None, column)
            return [column]
    return []


def _has_left_and_right(cells: set[Cell]) -> bool:
    sides = sides_of(cells) if len(cells) < 10 else {}
    return len(sides) == len(cells) and {"left", "right"} <= set(sides.values())


def _are_all_either(column: Column) -> bool:
    return set(sides_of(column.cells.values()).values()) <= {"either"}


def _is_neutral(column: Column) -> bool:
    return set(column.cells.values()) == {"either"}


def _read(table: Table, column: Column) -> dict[int, str]:
    sides = sides_of(column.cells.values())
    if both := min(map(written, filter(says_both, sides)), default=None):
        table.warn(f"{shown(both)} is read as either: one operator does the task, on one side.", None, column)
    if sides.get("E") == "left" or sides.get("e") == "left":
        table.warn('Beside D, E is read as left (esquerda). If it means "either", write that.', None, column)

    def side(cell: Cell) -> str | None:
        if cell not in sides and cell not in DASHES:
            raise BadCell(f"{shown(written(cell))} {NO_SIDE}")
        return sides.get(cell)

    return {row: own for row, own in table.read(column, side).items() if own}


def _keep_as_notes(column: Column, read: TaskTable) -> None:
    label = (column.header or "Side")[: LONGEST_ID - 10]
    if any(label in task.get("notes", ()) for task in read.tasks.values()):
        label = f"{label} ({column.name})"
    for row, task in read.tasks.items():
        if column.cells.get(row, "-") not in DASHES and len(task.get("notes", ())) < MOST_NOTES:
            task.setdefault("notes", {})[label] = written(column.cells[row])[:LONGEST_ID]
