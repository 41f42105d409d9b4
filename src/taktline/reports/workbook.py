"""The plan as a workbook: a summary with a native chart, the tables, and the problem to import again."""

import io

from xlsxwriter import Workbook
from xlsxwriter.chart import Chart
from xlsxwriter.worksheet import Worksheet

from taktline.files.templates import problem_sheets, write_sheets
from taktline.reports import colours
from taktline.reports.line_view import LineView
from taktline.reports.phrases import ending, has_plan, headline
from taktline.reports.sheets import Sheets, TextWorkbook
from taktline.reports.tables import Table, goal_table, reason_tables
from taktline.reports.views import View, view_of
from taktline.reports.workload_view import WorkloadView
from taktline.schemas.request import Document

_CHART_ROWS = 17
_MOST_CHARTS = 50  # spreadsheets crawl with many more


def write_workbook(request: Document, result: Document) -> bytes:
    view = view_of(request, result)
    file = io.BytesIO()
    with TextWorkbook(file, {"in_memory": True}) as book:
        sheets = Sheets(book)
        summary, free_row = _summary(sheets, view)
        if has_plan(result):
            charts = _line_sheets(sheets, view) if isinstance(view, LineView) else _workload_sheets(sheets, view)
            for index, chart in enumerate(charts):
                summary.insert_chart(free_row + _CHART_ROWS * index, 0, chart)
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
    if has_plan(view.result):
        tables = [Table("Figures", ("Figure", "Value"), view.figures()), goal_table(view.result)]
    else:
        tables = reason_tables(view.result)
    row = 4
    for table in tables:
        row = sheets.write_table(sheet, row, table)
    return sheet, row


def _line_sheets(sheets: Sheets, view: LineView) -> list[Chart]:
    stations = view.station_table()
    takt = view.in_unit("Takt time" if view.request.get("takt_time") else "Cycle time")
    rows = [(*row[:-1], view.kpis["takt_time"], row[-1]) for row in stations.rows]
    stations = Table("Station loads", (*stations.header[:-1], takt, stations.header[-1]), rows)
    for table in (stations, view.plan_table(), view.move_table()):
        if table.rows:
            sheets.add(table)
    bars, lines = {view.in_unit("Load"): colours.PLANNED}, {takt: colours.LIMIT}
    chart = _chart(sheets.book, stations, range(1, len(rows) + 1), "Station", bars, lines)
    chart.set_title({"name": "Load by station", "name_font": {"size": 13}})
    return [chart]


def _workload_sheets(sheets: Sheets, view: WorkloadView) -> list[Chart]:
    loads = view.load_table()
    for table in (view.cell_table(), loads, view.plan_table(), view.stock_table(), view.transfer_table()):
        sheets.add(table)
    bars = {"Regular time worked": colours.PLANNED, "Overtime worked": colours.OVERTIME}
    lines = {"Regular capacity": colours.INK, "Hours before": colours.BEFORE}
    charts = []
    for first in range(1, len(loads.rows) + 1, len(view.periods))[:_MOST_CHARTS]:
        charts.append(_chart(sheets.book, loads, range(first, first + len(view.periods)), "Period", bars, lines))
        # By reference: given as a string, a cell's name could be taken for a formula.
        charts[-1].set_title({"name": [loads.title, first, 0], "name_font": {"size": 13}})
    return charts


def _chart(book: Workbook, table: Table, rows: range, axis: str, bars: dict[str, str], lines: dict[str, str]) -> Chart:
    """Stacked bars and lines, each a column's heading with its colour, that follow these rows of the table's sheet."""

    def cells(heading: str) -> list[str | int]:
        column = table.header.index(heading)
        return [table.title, rows[0], column, rows[-1], column]

    def series(heading: str) -> dict[str, object]:
        name = [table.title, 0, table.header.index(heading)]
        return {"name": name, "categories": cells(axis), "values": cells(heading)}

    chart = book.add_chart({"type": "column", "subtype": "stacked"})
    for heading, colour in bars.items():
        chart.add_series({**series(heading), "fill": {"color": colour}, "gap": 40})
    overlay = book.add_chart({"type": "line"})
    for heading, colour in lines.items():
        overlay.add_series({**series(heading), "line": {"color": colour, "width": 1.75}})
    chart.combine(overlay)
    chart.set_legend({"position": "bottom"})
    chart.set_y_axis({"min": 0, "major_gridlines": {"visible": True, "line": {"color": "#e3e8ed"}}})
    chart.set_size({"width": min(max(820, 14 * len(rows)), 2400), "height": 20 * (_CHART_ROWS - 1)})
    return chart
