"""A stretch of time or of work as a labelled rectangle, in a column or along a row."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from taktline.reports import colours
from taktline.reports.html.axes import LINE
from taktline.reports.html.section import Key
from taktline.reports.html.svg import REMEMBERED, hatched, shortened, tag, text, text_width, tooltip, wrapped


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Block:
    value: float
    fill: str
    tooltip: str = ""
    id: str = ""
    name: str = ""
    dashed: bool = False
    hatching: str = ""
    marks: tuple[Key, ...] = ()
    is_broken: bool = False
    data: tuple[tuple[str, str | float | None], ...] = ()  # attributes by which a page finds it


@lru_cache(REMEMBERED)
def block_shape(block: Block, box: Box) -> Markup:
    x, y, width, height = box
    style = "block" if width > 5 and height > 2 else None
    parts = [tooltip(block.tooltip), hatched(block.fill, block.hatching, style, **box._asdict())]
    if block.dashed and min(width, height) > 3:
        parts.append(tag("rect", x=x + 1, y=y + 1, width=width - 2, height=height - 2, fill="none", class_="doubled"))
    return tag("g", *parts, **dict(block.data))


def block_marks(block: Block, box: Box) -> Iterator[Markup]:
    """Drawn over all blocks, so that those of a thin one show. They run from its right edge, clear of its id."""
    if block.is_broken:
        yield tag("rect", **box._asdict(), fill="none", stroke=colours.LIMIT, stroke_width=2.5, class_="mark")
    size = 12 if box.width > 50 else 9
    beside_id = (box.width - text_width(block.id)) / 2 if box.height < 36 else box.width
    y = box.y + min(2, (box.height - size) / 2)
    for place, mark in enumerate(block.marks[: max(1, int(beside_id / (size + 2)))], start=1):
        where = f"translate({box.x + box.width - (size + 2) * place:.1f} {y:.1f}) scale({size / 12:g})"
        yield tag("path", d=mark.path, fill=mark.fill, fill_rule="evenodd", transform=where, class_="mark")


def block_label(block: Block, box: Box, has_lanes: bool = False) -> Iterator[Markup]:
    """Its id, and as much of its name as fits. A halo keeps them legible where a line crosses."""
    room, spare_lines = box.width - 4, int(box.height / LINE) - 1
    if not block.id or box.height < 11:
        return
    names = wrapped(block.name, room * 1.12, spare_lines) if block.name and room > 60 and spare_lines > 0 else []
    x, y = box.x + box.width / 2, box.y + box.height / 2 - 6.5 * len(names)
    title = shortened(block.id, room, keep_end=True)
    style = "task clear" if block.hatching or has_lanes else "task"
    if has_lanes and title:  # a lane's edge between two digits would make two numbers of them
        width = text_width(title) + 4
        yield tag("rect", x=x - width / 2, y=y - 5, width=width, height=10, fill=block.fill, class_="task")
    if title:
        yield text(x, y, title, f"{style} strong" if block.name and room > 60 else style, block.fill)
    for line, name in enumerate(names, start=1):
        yield text(x, y + 13 * line, name, f"{style} small", block.fill)
