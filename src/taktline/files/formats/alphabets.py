"""How unlikely a text is as one in an alphabet, in bits: what an East Asian reading has to beat."""

import re
import unicodedata
from functools import cache
from itertools import pairwise
from math import log2

from charset_normalizer.constant import FREQUENCIES

from taktline.files.formats.east_asian import ASCII_BITS, INVALID_BITS

SIGNS = "\u00a0°ºª€£§µ×±²«»¿¡–—‘’“”„…•Ø"  # noqa: RUF001
_RANKS = {
    letter: rank
    for language in ("Ukrainian", "Russian", "Greek", "Hebrew", "Arabic", "Thai")
    for rank, letter in enumerate(FREQUENCIES[language])
}
_ACCENT_BITS, _SIGN_BITS, _RARE_BITS = 7, 9, 14
_USUAL = ("windows-1250", "windows-1251", "windows-1252", "windows-1254")
_UNUSUAL_BITS = 5
# A Cyrillic word with a letter that starts none, with no vowel in its first four, or with three in a row.
_UNSPEAKABLE = re.compile(r"\b(?:[ьъый]\w|[бвгджзйклмнпрстфхцчшщьъ]{4})|[аеиоуыэюя]{3}", re.IGNORECASE)


def alphabetic_bits(sample: bytes, code_page: str) -> float:
    """Each character's own bits, and more where a word changes its script or its case, or piles up accents."""
    text = " " + sample.decode(code_page, errors="replace")
    total = 6.0 * len(_UNSPEAKABLE.findall(text)) + (0 if code_page in _USUAL else _UNUSUAL_BITS)
    in_capitals = False
    for (before, _, script_before), (character, bits, script) in pairwise(map(_character, text)):
        total += bits
        if script and script_before and not (before + character).isascii():
            if script != script_before:
                total += 10
            elif (before.islower() and character.isupper()) or (in_capitals and character.islower()):
                total += 9
            elif script == "LATIN" and not (before.isascii() or character.isascii()):
                total += 2
            elif script != "LATIN" and character.isupper():
                total += 0.5
        in_capitals = before.isupper() and character.isupper()
    return total


@cache  # code pages of single bytes have few characters
def _character(character: str) -> tuple[str, float, str | None]:
    """The character, its bits, and its script if it is a letter."""
    if character.isascii():
        return character, ASCII_BITS, "LATIN" if character.isalpha() else None
    category = unicodedata.category(character)
    if character in SIGNS:
        return character, _SIGN_BITS, None
    if character == "\ufffd" or category[0] == "C":
        return character, INVALID_BITS, None
    if category[0] not in "LM":
        return character, _RARE_BITS, None
    script = unicodedata.name(character).split()[0]
    if script == "LATIN":
        return character, _ACCENT_BITS, script
    rank = _RANKS.get(character.lower())
    return character, 9 if rank is None else log2(10) + rank / 8, script  # the commonest letter is a tenth
