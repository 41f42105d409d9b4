"""The table reader of each kind of problem, and the parameters that go with its files."""

from dataclasses import replace

from taktline.files.line import LINE_READER
from taktline.files.tables.parameters import TEXT_CHOICES, Parameter, field_parameters
from taktline.files.tables.table_reader import TableReader
from taktline.files.workload import WORKLOAD_READER

READERS: dict[str, TableReader] = {
    "line_balance": LINE_READER,
    "workload_plan": WORKLOAD_READER,
    "line_sweep": replace(LINE_READER, recognises=lambda sheets: False),  # its tables are a line's
}


def choices_of(kind: str) -> tuple[Parameter, ...]:
    """The parameters that say how to read a file."""
    return (*TEXT_CHOICES, *READERS[kind].choices)


def parameters_of(kind: str) -> tuple[Parameter, ...]:
    return (*field_parameters(kind).values(), *choices_of(kind))
