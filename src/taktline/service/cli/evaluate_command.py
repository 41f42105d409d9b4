"""`taktline evaluate`: a planner's own plan, or today's line, scored with no server."""

from typing import IO, Any

import click

from taktline.schemas.evaluation import evaluate_request
from taktline.schemas.line import LINE
from taktline.service.cli.flags import setting_flags, take_settings
from taktline.service.cli.outputs import output_flags, show, take_outputs, write
from taktline.service.cli.plan_file import read_plan
from taktline.service.cli.problem_input import ProblemFlags, refusing, warn
from taktline.service.cli.short_help import ShortHelpCommand

BROKEN_RULES = 4

_PROBLEM_FLAGS = ProblemFlags([LINE.name], unused=["callback_url", "metadata", "options", "goals", "goal_weights"])
_EXAMPLES = (
    "taktline evaluate today.csv --takt-time 60 --report today.html",
    "taktline evaluate plan.json --operator-sheets sheets.html",
)


@setting_flags("solve", unused=["search_memory_mb", "max_sweep_points", "max_sweep_rows", "max_workload_variables"])
@_PROBLEM_FLAGS
@output_flags
@click.command(cls=ShortHelpCommand, examples=_EXAMPLES)
@click.argument("file", type=click.File("rb"))
def evaluate(file: IO[bytes], as_json: bool, **values: Any) -> None:
    """Score the plan in FILE, and list the rules that it breaks.

    FILE is a JSON problem with a `plan`, or any file whose tasks have current stations; - reads standard input. Flags
    add to what it says, or replace it. Nothing is solved.

    Exit codes: 0 the plan keeps every rule, 2 bad input, 4 it breaks some.
    """
    limits = take_settings(values).limits
    source = getattr(file, "name", "<stdin>")
    outputs = take_outputs(values, source)
    with refusing(f"evaluate {source}"):
        document, warnings = read_plan(file.read(limits.body_bytes + 1), _PROBLEM_FLAGS.given(values), limits)
        warn(warnings, bool(document.pop("callback_url", None)))
        request, evaluation = evaluate_request(document, limits)
    show(request, evaluation, as_json)
    write(request, evaluation, outputs)
    if evaluation["violations"]:
        raise SystemExit(BROKEN_RULES)
