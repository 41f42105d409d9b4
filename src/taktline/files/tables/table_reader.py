"""What it takes to read the tables of one kind of problem."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from taktline.files.formats.sheets import Sheet
from taktline.files.tables.parameters import Parameter
from taktline.files.tables.reading import Reading
from taktline.schemas.request import Document

Sheets = dict[str, list[list[Any]]]  # rows by sheet name, the header first; a cell is text, a number or None


@dataclass(frozen=True)
class TableReader:
    choices: tuple[Parameter, ...]  # the parameters that name sheets and columns
    recognises: Callable[[Sequence[Sheet]], bool]  # for a caller who does not say the kind
    read: Callable[[Reading], Document]  # notes faults on the reading, and returns what it could read
    write: Callable[[Document], Sheets]  # sheets that `read` turns into the same problem
    template: Callable[[], Sheets]
