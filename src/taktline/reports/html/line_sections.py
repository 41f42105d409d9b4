"""The sections of a line's report. Each appears only if the line has the feature."""

from taktline.reports.html.categories import category_section
from taktline.reports.html.equipment_chart import equipment_section
from taktline.reports.html.load_chart import load_section
from taktline.reports.html.on_time_chart import on_time_section
from taktline.reports.html.precedence_graph import graph_section
from taktline.reports.html.rebalance_charts import rebalance_section
from taktline.reports.html.section import Section
from taktline.reports.html.station_charts import energy_section, model_section
from taktline.reports.html.u_line_chart import u_section
from taktline.reports.line_tables import note_list, station_table
from taktline.reports.line_totals import cost_table, staffing_table
from taktline.reports.line_view import LineView
from taktline.reports.tables import Table

_TASK_DETAILS = ("name", "equipment", "category", "notes", "time_sd")


def line_sections(view: LineView) -> list[Section]:
    sections = [
        load_section(view),
        on_time_section(view) if view.has_spread else None,
        u_section(view) if view.is_u else None,
        equipment_section(view) if view.equipment else None,
        *(Section(table.title, table=table) for table in (staffing_table(view), cost_table(view)) if table.rows),
        category_section(view) if view.has_categories else None,
        rebalance_section(view) if view.is_rebalance else None,
        energy_section(view) if view.has_energy else None,
        model_section(view) if view.models else None,
        graph_section(view),
        Section(
            "Stations", "The figures are those of each copy." if view.has_copies else "", table=station_table(view)
        ),
        _worker_section(view) if view.workers else None,
        _task_section(view) if any(map(view.any_task_has, _TASK_DETAILS)) else None,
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
            "People": [station["copies"] if view.has_copies else None for station in stations],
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
    given = [view.tasks[task["id"]] for _, task in rows]
    table = Table.of_columns(
        "Tasks",
        {
            "Station": [station["number"] if task is station["tasks"][0] else None for station, task in rows],
            "Task": [view.marked(task["id"]) for task in given],
            "Name": [task.get("name") or None for task in given],
            "Side": [task["side"] if view.is_u else None for _, task in rows],
            view.in_unit("Time"): [task["time"] * station["copies"] for station, task in rows],
            view.in_unit("Per copy"): [task["time"] if station["copies"] > 1 else None for station, task in rows],
            view.in_unit("SD"): [task.get("time_sd") or None for task in given],
            "Equipment": [", ".join(task.get("equipment", ())) or None for task in given],
            "Category": [task.get("category") for task in given],
            "Notes": [note_list(task.get("notes", {})) for task in given],
        },
    )
    return Section("Tasks in working order", table=table)
