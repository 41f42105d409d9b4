"""Tells the formats of workbook apart, and hands each to its reader."""

from taktline.files.formats import archives, compound_files
from taktline.files.formats.foreign import foreign_archive
from taktline.files.formats.ods import is_ods, read_ods
from taktline.files.formats.refusals import PASSWORD, damage_named
from taktline.files.formats.sheets import Sheet
from taktline.files.formats.xls import read_xls
from taktline.files.formats.xlsx import is_xlsx, read_xlsx
from taktline.schemas.errors import Unreadable
from taktline.schemas.limits import Limits


def is_workbook(data: bytes) -> bool:
    return data.startswith((compound_files.SIGNATURE, *archives.SIGNATURES))


def read_workbook(data: bytes, limits: Limits) -> list[Sheet]:
    with damage_named():
        read = _read_compound_file if data.startswith(compound_files.SIGNATURE) else _read_archive
        return read(data, limits)


def _read_compound_file(data: bytes, limits: Limits) -> list[Sheet]:
    file = compound_files.CompoundFile(data)
    if "encryptedpackage" in file.names:  # Excel wraps an encrypted .xlsx in the old container
        raise Unreadable(PASSWORD)
    for name in ("workbook", "book"):
        if name in file.names:
            return read_xls(file.stream(name), limits)
    raise Unreadable("This is an Office file, but not a workbook. Save the table as .xlsx or CSV.")


def _read_archive(data: bytes, limits: Limits) -> list[Sheet]:
    archive = archives.open_archive(data, limits)
    if is_xlsx(archive):
        return read_xlsx(data, limits)
    if is_ods(archive):
        return read_ods(archive, limits)
    raise Unreadable(foreign_archive(archive.namelist()))
