"""Times that vary: how far a load may reach, and each station's chance of missing the takt."""

from statistics import NormalDist

from taktline.reports import colours
from taktline.reports.html.blocks import Block
from taktline.reports.html.column_chart import Column
from taktline.reports.html.section import Key, Section
from taktline.reports.html.station_columns import station_labels, strip_panels
from taktline.reports.line_view import LineView
from taktline.reports.phrases import percent, precise_percent
from taktline.reports.workplaces import Workplace
from taktline.schemas.request import Document

_USUAL_CHANCE = 0.95  # drawn where the request asks for none


def reach(view: LineView, place: Workplace) -> float:
    """How far above its load a workplace must be allowed to go, to end in time as often as is asked."""
    return NormalDist().inv_cdf(_chance(view)) * place.spread if place.spread else 0


def reach_key(view: LineView) -> Key:
    return Key(f"Times vary: {precise_percent(_chance(view))} of cycles end below this mark", style="whisker")


def on_time_section(view: LineView) -> Section:
    asked = view.request.get("min_on_time")
    columns = [[_column(view, station, None if asked is None else 100 * (1 - asked))] for station in view.stations]
    legend = [] if asked is None else [Key(f"Limit {precise_percent(1 - asked)}", style="limit")]
    pace = view.pace
    note = (
        f"All stations end within the {pace} in {percent(view.kpis['on_time'])} of cycles, "
        "if task times are independent and normal."
    )
    if view.has_teams:
        note += " A station is late if any of its operators is. Waits are taken to last as planned."
    panels = strip_panels(columns, 20, 130, f"Chance of missing the {pace} by station", least_peak=1)
    return Section(f"Chance of missing the {pace} (%)", note, legend, panels)


def _chance(view: LineView) -> float:
    return view.request.get("min_on_time", _USUAL_CHANCE)


def _column(view: LineView, station: Document, limit: float | None) -> Column:
    missed = 1 - station["on_time"]
    caption = "<0.1" if station["spread"] and missed < 0.001 else f"{round(100 * missed, 1):g}"
    block = Block(100 * missed, colours.OVERTIME, f"Station {station['number']}: {caption} %")
    return Column(station_labels(view, station)[:1], [[block]], (limit,), caption)
