"""Chooses the task times among the columns of numbers, by how those columns follow from each other."""

from collections.abc import Callable, Iterable
from itertools import accumulate, islice, permutations
from math import isclose
from statistics import fmean, median
from typing import NoReturn

from taktline.files.formats.cells import key
from taktline.files.line.columns.contents import Contents
from taktline.files.line.columns.times import Times, Twin
from taktline.files.line.header_words import hints, role_of, unit_of, words
from taktline.files.line.known_headers import OWNERS
from taktline.files.tables.headers import IN_AN_HOUR
from taktline.files.tables.numbers import estimate, last_digit
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column

Figures = dict[int, float]  # by row
_MOST_COLUMNS = 60
_NEARLY_ALL = 0.75  # totals and footers are still among the rows
_UNIT_FACTORS = (60, 3600, 100_000 / 60, 100_000 / 3600)  # between minutes, seconds, hours and TMU


def choose_times(contents: Contents, named: list[Column], unknown: list[Column]) -> Times | None:
    """`named` have a usual header of times."""
    filled = [column for column in named if column.cells]
    filled = [column for column in filled if key(column.header) != "tempo"] or filled  # in Turkish it is the rating
    if len(filled) == 1:
        return Times(filled)
    numeric = [column for column in unknown if contents.holds_numbers(column)][:_MOST_COLUMNS]
    if named and not filled and not any("time" in hints(column.header) for column in numeric):
        return Times(named[:1])
    if not filled and (times := _by_station(contents, numeric)):
        return times
    readings = _readings(contents, numeric)
    rest = [column for column in numeric if column not in readings and not _sums_up(contents, column, readings)]
    pool = filled or _likeliest(contents, rest)
    if readings and not filled and not any("time" in hints(column.header) for column in pool):
        mean = _combined(contents, readings, fmean)
        pool = [column for column in rest if _is_scaled(contents.figures(column), mean)]
        if not pool:
            return Times(readings, "mean")
    return _settle(contents, pool, readings) if pool else None


def _likeliest(contents: Contents, numeric: list[Column]) -> list[Column]:
    said = {column: hints(column.header) for column in numeric}
    timed = [column for column in numeric if "time" in said[column]]
    timed = [column for column in timed if not contents.counts_up(column)] or timed
    own = [
        column
        for column in timed
        if "station" not in said[column] and ("other" not in said[column] or "work" in said[column])
    ]
    kinds = [column for column in numeric if "work" in said[column] and "other" not in said[column]]
    plain = [column for column in numeric if "other" not in said[column] and not contents.counts_up(column)]
    full = [column for column in plain if contents.is_full(column)]
    if len(kinds) > 1 and not own:
        return [column for column in plain if column in kinds or "total" in said[column]]
    return own or (plain if _take_turns(contents, plain) else full) or timed


def _settle(contents: Contents, pool: list[Column], readings: list[Column]) -> Times:
    if len(pool) == 1:
        return Times(pool, reason="")
    if _take_turns(contents, pool):
        return Times(pool, "sum")
    if len({column.header for column in pool}) < len(pool) and pool[0].header:
        advice = "If these are two tables side by side, put one under the other; or name one with time_column."
        contents.table.reading.refuse(contents.table.place(), f"Columns {some(pool)} could each be the time. {advice}")
    figures = contents.figures
    if all(figures(column) == figures(pool[0]) and role_of(column.header) for column in pool):
        return Times(pool[:1], reason="the others say the same")
    pool = [column for column in pool if not _is_summary(contents, column, pool)] or pool
    twins = _twins(contents, pool)
    pool = [column for column in pool if column not in {twin.column for twin in twins.values()}]

    def chosen(column: Column, reason: str) -> Times:
        return Times([column], reason=reason, twin=twins.get(column))

    if len(pool) == 1:
        return chosen(pool[0], "")
    standard = [column for column in pool if "standard" in hints(column.header)]
    if len(standard) == 1 and any(_is_scaled(figures(standard[0]), figures(c)) for c in pool if c is not standard[0]):
        return chosen(standard[0], "it is the standard time")
    for column in pool:
        parts = [each for each in pool if each is not column]
        if len(parts) > 1 and _agree(figures(column), _combined(contents, parts, sum)):
            return chosen(column, f"it is the sum of {some(parts)}")
    if all(hints(column.header) & {"work", "other"} == {"work"} for column in pool):
        return Times(pool, "sum")
    mean = _combined(contents, readings, fmean)
    adjusted = [column for column in pool if not _agree(figures(column), mean)]
    if len(adjusted) == 1 and "time" in hints(adjusted[0].header) and _is_scaled(figures(adjusted[0]), mean):
        return chosen(adjusted[0], "it is worked out from the mean of the readings")
    totalled = [column for column in pool if _has_total(column)]
    if len(totalled) == 1 and not any("time" in hints(column.header) for column in pool):
        return chosen(totalled[0], "it alone has a total")
    return _ask(contents, pool)


