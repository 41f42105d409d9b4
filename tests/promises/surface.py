"""The commands, flags, variables and Python names of whichever Taktline is imported, as plain statements.

A later release must keep every one of the `offers`, add nothing to what an old call `demands`, and only widen `ranges`.
"""

import inspect
import json
from collections.abc import Callable, Iterator
from typing import Literal, get_args, get_origin, get_type_hints

import click

from taktline import library
from taktline.service.cli import main
from taktline.workers.settings import Settings

_DEPENDS_ON_THE_MACHINE = ("workers", "threads")
_TEXT, _FLOAT, _INTEGER = click.types.StringParamType, click.types.FloatParamType, click.types.IntParamType
_VALUES = (_TEXT, "any text"), (_FLOAT, "fractions"), ((_FLOAT, _INTEGER), "whole numbers")


class Surface:
    def __init__(self, commands: click.Group = main, names: dict[str, Callable] | None = None) -> None:
        self.offers: list[str] = []
        self.demands: dict[str, list[str]] = {}
        self.ranges: dict[str, list[float | None]] = {}
        for name, command in {"": commands, **commands.commands}.items():
            self._command(f"taktline {name}".strip(), command)
        for name, member in (names or {name: getattr(library, name) for name in library.__all__}).items():
            self._python_name(name, member)

    def breaks(self, released: dict) -> list[str]:
        offers = set(self.offers)
        found = [f"no longer true: {offer}" for offer in released["offers"] if offer not in offers]
        for caller, before in released["demands"].items():
            found += [f"{caller} now requires {name}" for name in self.demands.get(caller, ()) if name not in before]
        for name, (least, most) in released["ranges"].items():
            new_least, new_most = self.ranges.get(name, (None, None))
            if new_least is not None and (least is None or new_least > least):
                found.append(f"{name} has a higher minimum")
            if new_most is not None and (most is None or new_most < most):
                found.append(f"{name} has a lower maximum")
        return found

    def _command(self, name: str, command: click.Command) -> None:
        self.offers.append(name)
        self.demands[name] = [parameter.opts[0] for parameter in command.params if parameter.required]
        arguments = [parameter for parameter in command.params if isinstance(parameter, click.Argument)]
        self.offers += [f"{name} has {each.name} as argument {place}" for place, each in enumerate(arguments, 1)]
        for option in command.params:
            for flag in option.opts if isinstance(option, click.Option) else ():
                self._flag(f"{name} {flag}", option)

    def _flag(self, name: str, option: click.Option) -> None:
        self.offers.append(f"{name} {'stands alone' if option.is_flag else 'takes a value'}")
        # The flags of a problem stay text, and show their choices in the help alone.
        shown = option.metavar.split("|") if "|" in (option.metavar or "") else ()
        self.offers += [f"{name} takes {choice}" for choice in getattr(option.type, "choices", shown)]
        self.offers += [f"{name} takes {values}" for kinds, values in _VALUES if isinstance(option.type, kinds)]
        self.ranges[name] = [getattr(option.type, "min", None), getattr(option.type, "max", None)]
        if option.envvar:
            self.offers.append(f"{name} is also {option.envvar}")
            default = getattr(Settings(), option.name, None)
            if option.name.startswith("max_"):  # a limit may rise
                self.ranges[f"what {name} lets in by default"] = [None, default]
            elif option.name not in _DEPENDS_ON_THE_MACHINE:
                self.offers.append(f"{name} defaults to {default!s}")

    def _python_name(self, name: str, member: Callable) -> None:
        signature = inspect.signature(member)
        self.offers.append(name)
        self.demands[name] = []
        for place, parameter in enumerate(signature.parameters.values(), 1):
            about = f"{name}({parameter.name})"
            if parameter.kind != parameter.POSITIONAL_ONLY:
                self.offers.append(f"{about} goes by keyword")
            if parameter.kind != parameter.KEYWORD_ONLY:
                self.offers.append(f"{about} is argument {place}")
            if parameter.default is parameter.empty:
                self.demands[name].append(parameter.name)
            elif not _is_ours(type(parameter.default)):
                self.offers.append(f"{about} defaults to {parameter.default!r}")
            public = (kind for kind in _kinds(parameter.annotation) if not _is_private(kind))
            self.offers += [f"{about} takes {getattr(kind, '__name__', kind)}" for kind in dict.fromkeys(public)]
        if inspect.isclass(member):
            self.offers += [f"{name} is a {base.__name__}" for base in member.__mro__[1:-1] if not _is_ours(base)]
        made = (name, member) if inspect.isclass(member) else (f"{name}()", signature.return_annotation)
        self.offers += dict.fromkeys(_attributes(*made))


def _is_ours(kind: object) -> bool:
    return inspect.isclass(kind) and kind.__module__.startswith("taktline.")


def _is_private(kind: object) -> bool:
    """Such a class may be renamed; only its attributes are promised."""
    return _is_ours(kind) and kind.__name__ not in library.__all__


def _kinds(annotation: object) -> Iterator[object]:
    """The classes and the literal values that an annotation names, at any depth."""
    parts = annotation if isinstance(annotation, list) else get_args(annotation)
    if get_origin(annotation) is Literal:
        yield from map(repr, parts)
    elif parts:
        yield from (kind for part in parts for kind in _kinds(part))
    elif inspect.isclass(annotation) and annotation is not inspect.Parameter.empty:
        yield annotation


def _attributes(path: str, annotation: object) -> Iterator[str]:
    """Whatever can be reached from a value, such as solve().evaluation.stations.load."""
    for kind in filter(_is_ours, _kinds(annotation)):
        hints = get_type_hints(kind)
        own = (name for base in filter(_is_ours, kind.__mro__) for name in vars(base))
        for name in sorted(name for name in {*hints, *own} if not name.startswith("_")):
            yield f"{path}.{name}"
            yield from _attributes(f"{path}.{name}", hints.get(name))


if __name__ == "__main__":
    print(json.dumps(vars(Surface())))
