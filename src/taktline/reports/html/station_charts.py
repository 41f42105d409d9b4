"""Each workplace's energy, and its load for each model."""

from taktline.reports import colours
from taktline.reports.html.blocks import Block
from taktline.reports.html.column_chart import Column
from taktline.reports.html.section import Key, Section
from taktline.reports.html.station_columns import strip_panels, tag_note, takt_label, workplace_labels
from taktline.reports.line_view import LineView
from taktline.reports.phrases import number
from taktline.reports.workplaces import Workplace


def energy_section(view: LineView) -> Section:
    def column(place: Workplace) -> Column:
        station, energy = place.station, place.figures["energy"]
        bar = [Block(energy, colours.station_colour(station["number"]), number(energy))]
        limits = (view.energy_limit(station),)
        return Column(workplace_labels(view, place), [bar], limits, number(energy), station["copies"])

    limited = any(view.energy_limit(station) is not None for station in view.stations)
    words = "Limit for each operator" if view.has_teams else "Limit for the station or its worker"
    panels = strip_panels([list(map(column, crew)) for crew in view.crews], 20, 130, "Energy by station")
    return Section("Energy per cycle", tag_note(view), [Key(words, style="limit")] if limited else [], panels)


def model_section(view: LineView) -> Section:
    fills = {model: colours.model_colour(index) for index, model in enumerate(view.models)}
    limit = view.request.get("max_model_load")

    def column(place: Workplace) -> Column:
        loads, labels = place.figures["model_loads"], workplace_labels(view, place)
        bars = [[Block(loads[model], fill, f"{model}: {number(loads[model])}")] for model, fill in fills.items()]
        return Column(labels if view.has_teams else labels[:1], bars, (limit, view.kpis["takt_time"]))

    columns = [list(map(column, crew)) for crew in view.crews]
    legend = [Key(f"{model} (demand {number(view.models[model])})", fill) for model, fill in fills.items()]
    legend.append(Key(takt_label(view), style="soft-limit"))
    if limit is not None:
        legend.append(Key(f"Limit for one model {number(limit)}", style="limit"))
    whose = "An operator's" if view.has_teams else "A station's"
    note = f"{whose} load is the mean of these, weighted by demand. One model alone may pass the takt."
    if view.has_setups:
        note += " Each includes the setups."
    panels = strip_panels(columns, max(1, 90 // (len(fills) + 1)), 150, "Load of each model by station")
    return Section(view.in_unit("Loads by model"), f"{note} {tag_note(view)}".strip(), legend, panels)
