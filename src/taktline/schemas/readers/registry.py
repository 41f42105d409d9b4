"""The table reader of each kind of problem."""

from taktline.schemas.readers.line import LINE_READER
from taktline.schemas.readers.reader import TableReader

READERS: dict[str, TableReader] = {"line_balance": LINE_READER}
