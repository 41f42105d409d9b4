"""Finds the columns of details. They get what the ids, times and order leave, so they never change those."""

from collections.abc import Collection

from taktline.files.formats.cells import tidy, unquoted, written
from taktline.files.line.columns.contents import holds_digits
from taktline.files.line.export import DETAIL_HEADERS, is_exported
from taktline.files.line.header_words import detail_of, place_of
from taktline.files.line.side_words import holds_sides
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column, Table

SPREADS = ("time_sd", "variance")
_SINGLE = ("equipment", *SPREADS, "category", "side", "zone", "setup_group")
PARAMETERS = {role: f"{role}_column" for role in _SINGLE} | {"notes": "notes_columns"}


class DetailColumns:
    def __init__(self, table: Table) -> None:
        self.table, self.read = table, set[Column]()
        self._spare = table.columns
        naming = [name for name in table.reading.choices if "_column" in name and name != "skip_columns"]
        named = {name: _named_by(table, name) for name in naming}
        self._named = {column for columns in named.values() for column in columns}
        alone = [name for name in named if name != "setup_group_column"]  # the zone or the tool may be the group too
        for name in set(alone).intersection(PARAMETERS.values()):
            if rivals := [other for other in alone if other != name and set(named[name]) & set(named[other])]:
                table.reading.refuse(f"Parameters {some(sorted([name, *rivals]))}", "Two name the same column.")
        self._chosen = {role: named[name] for role, name in PARAMETERS.items() if name in named}
        # Of a header on two rows, the upper may only name a group of columns.
        lower = table.header.parts[-1].cells if table.header and table.header.parts else {}
        self._usual = {each: _usual(each.header, written(lower.get(each.index, ""))) for each in table.columns}
        headers = DETAIL_HEADERS if is_exported(table) else {}
        roles = {each: "notes" if note_label(each) else headers.get(each.header) for each in table.columns}
        self._own = {column: role for column, role in roles.items() if role and column not in self._named}

    @property
    def certain(self) -> set[Column]:
        """Those that the caller names, or that are headed as we head them."""
        return {*self._own, *(column for columns in self._chosen.values() for column in columns)}

    def set_aside(self, owned: Collection[Column]) -> set[Column]:
        """Also the spreads, whose numbers could pass for times; and sides and zones, which could pass for tasks."""
        free = (column for column in self.table.columns if column not in owned and column not in self._named)
        return self.certain | set(filter(self._is_plainly_a_detail, free))

    def _is_plainly_a_detail(self, column: Column) -> bool:
        role, cells = self._usual[column], column.cells.values()
        if role in ("zone", "setup_group"):
            return len(set(cells)) < 0.9 * len(cells)
        return holds_sides(cells) if role == "side" else role in SPREADS and holds_digits(column)

    def leave(self, used: set[Column]) -> None:
        """Called when the other columns have their roles, and the rows that are no tasks are gone."""
        self._spare = [column for column in self.table.columns if column.cells and column not in used]

    def take(self, role: str, *columns: Column) -> None:
        """A column that is also the setup group is known by its first role."""
        self.table.note_use(PARAMETERS[role], (column for column in columns if column not in self.read))
        self.read.update(columns)

    def is_chosen(self, role: str) -> bool:
        return role in self._chosen

    def given(self, role: str) -> list[Column]:
        """The `certain` columns of a role."""
        if role in self._chosen:
            return self._chosen[role]
        return [column for column in self._spare if self._own.get(column) == role]

    def spare(self) -> list[Column]:
        taken = self.read | self.certain
        return [column for column in self._spare if column not in taken]

    def left_over(self, *details: str) -> list[Column]:
        """Those that hold no ids, times or order, even if they are read; given `details`, with those usual headers."""
        return [column for column in self._spare if not details or self._usual[column] in details]

    def headed(self, role: str, *details: str) -> list[Column]:
        """Spare columns with one of these usual headers, unless the caller has spoken for the role."""
        return [] if role in self._chosen else [each for each in self.spare() if self._usual[each] in details]

    def first_of(self, role: str, columns: list[Column]) -> Column:
        if len(columns) > 1:
            message = f"Of columns {some(columns)}, the first is read as the {role.replace('_', ' ')}."
            self.table.warn(f"{message} {PARAMETERS[role]} changes that.")
        return columns[0]


def _usual(*headers: str) -> str | None:
    return next(filter(None, (role_of(header) for role_of in (detail_of, place_of) for header in headers)), None)


def note_label(column: Column) -> str | None:
    """Part number, from "Note: Part number"."""
    noun, colon, rest = column.header.partition(":")
    return unquoted(tidy(rest)) if colon and noun == "Note" else None


def _named_by(table: Table, parameter: str) -> list[Column]:
    name = table.reading.choices[parameter]
    if parameter.endswith("_columns"):
        return list(dict.fromkeys(table.all_named(parameter)))
    return [] if name == "none" else [table.named(name, parameter)]
