"""A task's category and notes: texts for people, which no solver reads."""

import json
from contextlib import suppress
from functools import partial
from itertools import islice

from taktline.files.formats import cells
from taktline.files.formats.cells import BadCell, Cell, Unusable
from taktline.files.line.columns.times import DASHES
from taktline.files.line.details.columns import DetailColumns, note_label
from taktline.files.line.details.spellings import Spellings
from taktline.files.line.export import MORE_NOTES
from taktline.files.line.known_headers import VALUE_CLASSES
from taktline.files.tables.optional_columns import optional_values
from taktline.files.tables.table import Column, Table
from taktline.schemas.fields import LONGEST_ID
from taktline.schemas.line_problem import MOST_NOTES, TaskSchema

_TASK = TaskSchema().fields
_SAMPLE = 50  # cells


def read_categories(columns: DetailColumns, is_ours: bool) -> dict[int, str]:
    if not (found := columns.given("category") or columns.headed("category", "category") or _by_cells(columns)):
        return {}
    table, column = columns.table, columns.first_of("category", found)
    columns.take("category", column)
    return read_labels(table, column, "category", columns.is_chosen("category"), is_ours)


def read_labels(table: Table, column: Column, field: str, is_strict: bool, is_ours: bool) -> dict[int, str]:
    """One spelling for each."""
    labels = optional_values(table, column, _TASK[field], partial(table.read, column, cells.text), is_strict)
    if is_ours:
        return labels
    spellings = Spellings(table)
    return {row: spellings.usual(label, column) for row, label in labels.items() if label not in DASHES}


def _by_cells(columns: DetailColumns) -> list[Column]:
    spare = [] if columns.is_chosen("category") else columns.spare()
    return [column for column in spare if _holds_value_classes(column)]


def _holds_value_classes(column: Column) -> bool:
    sample = list(islice(column.cells.values(), _SAMPLE))
    return 2 * sum(VALUE_CLASSES.role(cell) is not None for cell in sample) > len(sample)


def read_notes(columns: DetailColumns, is_ours: bool) -> dict[int, dict[str, str]]:
    """Tools are notes where another column holds the machines."""
    table, notes = columns.table, dict[int, dict[str, str]]()
    tools = [] if columns.is_chosen("equipment") and not columns.given("equipment") else ["tool"]
    labels: set[str] = set()
    for column in columns.given("notes") + columns.headed("notes", "notes", *tools):
        label = (note_label(column) or column.header or column.name)[:LONGEST_ID]
        label = f"{label[: LONGEST_ID - 10]} ({column.name})" if label in labels else label
        labels.add(label)
        columns.take("notes", column)
        read = partial(_read_column, table, column, label, notes, is_ours)
        for row, more in optional_values(table, column, _TASK["notes"], read, columns.is_chosen("notes")).items():
            notes.setdefault(row, {}).update(more)
    return notes


def _read_column(
    table: Table, column: Column, label: str, earlier: dict[int, dict[str, str]], is_ours: bool
) -> dict[int, dict[str, str]]:
    if column.header == MORE_NOTES:
        notes = table.read(column, _as_json)
    else:
        notes = {row: {label: _note(cell)} for row, cell in column.cells.items() if is_ours or cell not in DASHES}
    for row, own in notes.items():
        if len(earlier.get(row, ())) + len(own) > MOST_NOTES:
            table.fault(row, column, f"A task can have {MOST_NOTES} notes at most.")
    return notes


def _note(cell: Cell) -> str:
    """A date is as good a note as any."""
    return cell.text if isinstance(cell, Unusable) else cells.text(cell)


def _as_json(cell: Cell) -> dict[str, str]:
    with suppress(ValueError, RecursionError):
        if isinstance(notes := json.loads(cells.text(cell)), dict):
            return notes
    raise BadCell('Write a note here as {"label": "text"}.')
