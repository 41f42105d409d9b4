"""The sections of a workload plan's report."""

from collections import defaultdict
from collections.abc import Sequence

from taktline.reports import colours
from taktline.reports.html.column_chart import Block, Column, ColumnChart
from taktline.reports.html.section import Key, Panel, Section
from taktline.reports.html.svg import WIDTH
from taktline.reports.phrases import number
from taktline.reports.tables import Table, Value
from taktline.reports.workload_view import WorkloadView
from taktline.schemas.request import Document

_MOST_ROWS = 200  # a longer table is for the workbook
_LOAD_NOTE = "Before: every part made in its home cell, in the period that it is due. After: this plan."
_LEGEND = (
    Key("Regular time", colours.PLANNED),
    Key("Overtime", colours.OVERTIME),
    Key("Beyond capacity", colours.EXCESS),
    Key("Regular capacity", style="soft-limit"),
    Key("With overtime", style="limit"),
)


def workload_sections(view: WorkloadView) -> list[Section]:
    panels = [panel for cell, loads in view.loads.items() for panel in _before_and_after(cell, loads)]
    efficiency = "Hours over all periods. Efficiency is what a cell's output would take at home, over the hours worked."
    sections = [
        Section("Hours by cell and period", _LOAD_NOTE, _LEGEND, panels, paired=True),
        Section("Cell totals", efficiency, table=view.cell_table()),
    ]
    for table in (view.flow_table(), _stock_table(view), _production_table(view)):
        if len(table.rows) > _MOST_ROWS:
            sections.append(Section(table.title, f"{len(table.rows):,} rows, too many to print: see the workbook."))
        elif table.rows:
            sections.append(Section(table.title, table=table))
    return sections


def _before_and_after(cell: str, loads: list[Document]) -> list[Panel]:
    before = [_column(load, *_as_due(load)) for load in loads]
    after = [_column(load, load["regular_hours"], load["overtime_hours"], 0) for load in loads]
    chart = ColumnChart(max(column.peak for column in before + after), len(loads), 130, WIDTH / 2)
    return [
        Panel(chart.draw(columns, f"Hours of {cell} {when}"), f"{cell}, {when}")
        for when, columns in (("before", before), ("after", after))
    ]


def _as_due(load: Document) -> tuple[float, float, float]:
    """The hours before planning, split into regular time, overtime and what does not fit."""
    regular = min(load["hours_before"], load["regular_capacity"])
    overtime = min(load["hours_before"] - regular, load["overtime_capacity"])
    return regular, overtime, load["hours_before"] - regular - overtime


def _column(load: Document, *hours: float) -> Column:
    blocks = [
        Block(value, key.fill, f"{load['period']}, {key.words.lower()}: {number(value)} h")
        for value, key in zip(hours, _LEGEND, strict=False)
    ]
    limits = (load["regular_capacity"] + load["overtime_capacity"], load["regular_capacity"])
    return Column((load["period"],), [blocks], limits, number(round(sum(hours), 0 if sum(hours) >= 20 else 1)))


def _stock_table(view: WorkloadView) -> Table:
    held: dict[str, list[float]] = defaultdict(list)
    owed: dict[str, list[float]] = defaultdict(list)
    for stock in view.result["stock"]:
        if stock["quantity"]:
            (held if stock["quantity"] > 0 else owed)[stock["period"]].append(abs(stock["quantity"]))
    columns: dict[str, Sequence[Value]] = {"Period": view.periods if held or owed else []}
    for state, quantities in (("stock", held), ("backlog", owed)):
        if quantities:
            columns[f"Parts in {state}"] = [len(quantities[period]) for period in view.periods]
            columns[f"Units in {state}"] = [sum(quantities[period]) for period in view.periods]
    return Table.of_columns("Stock at the end of each period", columns)


def _production_table(view: WorkloadView) -> Table:
    """A row a part and cell, a column a period, if the periods fit across a page."""
    if len(view.periods) > 13:
        plan = view.plan_table()
        return Table("Units to make", [heading.capitalize() for heading in plan.header], plan.rows)
    units: dict[tuple[str, str], dict[str, float]] = defaultdict(dict)
    for row in view.result["production"]:
        units[row["part"], row["cell"]][row["period"]] = row["regular"] + row["overtime"]
    rows = [(*key, *map(by_period.get, view.periods)) for key, by_period in units.items()]
    return Table("Units to make", ("Part", "Cell", *view.periods), rows)
