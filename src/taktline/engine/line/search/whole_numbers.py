"""Tables of decimals as whole numbers: exact where they fit, and else rounded one way."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from taktline.engine.line.search.instance import UNLIMITED, Ints
from taktline.engine.numbers import exact

# The most that one table may sum to: times a station count, it still fits a float's 53 bits.
LARGEST_TOTAL = 1 << 38

Table = tuple[np.ndarray, Fraction]  # whole numbers of any size, and what 1 is worth
Limit = Fraction | float | None


def as_whole(values: Sequence[Fraction]) -> Table:
    denominator = math.lcm(*{value.denominator for value in values})
    whole = [value.numerator * (denominator // value.denominator) for value in values]
    return np.array(whole, dtype=np.int64 if max(whole, default=0) < UNLIMITED else object), Fraction(1, denominator)


def decimals(numbers: np.ndarray, round_up: bool) -> tuple[Table, bool]:
    """Many floats at once: as written if 15 digits of the largest hold them all, else rounded; and which it is."""
    digits = min(22, 14 - math.floor(math.log10(numbers.max() or 1)))  # a greater power of ten is no float
    whole = np.rint(numbers * 10.0**digits)
    is_written = whole / 10.0**digits == numbers
    whole = (whole + ~is_written * (1 if round_up else -1)).clip(0).astype(np.int64)
    common = int(np.gcd.reduce(whole, axis=None)) or 1
    return (whole // common, common / Fraction(10) ** digits), bool(is_written.all())


def in_unit(table: Table, unit: Fraction, round_up: bool) -> Ints:
    times, per = (table[1] / unit).as_integer_ratio()
    scaled = product(table[0], np.array([times]))
    scaled = scaled if per < UNLIMITED else scaled.astype(object)
    return (-(-scaled // per) if round_up else scaled // per).astype(np.int64)


def product(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    fits = int(left.max()) * int(right.max()) < UNLIMITED
    return left * right if fits else left.astype(object) * right.astype(object)


class Room(NamedTuple):
    """Of a station, for one row of a table."""

    limits: tuple[Limit, ...]  # on each copy
    copies: int  # the most that it can have


def fit(table: Table, rooms: Sequence[Room], parts: int, round_up: bool) -> tuple[Ints, Fraction, bool]:
    """The table in its largest exact unit, or rounded to a coarser one if that overflows; and which it is."""
    values, unit = table
    if not values.any():
        return values.astype(np.int64), unit, True
    common = int(np.gcd.reduce(values, axis=None))
    total = sum(values.max(axis=0).tolist()) // common
    coarser = 1
    while total // coarser * max(1, parts // 2) > LARGEST_TOTAL:
        coarser *= 10
    divisor = common * coarser
    rounded = -(-values // divisor) if round_up else values // divisor
    for row, (limits, copies) in enumerate(rooms if round_up else ()):
        # What truly fits must still fit. It then fills its station at the most copies, so no plan becomes invalid.
        fits = values[row] <= min((copies * exact(each) // unit for each in limits if each is not None), default=-1)
        most = min(UNLIMITED, copies * whole_limit(unit * divisor / parts, *limits) // parts)
        rounded[row, fits] = np.minimum(rounded[row, fits], most)
    return rounded.astype(np.int64) * parts, unit * divisor / parts, coarser == 1


def whole_limit(unit: Fraction, *limits: Limit) -> int:
    return min([UNLIMITED, *(exact(limit) // unit for limit in limits if limit is not None)])
