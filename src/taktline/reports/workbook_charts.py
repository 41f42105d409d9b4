"""Native charts that follow the cells of a table's sheet."""

from xlsxwriter import Workbook
from xlsxwriter.chart import Chart

from taktline.reports import colours
from taktline.reports.tables import Table

CHART_ROWS = 17


def column_chart(
    book: Workbook,
    table: Table,
    rows: range,
    axis: str,
    bars: dict[str, str],
    lines: dict[str, str],
    hatched: str | None = None,
) -> Chart:
    """Stacked bars and lines, each a column's heading with its colour. The `hatched` column goes on top of the bars."""
    chart = book.add_chart({"type": "column", "subtype": "stacked"})
    for heading, colour in bars.items():
        chart.add_series({**_series(table, rows, axis, heading), "fill": {"color": colour}, "gap": 40})
    if hatched:
        pattern = {"pattern": "wide_upward_diagonal", "fg_color": colours.SETUP, "bg_color": "#ffffff"}
        chart.add_series({**_series(table, rows, axis, hatched), "pattern": pattern})
    overlay = book.add_chart({"type": "line"})
    for heading, colour in lines.items():
        overlay.add_series({**_series(table, rows, axis, heading), "line": {"color": colour, "width": 1.75}})
    chart.combine(overlay)
    return _framed(chart, rows)


def curve_chart(book: Workbook, table: Table, title: str, heading: str, bound: str | None = None) -> Chart:
    """A column against the first one, over the column of its lower bounds."""
    rows, axis = range(1, len(table.rows) + 1), table.header[0]
    chart = book.add_chart({"type": "line"})
    if bound:
        dashes = {"color": colours.LIMIT, "width": 1.25, "dash_type": "dash"}
        chart.add_series({**_series(table, rows, axis, bound), "line": dashes})
    colour = {"color": colours.PLANNED}
    marker = {"type": "circle", "size": 6, "fill": colour, "border": colour}
    chart.add_series({**_series(table, rows, axis, heading), "line": {**colour, "width": 1.75}, "marker": marker})
    chart.set_x_axis({"name": axis})
    chart.set_title({"name": title, "name_font": {"size": 13}})
    return _framed(chart, rows)


def _series(table: Table, rows: range, axis: str, heading: str) -> dict[str, object]:
    def cells(column: int) -> list[str | int]:
        return [table.title, rows[0], column, rows[-1], column]

    column = table.header.index(heading)
    return {"name": [table.title, 0, column], "categories": cells(table.header.index(axis)), "values": cells(column)}


def _framed(chart: Chart, rows: range) -> Chart:
    chart.set_legend({"position": "bottom"})
    chart.set_y_axis({"min": 0, "major_gridlines": {"visible": True, "line": {"color": "#e3e8ed"}}})
    chart.set_size({"width": min(max(820, 14 * len(rows)), 2400), "height": 20 * (CHART_ROWS - 1)})
    return chart
