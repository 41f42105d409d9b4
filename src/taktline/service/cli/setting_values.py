"""Reads the settings that are more than a number. No message repeats the value, which may be a secret."""

import base64
import ipaddress
import re
from urllib.parse import urlsplit

_NAME = "[A-Za-z0-9_.-]{1,64}"
_CALLER = re.compile(f"({_NAME}):([!-~]+)")
_SECRET = re.compile(f"(?:{_NAME}:)?(?:whsec_)?(.*)")
_HOST = re.compile(r"([a-z0-9_.-]+|\[[0-9a-f:.]+\])(:([0-9]{1,5}))?")
_PREFIX = re.compile(r"(/(?!\.\.?(/|$))[A-Za-z0-9_.~-]+)*")


def _entries(text: str) -> list[str]:
    """Between commas or, as in a file, on lines of their own."""
    return [entry.strip() for entry in re.split("[,\n]", text) if entry.strip()]


def api_keys(text: str) -> dict[str, str]:
    """Each key's caller. A caller has two keys while one replaces the other."""
    matches = [_CALLER.fullmatch(entry) for entry in _entries(text)]
    callers = {match[2]: match[1] for match in matches if match}
    if not (matches and all(matches)):
        raise ValueError("write name:key,name:key. A name has letters, digits, _ . or -; a key is ASCII with no space.")
    if len(callers) < len(matches):
        raise ValueError("a key is there twice; each caller needs one of its own.")
    return callers


def hosts(text: str) -> tuple[str, ...]:
    found = tuple(_entries(text.lower()))
    if not all((match := _HOST.fullmatch(host)) and int(match[3] or 0) <= 65535 for host in found):
        raise ValueError("write whole host names or addresses between commas, with no http://, path or *.")
    return found


def host_names(text: str) -> tuple[str, ...]:
    if ":" in text:
        raise ValueError("write host names only, with no http:// or port.")
    return hosts(text)


def networks(text: str) -> tuple[str, ...]:
    try:
        return tuple(str(ipaddress.ip_network(entry, strict=False)) for entry in _entries(text))
    except ValueError:
        raise ValueError("write IP addresses or networks between commas, such as 127.0.0.1,10.0.0.0/8.") from None


def url_prefix(text: str) -> str:
    prefix = text.rstrip("/")
    if not _PREFIX.fullmatch(prefix):
        raise ValueError("write a path such as /taktline, of letters, digits, _ . ~ or -.")
    return prefix


def callback_secrets(text: str) -> str:
    entries = _entries(text)
    if not entries or any(_secret_bytes(entry) < 24 for entry in entries):
        raise ValueError("each needs 24 bytes or more in base64. Make one with: echo whsec_$(openssl rand -base64 32)")
    return ",".join(entries)


def _secret_bytes(entry: str) -> int:
    try:
        return len(base64.b64decode(_SECRET.sub(r"\1", entry, count=1), validate=True))
    except ValueError:
        return 0


def redis_url(text: str) -> str:
    try:
        parts = urlsplit(text)
        usable = parts.path if parts.scheme == "unix" else parts.scheme in ("redis", "rediss") and parts.port != 0
    except ValueError:
        usable = False
    if not usable:
        raise ValueError("write redis://[:password@]host:port/0, rediss://... for TLS, or unix:///path.")
    if parts.scheme != "unix" and not re.fullmatch("/?[0-9]*/?", parts.path):
        raise ValueError("only a database's number may follow the host. In a password, write / as %2F.")
    if parts.fragment:
        raise ValueError("nothing after a # would count. In a password, write # as %23.")
    return text
