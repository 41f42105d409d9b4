"""Chooses the task times among the columns of numbers, by how those columns follow from each other."""

from itertools import groupby
from statistics import fmean, median
from typing import NoReturn

from taktline.files.formats.cells import key
from taktline.files.line.columns.arithmetic import (
    Figures,
    agree,
    combined,
    find_twins,
    has_total,
    is_scaled,
    is_summary,
    sums_up,
    take_turns,
)
from taktline.files.line.columns.contents import Contents
from taktline.files.line.columns.times import Times
from taktline.files.line.header_words import hints, role_of, unit_of, words
from taktline.files.line.known_headers import OWNERS
from taktline.files.tables.numbers import last_digit
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column

_MOST_COLUMNS = 60


def choose_times(contents: Contents, named: list[Column], unknown: list[Column]) -> Times | None:
    """`named` have a usual header of times."""
    filled = [column for column in named if column.cells]
    filled = [column for column in filled if key(column.header) != "tempo"] or filled  # in Turkish it is the rating
    numeric = [column for column in unknown[:_MOST_COLUMNS] if contents.holds_numbers(column)]
    if len(filled) == 1:
        return _with_usual_header(contents, filled[0], [each for each in numeric if "time" in hints(each.header)])
    if named and not filled and not any("time" in hints(column.header) for column in numeric):
        return Times(named[:1])
    if not filled and (times := _by_station(contents, numeric)):
        return times
    readings = find_readings(contents, numeric)
    rest = [column for column in numeric if column not in readings and not sums_up(contents, column, readings)]
    pool = filled or _likeliest(contents, rest)
    if readings and not filled and not any("time" in hints(column.header) for column in pool):
        mean = combined(contents, readings, fmean)
        pool = [column for column in rest if is_scaled(contents.figures(column), mean)]
        if not pool:
            return Times(readings, "mean")
    if readings and len(pool) == 1 and agree(contents.figures(pool[0]), combined(contents, readings, fmean)):
        later = (column for column in rest if column.index > pool[0].index)
        pool = pool + [column for column in later if is_scaled(contents.figures(column), contents.figures(pool[0]))]
    return _settle(contents, pool, readings) if pool else None


def _with_usual_header(contents: Contents, column: Column, timed: list[Column]) -> Times:
    """It is taken as it is, unless it is an average beside its standard time, or another fills its gaps."""
    own = contents.figures(column)
    standard = [each for each in timed if "standard" in hints(each.header) and is_scaled(contents.figures(each), own)]
    if len(standard) == 1 and hints(column.header) & {"average", "standard"} == {"average"}:
        return Times(standard, reason="it is the standard time")
    fillers = [each for each in timed if contents.figures(each).keys() - own.keys()]
    fillers = [each for each in fillers if "work" in hints(each.header) and take_turns(contents, [column, each])]
    return Times([column, *fillers], "sum" if fillers else "one")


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
    if kinds and not own:
        return plain
    if any(column in kinds for column in own):
        return [column for column in numeric if column in own or column in kinds]
    return own or (plain if take_turns(contents, plain) else full) or timed


