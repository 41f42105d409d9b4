"""The OpenAPI document and Swagger UI, served from installed files so that they work with no internet."""

from importlib.resources import files

import yaml
from flask import Blueprint, Response, current_app, request, send_from_directory

blueprint = Blueprint("explorer", __name__, static_folder="static", static_url_path="/docs/static")

_SWAGGER_UI = str(files("flask_swagger_ui") / "dist")
_POLICY = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'"


@blueprint.get("/openapi.yaml")
def openapi() -> Response:
    document = current_app.extensions["taktline-openapi"]()
    if request.script_root:
        document += yaml.safe_dump({"servers": [{"url": request.script_root}]})
    return Response(document, mimetype="application/yaml")


@blueprint.get("/docs")
def page() -> Response:
    response = blueprint.send_static_file("index.html")
    response.headers["Content-Security-Policy"] = _POLICY
    return response


@blueprint.get("/docs/swagger-ui/<name>")
def swagger_ui(name: str) -> Response:
    return send_from_directory(_SWAGGER_UI, name)
