"""The .xls workbooks of Excel 5 to 2003. A row's cells are decoded when it is asked for.

The libraries for this format fill a grid out to the farthest cell, and either drop error values or can be made to loop.
"""

import codecs
from array import array
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from struct import iter_unpack, unpack_from

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from taktline.files.formats.biff import EOF, Fields, records, rk_number
from taktline.files.formats.cells import Cell
from taktline.files.formats.copies import Allowance, StoredRow, filled_down, merges_by_row
from taktline.files.formats.refusals import PASSWORD, check_sheet_count, damage_named
from taktline.files.formats.sheets import Sheet
from taktline.files.formats.stored_values import UNSAVED, cell_of, error_cell
from taktline.schemas.errors import TooLarge, Unreadable
from taktline.schemas.limits import Limits

_FILEPASS, _CODEPAGE, _DATEMODE, _FORMAT, _XF, _BOUNDSHEET = 0x2F, 0x42, 0x22, 0x41E, 0xE0, 0x85
_SST, _RECALCID, _MERGEDCELLS, _STRING = 0xFC, 0x1C1, 0xE5, 0x207
_NUMBER, _RK, _MULRK, _LABELSST, _LABEL, _RSTRING, _BOOLERR = 0x203, 0x27E, 0xBD, 0xFD, 0x204, 0xD6, 0x205
_FORMULAS = (0x06, 0x206, 0x406)
_NUMBERS = {_NUMBER, _RK, _MULRK}
_CELLS = {*_NUMBERS, *_FORMULAS, _LABELSST, _LABEL, _RSTRING, _BOOLERR}
_EXCEL_97 = 0x600
_CODE_PAGES = {367: "ascii", 10000: "mac-roman", 32768: "mac-roman", 32769: "cp1252", 65001: "utf-8"}
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
# East Asian and Thai editions have built-in dates and times of their own.
_BUILT_IN = dict.fromkeys((*range(27, 37), *range(50, 59), *range(71, 82)), "d") | {79: "[h]"} | BUILTIN_FORMATS
_LONGEST_FORMAT = 255  # as in Excel


def read_xls(stream: bytes, limits: Limits) -> list[Sheet]:
    if len(stream) > limits.workbook_bytes:
        raise TooLarge(f"The workbook unpacks to {len(stream):,} bytes; the limit is {limits.workbook_bytes:,}.")
    book = _Book(stream, Allowance(limits))
    starts = sorted(start for _, start, _ in book.sheets)
    if len(set(starts)) < len(starts):
        raise ValueError("a sheet has no records of its own")
    ends = dict(pairwise([*starts, len(stream)]))
    return [_sheet(book, name, start, ends[start], hidden) for name, start, hidden in book.sheets]


class _Book:
    """What the sheets share."""

    def __init__(self, stream: bytes, allowance: Allowance) -> None:
        self.stream, self.allowance = stream, allowance
        self.sheets: list[tuple[str, int, bool]] = []
        self.was_calculated = False
        self._code_page = None if unpack_from("<H", stream, 4)[0] == _EXCEL_97 else "cp1252"
        self._epoch = WINDOWS_EPOCH
        self._formats: dict[int, str] = dict(_BUILT_IN)
        self._styles: list[int] = []  # the number of each one's format
        self._is_elapsed: dict[int, bool | None] = {}  # by style; None for a plain number
        self._strings: list[str] = []
        self._unread_strings: Iterator[str] = iter(())
        for kind, start, _ in records(stream, 0, len(stream)):
            self._note(kind, start)

    def _note(self, kind: int, start: int) -> None:
        if kind == _FILEPASS:
            raise Unreadable(PASSWORD)
        if kind == _XF:
            self._styles.append(unpack_from("<2xH", self.stream, start)[0])
        elif kind == _FORMAT:
            fields = self.fields(start)
            number = fields.number(2)
            self._formats[number] = fields.text(1 if self._code_page else 2)[:_LONGEST_FORMAT]
        elif kind == _BOUNDSHEET:
            fields = self.fields(start)
            offset, state, is_no_worksheet = fields.number(4), fields.number(1), fields.number(1)
            if not is_no_worksheet:
                self.sheets.append((fields.text(1), offset, bool(state & 3)))
                check_sheet_count(len(self.sheets))
        elif kind == _SST:
            fields = self.fields(start)
            fields.take(4)
            self._unread_strings = (fields.text() for _ in range(fields.number(4)))
        elif kind == _CODEPAGE and self._code_page:
            number = self.fields(start).number(2)
            self._code_page = codecs.lookup(_CODE_PAGES.get(number, f"cp{number}")).name
        elif kind == _DATEMODE and self.fields(start).number(2):
            self._epoch = MAC_EPOCH
        elif kind == _RECALCID:
            self.was_calculated = True

    def fields(self, start: int) -> Fields:
        return Fields(self.stream, start, self._code_page)

    def shared_string(self, index: int) -> str:
        while len(self._strings) <= index:
            self._strings.append(next(self._unread_strings))
        self.allowance.spend(len(self._strings[index]))
        return self._strings[index]

    def number_cell(self, value: float, style: int) -> Cell | None:
        """Only its format tells a date or a clock time from a number."""
        if style not in self._is_elapsed:
            code = self._formats.get(self._styles[style]) if style < len(self._styles) else None
            self._is_elapsed[style] = is_timedelta_format(code) if is_date_format(code) else None
        if (is_elapsed := self._is_elapsed[style]) is None:
            return cell_of(value)
        try:
            return cell_of(from_excel(value, self._epoch, timedelta=is_elapsed))
        except (OverflowError, ValueError):
            return error_cell("#VALUE!")


