"""What a report is made of."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from markupsafe import Markup

from taktline.reports.tables import Table


class Key(NamedTuple):
    """An entry of a legend."""

    words: str
    fill: str = "none"
    style: Literal["block", "doubled", "limit", "soft-limit"] = "block"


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
