"""The records, strings and numbers in the stream of an .xls workbook, as [MS-XLS] defines them."""

from collections.abc import Iterator
from struct import Struct, pack, unpack

BOF, EOF, CONTINUE = 0x809, 0x0A, 0x3C
_HEADER = Struct("<HH")


def records(stream: bytes, start: int, end: int) -> Iterator[tuple[int, int, int]]:
    """The type, start and end of each record's content, from a BOF to its EOF, without those of embedded charts."""
    depth = 0
    while True:
        kind, size = _HEADER.unpack_from(stream, start)
        content, start = start + _HEADER.size, start + _HEADER.size + size
        if start > end or (depth == 0 and kind != BOF):
            raise ValueError("a sheet is cut short, or is not where it is said to be")
        if kind == BOF:
            depth += 1
        elif kind == EOF:
            depth -= 1
            if depth == 0:
                return
        elif depth == 1:
            yield kind, content, start


def rk_number(packed: int) -> float:
    """A number in 30 bits, with one flag for an integer and one for hundredths."""
    number = float(packed >> 2) if packed & 2 else unpack("<d", pack("<4xi", packed & ~3))[0]
    return number / 100 if packed & 1 else number


class Fields:
    """Reads a record from its start, and on through the CONTINUE records that hold the rest of a long one."""

    def __init__(self, stream: bytes, start: int, code_page: str | None) -> None:
        self._stream, self._at = stream, start
        self._end = start + _HEADER.unpack_from(stream, start - _HEADER.size)[1]
        self._code_page = code_page  # None from Excel 97 on, whose text is Unicode

    def number(self, size: int) -> int:
        return int.from_bytes(self.take(size), "little")

    def take(self, size: int) -> bytes:
        pieces = [self._piece(size)]
        while size := size - len(pieces[-1]):
            self._continue()
            pieces.append(self._piece(size))
        return b"".join(pieces)

    def text(self, length_size: int = 2) -> str:
        length = self.number(length_size)
        if self._code_page:
            return self.take(length).decode(self._code_page)
        flags = self.number(1) if length or self._at < self._end else 0
        font_runs = self.number(2) if flags & 8 else 0
        phonetic_size = self.number(4) if flags & 4 else 0
        units = bytearray()
        while missing := length - len(units) // 2:
            if self._at == self._end:  # each piece says anew how wide its characters are
                self._continue()
                flags = self.number(1)
            units += (
                self._piece(2 * missing) if flags & 1 else self._piece(missing).decode("latin-1").encode("utf-16-le")
            )
        self.take(4 * font_runs + phonetic_size)
        if len(units) % 2:
            raise ValueError("a character is cut in two")
        return units.decode("utf-16-le", errors="replace")

    def _piece(self, most: int) -> bytes:
        start, self._at = self._at, min(self._at + most, self._end)
        return self._stream[start : self._at]

    def _continue(self) -> None:
        kind, size = _HEADER.unpack_from(self._stream, self._end)
        self._at = self._end + _HEADER.size
        self._end = self._at + size
        if kind != CONTINUE or self._end > len(self._stream):
            raise ValueError("a record is cut short")
