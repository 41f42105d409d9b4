"""Turns a text file's bytes into text."""

import codecs
import re

import charset_normalizer

from taktline.schemas.errors import Unreadable

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_TURKISH, _GERMAN, _FRENCH, _SPANISH = "çğıİöşüâîû", "äöüß", "àâçéèêëîïôùûüœ", "áéíóúüñ"
_WESTERN = _GERMAN + _FRENCH + _SPANISH + "ãõìòåæø"
_SIGNS = "\u00a0°ºª€£§µ×±²«»¿¡–—‘’“”„…•Ø"  # noqa: RUF001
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
_COMMON = [*(f"cp{number}" for number in (*range(1250, 1258), 852, 866, 874, 932, 949)), "gb18030", "big5"]
_ASCII = bytes(range(128))
_SAMPLE = 1 << 16
_NOT_TEXT = "The file is not in a format that Taktline reads: JSON, CSV, TSV, XLSX, .alb, .IN2 or worker times."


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
    beyond_ascii = bytes(set(data.translate(None, _ASCII)))
    sample = data if len(data) <= _SAMPLE else data[:_SAMPLE].rpartition(b"\n")[0]
    for code_page, letters in _LEGACY:
        fits = set(beyond_ascii.decode(code_page, errors="replace")) <= set(letters + letters.upper() + _SIGNS)
        if fits and not _GARBLED.search(sample.decode(code_page)):
            return code_page
    match = charset_normalizer.from_bytes(sample, cp_isolation=_COMMON).best()
    if match is None:
        raise Unreadable("The file's text encoding cannot be told. Save it as UTF-8, or name it with `encoding`.")
    return match.encoding
