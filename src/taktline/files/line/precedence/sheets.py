"""Precedence on a sheet of its own, or under the task table."""

from dataclasses import replace
from itertools import islice

from taktline.engine.faults import InvalidProblem
from taktline.files.formats.cells import Cell, written
from taktline.files.formats.sheets import Row, Sheet
from taktline.files.line.columns.contents import MOSTLY, Contents
from taktline.files.line.columns.ids import has_no_loop, resolving_share
from taktline.files.line.header_words import hints, names_order, role_of
from taktline.files.line.known_headers import PAIRS, TASKS
from taktline.files.line.precedence.direction import Lead, lead_of
from taktline.files.line.precedence.matrix import Matrix
from taktline.files.line.precedence.matrix_search import heads_matrix, matrix_on
from taktline.files.line.precedence.pairs import PairCells, PairColumns, headed_pairs, holds_pairs
from taktline.files.line.precedence.source import Source
from taktline.files.line.side_sheets import PAIRS_A_TASK, find_sheet
from taktline.files.tables.id_lists import Ids
from taktline.files.tables.numbers import is_number
from taktline.files.tables.reading import Reading, some
from taktline.files.tables.table import Column, Table
from taktline.schemas.errors import TooLarge

_MOST_TRIED = 20


def headed_sheet(reading: Reading, tasks: Table) -> Sheet | None:
    """The sheet that the caller names, or the one with a usual header of pairs."""

    def enough(sheet: Sheet, roles: set[str]) -> bool:
        if len(roles) < 2 or TASKS.find_header(sheet, {"time"}.issubset):
            return False
        # "From" and "To" also head a sheet of shifts, but that one names no task.
        words = {written(cell).lower() for column in tasks.columns for cell in column.cells.values()}
        return any(written(cell).lower() in words for row in sheet.head for cell in row.cells.values())

    found = find_sheet(reading, "precedence", PAIRS, enough)
    return found[0] if found else None


def split_off(tasks: Table) -> Sheet | None:
    """Takes pairs or a matrix that stand under the tasks out of their table."""
    rows = list(tasks.rows.values())
    places = (place for place in range(2, len(rows) - 1) if _may_head(rows[place], rows[place - 1]))
    for place in islice(places, _MOST_TRIED):
        below = Sheet(tasks.sheet.name, (replace(row, width=0) for row in rows[place:]), tasks.sheet.delimiter)
        for column in tasks.columns[:3]:
            ids = Ids((written(cell) for row, cell in column.cells.items() if row < rows[place].number), "task")
            is_headed = _speaks_of_order(rows[place]) or any(heads_matrix(row, ids) for row in rows[place : place + 2])
            is_worded = not any(map(is_number, rows[place].cells.values()))
            if len(ids.exact) > 1 and (is_headed or is_worded) and _is_order(tasks.reading, below, ids):
                tasks.remove(row.number for row in rows[place:])
                tasks.warn(f"From {tasks.rows_called([rows[place].number])} on, the table is read as precedence.")
                return below
    return None


def _may_head(row: Row, above: Row) -> bool:
    return row.number > above.number + 1 or (len(row.cells) <= 3 and _speaks_of_order(row))


def _speaks_of_order(row: Row) -> bool:
    return not any(map(is_number, row.cells.values())) and (
        len(PAIRS.roles(row)) > 1 or any(map(names_order, row.cells.values()))
    )


def sheet_by_contents(reading: Reading, spare: list[Sheet], ids: Ids) -> Sheet | None:
    """The one sheet that holds a sound order of these tasks, whatever its headers."""
    sheets = [sheet for sheet in spare if not sheet.hidden][:_MOST_TRIED]
    sheets = [sheet for sheet in sheets if _is_order(reading, sheet, ids)]
    sheets = [sheet for sheet in sheets if _is_announced(sheet)] or sheets
    if len(sheets) > 1:
        names = some(f'"{sheet.name}"' for sheet in sheets)
        reading.refuse(
            "The workbook", f"Sheets {names} could each hold the precedence. Name one with precedence_sheet."
        )
    return sheets[0] if sheets else None


