"""XLSX workbooks. Sheets are streamed, so a stray cell in a far corner costs nothing."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from typing import Any
from xml.etree.ElementTree import iterparse

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.cell import range_boundaries
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS

from taktline.files.formats.cells import Cell, Unusable, tidy
from taktline.files.formats.sheets import LAST_ROW, Row, Sheet
from taktline.schemas.errors import Refused, TooLarge, Unreadable
from taktline.schemas.limits import Limits

_XML = f"{{{SHEET_MAIN_NS}}}"
_MOST_PARTS = 2000
_MOST_MERGED_CELLS = 1_000_000
_UNSAVED = Unusable("=…", "The formula has no saved value. Open the workbook in a spreadsheet program and save it.")

# openpyxl remarks on features that it would lose in writing, which we never do.
warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")


def is_workbook(data: bytes) -> bool:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise Unreadable("This is an old .xls file, or a workbook with a password. Save it as .xlsx, without one.")
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def read_workbook(data: bytes, limits: Limits) -> list[Sheet]:
    with _damage_named():
        _check_archive(zipfile.ZipFile(io.BytesIO(data)), limits)
        reader = _Reader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        reader.read()
        return [_sheet(sheet) for sheet in reader.wb.worksheets]


@contextmanager
def _damage_named() -> Iterator[None]:
    try:
        yield
    except (Refused, MemoryError):
        raise
    except Exception as error:  # zipfile, zlib, expat and openpyxl have no common error for a damaged file
        raise Unreadable("The workbook is damaged. Open it in a spreadsheet program and save it as .xlsx.") from error


def _check_archive(archive: zipfile.ZipFile, limits: Limits) -> None:
    parts = archive.infolist()
    if len(parts) > _MOST_PARTS:
        raise TooLarge(f"The workbook has {len(parts):,} parts; the limit is {_MOST_PARTS:,}.")
    # zipfile stops at a part's stated size, so a false one gains nothing.
    if (size := sum(part.file_size for part in parts)) > limits.workbook_bytes:
        raise TooLarge(f"The workbook unpacks to {size:,} bytes; the limit is {limits.workbook_bytes:,}.")
    plainly_packed = all(part.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts)
    if not plainly_packed or not any(part.filename.endswith("workbook.xml") for part in parts):
        raise Unreadable("This archive is not an .xlsx workbook. Save the table as .xlsx or CSV.")


class _Reader(ExcelReader):
    def read_workbook(self) -> None:
        super().read_workbook()
        parts = [link.target for _, link in self.parser.find_sheets()]
        # openpyxl would pass over a missing part, and unpack a shared one again and again.
        if len(set(parts) & set(self.valid_files)) < len(parts):
            raise ValueError("a sheet has no part of its own")

    def read_strings(self) -> None:
        if part := self.package.find(SHARED_STRINGS):
            self.shared_strings = _SharedStrings(self.archive.open(part.PartName[1:]))


class _SharedStrings:
    """Read as far as they are needed; openpyxl would spend seconds on those of a workbook that is then refused."""

    def __init__(self, source: Any) -> None:
        self._unread = (element for _, element in iterparse(source) if element.tag == f"{_XML}si")
        self._read: list[str] = []

    def __getitem__(self, index: int) -> str:
        while len(self._read) <= index:
            element = next(self._unread)
            runs = (element, *element.findall(f"{_XML}r"))  # text in mixed fonts comes in runs
            self._read.append("".join(run.findtext(f"{_XML}t") or "" for run in runs))
            element.clear()
        return self._read[index]


class _Parser(WorkSheetParser):
    """openpyxl's public rows are padded out to their last column, and show an unsaved formula as an empty cell."""

    def parse_cell(self, element: Any) -> tuple[int, Cell | None]:
        cell = super().parse_cell(element)
        if cell["value"] is None:
            unsaved = cell["data_type"] != "str" and element.find(FORMULA_TAG) is not None
            return cell["column"] - 1, _UNSAVED if unsaved else None
        if cell["data_type"] == "e":
            return cell["column"] - 1, Unusable(cell["value"], f"The cell holds the error {cell['value'][:20]}.")
        return cell["column"] - 1, _cell(cell["value"])

    def parse_row(self, row: Any) -> Any:
        parsed = super().parse_row(row)
        self.row_dimensions.clear()
        return parsed


def _sheet(sheet: Any) -> Sheet:
    archive = sheet.parent._archive
    with archive.open(sheet._worksheet_path) as source:
        xml = source.read(archive.getinfo(sheet._worksheet_path).file_size)
    ending_in_a_value = xml.count(b"</v></c></row>") - xml.count(b"<v></v></c></row>")
    return Sheet(sheet.title, _rows(sheet, xml), hidden=sheet.sheet_state != "visible", least_rows=ending_in_a_value)


def _rows(sheet: Any, xml: bytes) -> Iterator[Row]:
    book = sheet.parent
    with _damage_named():
        formats = {"date_formats": book._date_formats, "timedelta_formats": book._timedelta_formats}
        parser = _Parser(io.BytesIO(xml), sheet._shared_strings, data_only=True, epoch=book.epoch, **formats)
        merged = _merged_downwards(xml)
        above: dict[int, Cell] = {}
        for count, (number, parsed) in enumerate(parser.parse()):
            if count > LAST_ROW:
                raise TooLarge(f'Sheet "{sheet.title}" has over {LAST_ROW:,} rows.')
            if cells := {column: cell for column, cell in parsed if cell is not None}:
                above = {column: above[column] for column in merged.get(number, ()) if column in above} | cells
                yield Row(number, above, inherited=frozenset(above.keys() - cells.keys()))


def _merged_downwards(xml: bytes) -> dict[int, list[int]]:
    """For each row, the columns in which it shares the cell above: a station written once beside all its tasks."""
    merged: dict[int, list[int]] = {}
    count = 0
    for match in re.finditer(rb'mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"', xml):
        column, top, _, bottom = range_boundaries(match[1].decode())
        if (count := count + max(1, bottom - top)) > _MOST_MERGED_CELLS:
            raise TooLarge(f"A sheet has over {_MOST_MERGED_CELLS:,} merged cells.")
        for row in range(top + 1, bottom + 1):
            merged.setdefault(row, []).append(column - 1)
    return merged


def _cell(value: Any) -> Cell | None:
    if isinstance(value, str):
        return tidy(unescape(value) if "_x" in value else value) or None
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        shown = float(f"{value:.15g}")  # the digits that Excel keeps; the rest is a formula's dust
        return int(shown) if shown.is_integer() and abs(shown) < 1e15 else shown
    if isinstance(value, time):
        return datetime.combine(date.min, value) - datetime.min
    if isinstance(value, int | timedelta):
        return value
    day = str(value)[:10]
    return Unusable(day, f"The cell holds the date {day}. Format the column as text and type the value again.")
