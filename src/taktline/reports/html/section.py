"""What a report is made of."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple, TypeVar

from markupsafe import Markup

from taktline.reports.tables import Table

_Station = TypeVar("_Station")


class Key(NamedTuple):
    """An entry of a legend."""

    words: str
    fill: str = "none"
    style: Literal["block", "doubled", "flagged", "limit", "soft-limit", "lanes", "whisker", "point", "instant"] = (
        "block"
    )
    hatching: str = ""
    path: str = ""  # of a sign, in place of a box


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
    name: str = ""  # its anchor in the page


def strips(
    stations: Sequence[_Station], most: int, size: Callable[[_Station], int] = lambda station: 1
) -> list[tuple[str, Sequence[_Station]]]:
    """A line cut into runs of about equal length, each with its caption. A station is never cut."""
    total = sum(map(size, stations))
    length = math.ceil(total / math.ceil(total / most))
    starts, taken = [0], 0
    for index, station in enumerate(stations):
        if taken >= length or (taken and taken + size(station) > most):
            starts.append(index)
            taken = 0
        taken += size(station)
    runs = pairwise([*starts, len(stations)])
    return [(_caption(start + 1, end) if len(starts) > 1 else "", stations[start:end]) for start, end in runs]


def _caption(first: int, last: int) -> str:
    return f"Stations {first} to {last}" if first < last else f"Station {first}"
