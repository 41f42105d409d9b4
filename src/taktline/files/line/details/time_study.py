"""The spreads that the readings of a time study give."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from taktline.engine.numbers import plain
from taktline.files.line.columns.arithmetic import Figures, agree, combined, is_scaled
from taktline.files.line.columns.contents import Contents
from taktline.files.line.columns.time_choice import find_readings
from taktline.files.line.columns.times import Times
from taktline.files.line.details.columns import DetailColumns
from taktline.files.tables.numbers import read_times
from taktline.files.tables.optional_columns import drop_blanks, optional_values
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column, Table
from taktline.schemas.fields import LARGEST, SMALLEST
from taktline.schemas.line_problem import TaskSchema

MOST_COLUMNS = 60
_TIME = TaskSchema().fields["time"]
_DIGITS = 4  # a few readings fix a spread only roughly
_WATCHES = (1, 60, 0.01)  # in the unit of the times, in minutes for seconds, or in centiminutes for minutes


@dataclass(frozen=True)
class Study:
    """Readings from which the table has worked out its times."""

    columns: DetailColumns
    readings: list[Column]
    times: Figures
    is_scaled: bool  # by a rating, an allowance or a unit, which stretch the spread as they do the mean

    def has_spread_in(self, column: Column, is_squared: bool) -> bool:
        """As a spreadsheet works it out, for a sample or for a population."""
        contents, power = Contents(self.columns.table), 2 if is_squared else 1
        sample = combined(contents, self.readings, lambda row: _deviation(row) ** power)
        population = combined(contents, self.readings, lambda row: _deviation(row, lost=0) ** power)
        return any(agree(contents.figures(column), expected) for expected in (sample, population))

    def spreads(self, is_strict: bool) -> Figures:
        table, by_row = self.columns.table, dict[int, list[float]]()
        for column in self.readings:
            for row, reading in _readings_in(table, column, is_strict).items():
                by_row.setdefault(row, []).append(reading)
        self.columns.read.update(self.readings)
        spreads = {
            row: _deviation(own) * (self.times.get(row, 0) / fmean(own) if self.is_scaled else 1)
            for row, own in by_row.items()
        }
        return _announced(table, self.readings, spreads, ", scaled as the time is to their mean" * self.is_scaled)


def find_study(columns: DetailColumns, times: Figures) -> Study | None:
    if len(spare := columns.spare()[:MOST_COLUMNS]) < 2:
        return None
    contents = Contents(columns.table)
    readings = find_readings(contents, [column for column in spare if contents.holds_numbers(column)])
    if agree(times, means := combined(contents, readings, fmean)):
        return Study(columns, readings, times, is_scaled=False)
    if any(is_scaled(times, {row: mean * factor for row, mean in means.items()}) for factor in _WATCHES):
        return Study(columns, readings, times, is_scaled=True)
    return None


def spreads_of_mean(table: Table, times: Times) -> Figures:
    """For times that we have worked out from the readings."""
    spreads = {row: _deviation([float(each) for each in own]) for row, own in times.readings.items()}
    return _announced(table, times.columns, spreads, "")


def rounded(spreads: Figures, digits: int) -> Figures:
    return {row: plain(float(f"{each:.{digits}g}")) for row, each in spreads.items() if SMALLEST <= each <= LARGEST}


def _readings_in(table: Table, column: Column, is_strict: bool) -> Figures:
    drop_blanks(column)
    readings = optional_values(table, column, _TIME, lambda: read_times(table, column)[0], is_strict)
    return {row: reading for row, reading in readings.items() if reading}  # a form shows 0 for one not taken


def _announced(table: Table, readings: list[Column], spreads: Figures, how: str) -> Figures:
    if spreads := rounded(spreads, _DIGITS):
        source = f"`time_sd` is the sample standard deviation of columns {some(readings)}{how}"
        table.warn(f"{source}. time_sd_column=none leaves it out.")
    return spreads


def _deviation(readings: Sequence[float], lost: int = 1) -> float:
    """`lost` degrees of freedom."""
    if len(set(readings)) < 2:
        return 0
    return math.dist(readings, [fmean(readings)] * len(readings)) / math.sqrt(len(readings) - lost)
