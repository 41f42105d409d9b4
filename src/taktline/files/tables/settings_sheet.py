"""A problem's single values: from the caller's parameters, or from a sheet of settings."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from taktline.engine.faults import pointer
from taktline.files.formats.cells import BadCell, Cell, key, quoted, text, written
from taktline.files.tables.headers import Vocabulary
from taktline.files.tables.parameters import Parameter, field_parameters
from taktline.files.tables.reading import Reading, some
from taktline.files.tables.table import Table
from taktline.schemas.request import Document
from taktline.schemas.wording import shown, suggestion

_HEADERS = Vocabulary(
    setting="setting, field, parameter, ayar, alan, parametre, einstellung, feld, reglage, champ, ajuste, parametro",
    value="value, deger, wert, valeur, valor",
    meaning="meaning",
)
# Fields that cannot stand together: a parameter for one takes the place of the file's others.
_RIVALS = {
    "stations": ("min_stations", "max_stations"),
    "min_stations": ("stations",),
    "max_stations": ("stations",),
    "takt_time": ("takt_from",),
    "takt_from": ("takt_time",),
    "goals": ("goal_weights",),
    "goal_weights": ("goals",),
}
# A plant's own sheet of figures has these too, among others that are no settings.
_EVERYDAY = (
    "available_time",
    "demand",
    "efficiency",
    "min_operators",
    "max_operators",
    "operator_cost",
    "station_cost",
)
_PIECE = 2500  # characters: even if each is escaped, they fit one cell


def apply_parameters(reading: Reading, kind: str, document: Document, given: Mapping[str, str]) -> None:
    """Parameters outrank the file. `none` takes a field out, unless it is free text."""
    parameters = [field_parameters(kind)[name] for name in given]
    for parameter in parameters:
        for rival in _RIVALS.get(parameter.path[0], ()):
            # takt_time=none asks for no takt, however the file gives it.
            replaces = given[parameter.name].lower() != "none" or parameter.name == "takt_time"
            if replaces and document.pop(rival, None) is not None:
                reading.warn(f"The parameter {parameter.name} takes the place of the file's {rival}.")
    for parameter in parameters:
        before, value = _lookup(document, parameter.path), given[parameter.name]
        clears = value.lower() == "none" and parameter.name != "name"
        _set(reading, document, parameter, None if clears else value, f"Parameter {parameter.name}")
        if before is not None and before != _lookup(document, parameter.path):
            reading.warn(f"The parameter {parameter.name} takes the place of the file's value, {shown(before)}.")
    of_takt = [f"Parameter {parameter.name}" for parameter in parameters if parameter.path[0] == "takt_from"]
    if of_takt and document.get("takt_from") == {}:
        del document["takt_from"]
    if of_takt or reading.sheets:
        _check_takt(reading, document, of_takt[0] if of_takt else "The settings")


def in_force(reading: Reading, kind: str, document: Document, name: str) -> Any:
    """What a setting will be once the parameters are applied: the caller's text, or else the file's value."""
    if name not in reading.choices:
        return _lookup(document, field_parameters(kind)[name].path)
    return None if (given := reading.choices[name].lower()) == "none" else given


def read_settings(reading: Reading, *kinds: str) -> Document:
    """The fields on the sheet that has the columns "Setting" and "Value", if there is one."""
    parameters = {key(name): parameter for kind in kinds for name, parameter in field_parameters(kind).items()}
    parameters |= {key("".join(each.path)): each for each in parameters.values() if each.path[0] == "takt_from"}
    document: Document = {}
    for sheet in reading.unused_sheets():
        if header := _HEADERS.find_header(sheet, {"setting", "value"}.issubset):
            table = Table(reading, sheet, header, most_rows=20_000)
            if _holds_settings(table, parameters):
                _read_sheet(table, parameters, document)
    return document


def _holds_settings(table: Table, parameters: dict[str, Parameter]) -> bool:
    """A plant's own figures must not become a takt: its available time is seldom in the unit of the tasks."""
    names = [written(name) for name in table.with_role(_HEADERS, "setting")[0].cells.values()]
    known = [name for name in names if key(name) in parameters]
    if any("_" in name or parameters[key(name)].name not in _EVERYDAY for name in known):
        return True
    if known and known == names and key(table.sheet.name or "") in ("line", "settings"):
        return True
    if known:
        table.warn(f'To have {some(map(shown, known))} read as settings, put them alone on a sheet called "Line".')
    return False


