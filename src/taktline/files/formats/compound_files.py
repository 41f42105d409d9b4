"""The container around an .xls workbook: a small file system of sectors, as [MS-CFB] defines it."""

from collections.abc import Iterator, Sequence
from struct import Struct, unpack, unpack_from

SIGNATURE = b"\xd0\xcf\x11\xe0"
_ENTRY = Struct("<64sHBxiii36xiI4x")
_STREAM = 2
_MINI_SECTOR, _LEAST_FULL_STREAM = 64, 4096


class CompoundFile:
    """Damage raises ValueError, LookupError or struct.error."""

    def __init__(self, data: bytes) -> None:
        shift, directory, self._mini_table, more_tables = unpack_from("<30xH16xi8xi4xi", data)
        self._size = {9: 512, 12: 4096}[shift]
        self._body = memoryview(data)[self._size :]
        self._table = self._allocation_table(unpack_from("<109i", data, 76), more_tables)
        self._entries = list(_ENTRY.iter_unpack(self._chain(directory)))
        self._streams = dict(self._top_streams())
        self.names = self._streams.keys()  # in lower case

    def stream(self, name: str) -> bytes:
        start, size = self._streams[name]
        if size >= _LEAST_FULL_STREAM:
            content = self._chain(start)
        else:  # short streams are packed together in the root's own
            packed = memoryview(self._chain(self._entries[0][-2]))
            content = _followed(packed, _MINI_SECTOR, _numbers(self._chain(self._mini_table)), start)
        if len(content) < size:
            raise ValueError("a stream is cut short")
        return content[:size]

    def _allocation_table(self, listed: Sequence[int], more: int) -> Sequence[int]:
        """For each sector, the next one of its stream."""
        needed = len(self._body) // self._size // (self._size // 4) + 1
        sectors = list(listed)
        while len(sectors) < needed and more >= 0:
            *further, more = _numbers(_sector(self._body, self._size, more))
            sectors += further
        return _numbers(b"".join(_sector(self._body, self._size, each) for each in sectors[:needed] if each >= 0))

    def _chain(self, start: int) -> bytes:
        return _followed(self._body, self._size, self._table, start)

    def _top_streams(self) -> Iterator[tuple[str, tuple[int, int]]]:
        """Those of embedded objects, which may be workbooks too, lie deeper."""
        waiting, seen = [self._entries[0][5]], set()
        while waiting:
            if (index := waiting.pop()) >= 0 and index not in seen:
                seen.add(index)
                name, length, kind, left, right, _, start, size = self._entries[index]
                waiting += left, right
                if kind == _STREAM:
                    yield name[:length].decode("utf-16-le", errors="replace").rstrip("\0").lower(), (start, size)


def _followed(body: memoryview, size: int, table: Sequence[int], index: int) -> bytes:
    sectors: dict[int, memoryview] = {}
    while index >= 0:
        if index in sectors:
            raise ValueError("a chain of sectors loops")
        sectors[index] = _sector(body, size, index)
        index = table[index]
    return b"".join(sectors.values())


def _sector(body: memoryview, size: int, index: int) -> memoryview:
    if index * size >= len(body):
        raise ValueError("a sector lies past the end")
    return body[index * size : (index + 1) * size]


def _numbers(data: bytes | memoryview) -> Sequence[int]:
    return unpack(f"<{len(data) // 4}i", data)
