"""Routes for probes and for Prometheus. They need no key, and tell nothing about any one job."""

from flask import Response
from flask_smorest import Blueprint

from taktline.service.api.backend import backend
from taktline.service.api.documents import HealthSchema
from taktline.service.api.errors import Refusal
from taktline.service.api.metrics import exposition
from taktline.service.api.routes.answers import json_document
from taktline.service.api.spec import answer, operation

blueprint = Blueprint("Operations", __name__, description="Health, readiness and metrics.")


@operation(blueprint, "GET", "/healthz", {200: answer("It is up.", HealthSchema)}, (), security=[])
def health() -> Response:
    """Ask whether the API process is up"""
    return json_document({"status": "ok"})


@operation(blueprint, "GET", "/readyz", {200: answer("It is ready.", HealthSchema)}, (503,), security=[])
def readiness() -> Response:
    """Ask whether jobs can be solved

    They can if the job store is a primary that takes new jobs, and at least one worker is up, busy or not.
    """
    backend().database.check_writes()
    if not backend().store.ready_workers():
        raise Refusal(503, "No worker is up.")
    return json_document({"status": "ok"})


@operation(blueprint, "GET", "/readyz/store", {200: answer("It is ready.", HealthSchema)}, (503,), security=[])
def store_readiness() -> Response:
    """Ask whether the job store answers

    It must be a primary. Workers do not count, so this is the probe for a load balancer.
    """
    backend().database.check_primary()
    return json_document({"status": "ok"})


@operation(
    blueprint, "GET", "/metrics", {200: answer("The metrics.", {"type": "string"}, "text/plain")}, (), security=[]
)
def metrics() -> Response:
    """Get Prometheus metrics

    They cover the whole service, whichever API process answers.
    """
    return Response(exposition(backend().store), content_type="text/plain; version=0.0.4; charset=utf-8")
