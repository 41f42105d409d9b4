"""Precedence that is a table of its own, as against a list on each task's row."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator

from taktline.files.formats.cells import Cell
from taktline.files.line.header_words import ORDER_ROLES, role_of
from taktline.files.line.precedence.direction import Arc, Lead, Weight, decide, oriented
from taktline.files.tables.id_lists import Ids, means_nothing
from taktline.files.tables.table import Column, Table

DIRECTION = "precedence_direction"


class Source(ABC):
    table: Table

    @abstractmethod
    def references(self) -> Iterator[Cell]:
        """The cells that name tasks."""

    @abstractmethod
    def read(self, ids: Ids, own: dict[int, str]) -> list[Arc]:
        """Each (predecessor, successor). `own` holds the id on each row of the task table."""

    def _directed(self, arcs: list[Arc], ids: Ids, lead: Lead, reading: str) -> list[Arc]:
        """`reading` says what was done, with {} for "before" or "after"."""
        if said := self.table.reading.choices.get(DIRECTION):
            lead = Lead(said == "forward", Weight.GIVEN)
        forward, remark = decide(lead, arcs, ids)
        if remark:
            done = reading.replace("{}", "before" if forward else "after")
            self.table.warn(f"{done}: {remark}. {DIRECTION}={'backward' if forward else 'forward'} reverses that.")
        return oriented(arcs, forward)


def has_lists(table: Table, besides: Collection[Column]) -> bool:
    """Whether another column, headed as precedence, lists tasks. Ticks and pairs beside it are something else."""
    others = (column for column in table.columns if role_of(column.header) in ORDER_ROLES and column not in besides)
    return any(not means_nothing(cell) for column in others for cell in column.cells.values())
