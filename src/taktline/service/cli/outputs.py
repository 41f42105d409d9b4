"""What a command prints, and the files that it writes."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import click
from rich.console import Console

from taktline.schemas.request import Document

_FILES = {
    "report": "Also write a page with charts.",
    "operator-sheets": "Also write a printable sheet for each workplace.",
    "csv": "Also write a row for each assignment.",
    "xlsx": "Also write a workbook.",
}


def output_flags(command: click.Command) -> click.Command:
    file = click.Path(dir_okay=False, writable=True, path_type=Path)
    command.params += [
        click.Option(["--json", "as_json"], is_flag=True, help="Print the result as JSON, as the API gives it."),
        *(click.Option([f"--{name}"], type=file, help=words) for name, words in _FILES.items()),
    ]
    return command


def take_outputs(values: dict[str, Any], source: str) -> dict[str, Path]:
    """Removes the files to write from a command's arguments."""
    outputs = {name: path for name in _FILES if (path := values.pop(name.replace("-", "_")))}
    _check_outputs(outputs, source)
    return outputs


def _check_outputs(outputs: Mapping[str, Path], source: str) -> None:
    """Before the search, so that a slip of the pen does not cost its result, or the input."""
    taken = {Path(source).resolve()}
    for name, path in outputs.items():
        if not (path.parent.is_dir() and os.access(path.parent, os.W_OK)):
            raise click.BadParameter(f"{path.parent} is not a folder that can be written to.", param_hint=f"--{name}")
        if path.resolve() in taken:
            raise click.BadParameter(f"{path} is the input or another output.", param_hint=f"--{name}")
        taken.add(path.resolve())


def show(request: Document, result: Document, as_json: bool) -> None:
    from taktline.service.cli.terminal import print_result  # the writers take a while to import

    if as_json:
        click.echo(json.dumps(result, indent=2, allow_nan=False))
    else:
        print_result(Console(), request, result)


def write(request: Document, result: Document, outputs: Mapping[str, Path]) -> None:
    from taktline.reports import NoSheets, render_operator_sheets, render_report, write_csv, write_workbook

    writers = {
        "report": lambda *documents: render_report(*documents).encode(),
        "operator-sheets": lambda *documents: render_operator_sheets(*documents).encode(),
        "csv": write_csv,
        "xlsx": write_workbook,
    }
    for name, path in outputs.items():
        try:
            path.write_bytes(writers[name](request, result))
        except NoSheets as error:  # the exit code tells of it, as there is then no valid plan
            click.echo(f"{path} is not written. {error}", err=True)
        except OSError as error:
            raise click.ClickException(f"Cannot write {path}: {error.strerror}.") from None
