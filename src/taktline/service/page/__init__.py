"""The planner's page: static files that call the public API like any other client."""

from flask import Blueprint, Response, render_template

from taktline.reports.html import STYLE_SOURCE

# A report that the page fetched with an API key opens under the page's policy, so its style sheet is admitted too.
_POLICY = (
    f"default-src 'none'; script-src 'self'; style-src 'self' {STYLE_SOURCE}; connect-src 'self'; img-src 'self'; "
    "base-uri 'self'; form-action 'none'; frame-ancestors 'none'"
)

blueprint = Blueprint("page", __name__, static_folder="static", static_url_path="/page", template_folder="templates")


@blueprint.get("/")
def index() -> str:
    return render_template("index.html")


@blueprint.after_request
def _secure(response: Response) -> Response:
    response.headers["Content-Security-Policy"] = _POLICY
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response
