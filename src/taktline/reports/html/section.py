"""What a report is made of."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeVar

from markupsafe import Markup

from taktline.reports.tables import Table

_Station = TypeVar("_Station")


class Key(NamedTuple):
    """An entry of a legend."""

    words: str
    fill: str = "none"
    style: Literal["block", "doubled", "limit", "soft-limit", "lanes", "whisker", "point"] = "block"
    hatching: str = ""


class Panel(NamedTuple):
    drawing: Markup
    caption: str = ""


@dataclass(frozen=True)
class Section:
    title: str
    note: str = ""
    legend: Sequence[Key] = ()
    panels: Sequence[Panel] = ()
    table: Table | None = None
    paired: bool = False  # the panels stand two abreast


def strips(stations: Sequence[_Station], most: int) -> list[tuple[str, Sequence[_Station]]]:
    """A line cut into runs of equal length, each with its caption."""
    count = math.ceil(len(stations) / most)
    length = math.ceil(len(stations) / count)
    runs = {start: stations[start : start + length] for start in range(0, len(stations), length)}
    return [(f"Stations {start + 1} to {start + len(run)}" if count > 1 else "", run) for start, run in runs.items()]
