"""Who does what where: a plan as a solver or a planner proposes it, before any checking."""

from dataclasses import dataclass
from typing import Literal

Side = Literal["front", "back"]


@dataclass(frozen=True)
class Placement:
    """A task at a station. A task placed at two stations is doubled, and counts half at each."""

    id: str
    side: Side | None = None  # None: the checker works it out


@dataclass(frozen=True)
class PlannedStation:
    tasks: tuple[Placement, ...]
    worker: str | None = None
    copies: int = 1


Plan = tuple[PlannedStation, ...]
