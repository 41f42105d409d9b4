"""OpenDocument spreadsheets. Runs of equal rows and cells stay runs until they are read; empty ones cost nothing."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, NoReturn
from xml.parsers import expat
from zipfile import ZipFile

from taktline.files.formats.archives import unpacked
from taktline.files.formats.cells import Cell
from taktline.files.formats.copies import Allowance, StoredRow, filled_down
from taktline.files.formats.ods_cells import OFFICE, STYLE, TABLE, TEXT, ods_cell
from taktline.files.formats.refusals import PASSWORD, check_sheet_count
from taktline.files.formats.sheets import LAST_COLUMN, LAST_ROW, Sheet
from taktline.schemas.errors import TooLarge, Unreadable
from taktline.schemas.limits import Limits

_MANIFEST = "META-INF/manifest.xml"
_MEDIA_TYPE = b"application/vnd.oasis.opendocument.spreadsheet"
_SHEET, _ROW, _PARAGRAPH = f"{TABLE}table", f"{TABLE}table-row", f"{TEXT}p"
_CELLS = (f"{TABLE}table-cell", f"{TABLE}covered-table-cell")
_ROW_GROUPS = (f"{TABLE}table-rows", f"{TABLE}table-header-rows", f"{TABLE}table-row-group")
_LISTS = (f"{TEXT}list", f"{TEXT}list-item")
_SPACING = {f"{TEXT}s": " ", f"{TEXT}tab": "\t", f"{TEXT}line-break": "\n"}
# What is looked into, and as what. All else is passed over whole: comments, drawings, tracked changes, cached links.
_CHILDREN = {
    "file": {f"{OFFICE}document-content": "document"},
    "document": {f"{OFFICE}automatic-styles": "styles", f"{OFFICE}body": "body"},
    "styles": {f"{STYLE}style": "style"},
    "style": {f"{STYLE}table-properties": "sheet style"},
    "body": {f"{OFFICE}spreadsheet": "workbook"},
    "workbook": {_SHEET: "sheet"},
    **dict.fromkeys(("sheet", "rows"), {_ROW: "row"} | dict.fromkeys(_ROW_GROUPS, "rows")),
    "row": dict.fromkeys(_CELLS, "cell"),
    **dict.fromkeys(
        ("cell", "list"), {_PARAGRAPH: "paragraph", f"{TEXT}h": "paragraph"} | dict.fromkeys(_LISTS, "list")
    ),
    "sheet style": {},
}
_NOT_SHOWN = (f"{TEXT}ruby-text", f"{TEXT}note")
_LONGEST_NAMESPACE, _DEEPEST = 200, 200


class _CellRun(NamedTuple):
    column: int
    times: int
    cell: Cell
    rows_spanned: int


class _RowRun(NamedTuple):
    number: int
    times: int
    cells: list[_CellRun]


@dataclass
class _Table:
    name: str
    hidden: bool
    rows: list[_RowRun] = field(default_factory=list)


def is_ods(archive: ZipFile) -> bool:
    parts = [part for part in ("mimetype", _MANIFEST) if part in archive.namelist()]
    return bool(parts) and _MEDIA_TYPE in unpacked(archive, parts[0])


def read_ods(archive: ZipFile, limits: Limits) -> list[Sheet]:
    if _MANIFEST in archive.namelist() and re.search(rb"[<:]encryption-data\s", unpacked(archive, _MANIFEST)):
        raise Unreadable(PASSWORD)
    allowance = Allowance(limits)
    return [
        Sheet(
            table.name,
            filled_down(_rows(table, allowance), allowance),
            hidden=table.hidden,
            least_rows=sum(run.times for run in table.rows),
        )
        for table in _Content(allowance).read(unpacked(archive, "content.xml"))
    ]


def _rows(table: _Table, allowance: Allowance) -> Iterator[StoredRow]:
    for first, times, runs in table.rows:
        for number in range(first, first + times):
            cells, bottoms = {}, {}
            for run in runs:
                if copies := run.times - (number == first):
                    allowance.copy(run.cell, copies)
                for column in range(run.column, run.column + run.times):
                    cells[column] = run.cell
                    if run.rows_spanned > 1:
                        bottoms[column] = number + run.rows_spanned - 1
            yield number, cells, bottoms


class _Content:
    """One pass over content.xml, which holds all the sheets, with no tree built."""

    def __init__(self, allowance: Allowance) -> None:
        self._allowance = allowance
        self._tables: list[_Table] = []
        self._hiding_styles: set[str | None] = set()
        self._style: str | None = None
        self._open = ["file"]
        self._passed_over = 0  # how deep within an element that is not looked into
        self._row = _RowRun(1, 0, [])
        self._column = 0
        self._cell: dict[str, str] = {}
        self._paragraphs: list[list[str]] = []

    def read(self, xml: bytes) -> list[_Table]:
        parser = expat.ParserCreate(namespace_separator=" ")
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_entities
        parser.StartNamespaceDeclHandler = _check_namespace
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        parser.Parse(xml, True)
        return self._tables

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if self._passed_over + len(self._open) > _DEEPEST:
            raise ValueError("the parser keeps each open element, at forty times its size in the file")
        if self._passed_over or (role := self._role(tag)) is None:
            self._passed_over += 1
            return
        self._open.append(role)
        if role == "cell":
            self._cell, self._paragraphs = attributes, []
        elif role == "paragraph":
            self._paragraphs.append([])
        elif role == "span" and tag in _SPACING:
            self._allowance.spend(count := _count(attributes, f"{TEXT}c", least=0))
            self._paragraphs[-1].append(_SPACING[tag] * count)
        elif role == "row":
            times = _count(attributes, f"{TABLE}number-rows-repeated")
            self._row, self._column = _RowRun(self._row.number + self._row.times, times, []), 0
        elif role == "sheet":
            name = attributes.get(f"{TABLE}name") or f"Sheet{len(self._tables) + 1}"
            self._tables.append(_Table(name, attributes.get(f"{TABLE}style-name") in self._hiding_styles))
            self._row = _RowRun(1, 0, [])
            check_sheet_count(len(self._tables))
        elif role == "style":
            self._style = attributes[f"{STYLE}name"]
        elif role == "sheet style" and attributes.get(f"{TABLE}display") == "false":
            self._hiding_styles.add(self._style)

    def _role(self, tag: str) -> str | None:
        if (children := _CHILDREN.get(self._open[-1])) is not None:
            return children.get(tag)
        return "span" if tag.startswith(TEXT) and tag not in _NOT_SHOWN else None

    def _text(self, text: str) -> None:
        if not self._passed_over and self._open[-1] in ("paragraph", "span"):
            self._paragraphs[-1].append(text)

    def _end(self, _: str) -> None:
        if self._passed_over:
            self._passed_over -= 1
        elif (role := self._open.pop()) == "cell":
            self._end_cell()
        elif role == "row" and self._row.cells:
            if self._row.number + self._row.times - 1 > LAST_ROW:
                raise TooLarge(f'Sheet "{self._tables[-1].name[:60]}" has over {LAST_ROW:,} rows.')
            self._tables[-1].rows.append(self._row)

    def _end_cell(self) -> None:
        times = _count(self._cell, f"{TABLE}number-columns-repeated")
        shown = "\n".join(map("".join, self._paragraphs)) if self._paragraphs else None
        if (cell := ods_cell(self._cell, shown)) is not None:
            if self._column + times > LAST_COLUMN:
                raise TooLarge(f'Sheet "{self._tables[-1].name[:60]}" has over {LAST_COLUMN:,} columns.')
            spanned = _count(self._cell, f"{TABLE}number-rows-spanned", least=0)
            self._row.cells.append(_CellRun(self._column, times, cell, spanned))
        self._column += times


def _count(attributes: dict[str, str], name: str, least: int = 1) -> int:
    if (count := int(attributes.get(name, 1))) < least:
        raise ValueError("a count is too low")
    return count


def _refuse_entities(*_: object) -> NoReturn:
    raise ValueError("a document type can define entities, which unpack without bound")


def _check_namespace(_: str | None, name: str | None) -> None:
    if len(name or "") > _LONGEST_NAMESPACE:
        raise ValueError("a namespace is copied into every tag, so a long one takes quadratic time")
