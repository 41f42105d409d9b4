"""The report: one printable page that needs nothing but itself."""

import base64
import hashlib
from functools import cache
from importlib.resources import files

from jinja2 import Environment, StrictUndefined, Template
from markupsafe import Markup

from taktline.reports import phrases
from taktline.reports.html.hatchings import hatching_patterns
from taktline.reports.html.line_sections import line_sections
from taktline.reports.html.section import Section
from taktline.reports.html.sweep_sections import sweep_sections
from taktline.reports.html.workload_sections import workload_sections
from taktline.reports.line_view import LineView
from taktline.reports.sweep_view import SweepView
from taktline.reports.tables import goal_table, reason_tables, shown
from taktline.reports.views import View, main_figures, view_of
from taktline.schemas.request import Document

_STYLE = files(__name__).joinpath("report.css").read_text(encoding="utf-8")

# A content security policy that names this source admits the report's style sheet and no other.
STYLE_SOURCE = f"'sha256-{base64.b64encode(hashlib.sha256(_STYLE.encode()).digest()).decode()}'"


def render_report(request: Document, result: Document) -> str:
    view = view_of(request, result)
    sections, figures = _sections(view), main_figures(view)
    hatchings = {key.hatching for section in sections for key in section.legend if key.hatching}
    return _template().render(
        view=view,
        figures=figures,
        goals=goal_table(result) if figures else None,
        sections=sections,
        patterns=hatching_patterns(hatchings) if hatchings else "",
        style=Markup(_STYLE),
        style_source=STYLE_SOURCE,
    )


def _sections(view: View) -> list[Section]:
    if isinstance(view, SweepView):
        return sweep_sections(view)
    if not phrases.has_plan(view.result):
        return [Section(table.title, table=table) for table in reason_tables(view.result)]
    return line_sections(view) if isinstance(view, LineView) else workload_sections(view)


@cache
def _template() -> Template:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters.update(shown=shown, headline=phrases.headline, ending=phrases.ending)
    return environment.from_string(files(__name__).joinpath("report.html").read_text(encoding="utf-8"))
