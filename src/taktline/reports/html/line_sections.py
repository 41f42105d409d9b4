"""The sections of a line's report. Each appears only if the line has the feature."""

from taktline.reports.html.precedence_graph import graph_section
from taktline.reports.html.rebalance_charts import rebalance_section
from taktline.reports.html.section import Section
from taktline.reports.html.station_charts import energy_section, load_section, model_section
from taktline.reports.html.u_line_chart import u_section
from taktline.reports.line_view import LineView, marked
from taktline.reports.tables import Table


def line_sections(view: LineView) -> list[Section]:
    sections = [
        load_section(view),
        u_section(view) if view.is_u else None,
        rebalance_section(view) if view.is_rebalance else None,
        energy_section(view) if view.has_energy else None,
        model_section(view) if view.models else None,
        graph_section(view),
        Section("Stations", table=view.station_table()),
        _worker_section(view) if view.workers else None,
        _task_section(view) if any(map(view.name_of, view.tasks)) else None,
    ]
    return [section for section in sections if section]


def _worker_section(view: LineView) -> Section:
    stations = view.stations
    workers = [view.workers[station["worker"]] for station in stations]
    table = Table.of_columns(
        "Workers",
        {
            "Worker": [station["worker"] for station in stations],
            "Station": [station["number"] for station in stations],
            "Time factor": [worker.get("time_factor") for worker in workers],
            view.in_unit("Load"): [station["load"] for station in stations],
            "Energy": [station["energy"] if view.has_energy else None for station in stations],
            "Energy limit": [view.energy_limit(station) for station in stations],
        },
    )
    staffed = {station["worker"] for station in stations}
    spare = [worker for worker in view.workers if worker not in staffed]
    return Section("Workers", f"Without a station: {', '.join(spare)}." if spare else "", table=table)


def _task_section(view: LineView) -> Section:
    rows = [(station, task) for station in view.stations for task in station["tasks"]]
    table = Table.of_columns(
        "Tasks",
        {
            "Station": [station["number"] if task is station["tasks"][0] else None for station, task in rows],
            "Task": [marked(task) for _, task in rows],
            "Name": [view.name_of(task["id"]) for _, task in rows],
            "Side": [task["side"] if view.is_u else None for _, task in rows],
            view.in_unit("Time"): [task["time"] for _, task in rows],
        },
    )
    return Section("Tasks in working order", table=table)
