"""What all remedies share: their search's form, their rounding and their words."""

from collections.abc import Callable, Iterator, Mapping, Set
from decimal import ROUND_CEILING, Context
from fractions import Fraction

from taktline.engine.line.explaining.trials import Trials
from taktline.engine.line.result import Remedy
from taktline.engine.numbers import plain
from taktline.engine.phrases import DIGITS, sentence

Clash = Mapping[str, Set[str]]  # the rules of a conflict, each with its ids
Search = Callable[[Trials, float], Iterator[Remedy]]  # within so many seconds


def offer(field: str, value: float, nearest: bool, change: str, *, step: str = "", note: str = "") -> Remedy:
    """With a `step`, the values between its multiples were not tried."""
    proved = f"no smaller change of it{f' in steps of {step}' * bool(step)} works"
    message = sentence(f"there is a plan if {change}; {proved if nearest else 'a smaller change may work too'}")
    return Remedy(field, value, nearest, f"{message} {sentence(note)}" if note else message)


def rounded(value: Fraction, direction: str = ROUND_CEILING) -> float:
    """To the digits that a message shows, so that the value works as the planner reads it: a third is 0.33…34."""
    return plain(Fraction(Context(DIGITS, direction).divide(value.numerator, value.denominator)))
