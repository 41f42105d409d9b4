"""Numbers as the caller wrote them."""

from fractions import Fraction
from functools import lru_cache


@lru_cache(maxsize=1 << 16, typed=True)
def exact(number: Fraction | float) -> Fraction:
    """The decimal that `number` is written as, so that 0.1 + 0.2 is 0.3."""
    return Fraction(number) if isinstance(number, int | Fraction) else Fraction(str(number))


def plain(number: Fraction | float) -> float:
    """The nearest JSON number; whole values come out without a decimal point."""
    return int(number) if number == int(number) else float(number)
