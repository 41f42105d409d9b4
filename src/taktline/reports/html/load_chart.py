"""The tasks of each station, stacked under the takt line."""

from taktline.reports import colours
from taktline.reports.html.categories import CategoryFills
from taktline.reports.html.column_chart import Block, Column, ColumnChart
from taktline.reports.html.on_time_chart import reach, reach_key
from taktline.reports.html.section import Key, Panel, Section
from taktline.reports.html.station_columns import station_labels, strip_panels, takt_label
from taktline.reports.html.svg import text_width
from taktline.reports.line_view import LineView, units_at
from taktline.reports.phrases import number
from taktline.schemas.request import Document

_PLOT_WIDTH = 780  # what is left of a drawing beside its axis and the takt's label
_MOST_KINDS = 3  # of equipment, named under a column; the equipment's own chart has them all
_DOUBLED = Key("Doubled task: each of two stations does every other unit", style="doubled")
_COPIES = Key("Copies: each lane is a workplace with this load, and they take the units in turn", style="lanes")


def load_section(view: LineView) -> Section:
    fills = CategoryFills(view)
    columns = [_column(view, station, fills) for station in view.stations]
    names = [*view.tasks, *(station["worker"] or "" for station in view.stations)]
    widest = max(map(text_width, [*names, *(column.caption for column in columns)]))
    widest = max(widest, 0.8 * max(map(text_width, view.equipment), default=0))  # these may overhang their bars
    most = int(_PLOT_WIDTH / (min(max(widest, 26), 62) / 0.84 + 6))
    tallest = max(len(station["tasks"]) for station in view.stations)
    height = min(max(30 * tallest, 260 if len(columns) <= most else 180), 620)
    panels = strip_panels(columns, most, height, "Tasks stacked by station", takt_label(view))
    if len(panels) > 1:
        panels.insert(0, _overview(view))
    legend = fills.legend
    legend += [_DOUBLED] if any(map(view.is_doubled, view.stations_of)) else []
    legend += [_COPIES] if any(column.lanes > 1 for column in columns) else []
    legend += [reach_key(view)] if view.has_spread else []
    return Section(view.in_unit("Station loads"), legend=legend, panels=panels)


def _column(view: LineView, station: Document, fills: CategoryFills) -> Column:
    copies, kinds = station["copies"], list(units_at(station))
    blocks = [_block(view, task, copies, fills.of(task["id"], station["number"])) for task in station["tasks"]]
    if len(kinds) > _MOST_KINDS:
        kinds[_MOST_KINDS - 1 :] = [f"+{len(kinds) - _MOST_KINDS + 1}"]
    labels = (*station_labels(view, station), *kinds)
    limits = (view.kpis["takt_time"],)
    return Column(labels, [blocks], limits, number(station["load"]), lanes=copies, whisker=reach(view, station))


def _block(view: LineView, task: Document, copies: int, key: Key) -> Block:
    name, time = task["id"], view.with_unit(task["time"])
    if copies > 1:
        time = f"{view.with_unit(task['time'] * copies)} / {copies} copies = {time}"
    if category := view.tasks[name].get("category"):
        time += f", {category}"
    words = f"{view.described(name)}: {time}"
    return Block(task["time"], key.fill, words, name, view.name_of(name), view.is_doubled(name), key.hatching)


def _overview(view: LineView) -> Panel:
    takt = view.kpis["takt_time"]
    columns = [
        Column((str(station["number"]),), [[Block(station["load"], colours.PLANNED)]], (takt,))
        for station in view.stations
    ]
    chart = ColumnChart(takt, len(columns), 90, limit_label=takt_label(view))
    return Panel(chart.draw(columns, "Load of every station"), "The whole line")
