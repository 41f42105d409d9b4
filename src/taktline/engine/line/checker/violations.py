"""A broken rule, and the phrases that several rules use to describe one."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from taktline.engine.line.result import Violation
from taktline.engine.phrases import amount, counted, sentence

Violations = Iterator[Violation]


def violation(rule: str, station: int | None, ids: Iterable[str], text: str) -> Violation:
    return Violation(rule, station, tuple(ids), sentence(text))


def at_most(tasks: int) -> str:
    return f"at most {counted(tasks, 'task')} may" if tasks else "no task may"


def excess_over(value: Fraction, limit_name: str, limit: Fraction, unit: str | None = None) -> str:
    return f"{amount(value, unit)}, which is {amount(value - limit, unit)} over {limit_name} of {amount(limit, unit)}"
