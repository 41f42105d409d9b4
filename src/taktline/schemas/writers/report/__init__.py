"""The report: one printable page that needs nothing but itself."""

import base64
import hashlib
from functools import cache
from importlib.resources import files

from jinja2 import Environment, StrictUndefined, Template
from markupsafe import Markup

from taktline.schemas.request import Document
from taktline.schemas.writers import words
from taktline.schemas.writers.line import LineView
from taktline.schemas.writers.report.line import line_sections
from taktline.schemas.writers.report.section import Section
from taktline.schemas.writers.report.workload import workload_sections
from taktline.schemas.writers.tables import goal_table, reason_tables, shown
from taktline.schemas.writers.views import View, view_of

_STYLE = files(__name__).joinpath("report.css").read_text(encoding="utf-8")

# A content security policy that names this source admits the report's style sheet and no other.
STYLE_SOURCE = f"'sha256-{base64.b64encode(hashlib.sha256(_STYLE.encode()).digest()).decode()}'"


def render_report(request: Document, result: Document) -> str:
    view = view_of(request, result)
    return _template().render(
        view=view,
        figures=view.figures() if words.has_plan(result) else (),
        goals=goal_table(result) if words.has_plan(result) else None,
        sections=_sections(view),
        style=Markup(_STYLE),
        style_source=STYLE_SOURCE,
    )


def _sections(view: View) -> list[Section]:
    if not words.has_plan(view.result):
        return [Section(table.title, table=table) for table in reason_tables(view.result)]
    return line_sections(view) if isinstance(view, LineView) else workload_sections(view)


@cache
def _template() -> Template:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters.update(shown=shown, headline=words.headline, ending=words.ending)
    return environment.from_string(files(__name__).joinpath("report.html").read_text(encoding="utf-8"))
