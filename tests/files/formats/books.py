"""Workbooks in each format from the same rows, and pieces of them for what no writer would produce."""

import io
import struct
import zipfile
from datetime import date, time, timedelta
from xml.sax.saxutils import escape

import xlwt

from taktline.files.formats.workbooks import read_workbook
from taktline.schemas.limits import Limits
from tests.files.samples import workbook

ODS_TYPE = "application/vnd.oasis.opendocument.spreadsheet"
_NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "style", "table", "text", "drawing")
)
_CALC = 'xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"'
_NUMBER_FORMATS = {date: "yyyy-mm-dd", time: "h:mm:ss", timedelta: "[h]:mm:ss"}
UNSAVED_FORMULA = "=A4"


def cells(file, limits=None):
    """Those of the first sheet, by row number and column."""
    return {row.number: row.cells for row in read_workbook(file, limits or Limits())[0].rows(100_000)}


def xlsx(hidden=(), merged=(), **sheets):
    """`merged` holds a column, a first row and a last row, all from 0."""

    def edit(book):
        for name in hidden:
            book[name].sheet_state = "hidden"
        for column, top, bottom in merged:
            book.worksheets[0].merge_cells(None, top + 1, column + 1, bottom + 1, column + 1)

    return workbook(edit, **sheets)


def xls(hidden=(), merged=(), edit=None, **sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name in hidden)
        for number, row in enumerate(rows):
            for column, value in enumerate(row):
                _write(sheet, number, column, value)
    book.get_sheet(0).merged_ranges.extend((top, bottom, column, column) for column, top, bottom in merged)
    if edit:
        edit(book)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _write(sheet, row, column, value):
    if value == "#REF!":
        sheet.row(row).set_cell_error(column, 23)
    elif value == UNSAVED_FORMULA:
        sheet.write(row, column, xlwt.Formula(value[1:]))
    elif code := _NUMBER_FORMATS.get(type(value)):
        stored = value / timedelta(days=1) if isinstance(value, timedelta) else value
        sheet.write(row, column, stored, xlwt.easyxf(num_format_str=code))
    elif value is not None:
        sheet.write(row, column, value)


def record(kind, content=b""):
    return struct.pack("<HH", kind, len(content)) + content


def substream(*records, version=0x600):
    return record(0x809, struct.pack("<H14x", version)) + b"".join(records) + record(0x0A)


def biff(*records, shared=b"", version=0x600, sheets=1):
    """An .xls file with these records in its sheet, and `shared` ahead of it."""

    def head(offset):
        name = b"\x01\0S" if version == 0x600 else b"\x01S"
        return substream(shared, record(0x85, struct.pack("<I2x", offset) + name) * sheets, version=version)

    stream = head(len(head(0))) + substream(*records, version=version)
    return compound_file("Workbook" if version == 0x600 else "Book", stream)


def compound_file(name, stream):
    """Its sectors are the allocation table, the directory, the table of mini sectors, and then the stream."""

    def entry(name, kind, child, start, size):
        return struct.pack(
            "<64sHBxiii36xiI4x", name.encode("utf-16-le"), 2 * len(name) + 2, kind, -1, -1, child, start, size
        )

    def table(*links):
        return struct.pack(f"<{len(links)}i", *links).ljust(512, b"\xff")

    sectors, is_mini = -(-len(stream) // 512), len(stream) < 4096
    header = struct.pack("<16xHHHHH10xii4xiiiii", 0x3E, 3, 0xFFFE, 9, 6, 1, 1, 4096, 2, 1, -2, 0)
    directory = entry("Root Entry", 5, 1, 3 if is_mini else -2, 512 * sectors * is_mini)
    directory += entry(name, 2, -1, 0 if is_mini else 3, len(stream))
    return b"".join(
        [
            (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + header + bytes(4)).ljust(512, b"\xff"),
            table(-3, -2, -2, *range(4, 3 + sectors), -2),
            directory.ljust(512, b"\0"),
            table(*range(1, -(-len(stream) // 64) * is_mini), -2),
            stream.ljust(512 * sectors, b"\0"),
        ]
    )


def archive(parts):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as target:
        for name, content in parts.items():
            target.writestr(name, content)
    return output.getvalue()


def ods(hidden=(), merged=(), **sheets):
    spans = {(top, column): bottom - top + 1 for column, top, bottom in merged}
    tables = ""
    for name, rows in sheets.items():
        tables += f'<table:table table:name="{name}" table:style-name="{"hidden" if name in hidden else "shown"}">'
        for number, row in enumerate(rows):
            tables += ods_row(*(ods_cell(value, spans.get((number, column), 1)) for column, value in enumerate(row)))
        tables += "</table:table>"
    return ods_of(tables)


def ods_of(tables, prolog=""):
    styles = "".join(
        f'<style:style style:name="{name}"><style:table-properties table:display="{display}"/></style:style>'
        for name, display in (("hidden", "false"), ("shown", "true"))
    )
    content = (
        f"{prolog}<office:document-content {_NAMESPACES} {_CALC}>"
        f"<office:automatic-styles>{styles}</office:automatic-styles>"
        f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>"
    )
    return archive({"mimetype": ODS_TYPE, "content.xml": content})


def ods_sheet(*rows):
    return ods_of(f'<table:table table:name="S">{"".join(rows)}</table:table>')


def ods_row(*cells, times=1):
    return f'<table:table-row table:number-rows-repeated="{times}">{"".join(cells)}</table:table-row>'


def ods_cell(value, rows=1, times=1):
    shown = "" if value in (None, UNSAVED_FORMULA) else f"<text:p>{escape(str(value))}</text:p>"
    counts = f'table:number-rows-spanned="{rows}" table:number-columns-repeated="{times}"'
    return f"<table:table-cell {counts} {_ods_value(value)}>{shown}</table:table-cell>"


def _ods_value(value):
    match value:
        case None:
            return ""
        case "#REF!":
            return 'office:value-type="string" office:string-value="" calcext:value-type="error"'
        case str():
            return f'table:formula="of:{value}"' if value == UNSAVED_FORMULA else 'office:value-type="string"'
        case bool():
            return f'office:value-type="boolean" office:boolean-value="{str(value).lower()}"'
        case date():
            return f'office:value-type="date" office:date-value="{value}"'
        case time():
            return f'office:value-type="time" office:time-value="{value:PT%HH%MM%SS}"'
        case timedelta():
            return f'office:value-type="time" office:time-value="PT{value.total_seconds()}S"'
    return f'office:value-type="float" office:value="{value}"'
