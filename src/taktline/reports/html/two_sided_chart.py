"""A two-sided line from above. The unit moves to the right, which puts its left side at the top."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from taktline.reports import colours
from taktline.reports.html.blocks import Box
from taktline.reports.html.categories import CategoryFills
from taktline.reports.html.chips import ROW, chip_rows, chips, row_width
from taktline.reports.html.section import Panel, Section, strips
from taktline.reports.html.svg import WIDTH, drawing, shortened, tag, text, text_width
from taktline.reports.line_view import LineView
from taktline.reports.phrases import percent
from taktline.reports.workplaces import Workplace

_MARGIN = 42  # for the names of the sides
_PATH = 44  # between the two rows of workplaces
_HEAD = 32  # of a workplace, for its load
_PADDING = 7
_GAP = 16  # between two stations


def two_sided_section(view: LineView) -> Section:
    fills, room = CategoryFills(view), WIDTH - _MARGIN
    widest = max(row_width([task]) for task in view.tasks.values())
    runs = strips(view.crews, int(room / (max(widest, 112) + 2 * _PADDING + _GAP)))
    pitch = min(room / len(runs[0][1]), 300)
    panels = [Panel(_strip(view, crews, pitch, fills), caption) for caption, crews in runs]
    note = f"Each workplace has its load, the share of the {view.pace} that this fills, and its tasks in working order."
    if sideless := [place.tag for place in view.workplaces if place.tasks and not place.side]:
        note += f" Not drawn, as a station has only two sides: workplace {', '.join(sideless)}."
    return Section("The line from above", note, fills.legend, panels)


def _strip(view: LineView, crews: Sequence[Sequence[Workplace]], pitch: float, fills: CategoryFills) -> Markup:
    width = pitch - _GAP
    left, right = (_depth([p for crew in crews for p in crew if p.side == side], width) for side in ("left", "right"))
    middle = 1 + left + _PATH / 2
    parts = [tag("path", d=f"M0 {middle:g}H{_MARGIN + pitch * len(crews):.1f}", class_="track")]
    parts += [
        text(0, middle - _PATH / 2 - 12, "Left", "start strong"),
        text(0, middle + _PATH / 2 + 12, "Right", "start strong"),
    ]
    for index, crew in enumerate(crews):
        x = _MARGIN + pitch * index + _GAP / 2
        for side, box in (("left", Box(x, 1, width, left)), ("right", Box(x, middle + _PATH / 2, width, right))):
            if place := next((place for place in crew if place.side == side), None):
                edge = box.y + box.height if side == "left" else box.y
                parts.append(tag("path", d=f"M{x + width / 2:.1f} {middle:g}V{edge:g}", class_="reach"))
                parts.append(tag("g", *_workplace(view, place, box, fills), class_=side))
            else:
                parts.append(tag("rect", **box._asdict(), rx=6, class_="vacant"))
                parts.append(text(x + width / 2, box.y + box.height / 2, "No operator", "faint"))
        parts += _unit(crew[0].station["number"], x, middle, width)
    return drawing(parts, "The two-sided line from above", WIDTH, left + _PATH + right + 12)


def _depth(places: Sequence[Workplace], width: float) -> float:
    rows = max((len(chip_rows(place.tasks, width - 2 * _PADDING)) for place in places), default=0)
    return _HEAD + ROW * rows + 4


def _unit(station: int, x: float, middle: float, width: float) -> Iterator[Markup]:
    yield tag("path", d=f"M{x - _GAP / 2 - 3:.1f} {middle - 5:g}l6 5l-6 5", class_="chevron")
    yield tag("rect", x=x + width / 2 - 46, y=middle - 13, width=92, height=26, rx=9, class_="unit")
    yield text(x + width / 2, middle, f"Station {station}", "strong")


def _workplace(view: LineView, place: Workplace, box: Box, fills: CategoryFills) -> Iterator[Markup]:
    x, room, busy = box.x + _PADDING, box.width - 2 * _PADDING, view.busy(place)
    yield tag("rect", **box._asdict(), rx=6, class_="workplace")
    load = shortened(view.with_unit(place.load), room - text_width(percent(busy)))
    yield text(x, box.y + 13, load, "start strong")
    yield text(x + room, box.y + 13, percent(busy), "end faint")
    for share, fill in ((1, colours.NEUTRAL), (min(busy, 1), colours.EXCESS if busy > 1 else colours.PLANNED)):
        yield tag("rect", x=x, y=box.y + 24, width=room * share, height=4, fill=fill)
    for index, row in enumerate(chip_rows(place.tasks, room)):
        yield from chips(view, row, x, box.y + _HEAD + ROW * index, place.station["number"], fills)
