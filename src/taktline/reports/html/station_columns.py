"""What the charts with a column a station share."""

from collections.abc import Sequence

from taktline.reports.html.column_chart import Column, ColumnChart
from taktline.reports.html.section import Panel, strips
from taktline.reports.line_view import LineView
from taktline.reports.phrases import number
from taktline.schemas.request import Document


def takt_label(view: LineView) -> str:
    return f"{'Takt' if view.has_takt else 'Cycle'} {number(view.kpis['takt_time'])}"


def station_labels(view: LineView, station: Document) -> tuple[str, ...]:
    name = f"Station {station['number']}" if len(view.stations) <= 8 else str(station["number"])
    return (name, station["worker"]) if station["worker"] else (name,)


def strip_panels(
    columns: Sequence[Column], most: int, height: float, description: str, limit: str = "", least_peak: float = 0
) -> list[Panel]:
    """A long line wraps into strips of one scale."""
    runs = strips(columns, most)
    peak = max(least_peak, *(column.peak for column in columns))
    chart = ColumnChart(peak, len(runs[0][1]), height, limit_label=limit)
    return [Panel(chart.draw(strip, description), caption) for caption, strip in runs]
