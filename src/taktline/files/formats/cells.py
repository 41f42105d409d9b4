"""What one cell of a table holds."""

import json
import re
import unicodedata
from dataclasses import dataclass
from datetime import timedelta


@dataclass(frozen=True)
class Unusable:
    """A date, an error value or the like: harmless in a column that is not read, a fault in one that is."""

    text: str
    cause: str


Cell = str | int | float | timedelta | Unusable  # an empty cell is not stored


class BadCell(ValueError):
    """Why a cell cannot be read; the table adds where it is."""


_EDGES = " \t\r\n\v\f\u00a0\u1680\u2002\u2003\u2007\u2009\u200a\u200b\u200e\u200f\u202f\u2060\u3000\ufeff"
_FOLDED = str.maketrans({"ı": "i", "#": "no", "°": "o", "№": "no"})
_TOTALS = re.compile(
    "(sub|grand|sous)?(totals?|totaux|totales)(time|work|workcontent|general)?|(temps|tiempo)total|sum|suma|somme"
    "|(genel|ara)?toplam(sure)?|(gesamt|zwischen)?summe|(ins)?gesamt(zeit)?"
)
_YES = {"true", "yes", "y", "x", "1", "evet", "e", "dogru", "ja", "j", "wahr", "oui", "vrai", "si", "verdadero"}
_NO = {"false", "no", "n", "0", "hayir", "h", "yanlis", "nein", "falsch", "non", "faux", "falso"}


def tidy(text: str) -> str:
    return text.strip(_EDGES)


def key(text: str) -> str:
    """`text` without case, accents, spaces or punctuation: what its spellings have in common."""
    letters = unicodedata.normalize("NFKD", text[:200].casefold().translate(_FOLDED))
    return "".join(filter(str.isalnum, letters))


def written(cell: Cell) -> str:
    """The cell as its author sees it."""
    return cell.text if isinstance(cell, Unusable) else str(cell)


def text(cell: Cell) -> str:
    """The cell as an id or a name."""
    if isinstance(cell, Unusable):
        raise BadCell(cell.cause)
    return unquoted(cell) if isinstance(cell, str) else str(cell)


def flag(cell: Cell) -> bool:
    word = key(text(cell))
    if word not in _YES | _NO:
        raise BadCell(f'"{text(cell)[:60]}" is neither yes nor no.')
    return word in _YES


def is_totals_label(cell: Cell | None) -> bool:
    return isinstance(cell, str) and len(cell) < 30 and cell[:1] != '"' and bool(_TOTALS.fullmatch(key(cell)))


def quoted(value: str) -> str:
    """Text for a cell that `text` reads back exactly: in JSON quotes, if a spreadsheet or we would change it."""
    at_risk = (
        not value
        or value != tidy(value)
        or not value.replace("\n", "").isprintable()
        or re.search("_x[0-9A-Fa-f]{4}_|x005F_|^<r>", value)  # the file format's own escapes
        or re.fullmatch(r"\d+\.0", value)
        or is_totals_label(value)
        or unquoted(value) != value
    )
    return json.dumps(value).replace("_", "\\u005f") if at_risk else value


def unquoted(cell: str) -> str:
    """Undoes `quoted` and no more, so that a name that its author put in quotes keeps them."""
    if not (cell.startswith('"') and cell.endswith('"')):
        return cell
    try:
        value = json.loads(cell)
    except ValueError:
        return cell
    return value if quoted(value) == cell else cell
