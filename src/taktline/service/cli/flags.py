"""Turns the settings into command-line flags and TAKTLINE_* variables, and checks their values."""

import base64
import math
import re
from collections.abc import Callable, Collection
from dataclasses import Field, fields
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import click

from taktline.workers.settings import Settings

_CALLER = re.compile(r"([A-Za-z0-9_.-]{1,64}):([!-~]+)")
_HOST = re.compile(r"([a-z0-9_.-]+|\[[0-9a-f:.]+\])(:[0-9]{1,5})?")


# None of these messages repeats the value, which may be a secret.


def _api_keys(text: str) -> dict[str, str]:
    matches = [_CALLER.fullmatch(entry.strip()) for entry in text.split(",")]
    keys = {match[1]: match[2] for match in matches if match}
    if not all(matches):
        raise ValueError("write name:key,name:key. A name has letters, digits, _ . or -; a key is ASCII with no space.")
    if len(set(keys.values())) < len(matches):
        raise ValueError("each caller needs a name and a key of its own.")
    return keys


def _hosts(text: str) -> tuple[str, ...]:
    hosts = tuple(entry.strip().lower() for entry in text.split(",") if entry.strip())
    if not all(map(_HOST.fullmatch, hosts)):
        raise ValueError("write whole host names or addresses between commas, with no http://, path or *.")
    return hosts


def _host_names(text: str) -> tuple[str, ...]:
    if ":" in text:
        raise ValueError("write host names only, with no http:// or port.")
    return _hosts(text)


def _callback_secret(text: str) -> str:
    try:
        size = len(base64.b64decode(text.removeprefix("whsec_"), validate=True))
    except ValueError:
        size = 0
    if size < 24:
        raise ValueError("it needs 24 bytes or more in base64. Make one with: echo whsec_$(openssl rand -base64 32)")
    return text


def _redis_url(text: str) -> str:
    try:
        parts = urlsplit(text)
        usable = parts.path if parts.scheme == "unix" else parts.scheme in ("redis", "rediss") and parts.port != 0
    except ValueError:
        usable = False
    if not usable:
        raise ValueError("write redis://[:password@]host:port/0, rediss://... for TLS, or unix:///path.")
    return text


class _FiniteRange(click.FloatRange):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        number = super().convert(value, param, ctx)
        return number if math.isfinite(number) else self.fail("it must be a finite number.", param, ctx)


_PARSERS: dict[str, Any] = {
    "api_keys": _api_keys,
    "allowed_hosts": _host_names,
    "callback_hosts": _hosts,
    "callback_secret": _callback_secret,
    "redis_url": _redis_url,
    "log_level": click.Choice(["debug", "info", "warning", "error"], case_sensitive=False),
    "data_dir": click.Path(file_okay=False, path_type=Path),
}


def setting_flags(*parts: str, unused: Collection[str] = ()) -> Callable[[click.Command], click.Command]:
    """Gives a command the settings that these parts read. One that is not set arrives as None."""

    def add(command: click.Command) -> click.Command:
        read = (setting for setting in fields(Settings) if setting.metadata["parts"] & set(parts))
        command.params += [_flag(setting) for setting in read if setting.name not in unused]
        return command

    return add


def take_settings(values: dict[str, Any]) -> Settings:
    """Removes the settings from a command's arguments."""
    given = {setting.name: values.pop(setting.name, None) for setting in fields(Settings)}
    return Settings(**{name: value for name, value in given.items() if value is not None})


def _flag(setting: Field[Any]) -> click.Option:
    about, default = setting.metadata, getattr(Settings(), setting.name)
    ranges: dict[Any, Any] = {int: click.IntRange, float: _FiniteRange}
    numeric = ranges.get(setting.type)
    variable = f"TAKTLINE_{setting.name.upper()}"
    return click.Option(
        ["--" + setting.name.replace("_", "-")],
        envvar=variable,
        type=numeric(about["least"], about["most"]) if numeric else _PARSERS.get(setting.name),
        is_flag=setting.type is bool,
        default=None,
        metavar="N" if numeric else "TEXT" if setting.name != "data_dir" else "FOLDER",
        help=f"{about['help']} {variable}" + (f"; default {default}." if default else "."),
    )
