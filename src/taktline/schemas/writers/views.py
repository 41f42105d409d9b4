"""Picks the view for a job's kind."""

from taktline.schemas.kinds import kind_of
from taktline.schemas.line import LINE
from taktline.schemas.request import Document
from taktline.schemas.writers.line import LineView
from taktline.schemas.writers.workload import WorkloadView

View = LineView | WorkloadView


def view_of(request: Document, result: Document) -> View:
    return LineView(request, result) if kind_of(request) is LINE else WorkloadView(request, result)