def _check_takt(reading: Reading, document: Document, place: str) -> None:
    source = document.get("takt_from")
    for name in ("available_time", "demand") if isinstance(source, dict) else ():
        where = pointer("takt_from", name)
        if name not in document["takt_from"] and all(fault.pointer != where for fault in reading.faults):
            reading.fault(place, f"The takt is available_time × efficiency / demand. Give {name} too.", where)


def _read_sheet(table: Table, parameters: dict[str, Parameter], document: Document) -> None:
    table.claim()
    names, values = table.with_role(_HEADERS, "setting")[0], table.with_role(_HEADERS, "value")[0]
    rows: dict[str, list[int]] = {}
    for row in values.cells:
        name = written(names.cells.get(row, ""))
        if key(name) in parameters:
            rows.setdefault(key(name), []).append(row)
        else:
            hint = suggestion(name.replace(" ", "_"), dict.fromkeys(each.name for each in parameters.values()))
            table.fault(row, names, f"Unknown setting {shown(name)}. {hint}")
    for name, (first, *more) in rows.items():
        parameter, cell = parameters[name], values.cells[first]
        if more and name == "metadata":  # too long for one cell
            pieces = table.read(values, text)
            cell = "".join(pieces.get(row, "") for row in (first, *more))
        elif more or _lookup(document, parameter.path) is not None:
            table.fault(more[0] if more else first, names, f"The setting {parameter.name} is given twice.")
        _set(table.reading, document, parameter, cell, table.place(first, values))
    table.warn_of_unread([names, values, *table.with_role(_HEADERS, "meaning")])


def settings_rows(kind: str, document: Document) -> list[list[Any]]:
    """The sheet that `read_settings` reads. A callback is left out: it belongs to one job, and may hold a secret."""
    rows: list[list[Any]] = [["Setting", "Value", "Meaning"]]
    for name, parameter in field_parameters(kind).items():
        value = _lookup(document, parameter.path)
        is_main = (len(parameter.path) == 1 and name != "metadata") or parameter.path[0] == "takt_from"
        if name != "callback_url" and (value is not None or is_main or name == "time_limit"):
            rows += [[name, cell, parameter.description.replace("`", "")] for cell in _cells(value)]
    return rows


def as_cell(value: Any) -> Any:
    """A single value in a form that a spreadsheet keeps exactly."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return quoted(value)
    return value if value is None or float(f"{value:.15g}") == value else repr(value)


def _cells(value: Any) -> Iterator[Any]:
    if isinstance(value, dict):
        whole = json.dumps(value, ensure_ascii=False)
        yield from (quoted(whole[start : start + _PIECE]) for start in range(0, len(whole), _PIECE))
    else:
        yield ", ".join(value) if isinstance(value, list) else as_cell(value)


def _lookup(document: Any, path: tuple[str, ...]) -> Any:
    for name in path:
        document = document.get(name) if isinstance(document, dict) else None
    return document


def _set(reading: Reading, document: Document, parameter: Parameter, cell: Cell | None, place: str) -> None:
    *parents, name = parameter.path
    if cell is None and _lookup(document, parameter.path) is None:
        return
    for parent in parents:
        if document.get(parent) is None:
            document[parent] = {}
        if not isinstance(document := document[parent], dict):
            return  # the schema will refuse it
    reading.locate(pointer(*parameter.path), place)
    try:
        if cell is None:
            del document[name]
        else:
            document[name] = parameter.parse(cell, reading.limits)
    except BadCell as error:
        reading.fault(place, str(error), pointer(*parameter.path))
