"""Who is calling, and whether they may."""

import hmac
import ipaddress
from collections.abc import Mapping
from urllib.parse import urlsplit

from flask import request

from taktline.service.api.errors import Refusal
from taktline.workers.settings import Settings

ANONYMOUS = ""  # the one caller of a service with no keys


def identify_caller(settings: Settings) -> str:
    if settings.api_keys:
        return _key_holder(settings.api_keys)
    _refuse_foreign_pages(settings)
    return ANONYMOUS


def _key_holder(callers: Mapping[str, str]) -> str:
    scheme, _, given = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() == "bearer":
        for key, name in callers.items():
            if hmac.compare_digest(given.strip().encode(), key.encode()):
                return name
    detail = "This API key is not known." if scheme.lower() == "bearer" else "Send a key as Authorization: Bearer KEY."
    raise Refusal(401, detail, headers={"WWW-Authenticate": "Bearer"})


def _refuse_foreign_pages(settings: Settings) -> None:
    """Any web page can make a browser post to localhost, or read from it by pointing its own name there."""
    host = request.headers.get("Host", "localhost").lower()
    name = _host_name(f"//{host}")
    if not (_is_address(name) or name in ("localhost", settings.host.lower(), *settings.allowed_hosts)):
        raise Refusal(403, "With no API keys, this host name must be listed in TAKTLINE_ALLOWED_HOSTS.")
    origin = request.headers.get("Origin", f"http://{host}").lower()
    # A proxy in front may have replaced the Host, so a listed name passes too.
    if origin.partition("://")[2] != host and _host_name(origin) not in settings.allowed_hosts:
        raise Refusal(
            403,
            "With no API keys, this service takes no requests from other web sites. "
            "If this site is its proxy, list the host name in TAKTLINE_ALLOWED_HOSTS.",
        )


def _host_name(url: str) -> str:
    try:
        return urlsplit(url).hostname or ""
    except ValueError:
        return ""


def _is_address(name: str) -> bool:
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return False
    return True
