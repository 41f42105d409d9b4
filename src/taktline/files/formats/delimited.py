"""CSV and TSV, whatever the separator."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import dropwhile, islice, pairwise

from taktline.engine.faults import Fault, InvalidProblem
from taktline.files.formats.cells import Cell, Unusable, tidy
from taktline.files.formats.sheets import LAST_COLUMN, LAST_ROW, Row, Sheet
from taktline.files.formats.spaced import is_one_column, is_spaced, spaced_fields
from taktline.schemas.errors import TooLarge, Unreadable

_DELIMITERS = "\t;|,"  # the comma comes last: it also marks decimals and lists
_LONGEST_LINE = 1 << 20
_ERROR_VALUE = re.compile(r"#(REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|N/A)")


def lines_of(text: str) -> Iterator[str]:
    """One at a time, so that a file past a limit is never split up whole."""
    for number, match in enumerate(re.finditer(r"[^\r\n]*(?:\r*\n|\r)|[^\r\n]+", text), 1):
        if number > LAST_ROW:
            raise TooLarge(f"The file has over {LAST_ROW:,} lines.")
        if match.end() - match.start() > _LONGEST_LINE:
            raise TooLarge(f"Line {number} has over {_LONGEST_LINE:,} characters.")
        yield match[0]


def read_delimited(text: str) -> Sheet:
    declared = re.match(r'"?sep=([^\r\n"])"?[,;]*(?=[\r\n])', text, re.IGNORECASE)  # Excel's own hint
    if declared:
        text = text[declared.end() :]
        return Sheet(None, _rows(text, declared[1]), declared[1])
    sample = list(islice(filter(str.strip, lines_of(text)), 200))
    fits = {delimiter: _fit(sample, delimiter) for delimiter in _DELIMITERS}
    best = max(fits, key=fits.__getitem__)
    if is_one_column(sample):
        return Sheet(None, _checked([line] for line in lines_of(text)), " ")
    if is_spaced(sample, best if fits[best] else None):
        return Sheet(None, _checked(spaced_fields(sample, lines_of(text))), " ")
    if not fits[best]:
        raise Unreadable(
            "The input is neither JSON nor a table: no commas, semicolons, tabs or spaces separate a column of times. "
            "Taktline reads JSON, CSV, TSV, XLSX, XLS, ODS, .alb, .IN2 and worker times."
        )
    return Sheet(None, _rows(text, best), best)


def _fit(lines: list[str], delimiter: str) -> int:
    """Counts the cells under a header. Decimals and lists split rows too, but they do not split a header."""
    cells = header_width = 0
    with suppress(csv.Error):
        for fields in csv.reader(lines, delimiter=delimiter, skipinitialspace=True):
            if len(fields) < 2:
                header_width = 0
                continue
            if _is_header(fields):
                header_width = max(header_width, len(fields))
            cells += min(len(fields), header_width) or 1
    return cells


def _is_header(fields: list[str]) -> bool:
    """Mostly words, leaving aside 1, 2, 3 over the columns of a matrix."""
    words = sum(bool(re.match(r"[^\d\s.,-]", field)) for field in fields)
    counted = sum(
        (field, after) == (str(place), str(place + 1))
        for place, (field, after) in enumerate(pairwise(dropwhile("1".__ne__, fields)), 1)
    )
    return words > (len(fields) - (counted + 1 if counted > 1 else 0)) / 2


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    padding = re.compile(f'(?<=[^"]") +(?={re.escape(delimiter)}|[\r\n]|$)')  # strict reading refuses it
    lines = (padding.sub("", line) if '" ' in line else line for line in lines_of(text))
    return _checked(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))


def _checked(records: Iterator[list[str]]) -> Iterator[Row]:
    number = 0
    try:
        for number, fields in enumerate(records, 1):
            if len(fields) > LAST_COLUMN:
                raise TooLarge(f"Row {number} has over {LAST_COLUMN:,} columns.")
            if cells := {index: _cell(field) for index, field in enumerate(map(tidy, fields)) if field}:
                yield Row(number, cells, len(fields))
    except csv.Error as error:
        message = f"Row {number + 1}: a quotation mark is not closed, or text follows it ({error})."
        raise InvalidProblem([Fault("", message)]) from None


def _cell(field: str) -> Cell:
    if field[0] == "#" and _ERROR_VALUE.fullmatch(field):
        return Unusable(field, f"The cell holds the error {field}.")
    if field[0] == "=" and (guarded := re.fullmatch(r'="([^"]+)"', field)):  # how exports keep leading zeros
        return guarded[1]
    return field
