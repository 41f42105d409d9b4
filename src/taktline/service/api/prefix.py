"""The path under which a proxy shows the service. It goes into SCRIPT_NAME, so routes and checks never see it."""

import ipaddress
import re
from collections.abc import Iterable
from urllib.parse import unquote
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask, redirect, request
from werkzeug import Response

from taktline.service.api.errors import Refusal
from taktline.workers.settings import Settings

API_ROOT = "/v1/"

# Wider than the setting, since gateways make up paths like /services/http:taktline:80. It has no empty segment or
# backslash, by which a link could lead to another host, and no comma, which joins a repeated header.
_PLAIN_PATH = re.compile(r"(/(?!\.\.?(/|$))[A-Za-z0-9_.~%:@+=-]+)*/?")
_IS_MALFORMED = "taktline.prefix_is_malformed"


class PrefixMiddleware:
    """Takes a request with the prefix or without, so it serves proxies that strip it, those that do not, and probes."""

    def __init__(self, app: Flask, settings: Settings) -> None:
        self._application, self._routes = app.wsgi_app, app.url_map.bind("")
        self._default = settings.url_prefix
        self._proxies = [ipaddress.ip_network(each) for each in settings.trusted_proxies]

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        named = self._named_prefix(environ)
        environ[_IS_MALFORMED] = not _PLAIN_PATH.fullmatch(named)
        prefix = "" if environ[_IS_MALFORMED] else named.rstrip("/")
        path = _decoded(environ["SCRIPT_NAME"]) + environ["PATH_INFO"]
        environ["SCRIPT_NAME"], environ["PATH_INFO"] = prefix, self._without(_decoded(prefix), path)
        return self._application(environ, start_response)

    def _named_prefix(self, environ: WSGIEnvironment) -> str:
        forwarded = environ.get("HTTP_X_FORWARDED_PREFIX")
        if forwarded is not None and self._is_proxy(environ["REMOTE_ADDR"]):
            return forwarded
        return environ["SCRIPT_NAME"] or self._default

    def _is_proxy(self, peer: str) -> bool:
        address = ipaddress.ip_address(peer)
        unmapped = getattr(address, "ipv4_mapped", None) or address
        return any(address in network or unmapped in network for network in self._proxies)

    def _without(self, prefix: str, path: str) -> str:
        if not (prefix and f"{path}/".startswith(f"{prefix}/")):
            return path
        rest = path.removeprefix(prefix)
        # Under the prefix /v1, the path /v1/jobs has been stripped already, and /v1/v1/jobs has not.
        return path if self._is_ours(path) and not self._is_ours(rest) else rest

    def _is_ours(self, path: str) -> bool:
        return path.startswith(API_ROOT) or (path != "" and self._routes.test(path))


def _decoded(prefix: str) -> str:
    """As WSGI gives a path."""
    return unquote(prefix, "latin-1")


def check_prefix() -> Response | None:
    """Refuses a malformed prefix, and sends the bare prefix on to the page."""
    if request.environ[_IS_MALFORMED]:
        raise Refusal(400, "The prefix in X-Forwarded-Prefix or SCRIPT_NAME must be one plain path, such as /taktline.")
    if request.environ["PATH_INFO"]:
        return None
    # Flask's own redirect would name a scheme and host, which are not those that the proxy's callers use.
    query = request.query_string.decode(errors="replace")
    return redirect(f"{request.script_root}/" + (query and f"?{query}"), 308)
