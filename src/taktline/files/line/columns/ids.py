"""Finds the column of ids, and columns under unknown headers that list them."""

import re
from collections.abc import Iterable, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import islice
from typing import NamedTuple

from taktline.files.formats.cells import Cell, written
from taktline.files.line.columns.contents import MOSTLY, Contents, is_code
from taktline.files.line.header_words import ID_ROLES, hints, role_of
from taktline.files.tables.id_lists import Ids, means_nothing
from taktline.files.tables.table import Column

_MOST_COLUMNS = 30
_MOST_ID_COLUMNS = 6
_SAMPLE = 200
_LONGEST = 300  # characters of a cell that is tried as a list; prose is slow to rule out


class Listing(NamedTuple):
    """A column whose cells name the tasks of another."""

    ids: Column
    column: Column
    is_sound: bool  # each cell names tasks, and they form no loop
    is_figures: bool  # it has one number on every row, as a column of times has
    arcs: frozenset[frozenset[str]]


def resolving_share(ids: Ids, references: Iterable[Cell]) -> float:
    """The share of the references that name these ids."""
    sample = list(islice((cell for cell in references if not means_nothing(cell)), _SAMPLE))
    sample = [cell for cell in sample if len(written(cell)) <= _LONGEST]
    return sum(bool(ids.resolved(cell)) for cell in sample) / max(1, len(sample))


def best_id(contents: Contents, headed: list[Column], others: list[Column], references: list[Cell]) -> Column | None:
    """The column that the references name; failing that, the one with the surest header."""
    headed = [column for column in headed if column.cells] or headed[:1]
    others = [column for column in others if contents.could_be_ids(column)][:_MOST_ID_COLUMNS]
    if len(headed) == 1 and not (others and references):
        return headed[0]
    shares = {column: resolving_share(contents.ids(column), references) for column in (*headed[:20], *others)}
    best = max(headed[:20], key=lambda column: (shares[column], *_sureness(contents, column)), default=None)
    named = max(others, key=shares.__getitem__, default=None)
    if named and shares[named] >= MOSTLY:
        # Beside a column that is headed as ids, references to the names are matched as names.
        is_needed = best is None or (
            shares[best] < MOSTLY and (role_of(best.header), role_of(named.header)) != ("id", "name")
        )
        if is_needed or (best and shares[best] < shares[named] == 1 and role_of(best.header) != "id"):
            return named
    return best


def _sureness(contents: Contents, column: Column) -> tuple[bool, bool, int, float]:
    role, variety = role_of(column.header), contents.variety(column)
    is_group = role not in ("id", "row_number") and contents.groups_rows(column)
    # Beside a column of row numbers, "Operation" with words in it is the description.
    rank = 3 if role == "task" and contents.holds_words(column) else ID_ROLES.index(role) if role in ID_ROLES else 4
    return not is_group, variety == 1 or role == "id", -rank, variety


def listing_columns(contents: Contents, id_columns: Sequence[Column], unknown: Sequence[Column]) -> list[Listing]:
    """The best fits, with the earlier of `id_columns` first."""
    id_columns = [column for column in id_columns[:_MOST_COLUMNS] if contents.could_be_ids(column)][:_MOST_ID_COLUMNS]
    pairs = ((ids, column) for ids in id_columns for column in unknown[:_MOST_COLUMNS] if column is not ids)
    found = [listing for ids, column in pairs if (listing := _listing(contents, ids, column))]
    found = [listing for listing in found if listing.is_sound] or found
    return [listing for listing in found if listing.ids is found[0].ids]


def word_for_none(ids: Ids, cell: Cell | None) -> Cell | None:
    """A first task has no predecessors and a last no successors, so a word there says "none" in some language."""
    is_word = isinstance(cell, str) and not is_code(cell) and not any(map(str.isdigit, cell)) and len(cell) < 20
    is_stranger = is_word and cell is not None and ids.resolved(cell) is None
    return (
        cell
        if is_stranger and sum(map(is_code, islice(ids.exact, _SAMPLE))) > min(len(ids.exact), _SAMPLE) / 2
        else None
    )


def _listing(contents: Contents, id_column: Column, column: Column) -> Listing | None:
    ids, rows = contents.ids(id_column), [row for row in contents.rows if row in id_column.cells]
    ends = (column.cells.get(row) for row in (rows[0], rows[-1], next(reversed(id_column.cells))))
    none = next(filter(None, (word_for_none(ids, cell) for cell in ends)), None)
    # Some task must be first, and some last.
    near_ends = (*rows, *islice(reversed(id_column.cells), _SAMPLE))
    if contents.holds_marks(column) and sum(map(contents.holds_marks, contents.table.columns[:_MOST_COLUMNS])) > 2:
        return None  # ticks, though a 1 may name a task
    if not none and not any(means_nothing(column.cells.get(row, 0)) for row in near_ends):
        return None
    cells = {row: column.cells[row] for row in rows if column.cells.get(row, none) != none}
    if resolving_share(ids, cells.values()) < MOSTLY:
        return None
    lists = {written(id_column.cells[row]): ids.resolved(cell) for row, cell in cells.items()}
    graph = {task: others for task, others in lists.items() if others}
    is_sound = None not in lists.values() and has_no_loop(graph)
    has_lists = any(
        isinstance(cell, str) and re.search(r"[,;\s]|^\D", cell) for cell in cells.values()
    )  # 4.6 is a time
    is_figures = contents.holds_numbers(column) and not has_lists
    is_full = is_figures and len(cells) == len(rows)
    # Small times and counts name tasks by chance. A real list runs one way, and names many different tasks.
    ways = {ids.exact[other] < ids.exact[task] for task, others in graph.items() for other in others}
    is_varied = len({other for others in graph.values() for other in others}) >= len(graph) / 2
    is_varied |= not hints(column.header).isdisjoint(("earlier", "later"))
    if is_figures and not (is_sound and is_varied and (len(ways) == 1 or not is_full)):
        return None
    arcs = frozenset(frozenset((task, other)) for task, others in graph.items() for other in others)
    return Listing(id_column, column, is_sound, is_full, arcs)


def has_no_loop(graph: dict[str, list[str]]) -> bool:
    try:
        TopologicalSorter(graph).prepare()
    except CycleError:
        return False
    return True
