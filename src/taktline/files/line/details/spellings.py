"""One name for the ways in which people type it: Overlock, OVERLOCK and over lock."""

import re
from collections.abc import Iterable

from taktline.files.tables.id_lists import loosely
from taktline.files.tables.table import Column, Table
from taktline.schemas.wording import shown


def spelling(name: str) -> str:
    """The same for O/L and OL, but not for M1.0 and M10."""
    return re.sub(r" |(?<!\d)[-_./]|[-_./](?!\d)", "", loosely(name[:1000])) or name


class Spellings:
    def __init__(self, table: Table, declared: Iterable[str] = ()) -> None:
        """A `declared` name stands as it is. Of the others, the first spelling is kept."""
        self.table, self.declared = table, dict.fromkeys(declared)
        self._first = {spelling(name): name for name in reversed(self.declared)}

    def __contains__(self, name: str) -> bool:
        return spelling(name) in self._first

    def __len__(self) -> int:
        return len(self._first)

    def usual(self, name: str, column: Column) -> str:
        if name in self.declared:
            return name
        if (first := self._first.setdefault(spelling(name), name)) != name:
            message = f"{shown(name)} is read as {shown(first)}, and others like it likewise."
            self.table.warn(message, None, column, topic=(column, "spelling"))
        return first
