"""The plan as a workbook: a summary with a native chart, the tables, and the problem to import again."""

import io

from xlsxwriter.chart import Chart
from xlsxwriter.worksheet import Worksheet

from taktline.files.templates import problem_sheets, write_sheets
from taktline.reports import colours
from taktline.reports.broken_rules import violation_table
from taktline.reports.line_tables import assignment_table, move_table, station_table
from taktline.reports.line_totals import total_tables
from taktline.reports.line_view import LineView
from taktline.reports.phrases import ending, has_plan, headline
from taktline.reports.sheets import Sheets, TextWorkbook
from taktline.reports.sweep_view import SweepView
from taktline.reports.tables import Table, goal_table, reason_tables
from taktline.reports.views import View, main_figures, view_of
from taktline.reports.workbook_charts import CHART_ROWS, column_chart, curve_chart
from taktline.reports.workload_view import WorkloadView
from taktline.schemas.request import Document

_MOST_CHARTS = 50  # spreadsheets crawl with many more


def write_workbook(request: Document, result: Document) -> bytes:
    view = view_of(request, result)
    file = io.BytesIO()
    with TextWorkbook(file, {"in_memory": True}) as book:
        sheets = Sheets(book)
        summary, free_row = _summary(sheets, view)
        for index, chart in enumerate(_result_sheets(sheets, view)):
            summary.insert_chart(free_row + CHART_ROWS * index, 0, chart)
        problem = view.as_current() if isinstance(view, LineView) else request
        # Workbooks get passed around, and whoever imports one must not call the first caller back.
        write_sheets(book, problem_sheets({name: value for name, value in problem.items() if name != "callback_url"}))
    return file.getvalue()


def _summary(sheets: Sheets, view: View) -> tuple[Worksheet, int]:
    sheet = sheets.book.add_worksheet("Summary")
    sheet.set_column(0, 0, 30)
    sheet.set_column(1, 2, 14)
    sheet.set_column(3, 3, 60)
    sheet.fit_to_pages(1, 0)
    sheet.write_string(0, 0, view.title, sheets.book.add_format({"bold": True, "font_size": 16, "indent": 1}))
    sheets.write_row(sheet, 1, [view.scope()])
    sheets.write_row(sheet, 2, [f"{headline(view.result)}. {ending(view.result)}"])
    if figures := main_figures(view):
        tables = [Table("Figures", ("Figure", "Value"), figures), goal_table(view.result)]
    elif isinstance(view, SweepView):
        tables = [view.conflict_table()]
    else:
        tables = reason_tables(view.result)
    row = 4
    for table in tables:
        if table.rows:
            row = sheets.write_table(sheet, row, table)
    return sheet, row


def _result_sheets(sheets: Sheets, view: View) -> list[Chart]:
    if isinstance(view, SweepView):
        return _sweep_sheets(sheets, view)
    if not has_plan(view.result):
        return []
    return _line_sheets(sheets, view) if isinstance(view, LineView) else _workload_sheets(sheets, view)


def _line_sheets(sheets: Sheets, view: LineView) -> list[Chart]:
    takt = view.in_unit("Takt time" if view.has_takt else "Cycle time")
    stations = _charted_stations(view, takt)
    for table in (violation_table(view), stations, assignment_table(view), move_table(view), *total_tables(view)):
        if table.rows:
            sheets.add(table)
    bars = {view.in_unit("Task time" if view.has_setups else "Load"): colours.PLANNED}
    on_top = view.in_unit("Waiting" if view.has_teams else "Of which setups") if view.is_sequenced else None
    axis, rows = stations.header[0], range(1, len(stations.rows) + 1)
    chart = column_chart(sheets.book, stations, rows, axis, bars, {takt: colours.LIMIT}, on_top)
    chart.set_title({"name": f"Load by {axis.lower()}", "name_font": {"size": 13}})
    return [chart]


def _charted_stations(view: LineView, takt: str) -> Table:
    """With the further columns that the chart needs."""
    table, places = station_table(view), view.workplaces
    columns = dict(zip(table.header, zip(*table.rows, strict=True), strict=True))
    tasks = columns.pop("Tasks")
    return Table.of_columns(
        "Station loads",
        {
            "Workplace": [place.tag if view.has_teams else None for place in places],
            **columns,
            view.in_unit("Task time"): [place.time_in("task") if view.has_setups else None for place in places],
            takt: [view.kpis["takt_time"]] * len(places),
            "Tasks": tasks,
        },
    )


def _sweep_sheets(sheets: Sheets, view: SweepView) -> list[Chart]:
    points, stations = view.point_table(), view.station_table()
    sheets.add(points)
    if not stations.rows:
        return []
    sheets.add(stations)
    cycle_time, bound = map(view.line.in_unit, ("Cycle time", "Lower bound"))
    return [
        curve_chart(sheets.book, points, f"Cycle time by number of {view.counted}", cycle_time, bound),
        curve_chart(sheets.book, points, f"Efficiency by number of {view.counted}", "Efficiency"),
    ]


def _workload_sheets(sheets: Sheets, view: WorkloadView) -> list[Chart]:
    loads = view.load_table()
    for table in (view.cell_table(), loads, view.plan_table(), view.stock_table(), view.transfer_table()):
        sheets.add(table)
    bars = {"Regular time worked": colours.PLANNED, "Overtime worked": colours.OVERTIME}
    lines = {"Regular capacity": colours.INK, "Hours before": colours.BEFORE}
    charts = []
    for first in range(1, len(loads.rows) + 1, len(view.periods))[:_MOST_CHARTS]:
        charts.append(column_chart(sheets.book, loads, range(first, first + len(view.periods)), "Period", bars, lines))
        # By reference: given as a string, a cell's name could be taken for a formula.
        charts[-1].set_title({"name": [loads.title, first, 0], "name_font": {"size": 13}})
    return charts
