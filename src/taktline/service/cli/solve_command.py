"""`taktline solve`: one problem, with no server."""

import json
import os
import signal
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import IO, Any, NoReturn

import click
from rich.console import Console
from rich.progress import Progress, SpinnerColumn, TaskID, TextColumn, TimeElapsedColumn

from taktline.engine.faults import Fault, InvalidProblem
from taktline.engine.line.sweep.result import SweepResult
from taktline.engine.outcome import Outcome
from taktline.files import read_request
from taktline.files.readers import parameters_of
from taktline.files.tables.parameters import Parameter
from taktline.schemas.errors import Refused
from taktline.schemas.kinds import KINDS, Request
from taktline.schemas.request import Document
from taktline.schemas.sweep import SWEEP
from taktline.service.cli.flags import setting_flags, take_settings
from taktline.workers.settings import Settings, cores

BAD_INPUT, NO_PLAN = 2, 3

_COMPILING = "Compiling the solvers that this problem needs. This happens once, and is not part of the time limit."
_OUTPUT = click.Path(dir_okay=False, writable=True, path_type=Path)
# The API's query parameters, by the name under which click passes them.
_PARAMETERS: dict[str, dict[str, Parameter]] = {}
for _kind in KINDS:
    for _parameter in parameters_of(_kind):
        if _parameter.name != "callback_url":
            _PARAMETERS.setdefault(_parameter.name.replace(".", "_"), {})[_kind] = _parameter
_LEADS = {"workload_plan": "For a workload: ", "line_sweep": "For a sweep: "}


def _problem_flags(command: click.Command) -> click.Command:
    command.params += [_problem_flag(name, of_each_kind) for name, of_each_kind in _PARAMETERS.items()]
    return command


def _problem_flag(name: str, of_each_kind: Mapping[str, Parameter]) -> click.Option:
    """Its value stays text, and is checked as the API checks it."""
    schema = _first(of_each_kind).schema
    return click.Option(
        ["--" + name.replace("_", "-")],
        help=_help(of_each_kind),
        metavar="|".join(schema.get("enum", ["VALUE"])),
        **({"is_flag": False, "flag_value": "true"} if schema.get("type") == "boolean" else {}),  # type: ignore[arg-type]
    )


def _first(of_each_kind: Mapping[str, Parameter]) -> Parameter:
    return next(iter(of_each_kind.values()))


def _help(of_each_kind: Mapping[str, Parameter]) -> str:
    usual = _first(of_each_kind).description
    others = (_LEADS[kind] + each.description for kind, each in of_each_kind.items() if each.description != usual)
    return " ".join([usual, *others])


@setting_flags("solve")
@_problem_flags
@click.command()
@click.argument("file", type=click.File("rb"))
@click.option("--json", "as_json", is_flag=True, help="Print the result as JSON, as the API gives it.")
@click.option("--report", type=_OUTPUT, help="Also write a page with charts to this file.")
@click.option("--csv", type=_OUTPUT, help="Also write a row for each assignment to this file.")
@click.option("--xlsx", type=_OUTPUT, help="Also write a workbook to this file.")
@click.option("--kind", type=click.Choice(list(KINDS)), help="What the file holds, if its content leaves a doubt.")
@click.option("--sweep", is_flag=True, help="Find the least cycle time for each count of stations in the range.")
def solve(file: IO[bytes], as_json: bool, kind: str | None, sweep: bool, **values: Any) -> None:
    """Solve the line or workload problem in FILE, with no server.

    FILE is JSON, CSV, TSV, XLSX, XLS, ODS, .alb, .IN2 or worker times; - reads standard input. Flags add to what it
    says, or replace it. Ctrl-C ends the search and gives the best plan so far.

    To sweep a line, give --sweep with --min-stations and --max-stations, or give --min-operators and --max-operators.

    Exit codes: 0 a plan, 2 bad input, 3 no plan (none exists, or none was found in time).
    """
    settings = take_settings(values)
    outputs = {name: path for name in ("report", "csv", "xlsx") if (path := values.pop(name))}
    source = getattr(file, "name", "<stdin>")
    _check_outputs(outputs, source)
    parameters = {_first(_PARAMETERS[name]).name: value for name, value in values.items() if value is not None}
    if sweep and kind not in (None, SWEEP.name):
        raise click.BadParameter(f"it is short for --kind {SWEEP.name}. Give one of the two.", param_hint="--sweep")
    if sweep or (kind is None and parameters.get("min_operators", "none").lower() != "none"):
        kind = SWEEP.name
    try:
        data = file.read(settings.limits.body_bytes + 1)
        found_kind, request, warnings = read_request(data, kind, parameters, settings.limits)
    except (InvalidProblem, Refused) as error:
        _refuse(source, error.faults)
    if request.callback_url:
        warnings = [*warnings, "No callback is sent; only the service sends them."]
    for warning in warnings:
        click.echo(f"Warning: {warning}", err=True)
    result = found_kind.dump_result(_search(request, settings))
    _show(request.document, result, as_json)
    _write(request.document, result, outputs)
    if result["status"] not in ("optimal", "feasible"):
        raise SystemExit(NO_PLAN)


