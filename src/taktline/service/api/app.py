"""The Flask application. It keeps no state of its own and loads no solver."""

import logging
import re
import time
import uuid
from functools import cache

from flask import Flask, Response, g, request

from taktline.service import page
from taktline.service.api import explorer
from taktline.service.api.access import identify_caller
from taktline.service.api.backend import Backend, backend
from taktline.service.api.errors import answer_errors_as_problems
from taktline.service.api.prefix import API_ROOT, PrefixMiddleware, check_prefix
from taktline.service.api.routes import hand_made, jobs, operations, previews, problems
from taktline.service.api.spec import as_yaml, create_api
from taktline.workers.job import JOB_ID
from taktline.workers.settings import Settings

log = logging.getLogger(__name__)

_REQUEST_ID = re.compile(r"[A-Za-z0-9_.:-]{1,100}")


def create_app(settings: Settings) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.url_map.merge_slashes = False  # or a doubled slash would get a redirect in place of a 404
    api = create_api(app)
    for routes in (problems, previews, hand_made, jobs, operations):
        api.register_blueprint(routes.blueprint)
    app.register_blueprint(page.blueprint)
    app.register_blueprint(explorer.blueprint)
    app.extensions["taktline"] = Backend(settings)
    app.extensions["taktline-openapi"] = cache(lambda: as_yaml(api))
    answer_errors_as_problems(app)
    for step in (_begin, check_prefix, _admit):
        app.before_request(step)
    app.after_request(_end)
    app.wsgi_app = PrefixMiddleware(app, settings)  # type: ignore[method-assign]
    return app


def _begin() -> None:
    g.started = time.perf_counter()
    given = request.headers.get("X-Request-Id", "")
    g.request_id = given if _REQUEST_ID.fullmatch(given) else uuid.uuid4().hex


def _admit() -> None:
    if request.path.startswith(API_ROOT):
        g.caller = identify_caller(backend().settings)


def _end(response: Response) -> Response:
    response.headers["X-Request-Id"] = g.request_id
    response.headers["X-Content-Type-Options"] = "nosniff"
    of_the_api = request.path.startswith(API_ROOT)
    if of_the_api:
        response.headers["Cache-Control"] = "no-store"
    job_id = g.get("job_id") or (request.view_args or {}).get("id", "")
    # The route and not the path or query, where a caller might have put its key by mistake.
    entry = {
        "request_id": g.request_id,
        "method": request.method,
        "route": request.url_rule and request.url_rule.rule,
        "status": response.status_code,
        "milliseconds": round(1000 * (time.perf_counter() - g.started), 1),
        "caller": g.get("caller") or None,
        "job_id": job_id if JOB_ID.fullmatch(job_id) else None,
    }
    log.log(logging.INFO if of_the_api else logging.DEBUG, "request", extra=entry)
    return response


def openapi_text() -> str:
    return create_app(Settings()).extensions["taktline-openapi"]()


if __name__ == "__main__":
    print(openapi_text(), end="")
