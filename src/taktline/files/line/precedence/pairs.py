"""Precedence as pairs of tasks, in one column or in two."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice, pairwise

from taktline.files.formats.cells import BadCell, Cell, text, tidy, written
from taktline.files.line.known_headers import PAIRS
from taktline.files.line.precedence.direction import Arc, Lead, Weight, lead_of
from taktline.files.line.precedence.source import Source
from taktline.files.tables.id_lists import Ids, means_nothing
from taktline.files.tables.table import Column, Table
from taktline.schemas.wording import shown

ARROW = re.compile(r"[-=–]*>+|[→⇒➔<≺]")
_SAMPLE = 200
_LONGEST = 300  # characters of a cell that is tried as pairs


@dataclass
class PairCells(Source):
    """1;2, (1, 2), 1-2 or 1 -> 2 -> 3 in each cell."""

    table: Table
    column: Column

    def references(self) -> Iterator[Cell]:
        return (tidy(word) for cell in self.column.cells.values() for word in re.split(r"[-–>→<,;()]", written(cell)))

    def read(self, ids: Ids, own: dict[int, str]) -> list[Arc]:
        by_row = self.table.read(self.column, partial(pairs_in, ids=ids))
        arcs = [arc for pairs in by_row.values() for arc in pairs]
        has_arrows = all(ARROW.search(written(self.column.cells[row])) for row, pairs in by_row.items() if pairs)
        reading = f"Column {self.column} is read as pairs, each first task {{}} the second"
        if has_arrows:
            self.table.warn(reading.replace("{}", "leading to") + ".")
        return self._directed(arcs, ids, Lead(True, Weight.STATED if has_arrows else Weight.SLIGHT), reading)


@dataclass
class PairColumns(Source):
    """Each side may list several tasks, and be spread over several columns."""

    table: Table
    sides: list[list[Column]]  # two; or three, for predecessors, task and successors
    task: Column | None = None  # the side that is headed "Task": beside it, an empty cell says that there are none
    lead: Lead = Lead(forward=True)  # noqa: RUF009

    @property
    def columns(self) -> list[Column]:
        return [column for side in self.sides for column in side]

    def references(self) -> Iterator[Cell]:
        return (cell for column in self.columns for cell in column.cells.values())

    def read(self, ids: Ids, own: dict[int, str]) -> list[Arc]:
        table = self.table
        lists = [ids.read(table, side) for side in self.sides]
        for row in sorted({row for column in self.columns for row in column.cells}):
            for column in [self.task] if self.task else [side[0] for side in self.sides]:
                if row not in column.cells:
                    table.fault(row, column, f"The {'task' if self.task else 'other task of the pair'} is missing.")
        arcs = []
        for earlier, later in pairwise(lists):
            for row, firsts in earlier.items():
                table.reading.spend(len(firsts) * len(later.get(row, ())))
                arcs += [(first, second) for first in firsts for second in later.get(row, ())]
        reading = f"Each task in column {self.sides[0][0]} is read as coming {{}} those in column {self.sides[1][0]}"
        return self._directed(arcs, ids, self.lead, reading)


def pairs_in(cell: Cell, ids: Ids) -> list[Arc]:
    whole = text(cell)
    if means_nothing(cell) or re.fullmatch(r"-1\W+-1", whole):  # the end mark of .IN2
        return []
    for pieces in ([whole], re.findall(r"\(([^()]*)\)", whole), re.split(r"[;\n]", whole), whole.split(",")):
        chains = [_chain(tidy(piece).strip("()[]{}"), cell, ids) for piece in pieces if tidy(piece)]
        if chains and all(chains):
            return [(a, b) for chain in chains for firsts, seconds in pairwise(chain) for a in firsts for b in seconds]
    raise BadCell(f"{shown(whole)} is not a pair of the tasks' ids, such as 1;2.")


def _chain(piece: str, cell: Cell, ids: Ids) -> list[list[str]]:
    """The tasks at each step; none if the piece is no pair or chain."""
    if len(steps := ARROW.split(piece)) > 1 or len(steps := re.split(r"\s[-–]\s", piece)) == 2:
        chain = [ids.resolved(tidy(step)) or [] for step in steps if tidy(step)]
        return chain if all(chain) and len(chain) == len(steps) else []
    ends = [ids.one(tidy(end)) for end in re.split(r"[-–:]|\s[^\W\d]{4,}\s", piece)]  # or a word, such as before
    listed = ends if len(ends) == 2 and all(ends) else ids.resolved(cell if isinstance(cell, float) else piece) or []
    return [[name] for name in listed if name] if len(listed) == 2 else []


def holds_pairs(column: Column, ids: Ids) -> bool:
    cells = [cell for cell in islice(column.cells.values(), _SAMPLE) if not means_nothing(cell)]
    return sum(bool(pairs_or_none(cell, ids)) for cell in cells) >= max(1, 0.75 * len(cells))


def pairs_or_none(cell: Cell, ids: Ids) -> list[Arc]:
    try:
        pairs = pairs_in(cell, ids) if len(written(cell)) <= _LONGEST else []
        return [(first, second) for first, second in pairs if first != second]
    except BadCell:
        return []


def headed_pairs(table: Table) -> PairColumns | None:
    """From and To, or Task with a column of its predecessors or successors."""
    before, tasks, after = (table.with_role(PAIRS, role) for role in ("before", "task", "after"))
    task = table.only(tasks, "the task") if before or after else None
    if before and after:
        return PairColumns(table, [before, *([[task]] if task else []), after], task, Lead(True, Weight.STATED))
    if task is None:
        return None
    return PairColumns(table, [[task], before or after], task, lead_of((before or after)[0].header))
