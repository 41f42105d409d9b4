"""Fills a template with sections, and gives it the style sheet and the patterns that they need."""

import base64
import hashlib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from taktline.reports import phrases
from taktline.reports.html.hatchings import hatching_patterns
from taktline.reports.html.section import Section
from taktline.reports.tables import shown

_STYLE = "".join(files(__package__).joinpath(name).read_text("utf-8") for name in ("report.css", "operator_pages.css"))

# A content security policy that names this source admits the one style sheet of all our pages and no other.
STYLE_SOURCE = f"'sha256-{base64.b64encode(hashlib.sha256(_STYLE.encode()).digest()).decode()}'"


def render_page(template: str, sections: Sequence[Section], **values: Any) -> str:
    hatchings = {key.hatching for section in sections for key in section.legend if key.hatching}
    patterns = hatching_patterns(hatchings) if hatchings else ""
    page = _environment().get_template(template)
    return page.render(sections=sections, patterns=patterns, style=Markup(_STYLE), style_source=STYLE_SOURCE, **values)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__, ""),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(shown=shown, headline=phrases.headline, ending=phrases.ending, standing=phrases.standing)
    return environment
