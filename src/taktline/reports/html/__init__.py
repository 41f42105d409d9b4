"""The report: one printable page that needs nothing but itself."""

from taktline.reports import phrases
from taktline.reports.html.line_sections import line_sections
from taktline.reports.html.page import STYLE_SOURCE, render_page
from taktline.reports.html.section import Section
from taktline.reports.html.sweep_sections import sweep_sections
from taktline.reports.html.workload_sections import workload_sections
from taktline.reports.line_view import LineView
from taktline.reports.sweep_view import SweepView
from taktline.reports.tables import goal_table, reason_tables
from taktline.reports.views import View, main_figures, view_of
from taktline.schemas.request import Document

__all__ = ["STYLE_SOURCE", "render_report"]


def render_report(request: Document, result: Document) -> str:
    view = view_of(request, result)
    figures = main_figures(view)
    goals = goal_table(result) if figures else None
    return render_page("report.html", _sections(view), view=view, figures=figures, goals=goals)


def _sections(view: View) -> list[Section]:
    if isinstance(view, SweepView):
        return sweep_sections(view)
    if not phrases.has_plan(view.result):
        return [Section(table.title, table=table) for table in reason_tables(view.result)]
    return line_sections(view) if isinstance(view, LineView) else workload_sections(view)
