"""What the reader made of a table, for a caller who wants to check it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from taktline.files.formats.sheets import Row, Sheet


class Use(NamedTuple):
    parameter: str  # the one that would name the column for this use
    is_doubtful: bool  # the file left a choice, whatever the column's header says


@dataclass
class Layout:
    source: Sheet  # as the file has it
    sheet: Sheet  # as it is read: turned, if the tasks run across
    header: Row | None
    uses: dict[int, Use] = field(default_factory=dict)  # by column, from 0
