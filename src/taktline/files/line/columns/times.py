"""The standard time of each task: one column, the mean of several readings, or the sum of several parts."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple

from taktline.engine.numbers import exact, plain
from taktline.files.line.header_words import role_of, unit_of
from taktline.files.tables.headers import IN_AN_HOUR
from taktline.files.tables.numbers import estimate, last_digit, read_times
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column, Table

_DIGITS = 6  # of a mean
DASHES = ("-", "–", "—")
_WORDING = {
    "mean": "The time is the mean of the readings in columns {}. time_column or model_columns changes that.",
    "sum": "The time is the sum of columns {}. time_column or model_columns changes that.",
    "station": "Each task's time and current station are read from the one of columns {} that it is in.",
}


class Twin(NamedTuple):
    """The same times in another unit."""

    column: Column
    factor: float


@dataclass
class Times:
    columns: list[Column]
    way: Literal["one", "mean", "sum", "station", "least"] = "one"
    reason: str | None = None  # why this column was chosen, where the file left a choice
    twin: Twin | None = None
    readings: dict[int, list[Fraction]] = field(default_factory=dict)  # by row, once a mean is read

    @property
    def all_columns(self) -> list[Column]:
        return [*self.columns, self.twin.column] if self.twin else self.columns

    def estimate(self, row: int) -> float | None:
        figures = [figure for column in self.columns if (figure := estimate(column.cells.get(row))) is not None]
        if len(figures) < 2 or self.way == "least":
            return min(figures, default=None)
        return sum(figures) / (len(figures) if self.way == "mean" else 1)

    def announce(self, table: Table) -> None:
        if self.way != "one":
            table.warn(_WORDING[self.way].format(some(self.columns)))
        elif self.reason is not None:
            because = f": {self.reason}" if self.reason else ""
            same = (
                f" Column {self.twin.column} is the same in another unit; give the takt in the unit of the first."
                if self.twin
                else ""
            )
            table.warn(f"Column {self.columns[0]} is read as the time{because}.{same} time_column changes that.")

    def read(self, table: Table) -> tuple[dict[int, float], str | None]:
        """The times by row, and their unit if the file names one."""
        if self.way == "one":
            (column,) = self.columns
            times, unit = read_times(table, column)
            self._check_twin(table, times)
            return times, unit or (unit_of(column.header) if role_of(column.header) or self.twin else None)
        parts, unit = self._read_parts(table)
        if self.way == "mean":
            self.readings = parts
        counts = {row: len(own) if self.way == "mean" else 1 for row, own in parts.items()}
        return {row: plain(round(sum(own, Fraction()) / counts[row], _DIGITS)) for row, own in parts.items()}, unit

    def _read_parts(self, table: Table) -> tuple[dict[int, list[Fraction]], str | None]:
        by_column = {column: self._read_part(table, column) for column in self.columns}
        units = {unit for _, unit in by_column.values() if unit}
        finest = max(units, key=IN_AN_HOUR.__getitem__, default=None)
        if len(units) > 1 and not all(unit for _, unit in by_column.values()):
            table.fault(None, None, f"Columns {some(self.columns)} are in several units. Head each with its own.")
        parts: dict[int, list[Fraction]] = {}
        for times, unit in by_column.values():
            factor = Fraction(IN_AN_HOUR[finest], IN_AN_HOUR[unit]) if finest and unit else 1
            for row, time in times.items():
                parts.setdefault(row, []).append(exact(time) * factor)
        return parts, finest

    def _read_part(self, table: Table, column: Column) -> tuple[dict[int, float], str | None]:
        column.cells = {row: cell for row, cell in column.cells.items() if cell not in DASHES}
        times, unit = read_times(table, column)
        for row, time in times.items():
            if time < 0 or (time == 0 and self.way == "mean" and self.estimate(row)):
                table.fault(row, column, f"{time} is no time. Leave the cell blank if there is none.")
        # Among readings, Min is the least of them.
        return times, unit or (unit_of(column.header) if self.way == "sum" else None)

    def _check_twin(self, table: Table, times: dict[int, float]) -> None:
        if self.twin is None:
            return
        column, factor = self.twin
        others = {row: figure for row, cell in column.cells.items() if (figure := estimate(cell)) is not None}
        room = last_digit(others.values()) + last_digit(times.values()) * factor
        for row in others.keys() & times.keys():
            if abs(others[row] - times[row] * factor) > room + 0.01 * others[row]:
                cause = f"{column.cells[row]} is not the same time as {times[row]} in column {self.columns[0]}."
                table.fault(row, column, f"{cause} Name the right column with time_column.")
