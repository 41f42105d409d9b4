"""The `taktline` command."""

import io
import sys
from typing import Any

import click

from taktline.engine.forking import CAN_FORK
from taktline.service.cli.evaluate_command import evaluate
from taktline.service.cli.flags import setting_flags, take_settings
from taktline.service.cli.solve_command import solve
from taktline.workers.settings import BadSetting, Settings


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 120})
@click.version_option(package_name="taktline", prog_name="taktline")
def main() -> None:
    """Balances assembly lines and plans the workload of assembly cells."""
    if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.errors in ("strict", "surrogateescape"):
        sys.stdout.reconfigure(errors="replace")  # on Windows, a redirected output has few letters


@setting_flags("store", "api", "worker")
@main.command()
def serve(**values: Any) -> None:
    """Run the whole service: the API, the workers and a job store."""
    _launch(_service_settings(values), "api", "worker")


@setting_flags("api")
@main.command()
def api(**values: Any) -> None:
    """Run only the API, on a Redis that it shares with workers."""
    _launch(_with_redis(_service_settings(values)), "api")


@setting_flags("worker")
@main.command()
def worker(**values: Any) -> None:
    """Run only workers, on a Redis that they share with the API."""
    _launch(_with_redis(_service_settings(values)), "worker")


main.add_command(solve)
main.add_command(evaluate)


def _service_settings(values: dict[str, Any]) -> Settings:
    if not CAN_FORK:
        raise click.ClickException(
            "The service needs Linux or another Unix. On Windows, run it in WSL or in a container. "
            "`taktline solve` and `taktline evaluate` work here as they are."
        )
    return take_settings(values)


def _with_redis(settings: Settings) -> Settings:
    if not settings.redis_url:
        raise click.UsageError("Set --redis-url or TAKTLINE_REDIS_URL. `taktline serve` needs no Redis of yours.")
    return settings


def _launch(settings: Settings, *parts: str) -> None:
    from taktline.service.cli.launch import launch  # not at the top, as only a Unix can import it

    try:
        launch(settings, parts)
    except BadSetting as error:
        raise click.ClickException(str(error)) from None
