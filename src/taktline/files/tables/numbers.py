"""Numbers and times as people write them: .19, 1.234,5, 12 s, 0:01:05."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import timedelta
from itertools import pairwise
from typing import NamedTuple

from taktline.engine.numbers import exact, plain
from taktline.files.formats.cells import BadCell, Cell, Unusable
from taktline.files.tables.headers import split_unit, time_unit
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column, Table
from taktline.schemas.wording import shown

_SPELLINGS = {
    mark: re.compile(
        rf"[+-]?(?=[.,]?\d)(\d*|[1-9]\d{{0,2}}([{grouping} ']\d{{3}})+)(\{mark}\d*)?([eE][+-]?\d\d?)?", re.A
    )
    for mark, grouping in ((".", ","), (",", "."))
}
_PLAIN = re.compile(r"\d{1,15}(\.\d{1,20})?", re.A)
_CLOCK = re.compile(r"(?:(\d{1,4}):(?=\d\d?:))?(\d{1,4}):([0-5]?\d(?:[.,]\d{1,9})?)", re.A)
_CLOCK_FORM = re.compile(r"[(\[](?:(?P<hours>hh?:mm)|mm?[.,]ss)[)\]]", re.IGNORECASE)
_WITH_UNIT = re.compile(r"(.*\d) ?([^\W\d_]+)\.?")
_SIGNS = str.maketrans({"−": "-", "\u2019": "'"})
_MARKS = {"point": ".", "comma": ","}
_DAY = 86_400


class _Written(NamedTuple):
    values: dict[str, float]  # by the decimal mark under which it is a number
    unit: str | None = None
    is_clock: bool = False


def is_number(cell: Cell) -> bool:
    if isinstance(cell, str) and cell[:1].isalpha():
        return False
    try:
        _parse(cell)
    except BadCell:
        return False
    return True


def possible_values(cell: Cell) -> set[float]:
    try:
        return set(_parse(cell).values.values())
    except BadCell:
        return set()


def estimate(cell: Cell | None) -> float | None:
    """Good enough to tell what a row or a column is; only `read_numbers` and `read_times` are exact."""
    if isinstance(cell, int | float) or cell is None:
        return cell
    if isinstance(cell, str) and _PLAIN.fullmatch(cell):
        return float(cell)
    return min(possible_values(cell), default=None)


def counts_from_one(numbers: Iterable[float]) -> bool:
    """1, 2, 3, perhaps starting anew."""
    return all(later in (number + 1, 1) for number, later in pairwise([0, *numbers]))


def last_digit(values: Iterable[float]) -> float:
    """1, 0.1, 0.01 and so on: the finest that any of the values is written to."""
    places = 0
    for value in values:
        while places < 9 and round(value, places) != value:
            places += 1
    return 10.0**-places


def number(cell: Cell) -> float:
    """A plain number with no column around it to show what a comma means."""
    parsed = _parse(cell)
    if parsed.unit:
        raise BadCell(f"{shown(str(cell))} must be a plain number, with no unit.")
    if len(set(parsed.values.values())) > 1 and "," in str(cell):
        raise BadCell(f"{shown(cell)} could be {parsed.values[',']} or {parsed.values['.']}. Write it without a comma.")
    return next(iter(parsed.values.values()))


def read_numbers(table: Table, column: Column | None) -> dict[int, float]:
    """A column of plain numbers, by row."""
    if column is None:
        return {}
    parsed = table.read(column, _parse)
    for row in [row for row, each in parsed.items() if each.unit]:
        table.fault(row, column, f"{shown(str(column.cells[row]))} must be a plain number, with no unit.")
    return _settle_marks(table, column, parsed)


def read_times(table: Table, column: Column) -> tuple[dict[int, float], str | None]:
    """A column of times, by row, and their unit if the header or the cells name one."""
    parsed = table.read(column, lambda cell: _parse(_as_headed(cell, column.header)))
    times, unit = _settle_marks(table, column, parsed), split_unit(column.header)[1]
    if clock := next((row for row, each in parsed.items() if each.is_clock), None):
        message = f"Clock times are read as seconds: {column.cells[clock]} is {times[clock]}."
        table.warn(message, clock, column, topic=(table, "clock"))
        if all(each.is_clock or not times.get(row) for row, each in parsed.items()):
            return times, "s"
    elif unit in (None, "s") and _are_parts_of_a_day(list(times.values())):
        table.warn("The times are fractions of a day, as Excel stores them, and are read as seconds.", None, column)
        return {row: round(time * _DAY) for row, time in times.items()}, "s"
    for row, each in parsed.items():
        unit = unit or each.unit
        if each.unit not in (None, unit):
            table.fault(row, column, f"This time is in {each.unit}, and the column in {unit}. Use one unit.")
    return times, unit


def _as_headed(cell: Cell, header: str) -> Cell:
    """1:20 under hh:mm and 1.20 under mm.ss, as clock times that need no header."""
    if not (form := _CLOCK_FORM.search(header)) or isinstance(cell, Unusable | timedelta):
        return cell
    if form["hours"]:
        return f"{cell}:00" if str(cell).count(":") == 1 else cell
    minutes, _, seconds = str(cell).replace(",", ".").partition(".")
    return f"{minutes}:{seconds:0<2}" if minutes.isdigit() else cell


def _are_parts_of_a_day(times: list[float]) -> bool:
    """Whole seconds under an hour, to more digits than anyone measures. Multiples of 24 could be hours instead."""
    whole = all(time < 1 / 24 and abs(time * _DAY - round(time * _DAY)) < 1e-3 for time in times)
    return whole and any(round(time * _DAY) % 24 and round(time, 7) != time for time in times)


def _parse(cell: Cell) -> _Written:
    if isinstance(cell, Unusable):
        raise BadCell(cell.cause)
    if isinstance(cell, timedelta):
        return _certain(plain(cell.total_seconds()), "s", is_clock=True)
    if not isinstance(cell, str):
        return _certain(cell)
    if cell.isascii() and cell.isdigit() and len(cell) < 20:
        return _certain(int(cell))
    text, unit = unicodedata.normalize("NFKC", cell[:61]).translate(_SIGNS).removeprefix("'"), None
    if clock := _CLOCK.fullmatch(text):
        seconds = int(clock[1] or 0) * 3600 + int(clock[2]) * 60 + exact(float(clock[3].replace(",", ".")))
        return _certain(plain(seconds), "s", is_clock=True)
    if (suffixed := _WITH_UNIT.fullmatch(text)) and (unit := time_unit(suffixed[2])):
        text = suffixed[1]
    values = {mark: _value(text, mark) for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(text)}
    if not values or len(cell) > 60:
        raise BadCell(f"{shown(cell)} is not a number.")
    return _Written(values, unit)


def _certain(value: float, unit: str | None = None, is_clock: bool = False) -> _Written:
    return _Written({".": value, ",": value}, unit, is_clock)


def _value(text: str, mark: str) -> float:
    digits = re.sub("[, ']" if mark == "." else "[. ']", "", text)
    return plain(float(digits.replace(",", ".")))


def _settle_marks(table: Table, column: Column, parsed: dict[int, _Written]) -> dict[int, float]:
    """1.234 and 1,234 mean what the caller says, or else what the rest of the column shows."""
    chosen = _MARKS.get(table.reading.choices.get("decimal", ""))
    proved = {next(iter(each.values)) for each in parsed.values() if len(each.values) == 1}
    usual = {";": ","}.get(table.sheet.delimiter or "", ".")  # semicolons are used where the comma marks decimals
    numbers = {}
    for row, each in parsed.items():
        cell, values = column.cells[row], each.values
        if len(set(values.values())) == 1:
            numbers[row] = next(iter(values.values()))
            continue
        own = "." if "." in str(cell) else ","
        mark = chosen or (next(iter(proved)) if len(proved) == 1 else own if own == usual and not proved else None)
        if mark is None:
            either = some(sorted(values.values())).replace(", ", " or ")
            table.fault(row, column, f"{shown(cell)} could be {either}. Say which with decimal=point or decimal=comma.")
            continue
        numbers[row] = values[mark]
        # A workbook keeps 1.200 as text where its own program did not take the point for a decimal mark.
        is_doubtful = not proved and (own == "," or table.sheet.delimiter is None)
        if not chosen and (mark != own or is_doubtful):
            message = f"{shown(cell)} is read as {values[mark]}, and others like it likewise. `decimal` changes that."
            table.warn(message, row, column, topic=(table, "decimal"))
    return numbers
