"""What a cell of an OpenDocument spreadsheet holds, from its attributes and the text that it shows."""

import re
from datetime import time, timedelta

from openpyxl.utils.datetime import WINDOWS_EPOCH, from_excel

from taktline.files.formats.cells import Cell
from taktline.files.formats.stored_values import UNSAVED, cell_of, date_cell, error_cell

OFFICE, STYLE, TABLE, TEXT = (
    f"urn:oasis:names:tc:opendocument:xmlns:{name}:1.0 " for name in ("office", "style", "table", "text")
)
_TYPE, _VALUE, _FORMULA = f"{OFFICE}value-type", f"{OFFICE}value", f"{TABLE}formula"
_CALC_TYPE = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0 value-type"
# The standard has no type for errors. Without LibreOffice's own mark, only the text shows one, in any language.
_ERROR = re.compile(r"#[^\W\d][\w/]*[!?]|#N/?[ADV]|Err:\d+")
_DURATION = re.compile(r"(-?)P(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d*)?)S)?)?")
_DAY = 86_400


def ods_cell(attributes: dict[str, str], shown: str | None) -> Cell | None:
    """`shown` is None if the cell has no paragraph, not even an empty one."""
    kind, is_formula = attributes.get(_TYPE), _FORMULA in attributes
    if kind is None and shown is None:
        return UNSAVED if is_formula else None
    text = attributes.get(f"{OFFICE}string-value") or shown or ""
    if "error" in (kind, attributes.get(_CALC_TYPE)) or (is_formula and _ERROR.fullmatch(text)):
        return error_cell(text or "#N/A")
    if kind in ("float", "percentage", "currency"):
        return UNSAVED if is_formula and not attributes.get(_VALUE) else cell_of(float(attributes[_VALUE]))
    if kind == "time":
        return _time(attributes[f"{OFFICE}time-value"], shown)
    if kind == "date":
        day, _, clock = attributes[f"{OFFICE}date-value"].partition("T")
        is_day_zero = day == str(WINDOWS_EPOCH.date())
        return cell_of(time.fromisoformat(clock.removesuffix("Z") or "00:00")) if is_day_zero else date_cell(day[:11])
    if kind == "boolean":
        return cell_of(attributes[f"{OFFICE}boolean-value"].lower() in ("true", "1"))
    return cell_of(text)


def _time(duration: str, shown: str | None) -> Cell | None:
    if not (match := _DURATION.fullmatch(duration)):
        raise ValueError("a time is no duration")
    seconds = sum(float(part or 0) * unit for part, unit in zip(match.groups()[1:], (_DAY, 3600, 60, 1), strict=True))
    # A date that is formatted as a clock time is stored as a million hours, and shows only those of its last day.
    first = re.search(r"\d{1,15}", shown or "")
    is_elapsed = seconds < _DAY or not first or any(abs(seconds / unit - int(first[0])) <= 1 for unit in (3600, 60, 1))
    try:
        if is_elapsed:
            return timedelta(seconds=round(-seconds if match[1] else seconds, 3))
        return cell_of(from_excel(seconds / _DAY))
    except OverflowError:
        return error_cell("#VALUE!")
