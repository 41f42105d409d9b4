"""The query parameters and command-line flags that go with a file."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from marshmallow import Schema, fields

from taktline.engine.numbers import exact, plain
from taktline.files.formats import cells
from taktline.files.tables.numbers import number
from taktline.schemas.containers import ListOf, Object
from taktline.schemas.errors import Refused
from taktline.schemas.fields import AnyObject, Choice, Flag, Integer, Number, Text
from taktline.schemas.json_text import parse_json
from taktline.schemas.kinds import KINDS
from taktline.schemas.limits import Limits

_SHARES = ("efficiency", "min_on_time", "gap")


@dataclass(frozen=True)
class Parameter:
    name: str
    description: str
    schema: dict[str, Any]  # JSON Schema of its value
    path: tuple[str, ...] = ()  # the request field that it sets; empty for a choice of how to read the file
    field: fields.Field | None = None

    def parse(self, cell: cells.Cell, limits: Limits) -> Any:
        """The field's value. Whether it is in range is left to the request's schema."""
        if self.path[-1] in _SHARES and isinstance(cell, str) and cell.endswith("%"):
            return _share(cell)
        if isinstance(self.field, Number | Integer):
            return number(cell)
        if isinstance(self.field, Flag):
            return cells.flag(cell)
        if isinstance(self.field, Choice):
            return cells.text(cell).lower()
        if isinstance(self.field, ListOf):
            return cells.text(cell).lower().replace(",", " ").replace(";", " ").split()
        if isinstance(self.field, AnyObject):
            return _json_value(cells.text(cell), replace(limits, nesting=limits.nesting - len(self.path)))
        return cells.text(cell)


def _share(percentage: str) -> float:
    return plain(exact(number(cells.tidy(percentage[:-1]))) / 100)


def _json_value(text: str, limits: Limits) -> Any:
    """Held to the same rules as in a JSON body, or the accepted request could not be posted again."""
    try:
        return parse_json(text.encode(errors="backslashreplace"), limits)
    except Refused as error:
        raise cells.BadCell(str(error)) from None


def choice(name: str, description: str, *values: str) -> Parameter:
    """A parameter that says how to read the file."""
    return Parameter(name, description, {"type": "string", **({"enum": list(values)} if values else {})})


TEXT_CHOICES = (
    choice("encoding", "The text encoding of a file that is not Unicode, such as `windows-1254`."),
    choice("decimal", "The decimal mark, for a table in which 1.234 or 1,234 could mean two things.", "point", "comma"),
)


@cache
def field_parameters(kind: str) -> dict[str, Parameter]:
    """A parameter for each field of the request that is neither a table nor in one."""
    return {parameter.name: parameter for parameter in _within(KINDS[kind].request_schema(), ())}


def by_usual_names(given: Mapping[str, str]) -> dict[str, str]:
    """takt_from.demand is another name for demand."""
    usual = {".".join(each.path): name for name, each in field_parameters("line_balance").items() if name not in given}
    return {usual.get(name, name) if name.startswith("takt_from.") else name: value for name, value in given.items()}


def _within(schema: Schema, parents: tuple[str, ...]) -> Iterator[Parameter]:
    for name, field in schema.fields.items():
        path = (*parents, name)
        dotted, description = ".".join(path).removeprefix("options."), field.metadata.get("description", "")
        if parents == ("takt_from",):
            dotted, description = name, f"For `takt_from`, in place of `takt_time`. {description}"
        if isinstance(field, Object):
            yield from _within(field.schema, path)
        elif isinstance(field, Choice):
            yield Parameter(dotted, description, {"type": "string", "enum": list(field.choices)}, path, field)
        elif isinstance(field, Number | Integer | Flag | Text):
            keywords = {word: value for word, value in field.metadata.items() if word not in ("description", "default")}
            yield Parameter(dotted, description, keywords, path, field)
        elif isinstance(field, ListOf) and isinstance(field.inner, Choice):
            yield Parameter(dotted, f"Separated by commas. {description}", {"type": "string"}, path, field)
        elif isinstance(field, AnyObject):
            yield Parameter(dotted, f"As JSON. {description}", {"type": "string"}, path, field)
