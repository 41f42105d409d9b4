"""Picks the view for a job's kind."""

from taktline.reports.line_view import LineView
from taktline.reports.phrases import has_plan
from taktline.reports.sweep_view import SweepView
from taktline.reports.tables import Figure
from taktline.reports.workload_view import WorkloadView
from taktline.schemas.request import Document

View = LineView | SweepView | WorkloadView


def view_of(request: Document, result: Document) -> View:
    if "points" in result:
        return SweepView(request, result)
    return LineView(request, result) if "tasks" in request else WorkloadView(request, result)


def main_figures(view: View) -> list[Figure]:
    """Those of the result's one plan. A sweep has many plans, and so none."""
    return view.figures() if has_plan(view.result) and not isinstance(view, SweepView) else []
