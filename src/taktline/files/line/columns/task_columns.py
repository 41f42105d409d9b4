"""Gives each column its role: by the caller's word, then by its header, then by its contents."""

from dataclasses import dataclass, field

from taktline.files.formats.cells import Cell, written
from taktline.files.line.columns.contents import MOSTLY, Contents
from taktline.files.line.columns.ids import Listing, best_id, listing_columns, resolving_share
from taktline.files.line.columns.roles import ByRole, columns_by_role, is_sibling, side_table, worded_order
from taktline.files.line.columns.time_choice import choose_times, find_readings
from taktline.files.line.columns.times import Times
from taktline.files.line.header_words import ID_ROLES, ORDER_ROLES, detail_of, hints, role_of
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column, Table

_PLAIN_ROLES = ("energy_rate", "energy", "parallel", "current_station")
_COMBINED = ("reading_columns", "summed_columns")
_LONGEST_NAME = 200  # past that it is an instruction
_WIDEST_TABLE = 100  # columns; each one without a header is tried against all the ids


@dataclass
class TaskColumns:
    single: dict[str, Column] = field(default_factory=dict)  # by role
    allowed_stations: list[Column] = field(default_factory=list)
    order: list[list[Column]] = field(default_factory=list)  # a list of tasks may be spread over several columns
    times: Times | None = None  # None if only models or workers have times
    set_aside: set[Column] = field(default_factory=set)  # for details, which are read last

    @property
    def lists(self) -> list[Column]:
        return [column for group in self.order for column in group]

    @property
    def taken(self) -> set[Column]:
        times = self.times.all_columns if self.times else []
        return {*self.single.values(), *self.allowed_stations, *self.lists, *times, *self.set_aside}


def find_columns(
    table: Table, found: TaskColumns, others: set[Column], references: list[Cell], seek_order: bool
) -> None:
    """Fills in `found`. `others` hold the times of models or workers. `references` name tasks, from elsewhere."""
    contents, choices = Contents(table), table.reading.choices
    found.times = _combined_by_caller(table)
    by_role = columns_by_role(table, others | found.taken | side_table(contents))
    found.allowed_stations = by_role["allowed_stations"]
    found.order = [by_role[role] for role in ORDER_ROLES if by_role[role]]
    may_guess = not any(f"{role}_column" in choices for role in ORDER_ROLES)
    if may_guess and not found.order:
        found.order = worded_order(by_role[None])
    inferred = _find_ids(contents, found, by_role, references)
    if may_guess and seek_order and not found.order:
        inferred |= _infer_order(contents, found, by_role, needs_time=not (others or found.times or by_role["time"]))
    if "id" not in found.single and "id_column" not in choices:
        inferred |= _infer_ids(contents, found, _spare(by_role[None], found))
    _extend_order(contents, found)
    if found.times is None and (by_role["time"] or not others):
        found.times = _find_times(contents, found, by_role)
    for role in _PLAIN_ROLES:
        parameter = None if role == "energy" else f"{role}_column"
        if column := table.only(_spare(by_role[role], found), f"the {role.replace('_', ' ')}", parameter):
            found.single[role] = column
    inferred |= _find_names(contents, found, by_role)
    if inferred:
        ways = ", ".join(f"{column} as the {role}" for role, column in inferred.items())
        parameters = some(f"{role}_column" for role in inferred)
        table.warn(f"Columns were worked out from their contents: {ways}. Set {parameters} to change that.")


def _spare(columns: list[Column], found: TaskColumns) -> list[Column]:
    taken = found.taken
    return [column for column in columns if column not in taken]


def _combined_by_caller(table: Table) -> Times | None:
    given = [name for name in ("time_column", *_COMBINED) if name in table.reading.choices]
    if len(given) > 1:
        table.reading.refuse(f"Parameters {some(given)}", "Each says where the time is. Keep one.")
    columns = table.all_named(given[0]) if given and given[0] in _COMBINED else []
    return Times(list(dict.fromkeys(columns)), "mean" if given[0] == "reading_columns" else "sum") if columns else None


def _find_ids(contents: Contents, found: TaskColumns, by_role: ByRole, references: list[Cell]) -> dict[str, Column]:
    if "id_column" in contents.table.reading.choices:
        found.single.update(zip(["id"], by_role["id"], strict=False))
        return {}
    headed = [column for role in ID_ROLES for column in by_role[role]]
    if not by_role["id"] and all(map(contents.groups_rows, headed)):
        headed += by_role["name"]
    others = [column for role in ("name", None, "current_station") for column in by_role[role] if column not in headed]
    references = [*(cell for column in found.lists for cell in column.cells.values()), *references]
    if column := best_id(contents, headed, _spare(others, found), references):
        found.single["id"] = column
    return {"id": column} if column and column not in headed else {}


