"""The problem that a command is given: flags for the API's query parameters, and what is said of bad input."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import click

from taktline.engine.faults import InvalidProblem
from taktline.files.readers import parameters_of
from taktline.files.tables.parameters import Parameter
from taktline.schemas.errors import Refused

BAD_INPUT = 2

_LEADS = {"workload_plan": "For a workload: ", "line_sweep": "For a sweep: "}


class ProblemFlags:
    """As a decorator, it gives a command a flag for each parameter of these kinds, but for the `unused` fields."""

    def __init__(self, kinds: Iterable[str], unused: Iterable[str]) -> None:
        self._parameters: dict[str, dict[str, Parameter]] = {}  # by the name under which click passes them
        for kind in kinds:
            for parameter in parameters_of(kind):
                if set(parameter.path[:1]).isdisjoint(unused):
                    self._parameters.setdefault(parameter.name.replace(".", "_"), {})[kind] = parameter

    def __call__(self, command: click.Command) -> click.Command:
        command.params += [_problem_flag(name, of_each_kind) for name, of_each_kind in self._parameters.items()]
        return command

    def given(self, values: Mapping[str, Any]) -> dict[str, str]:
        """As the API's query would have them."""
        return {_first(self._parameters[name]).name: value for name, value in values.items() if value is not None}


@contextmanager
def refusing(action: str) -> Iterator[None]:
    """Lists the faults of bad input, and exits."""
    try:
        yield
    except (InvalidProblem, Refused) as error:
        click.echo(f"Cannot {action}:", err=True)
        for fault in error.faults:
            click.echo(f"  {fault.pointer}: {fault.message}" if fault.pointer else f"  {fault.message}", err=True)
        raise SystemExit(BAD_INPUT) from None


def warn(warnings: Iterable[str], has_callback: bool) -> None:
    for warning in (*warnings, *["No callback is sent; only the service sends them."] * has_callback):
        click.echo(f"Warning: {warning}", err=True)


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
