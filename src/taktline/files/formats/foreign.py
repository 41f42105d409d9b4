"""Names the spreadsheet formats that we do not read. Several of them are handed out with the ending .xls."""

import json
import re

from taktline.files.formats.archives import NO_WORKBOOK
from taktline.schemas.errors import Unreadable

_SAVE = "Open it in a spreadsheet program and save it as .xlsx or CSV."
_HEAD = 4096
_EARLY_EXCEL = re.compile(rb"\x09[\0\x02\x04\x08][\x04\x06\x08\x10]\0..[\x05\x10\0][\0\x01]", re.DOTALL)
# Only known tags count: an .alb file starts with <number of tasks>.
_MARKUP = (
    (r"(?=<).*<(\w+:)?Workbook\s[^>]*office:spreadsheet", "an Excel 2003 XML workbook"),
    (r"(?=<).*<office:document\s", "a flat OpenDocument file (.fods)"),
    (r"(<[?!][^>]*>\s*)*<(!doctype\s+html|html|head|body|meta|style|table|div)[\s>]", "a web page (HTML)"),
    (r"MIME-Version:", "a web archive (MHTML)"),
    (r"<\?xml\s", "an XML file"),
)
_PARTS = (
    (r"xl/workbook\.bin", f"This is an Excel binary workbook (.xlsb). {_SAVE}"),
    (r"(.*/)?Index(/Document\.iwa|\.zip)", "This is an Apple Numbers file. In Numbers, export it to Excel or CSV."),
)


def refuse_foreign_file(data: bytes) -> None:
    if _EARLY_EXCEL.match(data):
        raise Unreadable(f"This is a worksheet in the format of Excel 4 or earlier. {_SAVE}")
    head = data[:_HEAD].decode(json.detect_encoding(data), errors="replace").lstrip()
    for pattern, name in _MARKUP:
        if re.match(pattern, head, re.IGNORECASE | re.DOTALL):
            raise Unreadable(f"This is {name}, whatever its name ends in. {_SAVE}")


def foreign_archive(parts: list[str]) -> str:
    """What to tell the sender of an archive that is neither XLSX nor ODS."""
    known = (message for pattern, message in _PARTS if any(re.fullmatch(pattern, part) for part in parts))
    return next(known, NO_WORKBOOK)
