"""What the charts with a column for each station, or for each workplace, share."""

from collections.abc import Sequence
from itertools import chain

from taktline.reports.html.column_chart import Column, ColumnChart
from taktline.reports.html.section import Panel, strips
from taktline.reports.html.svg import WIDTH
from taktline.reports.line_view import LineView
from taktline.reports.phrases import number
from taktline.reports.workplaces import Workplace
from taktline.schemas.request import Document

_MOST_SPELT = 8  # columns that have room for "Station 1"


def takt_label(view: LineView) -> str:
    return f"{'Takt' if view.has_takt else 'Cycle'} {number(view.kpis['takt_time'])}"


def station_labels(view: LineView, station: Document, is_spelt: bool = True) -> tuple[str, ...]:
    number = station["number"]
    name = f"Station {number}" if is_spelt and len(view.stations) <= _MOST_SPELT else str(number)
    return (name, station["worker"]) if station["worker"] else (name,)


def workplace_labels(view: LineView, place: Workplace, is_spelt: bool = True) -> tuple[str, ...]:
    """Spelt out only if the line is short."""
    if not view.has_teams:
        return station_labels(view, place.station, is_spelt)
    if is_spelt and len(view.workplaces) <= _MOST_SPELT:
        return f"Station {place.station['number']}", place.role
    return (place.tag,)


def tag_note(view: LineView, is_spelt: bool = True) -> str:
    """How to read the short labels of workplaces."""
    if not view.has_teams or (is_spelt and len(view.workplaces) <= _MOST_SPELT):
        return ""
    return "1L and 1R are the left and right of station 1." if view.is_two_sided else "1.2 is operator 2 of station 1."


def strip_panels(
    stations: Sequence[Sequence[Column]],
    most: int,
    height: float,
    description: str,
    limit: str = "",
    least_peak: float = 0,
    width: float = WIDTH,
) -> list[Panel]:
    """Takes each station's columns. A long line wraps into strips of one scale."""
    runs = [(caption, list(chain(*run))) for caption, run in strips(stations, most, len)]
    peak = max(least_peak, *(column.peak for column in chain(*stations)))
    chart = ColumnChart(peak, max(len(strip) for _, strip in runs), height, width, limit)
    return [Panel(chart.draw(strip, description), caption) for caption, strip in runs]
