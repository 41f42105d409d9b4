"""A multipart body as its file and its plain fields.

Werkzeug's form parser takes a part with no file name for text, which garbles a workbook; generated clients send such.
"""

from collections.abc import Iterator
from typing import IO

from werkzeug.http import parse_options_header
from werkzeug.sansio.multipart import Data, Epilogue, Field, File, MultipartDecoder, NeedData

from taktline.schemas.errors import Unreadable

_CHUNK_BYTES = 64 * 1024
_MOST_PARTS = 1000


def read_multipart(stream: IO[bytes], boundary: str) -> tuple[bytes, list[tuple[str, str]]]:
    try:
        parts = list(_parts(stream, boundary.encode("ascii"))) if boundary else []
    except ValueError:  # broken, or cut short
        parts = []
    files = [(head, data) for head, data in parts if isinstance(head, File) or head.name == "file"]
    if [head.name for head, _ in files] != ["file"]:
        raise Unreadable('A multipart body needs exactly one file, in a part named "file".')
    fields = [(head.name, data.decode(errors="replace")) for head, data in parts if head.name != "file"]
    return files[0][1], fields


def _parts(stream: IO[bytes], boundary: bytes) -> Iterator[tuple[Field | File, bytes]]:
    decoder = MultipartDecoder(boundary, max_parts=_MOST_PARTS)
    pieces: list[bytes] = []
    while not isinstance(event := decoder.next_event(), Epilogue):
        if isinstance(event, NeedData):
            decoder.receive_data(stream.read(_CHUNK_BYTES) or None)
        elif isinstance(event, Field | File):
            head, pieces = event, []
        elif isinstance(event, Data):
            pieces.append(event.data)
            if not event.more_data:
                yield head, _content(head, b"".join(pieces))


def _content(head: Field | File, data: bytes) -> bytes:
    """Some HTTP libraries send text in Latin-1, and say so."""
    charset = parse_options_header(head.headers.get("Content-Type"))[1].get("charset", "").lower()
    return data.decode(charset).encode() if isinstance(head, Field) and charset == "iso-8859-1" else data
