"""Gathers a line's precedence from wherever the file keeps it."""

from collections.abc import Collection

from taktline.files.formats.cells import Cell, written
from taktline.files.formats.sheets import Sheet
from taktline.files.line.columns.task_columns import TaskColumns
from taktline.files.line.export import is_exported
from taktline.files.line.precedence.direction import Arc
from taktline.files.line.precedence.lists import read_lists
from taktline.files.line.precedence.matrix_search import matrix_beside
from taktline.files.line.precedence.pairs import PairColumns
from taktline.files.line.precedence.pairs_beside import pairs_beside
from taktline.files.line.precedence.sheets import headed_sheet, sheet_by_contents, source_on
from taktline.files.line.precedence.source import DIRECTION, Source
from taktline.files.line.precedence.unread import warn_of_no_arcs, warn_of_spill
from taktline.files.tables.id_lists import Ids, means_nothing
from taktline.files.tables.table import Column, Table

_MOST_REFERENCES = 200


class Order:
    """Its sources are found before the columns and rows of the tasks are, since what they name shows the ids."""

    def __init__(self, table: Table, below: Sheet | None) -> None:
        """`below` is what stood under the tasks."""
        self.table, self._choices = table, table.reading.choices
        is_told = "predecessors_column" in self._choices or self._choices.get("successors_column", "none") != "none"
        beside = None if is_told or is_exported(table) else matrix_beside(table) or pairs_beside(table)
        self._sources: list[Source] = [beside] if beside else []
        self._sheets = [below] if below else []
        self._spare: list[Sheet] = []

    def find_sheet(self) -> None:
        """The one that the caller names, or that has a usual header."""
        self._sheets += filter(None, [headed_sheet(self.table.reading, self.table)])

    @property
    def is_found(self) -> bool:
        return bool(self._sources or self._sheets)

    def sample(self) -> list[Cell]:
        """Cells that mostly name tasks."""
        on_sheets = (cell for sheet in self._sheets for row in sheet.head[1:] for cell in row.cells.values())
        return [*self.references(), *on_sheets][:_MOST_REFERENCES]

    def references(self) -> list[Cell]:
        return [cell for source in self._sources for cell in source.references()]

    def open_sheets(self, columns: TaskColumns, spoken_for: Collection[Sheet]) -> None:
        reading, ids = self.table.reading, self._labels(columns)
        self._spare = [sheet for sheet in reading.unused_sheets() if sheet not in spoken_for]
        cells = (cell for column in columns.lists for cell in column.cells.values())
        is_told = "precedence_sheet" in self._choices or self._choices.get("predecessors_column") == "none"
        may_look = not is_told and not self.is_found and all(map(means_nothing, cells))
        if may_look and (sheet := sheet_by_contents(reading, self._spare, ids)):
            reading.warn(f'Sheet "{sheet.name}" is read as the precedence. precedence_sheet=none leaves it out.')
            self._sheets.append(sheet)
        for sheet in self._sheets:
            if (source := source_on(reading, sheet, ids, is_sure=True)) is None:
                reading.refuse(
                    sheet.place(), "It holds neither pairs of tasks nor a matrix. precedence_sheet=none leaves it out."
                )
            source.table.claim()
            if isinstance(source, PairColumns):
                source.table.warn_of_unread(source.columns)
            self._sources.append(source)

    def read(self, columns: TaskColumns, own: dict[int, str], ids: Ids, unread: list[Column]) -> list[Arc]:
        """Each (predecessor, successor), once."""
        table = self.table
        arcs = [arc for group in columns.order for arc in read_lists(table, group, own, ids)]
        arcs += [arc for source in self._sources for arc in source.read(ids, own)]
        for group in columns.order:
            warn_of_spill(table, group[-1], unread, ids)
        if DIRECTION in self._choices and not self._sources:
            advice = "For a column of lists, give predecessors_column or successors_column."
            table.reading.fault(f"Parameter {DIRECTION}", f"The file has no matrix or pairs. {advice}")
        if not arcs and self._choices.get("predecessors_column") != "none":
            spare = [sheet for sheet in self._spare if sheet not in table.reading.used]
            warn_of_no_arcs(table, bool(columns.order or self._sources), unread, spare, ids)
        return list(dict.fromkeys(arcs))

    def _labels(self, columns: TaskColumns) -> Ids:
        """The ids as they will be, near enough: rows that are no tasks are still among them."""
        table, id_column, names = self.table, columns.single.get("id"), columns.single.get("name")
        rows = [row for row in table.rows if columns.times is None or columns.times.estimate(row) is not None]
        own = {row: written(id_column.cells[row]) for row in rows if row in id_column.cells} if id_column else {}
        own = own or {row: str(place) for place, row in enumerate(rows, 1)}
        named = {own[row]: written(cell) for row, cell in names.cells.items() if row in own} if names else {}
        return Ids(own.values(), "task", named)
