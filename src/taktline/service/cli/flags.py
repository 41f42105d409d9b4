"""Turns the settings into command-line flags and TAKTLINE_* variables."""

import math
import os
import re
from collections.abc import Callable, Collection
from dataclasses import Field, fields
from pathlib import Path
from typing import Any

import click

from taktline.service.cli import setting_values
from taktline.workers.settings import Settings

# What Kubernetes and Docker's links put into TAKTLINE_PORT, when a neighbour is named `taktline`.
_NEIGHBOUR_ADDRESS = re.compile(r"(tcp|udp|sctp)://\S+:[0-9]+")


class _SettingOption(click.Option):
    """Its variable can also name a file that holds the value: TAKTLINE_API_KEYS_FILE."""

    def resolve_envvar_value(self, ctx: click.Context) -> str | None:
        value, path = super().resolve_envvar_value(ctx), os.environ.get(f"{self.envvar}_FILE")
        if value and str(self.envvar).endswith("_PORT") and _NEIGHBOUR_ADDRESS.fullmatch(value):
            value = None
        if not path:
            return value
        if value:
            raise click.UsageError(f"Set {self.envvar} or {self.envvar}_FILE, not both.", ctx)
        try:
            value = Path(path).read_text(encoding="utf-8-sig").strip()
        except (OSError, UnicodeError) as error:
            cause = getattr(error, "strerror", "it is not UTF-8 text")
            raise click.UsageError(f"Cannot read the file that {self.envvar}_FILE names: {cause}.", ctx) from None
        if not value:  # or a secret that was mounted wrongly would leave the service without keys
            raise click.UsageError(f"The file that {self.envvar}_FILE names is empty.", ctx)
        return value


class _FiniteRange(click.FloatRange):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        number = super().convert(value, param, ctx)
        return number if math.isfinite(number) else self.fail("it must be a finite number.", param, ctx)


_PARSERS: dict[str, Any] = {
    "api_keys": setting_values.api_keys,
    "allowed_hosts": setting_values.host_names,
    "callback_hosts": setting_values.hosts,
    "callback_secret": setting_values.callback_secrets,
    "redis_url": setting_values.redis_url,
    "redis_sentinels": setting_values.hosts,
    "url_prefix": setting_values.url_prefix,
    "trusted_proxies": setting_values.networks,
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
    return _SettingOption(
        ["--" + setting.name.replace("_", "-")],
        envvar=variable,
        type=numeric(about["least"], about["most"]) if numeric else _PARSERS.get(setting.name),
        is_flag=setting.type is bool,
        default=None,
        metavar="N" if numeric else "TEXT" if setting.name != "data_dir" else "FOLDER",
        help=f"{about['help']} {variable}" + (f"; default {default}." if default else "."),
    )