def _infer_order(contents: Contents, found: TaskColumns, by_role: ByRole, needs_time: bool) -> dict[str, Column]:
    """A column under an unknown header, if its cells name tasks."""
    table, known = contents.table, found.single.get("id")
    spare = _spare(by_role[None], found)
    unknown = [
        column for column in spare if not hints(column.header) & {"time", "other", "station", "count", "total", "apart"}
    ]
    # Whole readings repeat each other's numbers, as ids and predecessors do.
    trials = [each for each in unknown[:_WIDEST_TABLE] if hints(each.header) == {"reading"}]
    readings = find_readings(contents, [each for each in trials if contents.could_be_times(each)])
    unknown = [column for column in unknown if column not in readings]
    id_columns = [known] if known else []
    if "id_column" not in table.reading.choices:
        id_columns += [*(each for role in (*ID_ROLES, "name") for each in by_role[role] if each is not known), *spare]
    listings = listing_columns(contents, id_columns, unknown)
    if needs_time:
        listings = [each for each in listings if _leaves_a_time(contents, each, spare)]
    worded = [each for each in listings if hints(each.column.header) & {"earlier", "later"}]
    listings = worded or [each for each in listings if each.is_sound or needs_time or not known]
    if not listings:
        return {}
    first, *more = listings
    siblings = [each.column for each in more if is_sibling(each.column, first.column)]
    more = [each for each in more if each.column not in siblings]
    # Two columns may give the same arcs, one each way. One with no header goes on with its neighbour's list.
    if rivals := [each.column for each in more if each.arcs != first.arcs and each.column.header and not worded]:
        advice = "Name one with predecessors_column or successors_column."
        table.reading.refuse(table.place(), f"Columns {some([first.column, *rivals])} could each list tasks. {advice}")
    found.order = [[first.column, *siblings], *([each.column] for each in more if each.column.header)]
    found.single["id"] = first.ids
    return {} if first.ids is known else {"id": first.ids}


def _leaves_a_time(contents: Contents, listing: Listing, spare: list[Column]) -> bool:
    """The only column of numbers is the time, whatever else it could be; and two of like numbers are both times."""
    numeric = [each for each in spare if each not in (listing.ids, listing.column) and contents.holds_numbers(each)]
    if listing.is_figures and not hints(listing.column.header) & {"earlier", "later"}:
        ids = contents.ids(listing.ids)
        return any(
            "time" in hints(each.header) or resolving_share(ids, contents.cells(each)) < MOSTLY for each in numeric
        )
    return bool(numeric)


def _infer_ids(contents: Contents, found: TaskColumns, unknown: list[Column]) -> dict[str, Column]:
    numeric = [column for column in unknown if contents.holds_numbers(column)]
    has_time = len(numeric) > 1 or any(role_of(column.header) == "time" for column in contents.table.columns)
    for column in unknown[:_WIDEST_TABLE]:
        is_first = column is contents.table.columns[0]
        is_serial = has_time and (contents.counts_up(column) or (is_first and contents.rises(column)))
        fits = is_serial if column in numeric else "other" not in hints(column.header)
        if fits and contents.could_be_ids(column):
            found.single["id"] = column
            return {"id": column}
    return {}


def _extend_order(contents: Contents, found: TaskColumns) -> None:
    """One task a cell, under a header that is written once."""
    table, ids = contents.table, found.single.get("id")
    for group in found.order if ids else ():
        for column in _spare(table.columns[:_WIDEST_TABLE], found):
            if ids and column.index == group[-1].index + 1 and not column.header:
                is_sparse = table.header or len(column.cells) < len(table.rows) - 1  # small times name tasks too
                if not is_sparse or not resolving_share(contents.ids(ids), column.cells.values()):
                    break
                table.warn(f"Column {column} has no header, and is read as more of column {group[0]}.")
                group.append(column)


def _find_times(contents: Contents, found: TaskColumns, by_role: ByRole) -> Times:
    table = contents.table
    times = choose_times(contents, by_role["time"], _spare(by_role[None], found))
    if times is None:
        advice = "Name it with time_column; header_row and tasks_across say where the headers are."
        place = table.place(table.header.number if table.header else None)
        table.reading.refuse(place, f"No column of task times was found among {some(table.columns)}. {advice}")
    times.announce(table)
    return times


def _has_words_for_ids(contents: Contents, found: TaskColumns) -> bool:
    return "id" in found.single and contents.holds_words(found.single["id"])


def _find_names(contents: Contents, found: TaskColumns, by_role: ByRole) -> dict[str, Column]:
    if "name_column" in contents.table.reading.choices:
        found.single.update(zip(["name"], by_role["name"], strict=False))
        return {}
    nouns = [column for column in by_role["task"] if not contents.holds_numbers(column)]
    nouns = [column for column in nouns if not (contents.groups_rows(column) and _has_words_for_ids(contents, found))]
    nouns.sort(key=contents.groups_rows)
    if names := [column for column in _spare(by_role["name"] + nouns, found) if column.cells]:
        found.single["name"] = names[0]
        return {}
    if _has_words_for_ids(contents, found):
        return {}
    worded = [
        column
        for column in _spare(by_role[None], found)[:_WIDEST_TABLE]
        if contents.is_full(column) and contents.holds_words(column) and not hints(column.header) & {"other", "station"}
    ]
    worded = [column for column in worded if max(len(written(cell)) for cell in column.cells.values()) <= _LONGEST_NAME]
    worded = [column for column in worded if detail_of(column.header) in (None, "notes")]
    best = max(worded, key=contents.variety, default=None)
    if best is None or contents.variety(best) < (0.8 if "id" in found.single else 0.5):
        return {}
    found.single["name"] = best
    return {"name": best}