def _sheet(book: _Book, name: str, start: int, end: int, hidden: bool) -> Sheet:
    """Finds each row's records first: they may come in any order, and the merged ranges come last."""
    places: dict[int, array[int]] = defaultdict(lambda: array("L"))
    with_numbers, merged = set(), []
    for kind, content, after in records(book.stream, start, end):
        if kind in _CELLS:
            number = unpack_from("<H", book.stream, content)[0] + 1
            places[number].append(content)
            if kind in _NUMBERS:
                with_numbers.add(number)
        elif kind == _MERGEDCELLS:
            merged.append(book.stream[content + 2 : after])
    rows = filled_down(_rows(book, places, merged), book.allowance)
    return Sheet(name, rows, hidden=hidden, least_rows=len(with_numbers))


def _rows(book: _Book, places: "dict[int, array[int]]", merged: list[bytes]) -> Iterator[StoredRow]:
    with damage_named():
        ranges = (each for record in merged for each in iter_unpack("<HHH2x", record))
        merges = merges_by_row((column, top + 1, bottom + 1) for top, bottom, column in ranges)
        for number in sorted(places):
            cells = {column: cell for at in places[number] for column, cell in _cells(book, at) if cell is not None}
            yield number, cells, merges.get(number, {})


def _cells(book: _Book, start: int) -> Iterator[tuple[int, Cell | None]]:
    kind, size = unpack_from("<HH", book.stream, start - 4)
    record = book.stream[start : start + size]
    column, style = unpack_from("<2xHH", record)
    if kind in (_RK, _MULRK):
        for offset, (style, packed) in enumerate(iter_unpack("<Hi", record[4 : 10 if kind == _RK else -2])):
            yield column + offset, book.number_cell(rk_number(packed), style)
    elif kind == _LABELSST:
        yield column, cell_of(book.shared_string(unpack_from("<6xI", record)[0]))
    elif kind == _BOOLERR:
        yield column, _error(record[6]) if record[7] else cell_of(bool(record[6]))
    elif kind in (_LABEL, _RSTRING):
        fields = book.fields(start)
        fields.take(6)
        yield column, cell_of(fields.text())
    elif kind in _FORMULAS and record[12:14] == b"\xff\xff":
        yield column, _formula_result(book, record, start + size)
    else:
        yield column, book.number_cell(unpack_from("<6xd", record)[0], style)


def _formula_result(book: _Book, record: bytes, after: int) -> Cell | None:
    """A result that is not a number."""
    result, value = record[6], record[8]
    if result == 1:
        return cell_of(bool(value))
    if result == 2:
        return _error(value)
    if result == 3:  # empty text, which is also what a program that calculates nothing stores
        return None if book.was_calculated else UNSAVED
    for _ in range(2):  # the text follows, after the definition of a shared or array formula if there is one
        kind, size = unpack_from("<HH", book.stream, after)
        if kind == _STRING:
            return cell_of(book.fields(after + 4).text())
        if kind in _CELLS or kind == EOF:
            break
        after += 4 + size
    return UNSAVED


def _error(code: int) -> Cell:
    return error_cell(_ERRORS.get(code, "#N/A"))
