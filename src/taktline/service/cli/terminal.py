"""A result as `taktline solve` prints it, or a plan as `taktline evaluate` does."""

from rich import box
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from taktline.reports import phrases
from taktline.reports.broken_rules import violation_table
from taktline.reports.line_tables import move_table, station_table, tasks_apart
from taktline.reports.line_totals import total_tables
from taktline.reports.line_view import LineView
from taktline.reports.sweep_view import SweepView
from taktline.reports.tables import Figure, Table, goal_table, reason_tables, shown
from taktline.reports.timing_bars import timing_bars
from taktline.reports.views import View, main_figures, view_of
from taktline.reports.workload_view import WorkloadView
from taktline.schemas.request import Document

_STATUS_STYLES = {"optimal": "green", "feasible": "yellow", "infeasible": "red", "unknown": "red"}
_STATUS_STYLES |= {"valid": "green", "broken": "red"}
_CELLS_ACROSS = 4
_COLUMNS_ACROSS = 6


def print_result(console: Console, request: Document, result: Document) -> None:
    """Everything is printed as `Text`, in which rich reads no markup."""
    view = view_of(request, result)
    console.print(Text.assemble((shown(view.title), "bold"), f": {view.scope()}"))
    verdict = (f"{phrases.headline(result)}.", f"bold {_STATUS_STYLES[phrases.standing(result)]}")
    console.print(Text.assemble(verdict, f" {phrases.ending(result)}"))
    for table in _tables(view):
        if table.rows:
            console.print()
            console.print(Text(table.title, style="bold"))
            console.print(_drawn(table, console))
    if isinstance(view, LineView) and view.is_sequenced and view.stations:
        console.print()
        console.print(Text(f"Timing, from 0 to {shown(view.with_unit(view.reach))}", style="bold"))
        console.print(Text("\n".join(timing_bars(view, console.width))))
    if figures := main_figures(view):
        console.print()
        console.print(_grid(figures))


def _tables(view: View) -> list[Table]:
    if isinstance(view, SweepView):
        return [view.point_table(), view.conflict_table()]
    if not phrases.has_plan(view.result):
        return reason_tables(view.result)
    if isinstance(view, LineView):
        plan = [*_station_tables(view), move_table(view), *total_tables(view)]
        return [violation_table(view), *plan, goal_table(view.result)]
    return [*_hours_tables(view), view.cell_table(), view.flow_table(), goal_table(view.result)]


def _station_tables(view: LineView) -> list[Table]:
    """A terminal is narrow, and a team's waits, or the chance of ending on time, say more than the slack does."""
    table = station_table(view)
    slack = (view.in_unit("Idle"), "Busy") if view.has_spread or view.has_teams else ()
    return tasks_apart(view, table.without(*slack), _COLUMNS_ACROSS)


def _hours_tables(view: WorkloadView) -> list[Table]:
    """A row a period and a column a cell, a few cells to a table."""
    cells, tables = list(view.loads), []
    for start in range(0, len(cells), _CELLS_ACROSS):
        group = cells[start : start + _CELLS_ACROSS]
        rows = [
            (period, *(_hours(view.loads[cell][index]) for cell in group)) for index, period in enumerate(view.periods)
        ]
        tables.append(Table("Regular hours + overtime", ("Period", *group), rows))
    return tables


def _hours(load: Document) -> str:
    regular, overtime = (phrases.number(round(load[field], 1)) for field in ("regular_hours", "overtime_hours"))
    return f"{regular} + {overtime}" if load["overtime_hours"] else regular


def _drawn(table: Table, console: Console) -> RichTable:
    drawn = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading, numeric in zip(table.header, table.numeric_columns(), strict=True):
        drawn.add_column(Text(shown(heading)), justify="right" if numeric else "left", overflow="fold")
    for row in table.rows:
        drawn.add_row(*(Text(shown(value)) for value in row))
    if console.measure(drawn).maximum >= console.width:
        # Left to itself, rich would squeeze the task lists and break words to keep headings on one line.
        for column in drawn.columns:
            if column.justify == "right":
                column.max_width = max(console.measure(column.header).minimum, *(len(str(c)) for c in column.cells))
    return drawn


def _grid(figures: list[Figure]) -> RichTable:
    grid = RichTable.grid(padding=(0, 2))
    grid.add_column()
    grid.add_column(justify="right", style="bold")
    for name, value in figures:
        grid.add_row(Text(shown(name)), Text(shown(value)))
    return grid
