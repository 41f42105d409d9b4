"""Finds the sheets of setup times and return times."""

import re
from collections.abc import Iterator
from typing import NamedTuple, NoReturn

from taktline.engine.line.problem import MOST_SETUP_GROUPS
from taktline.files.formats.cells import Cell, is_totals_label, written
from taktline.files.formats.sheets import Row, Sheet
from taktline.files.line.columns.contents import MOSTLY
from taktline.files.line.details.spellings import spelling
from taktline.files.line.export import SETUP_CORNER, SETUP_SHEETS
from taktline.files.line.header_words import ORDER_ROLES, names_order, words
from taktline.files.line.known_headers import SETUP_ENDS
from taktline.files.line.layout.header_rows import roles_in
from taktline.files.tables.numbers import estimate
from taktline.files.tables.reading import Reading, some

_TITLES = 6  # rows among which the header is
_SETUPS = re.compile(
    r" set ?ups? | change ?overs? | walk|rue?stzeit|rue?stmatrix|umrust|wegzeit|laufzeit|hazirlik|yurume|ayar sure"
    r"|temps de (reglage|changement|deplacement|marche)|prepara[cz]|attrezzaggio|desplazamiento|deslocamento"
    r"|换型|換型|切换|切換|换模|准备时间|準備時間|步行|段取|歩行"
)
_RETURNS = re.compile(
    r" returns? | backwards? |donus|rue?ck(weg|kehr|lauf)| retour | retorno |regreso|ritorno|返回|戻り"
)
_DISTANCES = re.compile(r"distan|entfernung|mesafe|距离|距離| (met(er|re)s|steps|feet|costs?) | (m|ft) $")


class Found(NamedTuple):
    sheet: Sheet
    header: Row
    side: int | None  # a matrix's column of labels; None for a list of From, To and a time
    titles: list[str]

    @property
    def lists_both(self) -> bool:
        """A list with a column of returns beside that of the setups."""
        return self.side is None and len(self.header.cells) > 3 and any(map(names_returns, self.header.cells.values()))

    @property
    def is_as_exported(self) -> bool:
        return self.header.cells.get(0) == SETUP_CORNER and self.sheet.name in SETUP_SHEETS.values()


def set_aside_setups(reading: Reading) -> dict[str, Found]:
    """Those that the caller names, or that say what they are, by field. No other reader may then take them."""
    named = {name: reading.chosen_sheet(name) for name, value in _sheet_choices(reading) if value != "none"}
    found: dict[str, list[Found]] = {field: [] for field in SETUP_SHEETS}
    for sheet in reading.unused_sheets() if len(reading.sheets) > 1 else ():
        is_free = not sheet.hidden and sheet not in named.values()
        if is_free and _may_announce(sheet) and (each := laid_out(sheet)) and (field := _announced(each)):
            reading.used.add(sheet)
            if len(each.header.cells) > 1:  # a template's has no groups yet
                found[field].append(each)
    found["return_times"] = found["return_times"] or [each for each in found["setup_times"] if each.lists_both]
    for field in SETUP_SHEETS:
        if (parameter := f"{field}_sheet") in reading.choices:
            for each in found[field]:
                reading.warn(f'Not read as `{field}`: sheet "{each.sheet.name}".')
            found[field] = [_named(reading, chosen)] if (chosen := named.get(parameter)) else []
    return {field: one for field, own in found.items() if (one := _only(reading, field, own))}


def _sheet_choices(reading: Reading) -> Iterator[tuple[str, str]]:
    return ((name, value) for name, value in reading.choices.items() if name.endswith("sheet"))


def _named(reading: Reading, sheet: Sheet) -> Found:
    reading.used.add(sheet)
    if (found := laid_out(sheet, is_sure=True)) is None:
        forms = "a matrix, with the groups down the side and along the top, nor the columns From, To and Time"
        reading.refuse(sheet.place(), f"It holds neither {forms}.")
    return found


def _only(reading: Reading, field: str, found: list[Found]) -> Found | None:
    if len(found) > 1:
        names = some(f'"{each.sheet.name}"' for each in found)
        reading.warn(f"Sheets {names} could each hold `{field}`, so none is read. Name one with {field}_sheet.")
    if len(found) != 1:
        return None
    sheet, header, side, _ = found[0]
    tops = [cell for index, cell in header.cells.items() if side is not None and index > side]
    if sum(not is_totals_label(cell) and not SETUP_ENDS.role(cell) for cell in tops) > MOST_SETUP_GROUPS:
        refuse_size(reading, field, sheet)  # before a million cells are read
    return found[0]


