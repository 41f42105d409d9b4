"""Cells that name kinds of equipment, as a plant writes them: "SNLS + iron", "O/L", "manual", or a ditto mark."""

import re
from collections.abc import Iterable

from taktline.files.formats.cells import BadCell, Cell, text, tidy, written
from taktline.files.line.details.spellings import Spellings, spelling
from taktline.files.line.known_headers import BY_HAND
from taktline.files.tables.id_lists import json_list, means_nothing
from taktline.files.tables.table import Column, Table
from taktline.schemas.errors import TooLarge
from taktline.schemas.fields import LONGEST_ID
from taktline.schemas.line_problem import MOST_EQUIPMENT_A_TASK
from taktline.schemas.wording import shown

# Not within brackets, nor the comma of 2,5 t.
_SEPARATOR = re.compile(r"(?:[\n;|+；，、]|(?<!\d),|,(?!\d))(?![^()]{0,200}\))")  # noqa: RUF001
# These also stand within a name, as in O/L and "Cut and sew".
_JOINER = re.compile(r"[/&]|\s(?i:and|ve|und|et|y|e)\s")
_CHOICE = re.compile(r"\s(?i:or|veya|oder|ou|o)\s")
_DITTO = re.compile(r"""["“”„〃]|''|,,|-?do-?|ditto|dito|idem|同上""", re.IGNORECASE)
_LONGEST_CELL = 32_767  # Excel's
TOO_MANY = f"A task can need {MOST_EQUIPMENT_A_TASK} kinds of equipment at most."


class Kinds:
    def __init__(self, table: Table, declared: Iterable[str], columns: list[Column]) -> None:
        self.table, self._spellings = table, Spellings(table, declared)
        self.declared = self._spellings.declared
        self._alone = {spelling(written(cell)) for column in columns for cell in set(column.cells.values())}

    def read(self, column: Column) -> dict[int, list[str]]:
        lists: dict[int, list[str]] = {}
        known: dict[Cell, list[str]] = {}
        above: list[str] = []
        for row, cell in column.cells.items():
            if isinstance(cell, str) and _DITTO.fullmatch(cell) and cell not in self.declared:
                self._remark(column, "ditto", f"{shown(cell)} is read as the same as above")
            else:
                try:
                    above = known[cell] = known[cell] if cell in known else self._listed(text(cell), column)
                except BadCell as error:
                    above = []
                    self.table.fault(row, column, str(error))
            if len(self._spellings) > (most := self.table.reading.limits.equipment):
                raise TooLarge(f"{self.table.place(row, column)}: Too many kinds of equipment; the limit is {most:,}.")
            if above:
                lists[row] = above
        return lists

    def _listed(self, whole: str, column: Column) -> list[str]:
        if len(whole) > _LONGEST_CELL:
            raise BadCell("This is too long for a list of equipment.")
        if whole in self.declared:
            return [whole]
        for names in (json_list(whole), whole.split(", ")):
            if names and all(name in self.declared for name in names):
                return names
        parts = [whole] if whole in self._spellings else json_list(whole) or _SEPARATOR.split(whole)
        if len(parts) > 2 * MOST_EQUIPMENT_A_TASK:
            raise BadCell(TOO_MANY)
        if len(parts) > 1 and "\n" in whole:
            self._remark(column, "lines", f"Each line of {shown(whole)} is read as a kind")
        names = [name for part in parts for name in self._apart(" ".join(tidy(part).split()), column)]
        kinds = [self._spellings.usual(name, column) for name in names if not self._means_none(name, column)]
        return list(dict.fromkeys(kinds))

    def _apart(self, name: str, column: Column) -> list[str]:
        """SNLS/OL is two kinds, if each is known on its own."""
        if _CHOICE.search(name) and name not in self._spellings:
            self._remark(column, "choice", f"A task has no choice of equipment: {shown(name)} is a kind of its own")
        parts = [tidy(part) for part in _JOINER.split(name[: LONGEST_ID + 1])]
        is_known = all(len(part) > 1 and (part in self._spellings or spelling(part) in self._alone) for part in parts)
        if len(parts) < 2 or not is_known or name in self._spellings:
            return [name]
        self._remark(column, "joined", f"{shown(name)} is read as several kinds, all of which the task needs")
        return parts

    def _means_none(self, name: str, column: Column) -> bool:
        if name in self.declared:
            return False
        if BY_HAND.role(name) and name not in self._spellings:
            self._remark(column, "hand", f"{shown(name)} is read as no equipment")
            return True
        if name and not name.strip("?"):
            raise BadCell("Name the equipment, or leave the cell blank if the task needs none.")
        return means_nothing(name)

    def _remark(self, column: Column, topic: str, message: str) -> None:
        self.table.warn(f"{message}, and others like it likewise.", None, column, topic=(column, topic))
