"""A U line from above: in down one leg, out up the other, and each station across the two."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from taktline.reports.colours import NEUTRAL, station_colour
from taktline.reports.html.categories import CategoryFills
from taktline.reports.html.section import Panel, Section
from taktline.reports.html.svg import WIDTH, Shape, hatched, join, shortened, sliced, tag, text, text_width, tooltip
from taktline.reports.line_view import LineView, units_at
from taktline.schemas.request import Document

_CENTRE = WIDTH / 2
_RADIUS = 125  # of the bend, and so half the distance between the legs
_MARGIN = _RADIUS + 22  # from the centre to the first task
_ROW = 24
_HEAD = 46


def u_section(view: LineView) -> Section:
    note = "The unit passes the fronts of the stations, turns, and passes their backs. Tasks read in working order."
    cuts, shapes, fills = [0.0], [], CategoryFills(view)
    top: float = _HEAD
    for station in view.stations:
        shapes.append(_station(view, station, top, fills))
        top = shapes[-1].bottom
        cuts.append(top)
    bottom = top + _RADIUS * 0.6 + 16
    cuts = [*cuts[:-1:4], bottom]
    drawing = sliced([Shape(0, bottom, _track(top)), *shapes], "The U line from above", cuts)
    return Section("The U", note, fills.legend, [Panel(drawing)])


def _track(turn: float) -> Markup:
    left, right = _CENTRE - _RADIUS, _CENTRE + _RADIUS
    depth = _RADIUS * 0.6
    path = f"M{left} 24V{turn}A{_RADIUS} {depth} 0 0 0 {right} {turn}V24"
    return join(
        [
            tag("path", d=path, class_="track"),
            tag("path", d=f"M{left - 5} 31l5 6l5-6M{right - 5} 37l5-6l5 6", class_="chevron"),
            tag("path", d=f"M{_CENTRE - 3} {turn + depth - 5}l6 5l-6 5", class_="chevron"),
            text(left, 11, "In", "strong"),
            text(right, 11, "Out", "strong"),
            text(_CENTRE - _MARGIN, 33, "Front", "end faint"),
            text(_CENTRE + _MARGIN, 33, "Back", "start faint"),
        ]
    )


def _station(view: LineView, station: Document, top: float, fills: CategoryFills) -> Shape:
    fill = NEUTRAL if fills.keys else station_colour(station["number"])
    holds = _holdings(station)
    sides = {side: _rows([task for task in station["tasks"] if task["side"] == side]) for side in ("front", "back")}
    height = _ROW * max(2 if holds else 1, *map(len, sides.values())) + (16 if len(view.stations) <= 12 else 6)
    middle = top + height / 2
    parts: list[Markup] = []
    for side, rows in sides.items():
        if rows:
            leg = _CENTRE + (_RADIUS if side == "back" else -_RADIUS)
            parts.append(tag("line", x1=_CENTRE, x2=leg, y1=middle, y2=middle, class_="reach"))
            parts.append(tag("circle", cx=leg, cy=middle, r=6, fill=fill, class_="reach"))
            parts += _chips(view, rows, side, middle - _ROW * len(rows) / 2, station["number"], fills)
    half = 19 if holds else 11
    parts.append(tag("rect", x=_CENTRE - 98, y=middle - half, width=196, height=2 * half, rx=11, fill=fill))
    if holds:
        parts.append(text(_CENTRE - 88, middle + 8, shortened(holds, 200), "start small"))
        middle -= 8
    load = view.with_unit(station["load"])
    who = f"{station['number']} · {station['worker']}" if station["worker"] else f"Station {station['number']}"
    parts.append(text(_CENTRE - 88, middle, shortened(who, 170 - min(text_width(load), 80)), "start strong"))
    parts.append(text(_CENTRE + 88, middle, shortened(load, 80), "end"))
    return Shape(top, top + height, join(parts))


def _holdings(station: Document) -> str:
    copies = f"{station['copies']} copies" if station["copies"] > 1 else ""
    return " · ".join(filter(None, (copies, ", ".join(units_at(station)))))


def _chip_width(task: Document) -> float:
    return min(max(text_width(task["id"]) + 10, 26), 140)


def _rows(tasks: Sequence[Document]) -> list[list[Document]]:
    rows: list[list[Document]] = []
    room = 0.0
    for task in tasks:
        if _chip_width(task) > room:
            rows.append([])
            room = _CENTRE - _MARGIN - 2
        rows[-1].append(task)
        room -= _chip_width(task) + 3
    return rows


def _chips(
    view: LineView, rows: list[list[Document]], side: str, top: float, station: int, fills: CategoryFills
) -> Iterator[Markup]:
    for index, row in enumerate(rows):
        y = top + _ROW * index + 2
        x = _CENTRE + _MARGIN if side == "back" else _CENTRE - _MARGIN - sum(_chip_width(task) + 3 for task in row) + 3
        for task in row:
            width, style = _chip_width(task), "doubled" if view.is_doubled(task["id"]) else None
            key, name = fills.of(task["id"], station), shortened(task["id"], width - 4, keep_end=True)
            box = hatched(key.fill, key.hatching, style, x=x, y=y, width=width, height=20, rx=4)
            words = text(x + width / 2, y + 10, name, *(("task clear", key.fill) if key.hatching else ()))
            yield tag("g", tooltip(view.described(task["id"])), box, words)
            x += width + 3