def _ask(contents: Contents, pool: list[Column]) -> NoReturn:
    table, names = contents.table, ",".join(column.name for column in pool[:12])
    advice = (
        f"Name one with time_column. If each holds one model's times, give model_columns={names} and model_demands; "
        "if one worker's, worker_columns; if one reading of a time study, reading_columns; if a part of the time, "
        "summed_columns."
    )
    place = table.place(table.header.number if table.header else None)
    table.reading.refuse(
        place, f"The time can be read in more than one way: columns {some(pool)} could each be it. {advice}"
    )


def _runs(columns: list[Column]) -> list[list[Column]]:
    """Neighbours with the same header but for a rising number."""
    runs: list[list[Column]] = []
    last: tuple[list[str], int] = ([], 0)
    for column in columns:
        said = words(column.header)
        if len(numbers := [int(word[:9]) for word in said if word.isdecimal()]) != 1:
            continue
        stem = [word for word in said if not word.isdecimal() and word not in ("st", "nd", "rd", "th")]
        if not (runs and stem == last[0] and numbers[0] > last[1]):
            runs.append([])
        runs[-1].append(column)
        last = stem, numbers[0]
    return [run for run in runs if len(run) > 1]


def _readings(contents: Contents, numeric: list[Column]) -> list[Column]:
    """Numbered columns that say they are readings, or that agree as closely as readings do."""
    for run in _runs(numeric):
        said, spelled = hints(run[0].header), words(run[0].header)
        if "station" in said or any(word in ("m", "w") or OWNERS.role(word) in ("worker", "model") for word in spelled):
            continue
        spreads = _combined(contents, run, lambda row: (max(row) - min(row)) / (max(row) or 1))
        spread = median(spreads.values())
        if spread < 0.6 if "reading" in said else (len(run) > 2 and spread < 0.25 and max(spreads.values()) < 1):
            return run
    return []


def _by_station(contents: Contents, numeric: list[Column]) -> Times | None:
    """A yamazumi sheet that is laid out for its chart: each time stands in the column of its station."""
    for run in _runs(numeric):
        if "station" in hints(run[0].header) or OWNERS.role(words(run[0].header)[0]) == "worker":
            if _take_turns(contents, run):
                return Times(run, "station")
            advice = "Give each task a row of its own, with its station and its time."
            contents.table.reading.refuse(
                contents.table.place(), f"Columns {some(run)} are stations, and share rows. {advice}"
            )
    return None


def _take_turns(contents: Contents, columns: list[Column]) -> bool:
    """Whether each row has its time in one of the columns."""
    counts = _combined(contents, columns, lambda row: sum(map(bool, row)))
    is_used = all(any(contents.figures(column).values()) for column in columns)
    return len(columns) > 1 and is_used and _nearly_all(count <= 1 for count in counts.values())