def _check_outputs(outputs: Mapping[str, Path], source: str) -> None:
    """Before the search, so that a slip of the pen does not cost its result, or the input."""
    taken = {Path(source).resolve()}
    for name, path in outputs.items():
        if not (path.parent.is_dir() and os.access(path.parent, os.W_OK)):
            raise click.BadParameter(f"{path.parent} is not a folder that can be written to.", param_hint=f"--{name}")
        if path.resolve() in taken:
            raise click.BadParameter(f"{path} is the input or another output.", param_hint=f"--{name}")
        taken.add(path.resolve())


def _refuse(name: str, faults: tuple[Fault, ...]) -> NoReturn:
    click.echo(f"Cannot solve {name}:", err=True)
    for fault in faults:
        click.echo(f"  {fault.pointer}: {fault.message}" if fault.pointer else f"  {fault.message}", err=True)
    raise SystemExit(BAD_INPUT)


def _search(request: Request, settings: Settings) -> Outcome:
    from taktline.engine import solve as engine  # not at the top, or the API would load it too

    threads = min(request.threads or cores(), cores())
    options = replace(request.options, threads=threads, search_memory_mb=settings.search_memory_mb)
    console = Console(stderr=True)
    columns = SpinnerColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    progress = Progress(*columns, console=console, transient=True, disable=not console.is_terminal)
    task = progress.add_task("Looking for a first plan", total=None)
    with progress, _interruption() as interrupted, _compiling(progress, task):
        return engine.solve(
            request.problem,
            options,
            lambda best: progress.update(task, description=_standing(best)),
            interrupted.is_set,
        )


@contextmanager
def _compiling(progress: Progress, task: TaskID) -> Iterator[None]:
    """Tells of a wait for compiling. After one, idle cores compile the other solvers for as long as the search runs."""
    from taktline.engine.compiling import compile_in_background, reporting_waits
    from taktline.engine.solve import all_kernels

    def on_wait(is_waiting: bool) -> None:
        background.close()
        progress.update(task, description="Compiling" if is_waiting else "Searching")
        if is_waiting:
            progress.console.print(_COMPILING, highlight=False, soft_wrap=True)
        else:
            with suppress(OSError):
                background.callback(compile_in_background(all_kernels).kill)

    with ExitStack() as background, reporting_waits(on_wait):
        yield


def _standing(best: Outcome) -> str:
    if isinstance(best, SweepResult):
        planned = sum(point.evaluation is not None for point in best.points)
        return f"{len(best.points)} counts: {planned} with a plan, {sum(point.settled for point in best.points)} proved"
    goals = [
        f"{goal.name} {float(goal.value):g} ({'proved' if goal.optimal else f'at least {float(goal.bound):g}'})"
        for goal in best.goals
    ]
    return ", ".join(goals) or "Looking for a first plan"


@contextmanager
def _interruption() -> Iterator[threading.Event]:
    """The first Ctrl-C sets the event; a second one ends the program as usual."""
    event = threading.Event()

    def interrupt(*_: object) -> None:
        event.set()
        signal.signal(signal.SIGINT, usual)

    usual = signal.signal(signal.SIGINT, interrupt)
    try:
        yield event
    finally:
        signal.signal(signal.SIGINT, usual)


def _show(request: Document, result: Document, as_json: bool) -> None:
    from taktline.service.cli.terminal import print_result  # the writers take a while to import

    if as_json:
        click.echo(json.dumps(result, indent=2, allow_nan=False))
    else:
        print_result(Console(), request, result)


def _write(request: Document, result: Document, outputs: Mapping[str, Path]) -> None:
    from taktline.reports import render_report, write_csv, write_workbook

    writers = {
        "report": lambda *documents: render_report(*documents).encode(),
        "csv": write_csv,
        "xlsx": write_workbook,
    }
    for name, path in outputs.items():
        try:
            path.write_bytes(writers[name](request, result))
        except OSError as error:
            raise click.ClickException(f"Cannot write {path}: {error.strerror}.") from None
