"""A U line from above: in down one leg, out up the other, and each station across the two."""

from markupsafe import Markup

from taktline.reports.colours import NEUTRAL, station_colour
from taktline.reports.html.categories import CategoryFills
from taktline.reports.html.chips import ROW, chip_rows, chips, row_width
from taktline.reports.html.section import Panel, Section
from taktline.reports.html.svg import WIDTH, Shape, join, shortened, sliced, tag, text, text_width
from taktline.reports.line_view import LineView, units_at
from taktline.schemas.request import Document

_CENTRE = WIDTH / 2
_RADIUS = 125  # of the bend, and so half the distance between the legs
_MARGIN = _RADIUS + 22  # from the centre to the first task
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
    sides = {
        side: chip_rows([task for task in station["tasks"] if task["side"] == side], _CENTRE - _MARGIN - 2)
        for side in ("front", "back")
    }
    height = ROW * max(2 if holds else 1, *map(len, sides.values())) + (16 if len(view.stations) <= 12 else 6)
    middle = top + height / 2
    parts: list[Markup] = []
    for side, rows in sides.items():
        if rows:
            leg = _CENTRE + (_RADIUS if side == "back" else -_RADIUS)
            parts.append(tag("line", x1=_CENTRE, x2=leg, y1=middle, y2=middle, class_="reach"))
            parts.append(tag("circle", cx=leg, cy=middle, r=6, fill=fill, class_="reach"))
        for index, row in enumerate(rows):
            x = _CENTRE + _MARGIN if side == "back" else _CENTRE - _MARGIN - row_width(row)
            parts += chips(view, row, x, middle + ROW * (index - len(rows) / 2), station["number"], fills)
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
