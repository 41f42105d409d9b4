"""Tells what a column is for from its header."""

import re
import unicodedata
from collections.abc import Callable, Mapping

from taktline.files.formats.cells import Cell, key
from taktline.files.formats.sheets import Row, Sheet

_UNIT_WORDS = {
    "ms": "ms msec milliseconds",
    "s": "s sec secs second seconds sn saniye sek sekunde sekunden seconde secondes seg segundo segundos "
    "secondi 秒 초 сек detik giay",
    "min": "min mins mn minute minutes dk dak dakika minuten minuto minutos minuti 分 分钟 分鐘 분 мин menit phut",
    "h": "h hr hrs hour hours sa saat std stunde stunden heure heures hora horas ore 小时 小時",
    "cmin": "cmin centiminutes",
    "TMU": "tmu",
}
IN_AN_HOUR = {"h": 1, "min": 60, "s": 3600, "ms": 3_600_000, "cmin": 6000, "TMU": 100_000}
_UNITS = {word: unit for unit, words in _UNIT_WORDS.items() for word in words.split()}


def time_unit(word: str) -> str | None:
    return _UNITS.get(key(re.sub(r"(?i)^(in|en|em)\s+|\s*/.*", "", word)))


def split_unit(header: str) -> tuple[str, str | None]:
    """A header without its bracket or its last word of unit, and the time unit that this names, if any."""
    header = unicodedata.normalize("NFKC", header[:300])
    if bracket := re.fullmatch(r"(?s)(.+?)\s*[(\[{]([^()\[\]{}]*)[)\]}]\W*", header):
        return bracket[1], time_unit(bracket[2])
    last_word = re.fullmatch(r"(?is)(.+?)(?:[\s_]+(?:in|en|em))?[\s_,/-]+([^\W\d_]+)\.?", header)
    if last_word and (unit := time_unit(last_word[2])):
        return last_word[1], unit
    return header, None


class Vocabulary:
    """The headers of one kind of table: for each role, its usual names, separated by commas."""

    def __init__(self, compounds: Mapping[str, str] | None = None, /, **names: str) -> None:
        """`compounds` has a pattern for the keys of each role whose names are too many to list."""
        self._roles = {key(name): role for role, spellings in names.items() for name in spellings.split(",")}
        self._compounds = [(role, re.compile(pattern)) for role, pattern in (compounds or {}).items()]

    def role(self, header: Cell | None) -> str | None:
        if not isinstance(header, str):
            return None
        return self._role(key(header)) or self._role(key(split_unit(header)[0]))

    def _role(self, name: str) -> str | None:
        return self._roles.get(name) or next((role for role, form in self._compounds if form.fullmatch(name)), None)

    def roles(self, row: Row) -> set[str]:
        return {role for cell in row.cells.values() if (role := self.role(cell))}

    def find_header(self, sheet: Sheet, enough: Callable[[set[str]], object]) -> Row | None:
        """Among the rows whose roles are `enough`, the first with the most of them."""
        fitting = [(len(roles), row) for row in sheet.head if enough(roles := self.roles(row))]
        return max(fitting, key=lambda fit: fit[0])[1] if fitting else None
