"""How one column of numbers follows from others."""

from collections.abc import Callable, Iterable
from itertools import accumulate, islice, permutations
from math import isclose
from statistics import fmean

from taktline.files.line.columns.contents import Contents
from taktline.files.line.columns.times import Twin
from taktline.files.line.header_words import hints, role_of, unit_of
from taktline.files.tables.headers import IN_AN_HOUR
from taktline.files.tables.numbers import estimate, last_digit
from taktline.files.tables.table import Column

Figures = dict[int, float]  # by row
_NEARLY_ALL = 0.75  # totals and footers are still among the rows
_UNIT_FACTORS = (60, 3600, 100_000 / 60, 100_000 / 3600)  # between minutes, seconds, hours and TMU


def take_turns(contents: Contents, columns: list[Column]) -> bool:
    """Whether each row has its time in one of the columns."""
    counts = combined(contents, columns, lambda row: sum(map(bool, row)))
    is_used = all(any(contents.figures(column).values()) for column in columns)
    return len(columns) > 1 and is_used and _nearly_all(count <= 1 for count in counts.values())


def sums_up(contents: Contents, column: Column, readings: list[Column]) -> bool:
    summaries = (sum, min, max, lambda row: max(row) - min(row), len) if readings else ()
    figures = contents.figures(column)
    if agree(figures, combined(contents, readings, fmean)):
        return False
    return any(agree(figures, combined(contents, readings, summary)) for summary in summaries)


def is_summary(contents: Contents, column: Column, pool: list[Column]) -> bool:
    """The takt on every row, a running total, or the units an hour."""
    own = contents.figures(column)
    if len(own) < 3 or role_of(column.header):
        return False
    others = [contents.figures(other) for other in pool if other is not column]
    running = (dict(zip(other, accumulate(other.values()), strict=True)) for other in others)
    rates = ({row: hour / time for row, time in other.items() if time} for other in others for hour in (60, 3600))
    is_rate = last_digit(own.values()) == 1 and any(
        agree(own, rate) and last_digit(rate.values()) < 1 for rate in rates
    )
    is_running = list(own.values())[:3] == sorted(own.values())[:3] and any(agree(own, total) for total in running)
    is_takt = len(set(own.values())) == 1 and "time" in hints(column.header)
    return is_takt or (is_rate and "work" not in hints(column.header)) or is_running


def has_total(column: Column) -> bool:
    figures = [figure for cell in column.cells.values() if (figure := estimate(cell)) is not None]
    sums = zip(figures[4:], islice(accumulate(figures), 3, None), strict=False)
    return any(isclose(figure, above, rel_tol=1e-3) for figure, above in sums)


def find_twins(contents: Contents, pool: list[Column]) -> dict[Column, Twin]:
    """Of the same time in two units, the one in the caller's unit is kept, or else the finer of those on a clock."""
    wanted = unit_of(f"time ({contents.table.reading.choices.get('time_unit', '')})")
    twins: dict[Column, Twin] = {}
    for fine, coarse in permutations(pool[:12], 2):
        units = [unit for column in (fine, coarse) if (unit := unit_of(column.header))]
        own, other = contents.figures(fine), contents.figures(coarse)
        if len(units) < 2 and len(set(other.values())) <= 2:
            continue  # rounded to whole minutes, any count of 0s and 1s would agree with short times
        digit = last_digit(own.values())
        factors = (IN_AN_HOUR[units[0]] / IN_AN_HOUR[units[1]],) if len(units) == 2 else _UNIT_FACTORS
        for factor in factors:
            if factor > 1 and agree(other, {row: time / factor for row, time in own.items()}, digit / factor):
                unit = unit_of(coarse.header) or ("min" if factor == 60 else None)
                is_wanted = wanted == unit if wanted else unit_of(fine.header) in ("TMU", "ms")
                twins |= {coarse: Twin(fine, factor)} if is_wanted else {fine: Twin(coarse, 1 / factor)}
    return twins


def is_scaled(figures: Figures, base: Figures) -> bool:
    """As a time is by a rating and an allowance, perhaps from seconds to minutes."""
    ratios = [figure / base[row] for row, figure in figures.items() if base.get(row)]
    is_varied = len(set(figures.values())) > 1
    return is_varied and any(_nearly_all(0.7 < ratio * unit < 1.7 for ratio in ratios) for unit in (1, 60))


def agree(figures: Figures, expected: Figures, slack: float = 0) -> bool:
    """To the digits that the figures are written to."""
    room = last_digit(figures.values()) * 0.51 + slack
    rows = [row for row in expected if expected[row]]
    return len(rows) > 1 and _nearly_all(
        abs(figures.get(row, 0) - expected[row]) <= room + 1e-3 * expected[row] for row in rows
    )


def combined(contents: Contents, columns: list[Column], combine: Callable[[list[float]], float]) -> Figures:
    rows: dict[int, list[float]] = {}
    for column in columns:
        for row, figure in contents.figures(column).items():
            rows.setdefault(row, []).append(figure)
    return {row: combine(figures) for row, figures in rows.items()}


def _nearly_all(checks: Iterable[bool]) -> bool:
    results = list(checks)
    return sum(results) >= max(1, _NEARLY_ALL * len(results))