def refuse_size(reading: Reading, field: str, sheet: Sheet) -> NoReturn:
    advice = f"Give tasks at one place, or with one tool, one setup group; {field}_sheet=none leaves the sheet out."
    reading.refuse(sheet.place(), f"It names over {MOST_SETUP_GROUPS:,} groups, which is the limit. {advice}")


def _spaced(text: Cell) -> str:
    return f" {' '.join(words(written(text)))} "


def names_returns(title: Cell) -> bool:
    return bool(_RETURNS.search(_spaced(title)))


def _may_announce(sheet: Sheet) -> bool:
    texts = (cell for row in sheet.head[:_TITLES] for cell in list(row.cells.values())[:5] if isinstance(cell, str))
    return any(_SETUPS.search(text) or _RETURNS.search(text) for text in map(_spaced, (sheet.name or "", *texts)))


def _announced(found: Found) -> str | None:
    """The sheet's name goes before what is written on it."""
    for title in () if holds_other_figures(found) else found.titles:
        if names_order(title):
            return None
        if names_returns(title):
            return "setup_times" if found.lists_both else "return_times"
        if _SETUPS.search(_spaced(title)):
            return "setup_times"
    return None


def holds_other_figures(found: Found) -> bool:
    return any(_DISTANCES.search(_spaced(title)) for title in found.titles)


def laid_out(sheet: Sheet, is_sure: bool = False) -> Found | None:
    """Unless it `is_sure`, a matrix must have much the same labels along the top as down the side."""
    rows, titles = sheet.head, [sheet.name or ""]
    if rows and (own := Found(sheet, rows[0], 0, titles)).is_as_exported:
        return own
    loose = None
    for place, row in enumerate(rows[:_TITLES]):
        below = rows[place + 1 :]
        if _heads_list(row, below):
            others = [written(cell) for cell in row.cells.values() if not SETUP_ENDS.role(cell)]
            # Predecessor and Successor head precedence, unless the sheet itself says otherwise.
            return Found(sheet, row, None, titles if roles_in(row) & set(ORDER_ROLES) else titles + others)
        if (side := _label_column(row, below)) is not None:
            found = Found(sheet, row, side, titles + [written(cell) for at, cell in row.cells.items() if at <= side])
            if _is_square(row, below, side):
                return found
            loose = loose or found
        titles = titles + [written(cell) for cell in list(row.cells.values())[:3]]
    return loose if is_sure else None


def _heads_list(header: Row, below: list[Row]) -> bool:
    """From and To may also be the captions of a matrix, with nothing under one of them."""
    of_tasks = roles_in(header)
    if of_tasks & {"id", "task", "name"} or (of_tasks & set(ORDER_ROLES) and len(header.cells) > 3):
        return False
    filled = {index for row in below for index in row.cells}
    roles = {SETUP_ENDS.role(cell) for index, cell in header.cells.items() if index in filled}
    return roles == {"before", "after", None}


def _label_column(header: Row, below: list[Row]) -> int | None:
    """The column of the groups that the rows start from; a merged "From" may stand to its left."""
    columns = sorted({index for row in below for index in row.cells})
    for index in columns[:2]:
        labels = [row.cells[index] for row in below if index in row.cells]
        is_caption = len(set(labels)) == 1 and SETUP_ENDS.role(labels[0]) == "before"
        if not is_caption:
            return index if max(header.cells) > index else None
    return None


def _is_square(header: Row, below: list[Row], side: int) -> bool:
    tops = {index: spelling(written(cell)) for index, cell in header.cells.items() if index > side}
    labels = {spelling(written(row.cells[side])) for row in below if side in row.cells}
    corner, first = words(written(header.cells.get(side, ""))), min(tops)
    # Tasks with their precedence beside them have a time or a name first.
    has_more = tops[first] not in labels and 2 * sum(first in row.cells for row in below) >= len(below)
    if has_more and corner and SETUP_ENDS.role(corner[0]) != "before":
        return False
    return not estimate(header.cells.get(side)) and len(labels & set(tops.values())) >= max(2, MOSTLY * len(labels))
