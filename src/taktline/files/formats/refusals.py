"""Why a workbook in a known format does not open."""

from collections.abc import Iterator
from contextlib import contextmanager

from taktline.schemas.errors import Refused, TooLarge, Unreadable

PASSWORD = "The workbook is protected with a password. Save a copy without the protection."
_MOST_SHEETS = 2000


@contextmanager
def damage_named() -> Iterator[None]:
    try:
        yield
    except (Refused, MemoryError):
        raise
    except Exception as error:  # zipfile, zlib, expat, struct and openpyxl have no common error for a damaged file
        raise Unreadable("The workbook is damaged. Open it in a spreadsheet program and save it as .xlsx.") from error


def check_sheet_count(count: int) -> None:
    if count > _MOST_SHEETS:
        raise TooLarge(f"The workbook has over {_MOST_SHEETS:,} sheets, which is the limit.")
