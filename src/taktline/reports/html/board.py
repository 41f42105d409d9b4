"""A plan's figures and its yamazumi alone, for a page that lets a planner work on it."""

from taktline.reports.html.load_chart import ChartOptions, load_section
from taktline.reports.html.page import render_page
from taktline.reports.line_view import LineView
from taktline.reports.value_added import ValueAdded
from taktline.schemas.request import Document


def render_board(request: Document, evaluation: Document, options: ChartOptions) -> str:
    view = LineView(request, evaluation)
    figures, value_added = view.figures(), ValueAdded(view, options.value_added)
    figures += [("Value added", value_added.of_line())] if value_added.tasks else []
    return render_page("board.html", [load_section(view, options)], view=view, figures=figures)
