"""Columns in which each task lists its predecessors or its successors."""

from taktline.files.line.columns.ids import word_for_none
from taktline.files.line.export import is_exported
from taktline.files.line.header_words import hints
from taktline.files.line.precedence.direction import Arc, Lead, Weight, decide, lead_of, oriented
from taktline.files.tables.id_lists import Ids
from taktline.files.tables.table import Column, Table
from taktline.schemas.wording import shown

_OF_ORDER = {"order", "predecessors", "successors", "earlier", "later"}
_WAYS = {False: "predecessors", True: "successors"}


def read_lists(table: Table, columns: list[Column], own: dict[int, str], ids: Ids) -> list[Arc]:
    """`own` holds each row's id."""
    column, lead = columns[0], _lead(table, columns[0])
    _take_word_for_none(table, column, lead, own, ids)
    arcs = [(own[row], other) for row, others in ids.read(table, columns).items() if row in own for other in others]
    forward, remark = decide(lead, arcs, ids)
    table.note_use(f"{_WAYS[forward]}_column", columns, is_doubtful=remark is not None)
    if remark:
        way, other = _WAYS[forward], _WAYS[not forward]
        advice = f"{other}_column={column.name} reverses that."
        advice += "" if hints(column.header) & _OF_ORDER else f" If it lists neither, set {way}_column=none."
        meaning = f"which come {'after' if forward else 'before'} it"
        table.warn(f"Column {column} is read as each task's {way}, {meaning}: {remark}. {advice}")
    return oriented(arcs, forward)


def likely_parameter(table: Table, column: Column) -> str:
    """Before its cells are read."""
    return f"{_WAYS[_lead(table, column).forward]}_column"


def _lead(table: Table, column: Column) -> Lead:
    for forward, way in _WAYS.items():
        name = table.reading.choices.get(f"{way}_column", "none")
        if name != "none" and table.named(name, f"{way}_column") is column:
            return Lead(forward, Weight.GIVEN)
    lead = lead_of(column.header)
    return lead._replace(weight=Weight.GIVEN) if lead.weight is Weight.STATED and is_exported(table) else lead


def _take_word_for_none(table: Table, column: Column, lead: Lead, own: dict[int, str], ids: Ids) -> None:
    rows = list(table.rows)
    first, last = (word_for_none(ids, column.cells.get(row)) for row in (rows[0], rows[-1]))
    if (first or last) and len(rows) > 1:
        arcs = [
            (own[row], other) for row, cell in column.cells.items() if row in own for other in ids.resolved(cell) or ()
        ]
        if word := last if decide(lead, arcs, ids).forward else first:
            column.cells = {row: cell for row, cell in column.cells.items() if cell != word}
            table.warn(f"{shown(word)} names no task, and is read as none.", None, column)
