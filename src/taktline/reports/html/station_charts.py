"""The charts with a column a station: tasks against the takt, energy, and models."""

import math
from collections.abc import Sequence

from taktline.reports import colours
from taktline.reports.html.column_chart import Block, Column, ColumnChart
from taktline.reports.html.section import Key, Panel, Section
from taktline.reports.html.svg import text_width
from taktline.reports.line_view import LineView
from taktline.reports.phrases import number
from taktline.schemas.request import Document

_PLOT_WIDTH = 780  # what is left of a drawing beside its axis and the takt's label


def load_section(view: LineView) -> Section:
    columns = [_task_column(view, station) for station in view.stations]
    names = [*view.tasks, *(station["worker"] or "" for station in view.stations)]
    widest = max(map(text_width, [*names, *(column.caption for column in columns)]))
    most = int(_PLOT_WIDTH / (min(max(widest, 26), 62) / 0.84 + 6))
    tallest = max(len(station["tasks"]) for station in view.stations)
    height = min(max(30 * tallest, 260 if len(columns) <= most else 180), 620)
    panels = _strips(columns, most, height, "Tasks stacked by station", takt_label(view))
    if len(panels) > 1:
        panels.insert(0, _overview(view))
    doubled = any(len(numbers) > 1 for numbers in view.stations_of.values())
    legend = [Key("Doubled task: each of two stations does every other unit", style="doubled")] if doubled else []
    return Section(view.in_unit("Station loads"), legend=legend, panels=panels)


def energy_section(view: LineView) -> Section:
    columns = [
        Column(
            labels=_labels(view, station),
            bars=[[Block(station["energy"], colours.station_colour(station["number"]), number(station["energy"]))]],
            limits=(view.energy_limit(station),),
            caption=number(station["energy"]),
        )
        for station in view.stations
    ]
    limited = any(column.limits[0] is not None for column in columns)
    legend = [Key("Limit for the station or its worker", style="limit")] if limited else []
    return Section("Energy per cycle", legend=legend, panels=_strips(columns, 20, 130, "Energy by station"))


def model_section(view: LineView) -> Section:
    fills = {model: colours.model_colour(index) for index, model in enumerate(view.models)}
    limit = view.request.get("max_model_load")
    columns = [
        Column(
            labels=_labels(view, station)[:1],
            bars=[
                [Block(station["model_loads"][model], fill, f"{model}: {number(station['model_loads'][model])}")]
                for model, fill in fills.items()
            ],
            limits=(limit, view.kpis["takt_time"]),
        )
        for station in view.stations
    ]
    legend = [Key(f"{model} (demand {number(view.models[model])})", fill) for model, fill in fills.items()]
    legend.append(Key(takt_label(view), style="soft-limit"))
    if limit is not None:
        legend.append(Key(f"Limit for one model {number(limit)}", style="limit"))
    note = "A station's load is the mean of these, weighted by demand. One model alone may pass the takt."
    panels = _strips(columns, max(1, 90 // (len(fills) + 1)), 150, "Load of each model by station")
    return Section(view.in_unit("Loads by model"), note, legend, panels)


def takt_label(view: LineView) -> str:
    return f"{'Takt' if view.request.get('takt_time') else 'Cycle'} {number(view.kpis['takt_time'])}"


def _task_column(view: LineView, station: Document) -> Column:
    fill = colours.station_colour(station["number"])
    blocks = [
        Block(
            task["time"],
            fill,
            tooltip=f"{view.described(task['id'])}: {number(task['time'])} {view.unit}".strip(),
            id=task["id"],
            name=view.name_of(task["id"]),
            dashed=task["share"] < 1,
        )
        for task in station["tasks"]
    ]
    return Column(_labels(view, station), [blocks], (view.kpis["takt_time"],), number(station["load"]))


def _labels(view: LineView, station: Document) -> tuple[str, ...]:
    name = f"Station {station['number']}" if len(view.stations) <= 8 else str(station["number"])
    return (name, station["worker"]) if station["worker"] else (name,)


def _overview(view: LineView) -> Panel:
    takt = view.kpis["takt_time"]
    columns = [
        Column((str(station["number"]),), [[Block(station["load"], colours.PLANNED)]], (takt,))
        for station in view.stations
    ]
    chart = ColumnChart(takt, len(columns), 90, limit_label=takt_label(view))
    return Panel(chart.draw(columns, "Load of every station"), "The whole line")


def _strips(columns: Sequence[Column], most: int, height: float, description: str, limit: str = "") -> list[Panel]:
    """A long line wraps into strips of equal length and scale."""
    strips = math.ceil(len(columns) / most)
    length = math.ceil(len(columns) / strips)
    chart = ColumnChart(max(column.peak for column in columns), length, height, limit_label=limit)
    panels = []
    for start in range(0, len(columns), length):
        strip = columns[start : start + length]
        caption = f"Stations {start + 1} to {start + len(strip)}" if strips > 1 else ""
        panels.append(Panel(chart.draw(strip, description), caption))
    return panels
