"""Finds what each column of the task table is for."""

from collections import defaultdict
from dataclasses import dataclass, field

from taktline.files.formats.cells import Cell, key, written
from taktline.files.line.column_inference import Columns, fitting_readings, resolving_share
from taktline.files.line.known_headers import STEMS, TASKS
from taktline.files.tables.numbers import is_number
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column, Table

ID_ROLES = ("id", "task", "row_number")  # the surest first
_LIST_ROLES = ("predecessors", "successors", "allowed_stations")
_PLAIN_ROLES = ("energy_rate", "energy", "parallel", "current_station")
ADVICE = "Name the columns with id_column, time_column and predecessors_column."


@dataclass
class TaskColumns:
    single: dict[str, Column] = field(default_factory=dict)  # by role
    lists: dict[str, list[Column]] = field(default_factory=dict)  # a list may be spread over several columns

    @property
    def taken(self) -> set[Column]:
        return {*self.single.values(), *(column for columns in self.lists.values() for column in columns)}


def find_columns(table: Table, others: set[Column], seek_order: bool) -> TaskColumns:
    """By the caller's word, then by header, then by content. `others` hold the times of models or workers."""
    found, choices = TaskColumns(), table.reading.choices
    by_role = _candidates(table, others)
    for role in _LIST_ROLES:
        found.lists[role] = by_role[role]
    for role in ("time", *_PLAIN_ROLES):
        if column := table.only(by_role[role], f"the {role.replace('_', ' ')}", _parameter(role)):
            found.single[role] = column
    _take_by_stem(table, found, by_role[None], needs_time=not others)
    ids = by_role["id"] if "id_column" in choices else [column for role in ID_ROLES for column in by_role[role]]
    if column := _best_id(table, found, ids or by_role["name"]):
        found.single["id"] = column
    unknown = [column for column in by_role[None] if column not in found.taken]
    _infer(table, found, unknown, others, seek_order and "predecessors_column" not in choices)
    names = by_role["name"] + ([] if "name_column" in choices else by_role["task"])
    if names := [column for column in names if column.cells and column is not found.single["id"]]:
        found.single["name"] = names[0]
    elif "name_column" in choices:
        found.single.pop("name", None)
    return found


def _candidates(table: Table, others: set[Column]) -> dict[str | None, list[Column]]:
    """The columns that could have each role; under None, those whose header we do not know."""
    by_role: dict[str | None, list[Column]] = defaultdict(list)
    chosen = {
        name.removesuffix("_column"): value for name, value in table.reading.choices.items() if name.endswith("_column")
    }
    named = {role: table.named(name, f"{role}_column") for role, name in chosen.items() if name != "none"}
    if len(set(named.values())) < len(named):
        table.reading.refuse("Parameters " + some(f"{role}_column" for role in named), "Two name the same column.")
    for column in table.columns:
        role = _role(column)
        if column not in others and column not in named.values() and role not in chosen and _suits(column, role):
            by_role[role].append(column)
    by_role.update({role: [column] for role, column in named.items()})
    return by_role


def _suits(column: Column, role: str | None) -> bool:
    """A station column may hold the names of areas instead, and an energy column a rating in words."""
    return role not in ("current_station", "energy") or any(map(_has_digits, column.cells.values()))


def _has_digits(cell: Cell) -> bool:
    return any(map(str.isdigit, written(cell)[:200]))


def _parameter(role: str) -> str | None:
    return None if role == "energy" else f"{role}_column"


def _role(column: Column) -> str | None:
    numbered = TASKS.role(column.header.rstrip("0123456789"))  # Predecessor 1, Predecessor 2
    return TASKS.role(column.header) or (numbered if numbered in ("predecessors", "successors") else None)


def _take_by_stem(table: Table, found: TaskColumns, unknown: list[Column], needs_time: bool) -> None:
    def with_stem(role: str) -> list[Column]:
        is_open = f"{role}_column" not in table.reading.choices
        return [each for each in unknown if is_open and any(stem in key(each.header) for stem in STEMS[role])]

    if not found.lists["predecessors"] and (
        column := table.only(with_stem("predecessors"), "the predecessors", "predecessors_column")
    ):
        found.lists["predecessors"] = [column]
        table.warn(f"Column {column} is read as the predecessors.")
    times = [each for each in with_stem("time") if each not in found.taken and any(map(is_number, each.cells.values()))]
    if needs_time and "time" not in found.single and (column := table.only(times, "the time", "time_column")):
        found.single["time"] = column
        table.warn(f"Column {column} is read as the time.")


def _best_id(table: Table, found: TaskColumns, candidates: list[Column]) -> Column | None:
    """The column that the predecessors refer to; failing that, the one with the surest header."""
    candidates = [column for column in candidates if column.cells] or candidates[:1]
    if len(candidates) < 2:
        return next(iter(candidates), None)
    references = found.lists["predecessors"] + found.lists["successors"]

    def fit(column: Column) -> tuple[float, bool, int]:
        role = _role(column)
        # Beside a column of row numbers, "Operation" with words in it is the description.
        sample = list(column.cells.values())[:-1][:50]  # the last may say "Total"
        is_prose = any(len(written(cell)) > 3 and not _has_digits(cell) for cell in sample)
        rank = 3 if role == "task" and is_prose else ID_ROLES.index(role) if role in ID_ROLES else 4
        is_unique = len(set(column.cells.values())) == len(column.cells)
        return resolving_share(column, references), is_unique or role == "id", -rank

    fits = {column: fit(column) for column in candidates[:20]}
    return table.only([column for column in fits if fits[column] == max(fits.values())], "the id", "id_column")


def _infer(table: Table, found: TaskColumns, unknown: list[Column], others: set[Column], seek_order: bool) -> None:
    has_order = found.lists["predecessors"] or found.lists["successors"]
    given = Columns(
        id=found.single.get("id"),
        time=found.single.get("time") or next(iter(others), None),
        predecessors=has_order[0] if has_order else None,
    )
    fits = fitting_readings(table, given, unknown, seek_order)
    place = table.place(table.header.number if table.header else None)
    if not fits:
        lacking = " and ".join(what for what, column in (("ids", given.id), ("times", given.time)) if column is None)
        table.reading.refuse(place, f"No column of task {lacking} was found among {some(table.columns)}. {ADVICE}")
    if len(fits) > 1:
        ways = "; or ".join(fit.described(given) for fit in fits[:3])
        table.reading.refuse(place, f"The columns can be read in more than one way: {ways}. {ADVICE}")
    fit = fits[0]
    if fit == given:
        return
    found.single.update({role: new for role in ("id", "time") if (new := getattr(fit, role)) != getattr(given, role)})
    if fit.predecessors and not has_order:
        found.lists["predecessors"] = [fit.predecessors]
    words = [each for each in unknown if each not in found.taken and each.cells and _is_words(each, table)]
    naming = ""
    if given.time is None and len(words) == 1 and not table.with_role(TASKS, "name"):
        found.single["name"], naming = words[0], f", {words[0]} as the name"
    table.warn(f"Columns were worked out from their contents: {fit.described(given)}{naming}.")


def _is_words(column: Column, table: Table) -> bool:
    cells = column.cells.values()
    return len(set(cells)) >= 0.8 * len(table.rows) and not any(map(is_number, cells))
