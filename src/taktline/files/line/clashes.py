"""Sides and setups that are only found in a file must not turn its request into a refusal."""

from taktline.engine.faults import InvalidProblem
from taktline.files.tables.reading import Reading
from taktline.files.tables.settings_sheet import apply_parameters, in_force
from taktline.schemas.line import LINE
from taktline.schemas.request import Document

_SETTINGS = ("layout", "max_station_operators", "max_station_copies", "max_parallel_tasks", "min_on_time", "method")
_SETUPS = {"a": {"a": 1}}


class Clashes:
    """Tries the request's settings on a line of one task, so the engine alone says what goes together."""

    def __init__(self, reading: Reading, settings: Document, has_workers: bool = False) -> None:
        values = {name: in_force(reading, LINE.name, settings, name) for name in _SETTINGS}
        self._line: Document = {"tasks": [{"id": "a", "time": 1}], "takt_time": 1, "stations": 1}
        self._line |= {"workers": [{"id": "w"}]} if has_workers else {}
        given = {name: str(value) for name, value in values.items() if value is not None}
        apply_parameters(Reading(reading.limits, {}), LINE.name, self._line, given)
        self.sets_layout = "layout" in reading.choices or "layout" in given

    @property
    def is_two_sided(self) -> bool:
        return self._line.get("layout") == "two_sided"

    @property
    def has_teams(self) -> bool:
        return self.is_two_sided or self._line.get("max_station_operators", 1) != 1

    def admit_setups(self, field: str) -> str | None:
        """Why the line cannot have them; or None, and from then on it has."""
        return self._admit({field: _SETUPS})

    def admit_sides(self) -> str | None:
        if self.sets_layout and not self.is_two_sided:
            return "The layout is set, and is not two_sided."
        return self._admit({"layout": "two_sided"})

    def _admit(self, fields: Document) -> str | None:
        before = _faults(self._line)
        if causes := [cause for cause in _faults(self._line | fields) if cause not in before]:
            return f"{causes[0][0].upper()}{causes[0][1:].rstrip('.')}."
        self._line |= fields
        return None


def _faults(line: Document) -> list[str]:
    try:
        LINE.load(line)
    except InvalidProblem as error:
        return [fault.message for fault in error.faults]
    return []