def _settle(contents: Contents, pool: list[Column], readings: list[Column]) -> Times:
    if len(pool) == 1:
        return Times(pool, reason="")
    if take_turns(contents, pool):
        return Times(pool, "sum")
    if len({column.header for column in pool}) < len(pool) and pool[0].header:
        advice = "If these are two tables side by side, put one under the other; or name one with time_column."
        contents.table.reading.refuse(contents.table.place(), f"Columns {some(pool)} could each be the time. {advice}")
    figures = contents.figures
    if all(figures(column) == figures(pool[0]) and role_of(column.header) for column in pool):
        return Times(pool[:1], reason="the others say the same")
    pool = [column for column in pool if not is_summary(contents, column, pool)] or pool
    twins = find_twins(contents, pool)
    pool = [column for column in pool if column not in {twin.column for twin in twins.values()}]

    def chosen(column: Column, reason: str) -> Times:
        return Times([column], reason=reason, twin=twins.get(column))

    if len(pool) == 1:
        return chosen(pool[0], "")
    if [unit_of(column.header) for column in pool] == ["min", "s"] and _are_one_time(*map(figures, pool)):
        return Times(pool, "sum")
    standard = [column for column in pool if hints(column.header) >= {"standard", "time"}]
    if len(standard) == 1 and any(is_scaled(figures(standard[0]), figures(c)) for c in pool if c is not standard[0]):
        return chosen(standard[0], "it is the standard time")
    for column in pool:
        parts = [each for each in pool if each is not column]
        if len(parts) > 1 and agree(figures(column), combined(contents, parts, sum)):
            return chosen(column, f"it is the sum of {some(parts)}")
    if all(hints(column.header) & {"work", "other"} == {"work"} for column in pool):
        return Times(pool, "sum")
    mean = combined(contents, readings, fmean)
    adjusted = [column for column in pool if not agree(figures(column), mean)]
    if len(adjusted) == 1 and "time" in hints(adjusted[0].header) and is_scaled(figures(adjusted[0]), mean):
        return chosen(adjusted[0], "it is worked out from the mean of the readings")
    totalled = [column for column in pool if has_total(column)]
    if len(totalled) == 1 and not any("time" in hints(column.header) for column in pool):
        return chosen(totalled[0], "it alone has a total")
    return _ask(contents, pool)


def _are_one_time(minutes: Figures, seconds: Figures) -> bool:
    """Whole minutes, and the seconds that are left over."""
    return last_digit(minutes.values()) == 1 and 0 in minutes.values() and max(seconds.values()) < 60


def _ask(contents: Contents, pool: list[Column]) -> NoReturn:
    table, names = contents.table, ",".join(column.name for column in pool[:12])
    advice = (
        f"Name one with time_column. If each holds one model's times, give model_columns={names} and model_demands; "
        "if one worker's, worker_columns; if one reading of a time study, reading_columns; if a part of the time, "
        "summed_columns."
    )
    if len(table.columns) > len(table.rows) and not table.sheet.across:
        advice += " If each is a task, set tasks_across=yes."
    place = table.place(table.header.number if table.header else None)
    table.reading.refuse(
        place, f"The time can be read in more than one way: columns {some(pool)} could each be it. {advice}"
    )


def _runs(columns: list[Column]) -> list[list[Column]]:
    """Neighbours with the same header but for a number."""

    def stem(column: Column) -> list[str]:
        return [word for word in words(column.header) if not word.isdecimal() and word not in ("st", "nd", "rd", "th")]

    numbered = [column for column in columns if sum(map(str.isdecimal, words(column.header))) == 1]
    runs = [list(run) for _, run in groupby(numbered, stem)]
    return [run for run in runs if len(set(map(_number_in, run))) == len(run) > 1]


def _number_in(column: Column) -> int:
    return next(int(word[:9]) for word in words(column.header) if word.isdecimal())


def find_readings(contents: Contents, numeric: list[Column]) -> list[Column]:
    """Numbered columns that say they are readings, or that agree as closely as readings do."""
    for run in _runs(numeric):
        said, spelled = hints(run[0].header), words(run[0].header)
        if "station" in said or any(word in ("m", "w") or OWNERS.role(word) in ("worker", "model") for word in spelled):
            continue
        spreads = combined(contents, run, lambda row: (max(row) - min(row)) / (max(row) or 1))
        spread = median(spreads.values())
        if spread < 0.6 if "reading" in said else (len(run) > 2 and spread < 0.25 and max(spreads.values()) < 1):
            return run
    return []


def _by_station(contents: Contents, numeric: list[Column]) -> Times | None:
    """A yamazumi sheet that is laid out for its chart: each time stands in the column of its station."""
    for run in _runs(numeric):
        if "station" in hints(run[0].header) or OWNERS.role(words(run[0].header)[0]) == "worker":
            if take_turns(contents, run):
                return Times(sorted(run, key=_number_in), "station")
            advice = "Give each task a row of its own, with its station and its time."
            contents.table.reading.refuse(
                contents.table.place(), f"Columns {some(run)} are stations, and share rows. {advice}"
            )
    return None
