"""Numbers and lists as they read in a message to a planner."""

from collections.abc import Iterable
from fractions import Fraction

DIGITS = 10
LONGEST_LIST = 8


def amount(number: Fraction | float, unit: str | None = None) -> str:
    digits = f"{float(number):.{DIGITS}g}"
    return f"{digits} {unit}" if unit else digits


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def listed(items: Iterable[object], last_word: str = "and") -> str:
    """As in "1, 2 and 3". A long list is cut short: the ids beside a message are always complete."""
    words = [str(item) for item in items]
    if len(words) > LONGEST_LIST:
        words[LONGEST_LIST - 1 :] = [f"{len(words) - LONGEST_LIST + 1} more"]
    return f"{', '.join(words[:-1])} {last_word} {words[-1]}" if len(words) > 1 else "".join(words)


def named(noun: str, items: Iterable[object], last_word: str = "and") -> str:
    """As in "task 4" or "tasks 4 and 9"."""
    items = list(items)
    return f"{noun}{'' if len(items) == 1 else 's'} {listed(items, last_word)}"


def sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}."
