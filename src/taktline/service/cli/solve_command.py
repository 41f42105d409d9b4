"""`taktline solve`: one problem, with no server."""

import signal
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from typing import IO, Any

import click
from rich.console import Console
from rich.progress import Progress, SpinnerColumn, TaskID, TextColumn, TimeElapsedColumn

from taktline.engine.forking import CAN_FORK
from taktline.engine.line.sweep.result import SweepResult
from taktline.engine.outcome import Outcome
from taktline.files import read_request
from taktline.schemas.kinds import KINDS, Request
from taktline.schemas.line import LINE
from taktline.schemas.sweep import SWEEP
from taktline.service.cli.flags import setting_flags, take_settings
from taktline.service.cli.outputs import output_flags, show, take_outputs, write
from taktline.service.cli.problem_input import ProblemFlags, refusing, warn
from taktline.service.cli.short_help import ShortHelpCommand
from taktline.workers.settings import Settings, cores

NO_PLAN = 3

_COMPILING = "Compiling the solvers that this problem needs. This happens once, and is not part of the time limit."
_SWEEP_HELP = (
    "Find the least cycle time for each count of stations from --min-stations to --max-stations. "
    "For counts of operators, give --min-operators and --max-operators instead."
)
_PROBLEM_FLAGS = ProblemFlags(KINDS, unused=["callback_url"])
_EXAMPLES = (
    "taktline solve tasks.xlsx --takt-time 60 --report plan.html",
    "taktline solve tasks.csv --sweep --min-stations 4 --max-stations 9",
)


@setting_flags("solve")
@_PROBLEM_FLAGS
@output_flags
@click.command(cls=ShortHelpCommand, examples=_EXAMPLES)
@click.argument("file", type=click.File("rb"))
@click.option("--kind", type=click.Choice(list(KINDS)), help="What the file holds, if its content leaves a doubt.")
@click.option("--sweep", is_flag=True, help=_SWEEP_HELP)
def solve(file: IO[bytes], as_json: bool, kind: str | None, sweep: bool, **values: Any) -> None:
    """Solve the line or workload problem in FILE, with no server.

    FILE is JSON, CSV, TSV, XLSX, XLS, ODS, .alb, .IN2 or worker times; - reads standard input. Flags add to what it
    says, or replace it. Ctrl-C ends the search and gives the best plan so far.

    Exit codes: 0 a plan, 2 bad input, 3 no plan (none exists, or none was found in time).
    """
    settings = take_settings(values)
    source = getattr(file, "name", "<stdin>")
    outputs = take_outputs(values, source)
    parameters = _PROBLEM_FLAGS.given(values)
    if sweep and kind not in (None, SWEEP.name):
        raise click.BadParameter(f"it is short for --kind {SWEEP.name}. Give one of the two.", param_hint="--sweep")
    if sweep or (kind is None and parameters.get("min_operators", "none").lower() != "none"):
        kind = SWEEP.name
    with refusing(f"solve {source}"):
        data = file.read(settings.limits.body_bytes + 1)
        found_kind, request, warnings = read_request(data, kind, parameters, settings.limits)
    if "operator-sheets" in outputs and found_kind is not LINE:
        raise click.BadParameter("a sweep and a workload plan have no operator sheets.", param_hint="--operator-sheets")
    warn(warnings, bool(request.callback_url))
    result = found_kind.dump_result(_search(request, settings))
    show(request.document, result, as_json)
    write(request.document, result, outputs)
    if result["status"] not in ("optimal", "feasible"):
        raise SystemExit(NO_PLAN)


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
        elif CAN_FORK:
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
