"""Tells the columns that each hold a period's demand."""

import re
from collections import defaultdict
from itertools import pairwise

from taktline.files.formats.cells import is_totals_label, key, tidy, unquoted
from taktline.files.tables.id_lists import means_nothing
from taktline.files.tables.numbers import is_number
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column, Table
from taktline.files.workload.known_headers import DEMAND, MONTHS_AND_DAYS, PERIOD

_NAMES = {name[:length] for name in MONTHS_AND_DAYS.split() for length in (3, None)}
_COUNTED = {"", "w", "wk", "cw", "kw", "p", "t", "m", "d", "q", "h", "s", "sem", *map(key, PERIOD.split(","))}
_DEMAND = set(map(key, DEMAND.split(",")))


def period_label(header: str) -> str | None:
    """The period that a header names: W1, KW 07, 2026-01-05, Mar 26, Demand week 3, or Demand: anything."""
    first, separator, rest = [*re.split(r"([\s_:]+)", header, maxsplit=1), "", ""][:3]
    if key(first) in _DEMAND and rest:
        return unquoted(tidy(rest)) if ":" in separator or _is_period(rest) else None
    without_unit = header.partition("(")[0].rstrip()
    return next((name for name in (header, without_unit) if _is_period(name) or key(name) in _DEMAND), None)


def find_periods(table: Table, spare: list[Column]) -> dict[Column, str]:
    """Among the `spare` columns, which have no other purpose, each period's column and its label."""
    if names := table.reading.choices.get("period_columns"):
        columns = [column for name in names.split(",") for column in _named_range(table, tidy(name))]
        return {column: period_label(column.header) or column.header or str(column) for column in columns}
    labels = {column: label for column in spare if (label := period_label(column.header))}
    worded = [column for column in labels if key(column.header) in _NAMES]
    if len(worded) == 1 < len(labels):
        del labels[worded[0]]  # beside W1 and W2, "Cum" is a running total and not a Turkish Friday
    if dated := {column: label for column, label in labels.items() if key(column.header) not in _DEMAND}:
        # One column in a run of periods is a period too, whatever it is called: W51, Holidays, W1.
        first, last = (end(column.index for column in dated) for end in (min, max))
        odd = [each for each in spare if first < each.index < last and each not in dated and holds_amounts(each)]
        _check_order(table, {column: label for column, label in dated.items() if label == column.header})
        labels = dated | _guessed(table, odd)
        return {column: labels[column] for column in spare if column in labels}
    figures = [column for column in spare if holds_amounts(column)]
    if not (found := _guessed(table, numbered_run(spare)) or labels or _guessed(table, figures)):
        table.reading.refuse(table.place(), "No column holds a period's demand. Name them with period_columns.")
    return found


def numbered_run(columns: list[Column]) -> list[Column]:
    """The most columns whose headers differ only in a number, as periods do in any language."""
    runs = defaultdict(list)
    for column in columns:
        if re.search(r"\d", column.header):
            runs[re.sub(r"\d+", "", key(column.header))].append(column)
    longest: list[Column] = max(runs.values(), key=len, default=[])
    return longest if len(longest) > 1 else []


def holds_amounts(column: Column) -> bool:
    cells = column.cells.values()
    is_total = any(map(is_totals_label, column.header.split()))
    has_numbers = any(map(is_number, cells)) and all(is_number(cell) or means_nothing(cell) for cell in cells)
    return bool(column.header) and not is_total and has_numbers


def _is_period(header: str) -> bool:
    words = [key(word) for word in re.findall(r"[^\W\d_]+", header[:100])]
    if re.search(r"\d", header):
        return all(word in _COUNTED or word in _NAMES for word in words)
    return len(words) == 1 and words[0] in _NAMES


def _check_order(table: Table, labels: dict[Column, str]) -> None:
    """Numbers must rise, or start again as W1 does after W52."""
    numbered = {column: _ordinal(label) for column, label in labels.items()}
    for (before, earlier), (column, later) in pairwise(numbered.items()):
        if earlier and later and earlier / 3 <= later < earlier:
            advice = "Put the periods in order, or give their order with period_columns."
            table.reading.refuse(table.place(None, column), f'It stands after "{before.header}". {advice}')


def _ordinal(label: str) -> int | None:
    if match := re.fullmatch(r"(\d{4})-(\d\d)-(\d\d)", label):
        return int("".join(match.groups()))
    words = {key(word) for word in re.findall(r"[^\W\d_]+", label)}
    match = re.fullmatch(r"\D*(\d{1,9})\D*", label)
    return int(match[1]) if match and words <= _COUNTED else None


def _guessed(table: Table, columns: list[Column]) -> dict[Column, str]:
    if columns:
        table.warn(f"Read as the demand of a period: column {some(columns)}. period_columns changes that.")
    return {column: column.header for column in columns}


def _named_range(table: Table, name: str) -> list[Column]:
    if name.count(":") != 1 or any(column.header == name for column in table.columns):
        return [table.named(name, "period_columns")]
    first, last = (table.named(tidy(end), "period_columns") for end in name.split(":"))
    if first.index > last.index:
        table.reading.refuse("Parameter period_columns", f"Column {first} comes after column {last}.")
    return [column for column in table.columns if first.index <= column.index <= last.index]
