"""The sections that the two-sided and the setup sets add to .alb."""

import re

from taktline.engine.line.problem import MOST_SETUP_GROUPS
from taktline.files.formats.cells import BadCell
from taktline.files.line.clashes import Clashes
from taktline.files.line.setups.times import Times, without_zeros
from taktline.files.line.side_words import NO_SIDE, sides_of
from taktline.files.tables.numbers import number
from taktline.files.tables.reading import Reading
from taktline.schemas.request import Document
from taktline.schemas.wording import shown

_SETUPS = {"setup times forward": "setup_times", "setup times backward": "return_times"}
_DIRECTIONS = "task directions"
_MATED = ("mated-station number", "mated station number")
_SETUP = re.compile(r"([^\s,;:]+)\s*[,;\s]\s*([^\s,;:]+)\s*[:;,\s]\s*(\S+)")
_DIRECTION = re.compile(r"([^\s,;:]+)\s*[,;:\s]\s*(\S.*)")


class FurtherSections:
    NAMES = (*_SETUPS, _DIRECTIONS, *_MATED)

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._named: dict[str, str] = {}  # each task that the setups name, with the first place
        self._times: dict[str, Times] = {}  # by section
        self._sides: dict[str, tuple[str, str]] = {}  # by task, the place and the word
        self._stations: float | None = None

    def open(self, section: str) -> None:
        """An empty backward section says that returns take no time."""
        if section in _SETUPS:
            self._times.setdefault(section, {})

    def read(self, section: str, place: str, line: str) -> None:
        try:
            if section in _SETUPS:
                self._read_setup(self._times[section], place, line)
            elif section == _DIRECTIONS:
                self._read_direction(place, line)
            elif self._stations is None:
                self._stations = number(line)
                self._reading.locate("/stations", place)
            else:
                raise BadCell(f"<{section}> has more than one value. Keep one.")
        except BadCell as error:
            self._reading.fault(place, str(error))

    def _read_setup(self, times: Times, place: str, line: str) -> None:
        if not (match := _SETUP.fullmatch(line[:100])):
            raise BadCell(f"Expected two tasks and a time, such as 1,2:4, not {shown(line)}.")
        start, end, time = match[1], match[2], number(match[3])
        self._named.setdefault(start, place)
        self._named.setdefault(end, place)
        if len(self._named) > MOST_SETUP_GROUPS:
            self._reading.refuse(place, f"The setups name over {MOST_SETUP_GROUPS:,} tasks, which is the limit.")
        if time < 0:
            raise BadCell(f"{time} is no time.")
        if times.setdefault(start, {}).setdefault(end, time) != time:
            raise BadCell(f"The time from task {start} to task {end} is given twice.")

    def _read_direction(self, place: str, line: str) -> None:
        if not (match := _DIRECTION.fullmatch(line[:100])):
            raise BadCell(f"Expected a task and its side, such as 1 L, not {shown(line)}.")
        if not sides_of([match[2]]):
            raise BadCell(f"{shown(match[2])} {NO_SIDE}")
        if self._sides.setdefault(match[1], (place, match[2]))[1] != match[2]:
            raise BadCell(f"Task {match[1]} is given two sides.")
        if len(self._sides) > self._reading.limits.tasks:
            self._reading.refuse(place, "There are more directions than there can be tasks.")

    def add_to(self, document: Document) -> None:
        if not (self._times or self._sides or self._stations is not None):
            return
        tasks, clashes = {task["id"]: task for task in document["tasks"]}, Clashes(self._reading, {})
        for name, place in (*self._named.items(), *((name, place) for name, (place, _) in self._sides.items())):
            if name not in tasks:
                self._reading.fault(place, f"There is no task {name}.")
        for section in filter(self._times.__contains__, _SETUPS):
            self._add_setups(document, section, clashes)
        if self._sides or self._stations is not None:
            self._add_sides(document, tasks, clashes)

    def _add_setups(self, document: Document, section: str, clashes: Clashes) -> None:
        field, times = _SETUPS[section], without_zeros(self._times[section])
        if times and (cause := clashes.admit_setups(field)):
            self._reading.warn(f"The section <{section}> was not read. {cause}")
        elif times or "setup_times" in document:
            document[field] = times

    def _add_sides(self, document: Document, tasks: dict[str, Document], clashes: Clashes) -> None:
        words = {name: word for name, (_, word) in self._sides.items() if name in tasks}
        if cause := clashes.admit_sides():
            mated = "" if self._stations is None else " The number of mated stations was not read."
            self._reading.warn(
                f"The line is not read as two-sided, and its directions are kept as notes. {cause}{mated}"
            )
            for name, word in words.items():
                tasks[name]["notes"] = {"Side": word}
            return
        sides = sides_of(words.values())
        for name, word in words.items():
            tasks[name]["side"] = sides[word]
        document["layout"] = "two_sided"
        if self._stations is not None:
            if document.get("stations") not in (None, self._stations):
                self._reading.warn("The number of mated stations takes the place of <number of stations>.")
            document["stations"] = self._stations
