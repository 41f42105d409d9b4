"""XLSX workbooks. Sheets are streamed, so a stray cell in a far corner costs nothing."""

import io
import re
import warnings
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import iterparse
from zipfile import ZipFile

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.cell import range_boundaries
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS

from taktline.files.formats.archives import unpacked
from taktline.files.formats.cells import Cell
from taktline.files.formats.copies import Allowance, StoredRow, filled_down, merges_by_row
from taktline.files.formats.refusals import damage_named
from taktline.files.formats.sheets import LAST_ROW, Sheet
from taktline.files.formats.stored_values import UNSAVED, cell_of, error_cell
from taktline.schemas.errors import TooLarge
from taktline.schemas.limits import Limits

_XML = f"{{{SHEET_MAIN_NS}}}"

# openpyxl remarks on features that it would lose in writing, which we never do.
warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")


def is_xlsx(archive: ZipFile) -> bool:
    return any(name.endswith("workbook.xml") for name in archive.namelist())


def read_xlsx(data: bytes, limits: Limits) -> list[Sheet]:
    reader = _Reader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    reader.read()
    allowance = Allowance(limits)
    return [_sheet(sheet, allowance) for sheet in reader.wb.worksheets]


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
            return cell["column"] - 1, UNSAVED if unsaved else None
        if cell["data_type"] == "e":
            return cell["column"] - 1, error_cell(cell["value"])
        value = cell["value"]
        return cell["column"] - 1, cell_of(unescape(value) if isinstance(value, str) and "_x" in value else value)

    def parse_row(self, row: Any) -> Any:
        parsed = super().parse_row(row)
        self.row_dimensions.clear()
        return parsed


def _sheet(sheet: Any, allowance: Allowance) -> Sheet:
    xml = unpacked(sheet.parent._archive, sheet._worksheet_path)
    ending_in_a_value = xml.count(b"</v></c></row>") - xml.count(b"<v></v></c></row>")
    rows = filled_down(_rows(sheet, xml), allowance)
    return Sheet(sheet.title, rows, hidden=sheet.sheet_state != "visible", least_rows=ending_in_a_value)


def _rows(sheet: Any, xml: bytes) -> Iterator[StoredRow]:
    book = sheet.parent
    with damage_named():
        formats = {"date_formats": book._date_formats, "timedelta_formats": book._timedelta_formats}
        parser = _Parser(io.BytesIO(xml), sheet._shared_strings, data_only=True, epoch=book.epoch, **formats)
        merges = merges_by_row(_merged_ranges(xml))
        for count, (number, parsed) in enumerate(parser.parse()):
            if count > LAST_ROW:
                raise TooLarge(f'Sheet "{sheet.title}" has over {LAST_ROW:,} rows.')
            yield number, {column: cell for column, cell in parsed if cell is not None}, merges.get(number, {})


def _merged_ranges(xml: bytes) -> Iterator[tuple[int, int, int]]:
    for match in re.finditer(rb'mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"', xml):
        column, top, _, bottom = range_boundaries(match[1].decode())
        yield column - 1, top, bottom
