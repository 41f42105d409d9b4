"""One file being read: the caller's choices, and what there is to tell them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NoReturn

from taktline.engine.faults import Fault, InvalidProblem
from taktline.files.formats.cells import key
from taktline.files.formats.sheets import Sheet
from taktline.files.tables.layout import Layout
from taktline.schemas.containers import MOST_FAULTS
from taktline.schemas.errors import TooLarge
from taktline.schemas.limits import Limits
from taktline.schemas.wording import printable

_MOST_WARNINGS = 100


@dataclass
class Reading:
    limits: Limits
    choices: Mapping[str, str]  # the parameters that say how to read the file
    sheets: Sequence[Sheet] = ()
    used: set[Sheet] = field(default_factory=set)  # any other sheet with something on it gets a warning
    faults: list[Fault] = field(default_factory=list)
    layout: Layout | None = None  # of the task table, once it is found
    _warnings: dict[object, str] = field(default_factory=dict)
    _entries: int = 0
    _places: dict[str, str] = field(default_factory=dict)

    @property
    def warnings(self) -> list[str]:
        messages = list(self._warnings.values())
        more = len(messages) - _MOST_WARNINGS
        return messages if more <= 0 else [*messages[:_MOST_WARNINGS], f"There are {more:,} more warnings."]

    def warn(self, message: str, topic: object = None) -> None:
        """Of several warnings on one topic, the first stands for all."""
        self._warnings.setdefault(topic or message, printable(message))

    def fault(self, place: str, cause: str, pointer: str = "") -> None:
        """Notes a fault and goes on, so that one answer lists them all."""
        self.faults.append(Fault(printable(pointer), printable(f"{place}: {cause}")))
        if len(self.faults) > MOST_FAULTS:
            raise InvalidProblem([*self.faults, Fault("", "The rest of the file was not checked.")])

    def refuse(self, place: str, cause: str) -> NoReturn:
        """For a fault that leaves nothing to go on with."""
        self.fault(place, cause)
        raise InvalidProblem(self.faults)

    def spend(self, entries: int) -> None:
        """Counts list entries that a few characters stand for, as 1-9999 does. They may fill a body and no more."""
        self._entries += entries
        if self._entries > (most := self.limits.body_bytes // 8):
            raise TooLarge(f"The file's ranges and lists stand for over {most:,} entries, which is the limit.")

    def locate(self, pointer: str, place: str) -> None:
        """Records where a part of the problem came from, for faults that only the schema will find."""
        self._places[pointer] = place

    def located(self, fault: Fault) -> Fault:
        path = fault.pointer
        while path and path not in self._places:
            path = path.rpartition("/")[0]
        return Fault(fault.pointer, printable(f"{self._places[path]}: {fault.message}")) if path else fault

    def chosen_sheet(self, parameter: str) -> Sheet | None:
        """The sheet that the caller named, or numbered from 1, with this parameter."""
        if (wanted := self.choices.get(parameter)) is None:
            return None
        sheets = [sheet for sheet in self.sheets if sheet.name]
        matches = [sheet for sheet in sheets if sheet.name == wanted]
        matches += [sheet for sheet in sheets if key(wanted) and key(sheet.name or "") == key(wanted)]
        matches += [sheet for number, sheet in enumerate(sheets, 1) if str(number) == wanted]
        if not matches:
            there = f"The sheets are {some(f'{sheet.name!r}' for sheet in sheets)}." if sheets else "It is no workbook."
            self.refuse(f"Parameter {parameter}", f'The file has no sheet "{wanted[:60]}". {there}')
        return matches[0]

    def unused_sheets(self) -> list[Sheet]:
        return [sheet for sheet in self.sheets if sheet not in self.used and sheet.head]


def some(items: Iterable[object], most: int = 12) -> str:
    """A list for a message, cut short if it is long."""
    words = [str(item) for item in items]
    return ", ".join(words[:most]) + (f" and {len(words) - most:,} more" if len(words) > most else "")
