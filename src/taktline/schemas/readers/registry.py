"""The table reader of each kind of problem."""

from taktline.schemas.readers.line import LINE_READER
from taktline.schemas.readers.reader import TableReader
from taktline.schemas.readers.workload import WORKLOAD_READER

READERS: dict[str, TableReader] = {"line_balance": LINE_READER, "workload_plan": WORKLOAD_READER}
