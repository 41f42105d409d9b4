"""Reads a problem from a file in any of the formats that we take, told from its content."""

import codecs
import json
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from taktline.engine.faults import InvalidProblem, pointer
from taktline.engine.line.sweep.problem import NOT_IN_A_SWEEP
from taktline.files.formats.decoding import decode
from taktline.files.formats.delimited import read_delimited
from taktline.files.formats.foreign import refuse_foreign_file
from taktline.files.formats.workbooks import is_workbook, read_workbook
from taktline.files.line.preview import preview
from taktline.files.line.research_formats import read_research_format
from taktline.files.line.sweep_range import make_way_for_range
from taktline.files.readers import READERS, parameters_of
from taktline.files.tables.parameters import by_usual_names, field_parameters
from taktline.files.tables.reading import Reading, some
from taktline.files.tables.settings_sheet import apply_parameters
from taktline.schemas.errors import Unreadable
from taktline.schemas.fields import LARGEST
from taktline.schemas.json_text import parse_json
from taktline.schemas.kinds import KINDS, kind_of
from taktline.schemas.limits import Limits
from taktline.schemas.line import LINE
from taktline.schemas.request import Document, Kind, Request
from taktline.schemas.sweep import SWEEP
from taktline.schemas.wording import shown, suggestion

__all__ = ["Imported", "preview_line", "read_problem", "read_request"]

# JSON under a comment or a code fence is broken JSON, not a table.
_JSON_START = re.compile(r'\s*+((?:(?://|/\*|```).*+\s*+)*+\{|\[\s*+([\[\]{"\d-]|null|true|false|NaN|$)|$)')
_HELP_SHEET = "Help"
_SIZES = ("takt_time", "takt_from", "stations", "max_stations", "max_operators")  # a line needs one


class Imported(NamedTuple):
    problem: Document
    warnings: list[str]


def read_request(
    data: bytes,
    kind: str | None,
    parameters: Mapping[str, str],
    limits: Limits = Limits(),  # noqa: B008
) -> tuple[Kind, Request, list[str]]:
    """A file as a request that is ready to solve, and the warnings. With `kind` None, the content tells it."""
    found, document, reading = _read(data, kind, parameters, limits)
    return found, _load(found, document, reading), reading.warnings


def read_problem(
    data: bytes,
    kind: str | None,
    parameters: Mapping[str, str],
    limits: Limits = Limits(),  # noqa: B008
) -> Imported:
    """As `read_request`, but a line may still lack its takt time and its stations."""
    found, document, reading = _read(data, kind, parameters, limits)
    is_open = found is LINE and isinstance(document, dict)
    if is_open and all(document.get(name) is None for name in _SIZES):
        problem = _load(found, document | {"takt_time": LARGEST}, reading).document
        return Imported({name: value for name, value in problem.items() if name != "takt_time"}, reading.warnings)
    return Imported(_load(found, document, reading).document, reading.warnings)


def preview_line(data: bytes, choices: Mapping[str, str], limits: Limits = Limits()) -> Document:  # noqa: B008
    """A file's first rows and the use of its columns, even if its tables cannot be read as a line."""
    limits.check_body(data)
    reading = Reading(limits, choices)
    _open(data, reading, LINE.name)
    _check_names(reading, LINE.name)
    for name in filter(field_parameters(LINE.name).__contains__, choices):
        reading.fault(f"Parameter {name}", "A preview takes only those that say how to read a file.", pointer(name))
    if reading.faults:
        raise InvalidProblem(reading.faults)
    if reading.unused_sheets():
        try:
            READERS[LINE.name].read(reading)
        except InvalidProblem as refusal:
            reading.faults = list(refusal.faults)
    return preview(reading)