def _is_announced(sheet: Sheet) -> bool:
    return any(map(names_order, _titles(sheet))) or any(
        PAIRS.roles(row) >= {"before", "after"} for row in sheet.head[:3]
    )


def _titles(sheet: Sheet) -> list[Cell]:
    return [sheet.name or "", *(cell for row in sheet.head[:3] for cell in row.cells.values())]


def _is_order(reading: Reading, sheet: Sheet, ids: Ids) -> bool:
    """Unless it says so, a sheet of pairs must reach most tasks: a few pairs may as well be tasks to keep apart."""
    trial = Reading(reading.limits, {})  # its warnings and faults are not the caller's
    try:
        source = source_on(trial, sheet, ids, is_sure=False)
        if source is None or _is_announced(sheet):
            return source is not None
        arcs = source.read(ids, {})
    except (TooLarge, InvalidProblem):
        return False
    if isinstance(source, Matrix) and not source.has_plain_diagonal(ids, {}):
        return False
    if trial.faults or any("apart" in hints(text) for text in _titles(sheet)):
        return False
    graph: dict[str, list[str]] = {}
    for first, second in arcs:
        graph.setdefault(second, []).append(first)
    share = len({name for arc in arcs for name in arc}) / len(ids.exact)
    # Any two columns of small numbers name numbered tasks.
    is_chancy = isinstance(source, PairColumns) and all(map(str.isdigit, ids.exact)) and not _heads_pairs(source)
    return has_no_loop(graph) and (share >= 0.9 and len(arcs) > 3 if is_chancy else share >= MOSTLY)


def _heads_pairs(pairs: PairColumns) -> bool:
    """Task 1 and Task 2, i and j, or no header at all."""
    headers = [column.header.rstrip("0123456789 ") for column in pairs.columns]
    return all(len(header) < 2 or PAIRS.role(header) or hints(header) & {"earlier", "later"} for header in headers)


def source_on(reading: Reading, sheet: Sheet, ids: Ids, is_sure: bool) -> Source | None:
    """If it `is_sure` that the sheet holds precedence, cells that name no task are left to be faults."""
    if matrix := matrix_on(reading, sheet, ids):
        return matrix
    header = PAIRS.find_header(sheet, lambda roles: len(roles) > 1) or _header_above_tasks(sheet, ids)
    table = Table(reading, sheet, header, PAIRS_A_TASK * reading.limits.tasks)
    source = headed_pairs(table)
    if source and (is_sure or resolving_share(ids, source.references()) >= MOSTLY):
        return source
    columns = [column for column in table.columns[:_MOST_TRIED] if column.cells and _may_list(column)]
    listing = [column for column in columns if resolving_share(ids, column.cells.values()) >= MOSTLY]
    paired = [column for column in columns if holds_pairs(column, ids)]
    if len(listing) > 2 and Contents(table).counts_up(listing[0]) and PAIRS.role(listing[0].header) != "task":
        listing = listing[1:]  # the pairs are numbered
    if len(paired) == 1 and (listing in ([], paired) or role_of(listing[0].header) == "row_number"):
        return PairCells(table, paired[0])
    if len(listing) != 2 and not is_sure:
        return None
    if len(listing := listing if len(listing) == 2 else columns) < 2:
        return PairCells(table, columns[0]) if columns else None
    first, second = listing[:2]
    is_list = len(second.cells) < len(first.cells) or PAIRS.role(first.header) == "task"
    lead = lead_of(second.header) if is_list else Lead(forward=True)
    return PairColumns(table, [[first], [second]], first if is_list else None, lead)


def _may_list(column: Column) -> bool:
    return names_order(column.header) or not (
        hints(column.header) & {"time", "station", "other"} or role_of(column.header) == "name"
    )


def _header_above_tasks(sheet: Sheet, ids: Ids) -> Row | None:
    """The last row before the first that names a task."""
    header = None
    for row in sheet.head:
        if any(_names_tasks(cell, ids) for cell in islice(row.cells.values(), 5)):
            return header
        header = row
    return sheet.head[0]


def _names_tasks(cell: Cell, ids: Ids) -> bool:
    return holds_pairs(Column(0, "", {0: cell}), ids) or bool(ids.resolved(cell))
