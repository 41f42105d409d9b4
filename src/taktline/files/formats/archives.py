"""The ZIP archive around an XLSX or ODS workbook."""

import io
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from taktline.files.formats.refusals import PASSWORD
from taktline.schemas.errors import TooLarge, Unreadable
from taktline.schemas.limits import Limits

SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06")
NO_WORKBOOK = "This archive is not an .xlsx or .ods workbook. Save the table as .xlsx or CSV."
_MOST_PARTS = 2000


def open_archive(data: bytes, limits: Limits) -> ZipFile:
    archive = ZipFile(io.BytesIO(data))
    parts = archive.infolist()
    if len(parts) > _MOST_PARTS:
        raise TooLarge(f"The workbook has {len(parts):,} parts; the limit is {_MOST_PARTS:,}.")
    # zipfile stops at a part's stated size, so a false one gains nothing.
    if (size := sum(part.file_size for part in parts)) > limits.workbook_bytes:
        raise TooLarge(f"The workbook unpacks to {size:,} bytes; the limit is {limits.workbook_bytes:,}.")
    if any(part.flag_bits & 1 for part in parts):
        raise Unreadable(PASSWORD)
    if any(part.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for part in parts):
        raise Unreadable(NO_WORKBOOK)
    return archive


def unpacked(archive: ZipFile, name: str) -> bytes:
    """`ZipFile.read` would inflate all there is before it cut the part to its stated size."""
    with archive.open(name) as source:
        return source.read(archive.getinfo(name).file_size)
