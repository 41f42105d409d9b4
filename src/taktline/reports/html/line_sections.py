"""The sections of a line's report. Each appears only if the line has the feature."""

from collections.abc import Iterable

from taktline.reports.broken_rules import BREAKS, BrokenRules, mark, violation_table
from taktline.reports.html.categories import category_section
from taktline.reports.html.equipment_chart import equipment_section
from taktline.reports.html.gantt_chart import gantt_section
from taktline.reports.html.load_chart import load_section
from taktline.reports.html.on_time_chart import on_time_section
from taktline.reports.html.precedence_graph import graph_section
from taktline.reports.html.rebalance_charts import rebalance_section
from taktline.reports.html.section import Section
from taktline.reports.html.station_charts import energy_section, model_section
from taktline.reports.html.two_sided_chart import two_sided_section
from taktline.reports.html.u_line_chart import u_section
from taktline.reports.line_tables import note_list, operator_column, station_table, tasks_apart, unplaced_table
from taktline.reports.line_totals import cost_table, staffing_table
from taktline.reports.line_view import LineView
from taktline.reports.tables import Table

_TASK_DETAILS = ("name", "equipment", "category", "notes", "time_sd", "setup_group", "zone")
_COLUMNS_ACROSS = 10


def line_sections(view: LineView) -> list[Section]:
    stations, *task_lists = tasks_apart(view, station_table(view), _COLUMNS_ACROSS)
    sections = [
        _violation_section(view) if view.violations else None,
        _unplaced_section(view) if view.unplaced else None,
        gantt_section(view) if view.is_sequenced else None,
        two_sided_section(view) if view.is_two_sided else None,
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
        Section(stations.title, _station_note(view), table=stations),
        *(Section(table.title, table=table) for table in task_lists),
        _worker_section(view) if view.workers else None,
        _task_section(view) if _has_task_details(view) else None,
    ]
    return [section for section in sections if section]


def _violation_section(view: LineView) -> Section:
    table = violation_table(view)
    note = f'The figures are those of the plan as it stands. In the tables, "{BREAKS}" marks the rows concerned.'
    return Section(table.title, note, table=table, name="violations")


def _unplaced_section(view: LineView) -> Section:
    table = unplaced_table(view)
    return Section(table.title, "Their time is in no load and no figure of this plan.", table=table)


def _has_task_details(view: LineView) -> bool:
    return bool(view.stations_of) and (bool(view.violations) or any(map(view.any_task_has, _TASK_DETAILS)))


def _station_note(view: LineView) -> str:
    if view.has_teams:
        return "A row is one operator, whose idle time includes the waiting."
    return "The figures are those of each copy." if view.has_copies else ""


def _worker_section(view: LineView) -> Section:
    stations, broken = view.stations, BrokenRules(view)
    workers = [view.workers.get(station["worker"], {}) for station in stations]
    table = Table.of_columns(
        "Workers",
        {
            "Worker": [station["worker"] or "(nobody)" for station in stations],
            "Station": [station["number"] for station in stations],
            BREAKS: [mark(broken.of_workplace(place)) for place, *_ in view.crews],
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
    rows = [(place, task) for place in view.workplaces for task in place.tasks]
    given = [view.tasks[task["id"]] for _, task in rows]
    broken = BrokenRules(view)

    def whole(times: Iterable[float | None]) -> list[float | None]:
        """On one unit, not divided among the copies."""
        return [time and time * place.turns for time, (place, _) in zip(times, rows, strict=True)]

    table = Table.of_columns(
        "Tasks",
        {
            "Station": [place.station["number"] if task is place.tasks[0] else None for place, task in rows],
            **operator_column(view, [place for place, _ in rows]),
            "Task": [view.marked(task["id"]) for task in given],
            "Name": [task.get("name") or None for task in given],
            BREAKS: [mark(broken.of_task(task["id"], place.station["number"])) for place, task in rows],
            **({"Side": [task["side"] for _, task in rows]} if view.is_u else {}),
            view.in_unit("Setup"): whole(task.get("setup") for _, task in rows),
            view.in_unit("Start"): whole(
                place.starts[task["id"]] if view.is_sequenced else None for place, task in rows
            ),
            view.in_unit("Time"): whole(task["time"] for _, task in rows),
            view.in_unit("Per copy"): [task["time"] if place.turns > 1 else None for place, task in rows],
            view.in_unit("SD"): [task.get("time_sd") or None for task in given],
            "Setup group": [task.get("setup_group") for task in given],
            "Zone": [task.get("zone") for task in given],
            "Equipment": [", ".join(task.get("equipment", ())) or None for task in given],
            "Category": [task.get("category") for task in given],
            "Notes": [note_list(task.get("notes", {})) for task in given],
        },
    )
    note = "A setup comes before its task. That of a station's first task is the return from its last."
    if view.has_copies:
        note += " Setups and starts are not divided among the copies here."
    return Section("Tasks in working order", note if view.has_setups else "", table=table)
