"""Each station's energy, and its load for each model."""

from taktline.reports import colours
from taktline.reports.html.column_chart import Block, Column
from taktline.reports.html.section import Key, Section
from taktline.reports.html.station_columns import station_labels, strip_panels, takt_label
from taktline.reports.line_view import LineView
from taktline.reports.phrases import number


def energy_section(view: LineView) -> Section:
    columns = [
        Column(
            labels=station_labels(view, station),
            bars=[[Block(station["energy"], colours.station_colour(station["number"]), number(station["energy"]))]],
            limits=(view.energy_limit(station),),
            caption=number(station["energy"]),
            lanes=station["copies"],
        )
        for station in view.stations
    ]
    limited = any(column.limits[0] is not None for column in columns)
    legend = [Key("Limit for the station or its worker", style="limit")] if limited else []
    return Section("Energy per cycle", legend=legend, panels=strip_panels(columns, 20, 130, "Energy by station"))


def model_section(view: LineView) -> Section:
    fills = {model: colours.model_colour(index) for index, model in enumerate(view.models)}
    limit = view.request.get("max_model_load")
    columns = [
        Column(
            labels=station_labels(view, station)[:1],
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
    panels = strip_panels(columns, max(1, 90 // (len(fills) + 1)), 150, "Load of each model by station")
    return Section(view.in_unit("Loads by model"), note, legend, panels)
