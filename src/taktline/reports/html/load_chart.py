"""The tasks of each workplace, stacked under the takt line."""

from itertools import chain

from taktline.reports import colours
from taktline.reports.html.blocks import Block
from taktline.reports.html.categories import CategoryFills
from taktline.reports.html.column_chart import Column, ColumnChart
from taktline.reports.html.on_time_chart import reach, reach_key
from taktline.reports.html.section import Key, Panel, Section
from taktline.reports.html.station_columns import strip_panels, tag_note, takt_label, workplace_labels
from taktline.reports.html.step_blocks import PAUSES, pause_keys, step_block
from taktline.reports.html.svg import text_width
from taktline.reports.line_view import LineView
from taktline.reports.phrases import number
from taktline.reports.workplaces import Workplace

_PLOT_WIDTH = 780  # what is left of a drawing beside its axis and the takt's label
_MOST_KINDS = 3  # of equipment, named under a column; the equipment's own chart has them all
_TOTALS = {"setup": "Setups", "return": "Return", "wait": "Waiting"}
_DOUBLED = Key("Doubled task: each of two stations does every other unit", style="doubled")
_COPIES = Key("Copies: each lane is a workplace with this load, and they take the units in turn", style="lanes")


def load_section(view: LineView) -> Section:
    fills = CategoryFills(view)
    stations = [[_column(view, place, fills) for place in crew] for crew in view.crews]
    columns = list(chain(*stations))
    names = [*view.tasks, *(station["worker"] or "" for station in view.stations)]
    names += [place.tag for place in view.workplaces if place.operator]
    widest = max(map(text_width, [*names, *(column.caption for column in columns)]))
    widest = max(widest, 0.8 * max(map(text_width, view.equipment), default=0))  # these may overhang their bars
    most = int(_PLOT_WIDTH / (min(max(widest, 26), 62) / 0.84 + 6))
    tallest = max(len(place.tasks) for place in view.workplaces)
    height = min(max(30 * tallest, 260 if len(columns) <= most else 180), 620)
    panels = strip_panels(stations, most, height, "Tasks stacked by station", takt_label(view))
    if len(panels) > 1:
        panels.insert(0, _overview(view))
    legend = fills.legend + pause_keys(view.workplaces)
    legend += [_DOUBLED] if any(map(view.is_doubled, view.stations_of)) else []
    legend += [_COPIES] if any(column.lanes > 1 for column in columns) else []
    legend += [reach_key(view)] if view.has_spread else []
    note = f"A column is one operator's load, with any waiting on top. {tag_note(view)}" if view.has_teams else ""
    return Section(view.in_unit("Station loads"), note.strip(), legend, panels)


def _column(view: LineView, place: Workplace, fills: CategoryFills) -> Column:
    blocks = [step_block(view, place, step, fills) for step in place.steps if step.kind == "task"]
    for kind, key in PAUSES.items() if view.is_sequenced else ():
        if time := place.time_in(kind):
            blocks.append(Block(time, key.fill, f"{_TOTALS[kind]}: {view.with_unit(time)}", hatching=key.hatching))
    caption, kinds = number(place.load), list(place.figures["equipment"])
    if waiting := place.time_in("wait"):
        caption += f"+{number(waiting)}"
    if len(kinds) > _MOST_KINDS:
        kinds[_MOST_KINDS - 1 :] = [f"+{len(kinds) - _MOST_KINDS + 1}"]
    labels, limits = (*workplace_labels(view, place), *kinds), (view.kpis["takt_time"],)
    return Column(labels, [blocks], limits, caption, lanes=place.station["copies"], whisker=reach(view, place))


def _overview(view: LineView) -> Panel:
    takt = view.kpis["takt_time"]
    columns = [Column((place.tag,), [[Block(place.load, colours.PLANNED)]], (takt,)) for place in view.workplaces]
    chart = ColumnChart(takt, len(columns), 90, limit_label=takt_label(view))
    return Panel(chart.draw(columns, "Load of every station"), "The whole line")
