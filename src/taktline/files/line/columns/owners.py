"""Columns of the task table that hold the times of one model or one worker."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from taktline.files.formats.cells import key, tidy, unquoted
from taktline.files.line.known_headers import OWNERS, TASKS
from taktline.files.tables.headers import split_unit
from taktline.files.tables.table import Column, Table


class Owner(NamedTuple):
    kind: str  # model or worker
    id: str


def find_owners(
    table: Table, known: Mapping[str, Collection[str]], set_aside: Collection[Column]
) -> dict[Column, Owner]:
    """`known` holds the ids of the models and of the workers that have sheets of their own."""
    by_key = {key(name): Owner(kind, name) for kind, names in known.items() for name in names if key(name)}
    owners = {}
    for kind in known:
        for column in table.all_named(f"{kind}_columns"):
            owner = _owner(column.header, known, by_key)
            owners[column] = Owner(kind, owner.id if owner else split_unit(column.header)[0] or column.name)
    for column in table.columns:
        owner = None if column in owners or TASKS.role(column.header) else _owner(column.header, known, by_key)
        if owner and f"{owner.kind}_columns" not in table.reading.choices and column.cells and column not in set_aside:
            owners[column] = owner
    if _are_stations(table, owners, known):
        return {}
    columns_of: dict[Owner, list[Column]] = {}
    for column, owner in owners.items():
        columns_of.setdefault(owner, []).append(column)
    for owner, columns in columns_of.items():
        table.only(columns, f"the times of {owner.kind} {owner.id}", f"{owner.kind}_columns")
    return owners


def _are_stations(table: Table, owners: dict[Column, Owner], known: Mapping[str, Collection[str]]) -> bool:
    """With no standard time, and each task under one operator alone, the columns show who does it today."""
    if len(owners) < 2 or known["worker"] or "worker_columns" in table.reading.choices:
        return False
    is_numbered = all(owner.kind == "worker" and owner.id.isdigit() for owner in owners.values())
    has_time = "time_column" in table.reading.choices or table.with_role(TASKS, "time")
    return (
        is_numbered
        and not has_time
        and sum(len(column.cells) for column in owners) < 0.75 * len(owners) * len(table.rows)
    )


def _owner(header: str, known: Mapping[str, Collection[str]], by_key: dict[str, Owner]) -> Owner | None:
    noun, colon, rest = header.partition(":")
    if colon and (kind := OWNERS.role(noun) or "") in known and (name := unquoted(tidy(rest))):
        bare, unit = split_unit(name)
        name = name if name in known[kind] or not unit else bare
        same = by_key.get(key(name))
        return same if name not in known[kind] and same and same.kind == kind else Owner(kind, name)
    if key(header) in by_key:
        return by_key[key(header)]
    words = re.findall(r"[^\W\d_]+(?:-?\d+)?|\d+", split_unit(header)[0])
    words = [part for word in words for part in _apart(word)]
    roles = [OWNERS.role(word) for word in words]
    name = " ".join(word for word, role in zip(words, roles, strict=True) if role is None)
    with_noun = " ".join(word for word, role in zip(words, roles, strict=True) if role != "time")
    kinds = [role for role in roles if role and role in known]
    for spelling in (with_noun, name):
        if (same := by_key.get(key(spelling))) and kinds in ([], [same.kind]) and (kinds or not name.isdigit()):
            return same
    # "Worker 2" and "Time model deluxe" are times; "Operator count" and "Model year" are not.
    is_short = re.fullmatch(r"[^\W\d_]?-?\d*", name)
    return Owner(kinds[0], name) if len(kinds) == 1 and name and (is_short or "time" in roles) else None


def _apart(word: str) -> list[str]:
    """Worker2 is two words, and W2 is one."""
    stem = word.rstrip("0123456789").rstrip("-")
    return [stem, word[len(stem) :].lstrip("-")] if stem != word and OWNERS.role(stem) else [word]
