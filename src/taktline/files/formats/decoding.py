"""Turns a text file's bytes into text."""

import codecs
import re
from itertools import islice

import charset_normalizer

from taktline.files.formats import east_asian
from taktline.files.formats.alphabets import SIGNS, alphabetic_bits
from taktline.schemas.errors import Unreadable
from taktline.schemas.wording import shown

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_TURKISH, _GERMAN, _FRENCH, _SPANISH = "çğıİöşüâîû", "äöüß", "àâçéèêëîïôùûüœ", "áéíóúüñ"
_WESTERN = _GERMAN + _FRENCH + _SPANISH + "ãõìòåæø"
# Statistical detection misjudges short tables, so first look for a code page that yields one language's letters.
_LEGACY = (
    *(("windows-1252", letters) for letters in (_GERMAN, _FRENCH, _SPANISH)),
    ("windows-1254", _TURKISH),
    ("windows-1251", "".join(map(chr, range(0x430, 0x450))) + "ё№"),
    ("windows-1250", "ąćęłńóśźż"),
    ("windows-1250", "áčďéěíňóřšťúůýž"),
    ("cp857", _TURKISH),
    ("windows-1252", _WESTERN),
    ("windows-1254", _TURKISH + _WESTERN),
    ("cp850", _WESTERN),
    ("mac-roman", _WESTERN),
    ("mac-turkish", _TURKISH),
)
_GARBLED = re.compile(
    "[a-zà-ÿ][À-ÖÙ-Þ]|[A-Za-z][ºª€£§±²«»¿¡“”„…•][a-z]"  # a capital or a sign inside a word
    "|[À-ÿ]{4}|(?i:[a-z][\u0430-\u044f]|[\u0430-\u044f][a-z])"  # one script taken for another
)
_COMMON = [*(f"cp{number}" for number in (*range(1250, 1258), 852, 866, 874))]
_SINGLE_BYTE = {*_COMMON, *(code_page for code_page, _ in _LEGACY), "koi8-r"}
# From a byte beyond ASCII to the next separator. No such byte is ever the second of a pair.
_PHRASE = re.compile(rb"[\x80-\xff][^\0-/:-?]*")
_MOST_PHRASES, _PHRASE_BYTES = 20_000, 4096
_FITTING_BITS = 8  # what it counts for that all the letters are one language's
_CLEAR_LEAD = 2  # bits: four times as likely
_ASCII = bytes(range(128))
_NO_LETTERS = bytes(byte for byte in _ASCII if not chr(byte).isalpha())
_SAMPLE = 1 << 16
_REMEDY = "Save it as UTF-8, or name it with `encoding`."
_NOT_TEXT = (
    "The file is not in a format that Taktline reads: JSON, CSV, TSV, XLSX, XLS, ODS, .alb, .IN2 or worker times."
)


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str | None]:
    """The text, and the name of its code page if that had to be worked out."""
    encoding, guessed = encoding or _marked(data), None
    if encoding is None:
        if len(re.findall(rb"[\0-\x08\x0e-\x19]", data[:1000])) > 2:
            raise Unreadable(_NOT_TEXT)
        encoding = "utf-8"
        if not _is_mostly_utf8(data):
            encoding = guessed = _code_page(data)
    try:
        text = data.decode(encoding)
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise Unreadable(
            f"Line {line} is not valid {encoding}. Save the file as UTF-8, or name its encoding."
        ) from None
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise Unreadable(f"Line {line} holds a zero byte, so the file is damaged or is not text.")
    return text.lstrip("\ufeff").removesuffix("\x1a"), guessed  # DOS ends a file with Ctrl-Z


def _marked(data: bytes) -> str | None:
    for mark, encoding in (*_MARKS, (codecs.BOM_UTF8, "utf-8")):
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows in the zero bytes of its digits and separators.
    even, odd = data[:_SAMPLE:2].count(0), data[1:_SAMPLE:2].count(0)
    if max(even, odd) > min(len(data), _SAMPLE) / 8 and min(even, odd) < max(even, odd) / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _is_mostly_utf8(data: bytes) -> bool:
    """A stray byte in UTF-8 is a fault to report; under a code page, every other letter would come out wrong."""
    text = data.decode(errors="replace")
    stray = text.count("\ufffd") - data.count("\ufffd".encode())
    beyond_ascii = len(text) - len(text.encode("ascii", errors="ignore"))
    return stray <= beyond_ascii / 5


def _code_page(data: bytes) -> str:
    """An East Asian one if it clearly beats every alphabet. A close call that involves one is refused."""
    phrases, fitting = _phrases(data), _fitting_one_language(data)
    east, second, *_ = east_asian.readings(phrases)
    alphabet = min((alphabetic_bits(phrases, code_page), code_page) for code_page in _SINGLE_BYTE)
    if east[0] + _CLEAR_LEAD < alphabet[0]:
        return _clear_winner(east, second, phrases)
    if fitting and alphabetic_bits(phrases, fitting) < east[0] + _FITTING_BITS:
        return fitting
    match = charset_normalizer.from_bytes(_sample(data), cp_isolation=_COMMON).best()
    if match and alphabetic_bits(phrases, match.encoding) < east[0]:
        return match.encoding
    if match is None and east[0] > alphabet[0]:
        raise Unreadable(f"The file's text encoding cannot be told. {_REMEDY}")
    best, rival, _ = sorted((east, second, alphabet))
    return _clear_winner(best, rival, phrases)


def _clear_winner(best: tuple[float, str], rival: tuple[float, str], phrases: bytes) -> str:
    """Each reading is its bits and its code page."""
    if best[0] + _CLEAR_LEAD < rival[0]:
        return best[1]
    options = (f"{name} ({shown(phrases.decode(name, errors='replace')[:20])})" for _, name in (best, rival))
    raise Unreadable(f"The file's text could be {' or '.join(options)}. {_REMEDY}")


def _phrases(data: bytes) -> bytes:
    """The text beyond ASCII, wherever it starts, with the letter before it. A repeated phrase is no new evidence."""
    matches = islice(_PHRASE.finditer(data), _MOST_PHRASES)
    phrases = dict.fromkeys(data[max(0, match.start() - 1) : match.end()].lstrip(_NO_LETTERS) for match in matches)
    return b" ".join(phrases)[:_PHRASE_BYTES]


def _sample(data: bytes) -> bytes:
    return data if len(data) <= _SAMPLE else data[:_SAMPLE].rpartition(b"\n")[0]


def _fitting_one_language(data: bytes) -> str | None:
    beyond_ascii = bytes(set(data.translate(None, _ASCII)))
    sample = _sample(data)
    for code_page, letters in _LEGACY:
        fits = set(beyond_ascii.decode(code_page, errors="replace")) <= set(letters + letters.upper() + SIGNS)
        if fits and not _GARBLED.search(sample.decode(code_page)):
            return code_page
    return None
