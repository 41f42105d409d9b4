"""Where the equipment stands: a row a kind, a column a station."""

from collections import Counter
from collections.abc import Iterator, Sequence

from markupsafe import Markup

from taktline.reports import colours
from taktline.reports.html.axes import slot_labels
from taktline.reports.html.section import Panel, Section, strips
from taktline.reports.html.svg import WIDTH, drawing, elided, tag, text, text_width, tooltip
from taktline.reports.line_totals import equipment_table, equipment_units
from taktline.reports.line_view import LineView, units_at
from taktline.reports.phrases import counted
from taktline.schemas.request import Document

_ROW = 22
_HEAD = 24
_TOTALS = 110  # the width kept for "12 of 12"


def equipment_section(view: LineView) -> Section:
    table, totals = equipment_table(view), equipment_units(view)
    spare = max(WIDTH - _TOTALS - 40 * len(view.stations), 200)  # a short line leaves room for long names
    left = min(max(map(text_width, ["Station", *totals])), spare) + 12
    room = WIDTH - left - _TOTALS
    runs = strips(view.stations, int(room / max(text_width(str(len(view.stations))) + 2, 16)))
    pitch = min(room / len(runs[0][1]), 60)
    panels = [
        Panel(_grid(view, stations, totals, left, pitch), caption)
        for caption, stations in runs
        if any(map(units_at, stations))
    ]
    note = "Each box gives the units at a station: one for each workplace that needs the kind." if panels else ""
    if most := view.request.get("max_equipment_kinds"):
        note += f" A workplace may hold {counted(most, 'kind')}."
    return Section(table.title, note, panels=panels, table=table)


def _grid(view: LineView, stations: Sequence[Document], totals: Counter[str], left: float, pitch: float) -> Markup:
    held = [units_at(station) for station in stations]
    present = set().union(*held)
    rows = {kind: _HEAD + _ROW * row for row, kind in enumerate(kind for kind in view.equipment if kind in present)}
    right = left + pitch * len(stations)
    parts = [text(left - 8, 12, "Station", "end faint"), text(right + 10, 12, "Whole line", "start faint")]
    parts += slot_labels([[str(station["number"])] for station in stations], left, pitch, 0, gap=2)
    for kind, top in rows.items():
        middle, most = top + _ROW / 2, view.equipment[kind].get("max_units")
        total = f"{totals[kind]:,}" if most is None else f"{totals[kind]:,} of {most:,}"
        parts.append(tag("line", x1=left, x2=right, y1=middle, y2=middle, class_="grid"))
        parts.append(text(left - 8, middle, elided(kind, left - 11), "end"))
        parts.append(text(right + 10, middle, total, "start strong"))
    for index, (station, units) in enumerate(zip(stations, held, strict=True)):
        parts += _boxes(station["number"], units, rows, left + pitch * (index + 0.5), min(pitch - 2, 30))
    return drawing(parts, "Units of equipment by kind and station", WIDTH, _HEAD + _ROW * len(rows) + 2)


def _boxes(station: int, units: Counter[str], rows: dict[str, int], x: float, width: float) -> Iterator[Markup]:
    for kind, count in units.items():
        top = rows[kind] + 2
        box = tag("rect", x=x - width / 2, y=top, width=width, height=_ROW - 4, rx=3, fill=colours.EQUIPMENT)
        figure = text(x, top + _ROW / 2 - 2, str(count), "strong" if count > 1 else None)
        yield tag("g", tooltip(f"Station {station}: {count} × {kind}"), box, figure)
