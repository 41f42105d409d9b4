"""Who does what where: a plan as a solver or a planner proposes it, before any checking."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

Side = Literal["front", "back", "left", "right"]
OPERATORS_SIDES: tuple[Side, ...] = ("left", "right")  # of operators 1 and 2, on a two-sided line


@dataclass(frozen=True)
class Placement:
    """A task at a station. A task placed at two stations is doubled, and counts half at each."""

    id: str
    side: Side | None = None  # None, here and below: the checker works it out
    operator: int | None = None
    start: Fraction | float | None = None


@dataclass(frozen=True)
class PlannedStation:
    tasks: tuple[Placement, ...]
    worker: str | None = None
    copies: int = 1


Plan = tuple[PlannedStation, ...]