def _sums_up(contents: Contents, column: Column, readings: list[Column]) -> bool:
    summaries = (sum, min, max, lambda row: max(row) - min(row), len) if readings else ()
    figures = contents.figures(column)
    if _agree(figures, _combined(contents, readings, fmean)):
        return False
    return any(_agree(figures, _combined(contents, readings, summary)) for summary in summaries)


def _is_summary(contents: Contents, column: Column, pool: list[Column]) -> bool:
    """The takt on every row, a running total, or the units an hour."""
    own = contents.figures(column)
    if len(own) < 3 or role_of(column.header):
        return False
    others = [contents.figures(other) for other in pool if other is not column]
    running = (dict(zip(other, accumulate(other.values()), strict=True)) for other in others)
    rates = ({row: hour / time for row, time in other.items() if time} for other in others for hour in (60, 3600))
    is_rate = last_digit(own.values()) == 1 and any(
        _agree(own, rate) and last_digit(rate.values()) < 1 for rate in rates
    )
    is_takt = len(set(own.values())) == 1 and "time" in hints(column.header)
    return is_takt or (is_rate and "work" not in hints(column.header)) or any(_agree(own, total) for total in running)


def _has_total(column: Column) -> bool:
    figures = [figure for cell in column.cells.values() if (figure := estimate(cell)) is not None]
    sums = zip(figures[4:], islice(accumulate(figures), 3, None), strict=False)
    return any(isclose(figure, above, rel_tol=1e-3) for figure, above in sums)


def _twins(contents: Contents, pool: list[Column]) -> dict[Column, Twin]:
    """Of the same time in two units, the one in the caller's unit is kept, or else the finer of those on a clock."""
    wanted = unit_of(f"time ({contents.table.reading.choices.get('time_unit', '')})")
    twins: dict[Column, Twin] = {}
    for fine, coarse in permutations(pool[:12], 2):
        units = [unit for column in (fine, coarse) if (unit := unit_of(column.header))]
        factors = (IN_AN_HOUR[units[0]] / IN_AN_HOUR[units[1]],) if len(units) == 2 else _UNIT_FACTORS
        for factor in factors:
            converted = {row: time / factor for row, time in contents.figures(fine).items()}
            if factor > 1 and _agree(
                contents.figures(coarse), converted, last_digit(contents.figures(fine).values()) / factor
            ):
                unit = unit_of(coarse.header) or ("min" if factor == 60 else None)
                is_wanted = wanted == unit if wanted else unit_of(fine.header) in ("TMU", "ms")
                twins |= {coarse: Twin(fine, factor)} if is_wanted else {fine: Twin(coarse, 1 / factor)}
    return twins


def _is_scaled(figures: Figures, base: Figures) -> bool:
    """As a time is by a rating and an allowance, perhaps from seconds to minutes."""
    ratios = [figure / base[row] for row, figure in figures.items() if base.get(row)]
    is_varied = len(set(figures.values())) > 1
    return is_varied and any(_nearly_all(0.7 < ratio * unit < 1.7 for ratio in ratios) for unit in (1, 60))


def _agree(figures: Figures, expected: Figures, slack: float = 0) -> bool:
    """To the digits that the figures are written to."""
    room = last_digit(figures.values()) * 0.51 + slack
    rows = [row for row in expected if expected[row]]
    return len(rows) > 1 and _nearly_all(
        abs(figures.get(row, 0) - expected[row]) <= room + 1e-3 * expected[row] for row in rows
    )


def _combined(contents: Contents, columns: list[Column], combine: Callable[[list[float]], float]) -> Figures:
    rows: dict[int, list[float]] = {}
    for column in columns:
        for row, figure in contents.figures(column).items():
            rows.setdefault(row, []).append(figure)
    return {row: combine(figures) for row, figures in rows.items()}


def _nearly_all(checks: Iterable[bool]) -> bool:
    results = list(checks)
    return sum(results) >= max(1, _NEARLY_ALL * len(results))
