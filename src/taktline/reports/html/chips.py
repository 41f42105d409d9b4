"""Tasks as small labels that wrap into rows, for the drawings of a line from above."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from taktline.reports.html.categories import CategoryFills
from taktline.reports.html.svg import hatched, shortened, tag, text, text_width, tooltip
from taktline.reports.line_view import LineView
from taktline.schemas.request import Document

ROW = 24


def row_width(tasks: Sequence[Document]) -> float:
    return sum(min(max(text_width(task["id"]) + 10, 26), 140) + 3 for task in tasks) - 3


def chip_rows(tasks: Sequence[Document], width: float) -> list[list[Document]]:
    rows: list[list[Document]] = []
    for task in tasks:
        if not rows or row_width([*rows[-1], task]) > width:
            rows.append([])
        rows[-1].append(task)
    return rows


def chips(
    view: LineView, row: Sequence[Document], x: float, top: float, station: int, fills: CategoryFills
) -> Iterator[Markup]:
    for task in row:
        width, style = row_width([task]), "doubled" if view.is_doubled(task["id"]) else None
        key, name = fills.of(task["id"], station), shortened(task["id"], width - 4, keep_end=True)
        box = hatched(key.fill, key.hatching, style, x=x, y=top + 2, width=width, height=20, rx=4)
        words = text(x + width / 2, top + 12, name, *(("task clear", key.fill) if key.hatching else ()))
        yield tag("g", tooltip(view.described(task["id"])), box, words)
        x += width + 3