def _read(data: bytes, kind: str | None, given: Mapping[str, str], limits: Limits) -> tuple[Kind, Any, Reading]:
    limits.check_body(data)
    given = by_usual_names(given)
    reading = Reading(limits, given)
    document = _open(data, reading, kind)
    if kind is None and reading.sheets:
        others = (name for name, reader in READERS.items() if name != LINE.name and reader.recognises(reading.sheets))
        kind = next(others, LINE.name)
    found = KINDS[kind] if kind else kind_of(document)
    _check_names(reading, found.name)
    if reading.sheets:
        document = READERS[found.name].read(reading)
        if found is LINE and document.pop("min_operators", None) is not None:
            reading.warn("Not read: the setting min_operators, which only a sweep takes.")
        if unused := [f'"{sheet.name}"' for sheet in reading.unused_sheets() if sheet.name != _HELP_SHEET]:
            reading.warn(f"Not read: sheet {some(unused)}.")
    if isinstance(document, dict):
        fields = field_parameters(found.name)
        apply_parameters(reading, found.name, document, {name: given[name] for name in given if name in fields})
        if found is SWEEP:
            make_way_for_range(reading, document)
    return found, document, reading


def _open(data: bytes, reading: Reading, kind: str | None) -> Any:
    """The document in a file; for a file of tables, nothing, and its sheets are put on the reading."""
    encoding = _chosen_encoding(reading)
    if is_workbook(data):
        reading.sheets = read_workbook(data, reading.limits)
        if not reading.unused_sheets():
            raise Unreadable("The workbook is empty.")
        return None
    refuse_foreign_file(data)
    if not encoding and data[:1000].decode(json.detect_encoding(data), errors="replace").lstrip().startswith("{"):
        return parse_json(data, reading.limits)
    text, code_page = decode(data, encoding)
    if _JSON_START.match(text):
        return parse_json(text.encode(errors="backslashreplace"), reading.limits)
    if code_page:
        reading.warn(f"The file is not Unicode, and is read as {code_page}. If letters look wrong, set `encoding`.")
    if kind in (None, LINE.name, SWEEP.name) and (document := read_research_format(text, reading)) is not None:
        return document
    reading.sheets = [read_delimited(text)]
    return None


def _chosen_encoding(reading: Reading) -> str | None:
    if (name := reading.choices.get("encoding")) is None:
        return None
    try:
        codec = codecs.lookup(name).name
    except (LookupError, ValueError):
        codec = ""
    # Python also has codecs that are no encodings, and some take quadratic time.
    if not re.match("utf-(8|16|32)|ascii|cp|iso8859|mac-|koi8|gb|big5|euc|shift_jis|tis", codec):
        reading.refuse("Parameter encoding", f"{shown(name)} is not a text encoding, such as windows-1254.")
    return codec


def _check_names(reading: Reading, kind: str) -> None:
    known = {parameter.name: parameter for parameter in parameters_of(kind)}
    for name, value in reading.choices.items():
        if kind == SWEEP.name and (reason := NOT_IN_A_SWEEP.get(name.partition(".")[0])):
            reading.fault(f"Parameter {shown(name)}", reason, pointer(name[:60]))
        elif name not in known:
            reading.fault(f"Parameter {shown(name)}", f"Unknown. {suggestion(name, known)}", pointer(name[:60]))
        elif not known[name].path and name != "encoding" and not reading.sheets:
            reading.fault(f"Parameter {name}", "Only a table takes it, and this file is none.", pointer(name))
        elif not known[name].path and value not in (values := known[name].schema.get("enum", [value])):
            reading.fault(f"Parameter {name}", f"Must be {' or '.join(values)}.", pointer(name))


def _load(kind: Kind, document: Any, reading: Reading) -> Request:
    """The request, or the faults of the file and of the problem together."""
    try:
        request = kind.load(document, reading.limits)
    except InvalidProblem as error:
        known = {fault.pointer for fault in reading.faults} - {""}
        more = [reading.located(fault) for fault in error.faults if fault.pointer not in known]
        raise InvalidProblem([*reading.faults, *more]) from None
    if reading.faults:
        raise InvalidProblem(reading.faults)
    return request
