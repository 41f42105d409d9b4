"""Finds pairs in columns of the task table, which have nothing to do with the task on their row."""

from itertools import islice

from taktline.files.formats.cells import written
from taktline.files.line.columns.contents import MOSTLY, Contents
from taktline.files.line.columns.ids import resolving_share
from taktline.files.line.header_words import ORDER_ROLES, hints, names_order, role_of
from taktline.files.line.known_headers import PAIRS
from taktline.files.line.precedence.direction import Lead, Weight
from taktline.files.line.precedence.pairs import ARROW, PairCells, PairColumns, holds_pairs, pairs_or_none
from taktline.files.line.precedence.source import Source, has_lists
from taktline.files.tables.id_lists import Ids, means_nothing
from taktline.files.tables.numbers import is_number
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column, Table

_SAMPLE = 200
_MOST_COLUMNS = 30


def pairs_beside(table: Table) -> Source | None:
    contents = Contents(table)
    for id_column in table.columns[:4]:
        if contents.could_be_ids(id_column) or role_of(id_column.header) == "id":
            if pairs := _two_columns(contents, id_column):
                table.warn(f"Columns {some(pairs.columns)} are read as pairs, apart from the tasks beside them.")
                table.detach(pairs.columns)
                return pairs
            for column in table.columns[1:_MOST_COLUMNS]:
                if column is not id_column and _is_pairs(contents, column, id_column):
                    table.detach([column])
                    return PairCells(table, column)
    return None


def _two_columns(contents: Contents, id_column: Column) -> PairColumns | None:
    table = contents.table
    sides = [table.with_role(PAIRS, role) for role in ("before", "after")]
    filled = [{row for each in side for row, cell in each.cells.items() if not means_nothing(cell)} for side in sides]
    # Were they each task's own lists, the first task would have no predecessors.
    if not filled[0] or filled[0] != filled[1] or min(filled[0]) > min(id_column.cells, default=0):
        return None
    pairs = PairColumns(table, sides, lead=Lead(True, Weight.STATED))
    if id_column in pairs.columns or has_lists(table, pairs.columns):
        return None
    return pairs if resolving_share(contents.ids(id_column), pairs.references()) > MOSTLY else None


def _is_pairs(contents: Contents, column: Column, id_column: Column) -> bool:
    if names_order(column.header):
        is_likely = role_of(column.header) in (None, *ORDER_ROLES)
    else:  # 1,2 may be a time, and 1-2 a range
        is_likely = not role_of(column.header) and not hints(column.header) & {"time", "station", "other", "apart"}
        is_likely = is_likely and contents.variety(column) > 0.9 and not has_lists(contents.table, [column])
        is_likely = is_likely and not any(map(is_number, contents.cells(column)))
    return is_likely and not _are_lists(column, id_column, contents) and holds_pairs(column, contents.ids(id_column))


def _are_lists(column: Column, id_column: Column, contents: Contents) -> bool:
    """Each task may have just two predecessors; but the first has none, and none lists itself."""
    sample = dict(islice(column.cells.items(), _SAMPLE))
    if any(ARROW.search(written(cell)[:300]) for cell in sample.values()):
        return False
    if all(means_nothing(sample.get(row, 0)) for row in islice(contents.table.rows, 2)):  # a total may stand first
        return True
    return not any(_is_apart(row, column, id_column, contents.ids(id_column)) for row in sample)


def _is_apart(row: int, column: Column, id_column: Column, ids: Ids) -> bool:
    pairs = pairs_or_none(column.cells[row], ids)
    return any(row not in id_column.cells or written(id_column.cells[row]) in pair for pair in pairs)
