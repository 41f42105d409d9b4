"""Picks the view for a job's kind."""

from taktline.schemas.writers.line import LineView
from taktline.schemas.writers.words import Document
from taktline.schemas.writers.workload import WorkloadView

View = LineView | WorkloadView


def view_of(request: Document, result: Document) -> View:
    return LineView(request, result) if "tasks" in request else WorkloadView(request, result)
