"""The columns that could have each role, by the caller's word or by their headers."""

from collections import defaultdict
from itertools import pairwise

from taktline.files.line.columns.contents import Contents, holds_digits
from taktline.files.line.header_words import ID_ROLES, ORDER_ROLES, hints, names_order, role_of
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column, Table

ByRole = dict[str | None, list[Column]]  # under None, the columns whose header we do not know


def side_table(contents: Contents) -> set[Column]:
    """A short summary or legend to the right of the tasks, past an empty column."""
    columns = contents.table.columns
    gap = next((place for place, (left, right) in enumerate(pairwise(columns), 1) if right.index > left.index + 1), 0)
    has_time = any(role_of(column.header) == "time" or "time" in hints(column.header) for column in columns[:gap])
    side = {role_of(column.header) for column in columns[gap:]} - {None}
    is_more_tasks = "time" in side and not side.isdisjoint(("id", "task", "name"))
    is_short = not any(contents.is_full(column) or names_order(column.header) for column in columns[gap:])
    is_summary = side and side <= {*ID_ROLES, "name", "time", "current_station"} and not is_more_tasks
    return set(columns[gap:]) if has_time and is_short and is_summary else set()


def columns_by_role(table: Table, others: set[Column]) -> ByRole:
    by_role: ByRole = defaultdict(list)
    chosen = {
        name.removesuffix("_column"): value for name, value in table.reading.choices.items() if name.endswith("_column")
    }
    named = {role: table.named(name, f"{role}_column") for role, name in chosen.items() if name != "none"}
    alone = [column for role, column in named.items() if role != "setup_group"]
    if len(set(alone)) < len(alone):
        table.reading.refuse("Parameters " + some(f"{role}_column" for role in named), "Two name the same column.")
    for column in table.columns:
        role = role_of(column.header)
        if column not in others and column not in named.values() and role not in chosen and _suits(column, role):
            by_role[role].append(column)
    by_role.update({role: [column] for role, column in named.items()})
    for role in named.keys() & ORDER_ROLES:  # Before 1 stands for Before 2 as well
        siblings = [each for each in table.columns if each not in named.values() and is_sibling(each, named[role])]
        by_role.update({other: [each for each in own if each not in siblings] for other, own in by_role.items()})
        by_role[role] += siblings
    return by_role


def is_sibling(column: Column, other: Column) -> bool:
    stem = column.header.rstrip("0123456789")
    return bool(stem) and stem != column.header and stem == other.header.rstrip("0123456789")


def _suits(column: Column, role: str | None) -> bool:
    """An energy column may hold a rating in words instead."""
    return role != "energy" or holds_digits(column)


def worded_order(unknown: list[Column]) -> list[list[Column]]:
    """Columns whose longer header speaks of precedence. A count of predecessors lists none."""
    groups: dict[str, list[Column]] = {}
    for column in unknown:
        said = hints(column.header)
        if names_order(column.header) and not said & {"total", "count"}:
            groups.setdefault(column.header.rstrip("0123456789"), []).append(column)
    return list(groups.values())
