"""Finds the task table of a file: its sheet, its header, and the purpose of each column."""

from contextlib import suppress
from dataclasses import dataclass, field
from statistics import median_low

from taktline.schemas.errors import TooLarge
from taktline.schemas.readers.cells import key, written
from taktline.schemas.readers.line.inference import Columns, fitting_readings, resolving_share
from taktline.schemas.readers.line.words import SHEET_NAMES, STEMS, TASKS
from taktline.schemas.readers.numbers import is_number
from taktline.schemas.readers.reading import Reading, some
from taktline.schemas.readers.sheets import Row, Sheet
from taktline.schemas.readers.tables import Column, Table, is_called

ID_ROLES = ("id", "task", "row_number")  # the surest first
_PLAIN_ROLES = ("energy_rate", "energy", "parallel", "current_station")
_ADVICE = "Name the columns with id_column, time_column and predecessors_column."


@dataclass
class TaskColumns:
    single: dict[str, Column] = field(default_factory=dict)  # by role
    lists: dict[str, list[Column]] = field(default_factory=dict)  # a list may be spread over several columns

    @property
    def taken(self) -> set[Column]:
        return {*self.single.values(), *(column for columns in self.lists.values() for column in columns)}


def find_table(reading: Reading) -> Table:
    chosen = reading.chosen_sheet("sheet")
    sheets = [chosen] if chosen else reading.unused_sheets()
    headers = {sheet: header for sheet in sheets if (header := _known_header(reading, sheet))}
    if headers:
        best = max(_promise(sheet, header) for sheet, header in headers.items())
        sheet = _only_sheet(reading, [sheet for sheet, header in headers.items() if _promise(sheet, header) == best])
        return Table(reading, sheet, headers[sheet], reading.limits.tasks)
    if len(sheets) > 1:
        fitting = [sheet for sheet in sheets if _could_hold_tasks(reading, sheet, with_predecessors=True)]
        sheets = fitting or [sheet for sheet in sheets if _could_hold_tasks(reading, sheet, with_predecessors=False)]
    sheet = _only_sheet(reading, sheets)
    return Table(reading, sheet, _likely_header(sheet), reading.limits.tasks)


def _known_header(reading: Reading, sheet: Sheet) -> Row | None:
    names = [name for parameter, name in reading.choices.items() if parameter.endswith("_column") and name != "none"]
    # A lone letter or number may be a column's place, and would match a task's id.
    words = [name for name in names if not (name.isascii() and (name.isdigit() or len(name) <= 2))]
    for row in sheet.head if words else ():
        if all(any(is_called(cell, name) for cell in row.cells.values()) for name in words):
            return row
    if words:
        return None
    return TASKS.find_header(
        sheet, lambda roles: roles & {*ID_ROLES, "name"} and roles & {"time", "predecessors", "successors"}
    )


def _promise(sheet: Sheet, header: Row) -> tuple[bool, ...]:
    roles = TASKS.roles(header)
    has_rows, has_order = sheet.head[-1] is not header, bool(roles & {"predecessors", "successors"})
    return has_rows, not sheet.hidden, "time" in roles, has_order, SHEET_NAMES.role(sheet.name) == "tasks"


def _only_sheet(reading: Reading, sheets: list[Sheet]) -> Sheet:
    if not sheets:
        reading.refuse("The file", f"No table of tasks was found. Name its sheet with `sheet`. {_ADVICE}")
    if len(sheets) > 1:
        names = some(f'"{sheet.name}"' for sheet in sheets)
        reading.refuse("The workbook", f"Sheets {names} could each hold the tasks. Name one with `sheet`.")
    return sheets[0]


def _could_hold_tasks(reading: Reading, sheet: Sheet, with_predecessors: bool) -> bool:
    with suppress(TooLarge):
        table = Table(reading, sheet, _likely_header(sheet), reading.limits.tasks)
        return any(
            fit.predecessors or not with_predecessors for fit in fitting_readings(table, Columns(), table.columns)
        )
    return False


def _likely_header(sheet: Sheet) -> Row | None:
    """The first row of words that is as wide as the table; none if a row of that width has numbers first."""
    width = max(2, median_low([len(row.cells) for row in sheet.head if len(row.cells) > 1] or [2]))
    wide = [row for row in sheet.head if len(row.cells) >= width]
    worded = [row for row in wide if not any(map(is_number, row.cells.values()))]
    for row in wide:
        if row not in worded:
            return None
        following = next((later for later in wide if later.number > row.number), None)
        if following not in worded:
            return row
    return None


def find_columns(table: Table, others: set[Column], seek_order: bool) -> TaskColumns:
    """By the caller's word, then by header, then by content. `others` hold the times of models or workers."""
    found, choices = TaskColumns(), table.reading.choices
    named = {
        role: table.named(name, f"{role}_column")
        for role in (*ID_ROLES[:1], "name", "time", "predecessors", *_PLAIN_ROLES, "allowed_stations")
        if (name := choices.get(f"{role}_column", "none")) != "none"
    }
    free = [column for column in table.columns if column not in others and column not in named.values()]

    def candidates(role: str) -> list[Column]:
        if f"{role}_column" in choices:
            return [named[role]] if role in named else []
        return [column for column in free if _role(column) == role]

    for role in ("predecessors", "successors", "allowed_stations"):
        found.lists[role] = candidates(role)
    for role in ("time", *_PLAIN_ROLES):
        if column := table.only(candidates(role), f"the {role.replace('_', ' ')}", _parameter(role)):
            found.single[role] = column
    _take_by_stem(table, found, [column for column in free if _role(column) is None], needs_time=not others)
    ids = candidates("id") if "id" in named else [column for role in ID_ROLES for column in candidates(role)]
    if column := _best_id(table, found, ids or candidates("name")):
        found.single["id"] = column
    unknown = [column for column in free if _role(column) is None and column not in found.taken]
    _infer(table, found, unknown, others, seek_order and "predecessors_column" not in choices)
    names = candidates("name") + ([] if "name_column" in choices else candidates("task"))
    if names := [column for column in names if column.cells and column is not found.single["id"]]:
        found.single["name"] = names[0]
    elif "name_column" in choices:
        found.single.pop("name", None)
    return found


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
        is_prose = any(len(written(cell)) > 3 and not any(map(str.isdigit, written(cell))) for cell in sample(column))
        rank = 3 if role == "task" and is_prose else ID_ROLES.index(role) if role in ID_ROLES else 4
        is_unique = len(set(column.cells.values())) == len(column.cells)
        return resolving_share(column, references), is_unique or role == "id", -rank

    def sample(column: Column) -> list:
        return list(column.cells.values())[:-1][:50]  # the last may say "Total"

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
        table.reading.refuse(place, f"No column of task {lacking} was found among {some(table.columns)}. {_ADVICE}")
    if len(fits) > 1:
        ways = "; or ".join(fit.described(given) for fit in fits[:3])
        table.reading.refuse(place, f"The columns can be read in more than one way: {ways}. {_ADVICE}")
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
