"""How unlikely a text is as Chinese, Japanese or Korean, in bits.

Their code pages use the same pairs of bytes, so most short texts are valid in several. But each national standard
sets its common characters apart as a first level, and a wrong reading scatters over all of them. A character
with the share p of running text takes -log2(p) bits; the shares are estimates.
"""

import re
from collections.abc import Callable, Iterable
from functools import cache
from math import log2

from charset_normalizer.constant import COMMON_CHINESE_CHARACTERS, COMMON_JAPANESE_CHARACTERS, FREQUENCIES

ASCII_BITS, INVALID_BITS = 5, 40
_RARE_BITS = 24
_PUNCTUATION = "\u3000、。・·「」【】《》“”（）［］，．：；／－＋～％＃×°±℃①②③④⑤φΦ０１２３４５６７８９"  # noqa: RUF001
_COMMON_KANA = "ンースルトイクラリッシタカフテレコアトドプロチマケネサハキセ"
_COMMON_HALF_WIDTH = "ﾝｰｽﾙﾄｲｸﾗﾘｯｼﾀｶﾌﾃﾚｺｱﾛﾁﾏｹｻﾊｷﾂﾋﾎｳｾｮ"
_HALF = "ｦ-ﾟ"
# Estimated uses in a thousand Korean syllables of each first consonant, vowel and last consonant, in Unicode's order.
_INITIALS = (125, 6, 55, 85, 7, 70, 50, 60, 3, 95, 4, 215, 95, 3, 35, 12, 20, 22, 60)
_VOWELS = (215, 48, 8, 1, 110, 48, 48, 6, 100, 20, 2, 11, 11, 72, 8, 2, 6, 10, 115, 15, 150)
_FINALS = (480, 75, 1, 1, 135, 1, 2, 2, 85, 1, 1, 1, 1, 1, 1, 1, 42, 32, 2, 8, 5, 120, 2, 2, 1, 2, 2, 1)

# What the characters' own shares miss, and the bits that each instance adds.
_ODD = [
    (re.compile(pattern), bits)
    for pattern, bits in (
        ("(?<=[a-z])[^\0-\x7f]|[^\0-\x7f](?=[a-z])", 6),  # an accent in a Latin word, taken for the start of a pair
        ("(?<=[A-Z])[^\0-\x7f]|[^\0-\x7f](?=[A-Z])", 2),  # less odd: PCB板
        ("(?<=[A-Za-z])[^\0-\x7f](?=[A-Za-z])", 6),
        ("(?<![^\0-\x7f])[^\0-\x7f](?=[A-Za-z]{2})", 4),  # ÖĞE
        (f"[{_HALF}]+", 1),
        (f"(?<![{_HALF}])[{_HALF}](?![{_HALF}])", 10),  # alone, it is more likely ° or Ø
        (f"[{_HALF}](?=[一-鿿])|[一-鿿](?=[{_HALF}])", 2),
        # Voicing marks and small kana follow only certain others, and some kana start no word.
        (f"(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|(?<![ｷｼﾁﾆﾋﾐﾘﾃﾌﾞﾟ])[ｬ-ｮ]|(?<![ｳｸｼﾁﾂﾃﾄﾌﾞ])[ｧ-ｫ]|(?<![{_HALF}])[ｯｰﾝ]", 14),
    )
]


def readings(sample: bytes) -> list[tuple[float, str]]:
    """The bits that the sample takes in each code page, the likeliest first."""
    found = []
    for code_page, (table, rarity) in _CODE_PAGES.items():
        text, bits = sample.decode(code_page, errors="replace"), table()
        odd = sum(len(pattern.findall(text)) * each for pattern, each in _ODD)
        found.append((rarity + odd + sum(bits.get(character, _RARE_BITS) for character in text), code_page))
    return sorted(found)


def _block(encoding: str, first: int, last: int) -> set[str]:
    """The characters of a range of a standard."""
    pairs = (code.to_bytes(2).decode(encoding, errors="replace") for code in range(first, last + 1))
    return {character for character in pairs if len(character) == 1} - {"\ufffd"}


@cache
def _first_levels() -> tuple[set[str], set[str], set[str]]:
    """Of GB 2312, Big5 and JIS X 0208."""
    return _block("gb2312", 0xB0A1, 0xD7F9), _block("big5", 0xA440, 0xC67E), _block("euc_jp", 0xB0A1, 0xCFD3)


def _between(first: str, last: str) -> set[str]:
    return set(map(chr, range(ord(first), ord(last) + 1)))


def _bits(*tiers: tuple[Iterable[str], float]) -> dict[str, float]:
    """A tier's characters divide its share of running text evenly. Each counts in the first tier that has it."""
    bits: dict[str, float] = dict.fromkeys(_between("\0", "\x7f"), ASCII_BITS) | {"\ufffd": INVALID_BITS}
    for characters, share in (*tiers, (_PUNCTUATION, 0.02), (_between("\uff21", "\uff3a"), 0.002)):
        new = set(characters) - bits.keys()
        bits |= dict.fromkeys(new, log2(len(new) / share))
    return bits


@cache
def _simplified() -> dict[str, float]:
    gb, big5, _ = _first_levels()
    second_level = _block("gb2312", 0xD8A1, 0xF7FE)
    return _bits((COMMON_CHINESE_CHARACTERS, 0.62), (gb, 0.34), (second_level, 0.015), (big5, 0.005))


@cache
def _traditional() -> dict[str, float]:
    gb, big5, jis = _first_levels()
    common = big5 & set(COMMON_CHINESE_CHARACTERS)
    return _bits((common, 0.42), (big5 & (gb | jis), 0.44), (big5, 0.11), (_block("big5", 0xC940, 0xF9D5), 0.007))


@cache
def _japanese() -> dict[str, float]:
    gb, big5, jis = _first_levels()
    return _bits(
        (_COMMON_KANA, 0.2),
        (_between("ぁ", "ん") | _between("ァ", "ヶ") | {"々"}, 0.3),
        (jis & {*COMMON_CHINESE_CHARACTERS, *COMMON_JAPANESE_CHARACTERS}, 0.22),
        (jis & (gb | big5), 0.22),
        (jis, 0.04),
        (_block("euc_jp", 0xD0A1, 0xF4A6), 0.004),
        # A word in half-width kana has little else in it, so these are shares of such a word.
        ("ﾞﾟ", 0.16),
        (_COMMON_HALF_WIDTH, 0.64),
        (_between("ｧ", "ﾝ") | {"･"}, 0.2),
    )


@cache
def _korean() -> dict[str, float]:
    def weight(syllable: str) -> int:
        index = ord(syllable) - ord("가")
        return _INITIALS[index // 588] * _VOWELS[index // 28 % 21] * _FINALS[index % 28]

    weights = {syllable: weight(syllable) for syllable in _block("euc_kr", 0xB0A1, 0xC8FE)}
    total, common = sum(weights.values()), FREQUENCIES["Korean"]
    shares = {each: 0.92 * weights[each] / total + 0.05 * (each in common) / len(common) for each in weights}
    return _bits((_block("euc_kr", 0xCAA1, 0xFDFE), 0.004)) | {each: -log2(share) for each, share in shares.items()}


# With the bits that a code page starts behind: no spreadsheet program saves EUC-JP unless it is told to.
_CODE_PAGES: dict[str, tuple[Callable[[], dict[str, float]], int]] = {
    "gb18030": (_simplified, 0),
    "cp950": (_traditional, 0),
    "cp932": (_japanese, 0),
    "cp949": (_korean, 0),
    "euc_jp": (_japanese, 4),
}
