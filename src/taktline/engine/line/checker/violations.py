"""A broken rule, and the phrases that several rules use to describe one."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.plan import OPERATORS_SIDES
from taktline.engine.line.result import Violation
from taktline.engine.phrases import amount, counted, sentence

Violations = Iterator[Violation]


def violation(rule: str, station: int | None, ids: Iterable[str], text: str) -> Violation:
    return Violation(rule, station, tuple(ids), sentence(text))


def workplace(facts: Facts, station: int, operator: int) -> str:
    if facts.two_sided and operator <= 2:
        return f"the {OPERATORS_SIDES[operator - 1]} side of station {station}"
    return f"operator {operator} of station {station}" if facts.team_size > 1 else f"station {station}"


def at_most(tasks: int) -> str:
    return f"at most {counted(tasks, 'task')} may" if tasks else "no task may"


def excess_over(value: Fraction, limit_name: str, limit: Fraction, unit: str | None = None) -> str:
    return f"{amount(value, unit)}, which is {amount(value - limit, unit)} over {limit_name} of {amount(limit, unit)}"
