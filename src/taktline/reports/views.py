"""Picks the view for a job's kind."""

from taktline.reports.line_view import LineView
from taktline.reports.workload_view import WorkloadView
from taktline.schemas.kinds import kind_of
from taktline.schemas.line import LINE
from taktline.schemas.request import Document

View = LineView | WorkloadView


def view_of(request: Document, result: Document) -> View:
    return LineView(request, result) if kind_of(request) is LINE else WorkloadView(request, result)
