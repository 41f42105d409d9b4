"""Parses JSON from strangers in bounded time and memory."""

import json
import math
import re
from collections import Counter
from typing import Any

from taktline.schemas.errors import TooLarge, Unreadable
from taktline.schemas.limits import Limits
from taktline.schemas.wording import shown

# Two bytes of text make a list of 56, so their number is limited too; a task needs four at most.
_CONTAINERS_A_TASK = 50
# A list that is only somewhat too long is quick to parse, and is then refused by its name.
_FAR_TOO_LONG = 5
_LIST, _OBJECT = b"[{"
_ALL_BUT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))


def parse_json(data: bytes, limits: Limits = Limits()) -> Any:  # noqa: B008
    """NaN and numbers beyond a float come through, for the schemas to refuse with their pointers."""
    limits.check_body(data)
    try:
        text = data.decode(json.detect_encoding(data))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise Unreadable(f"JSON must be in UTF-8, and line {line} is not. Save the file as UTF-8.") from None
    if not text.strip():
        raise Unreadable("The input is empty.")
    _check_structure(text.encode(), limits)
    try:
        return _parse(text)
    except json.JSONDecodeError as error:
        raise Unreadable(f"Not valid JSON at line {error.lineno}, column {error.colno}: {error.msg}.") from None
    except RecursionError:
        raise TooLarge("The JSON is nested too deeply.") from None


def _parse(text: str) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_object)
    except (json.JSONDecodeError, Unreadable):
        raise
    except ValueError:  # Python refuses integers of thousands of digits; the hook is too slow to use every time
        return json.loads(text, object_pairs_hook=_object, parse_int=_integer)


def _integer(digits: str) -> float:
    return int(digits) if len(digits) < 400 else -math.inf if digits[0] == "-" else math.inf


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        owner = f'the object with "id": {shown(members["id"])}' if "id" in members else "one object"
        raise Unreadable(f"The key {shown(key)} appears more than once in {owner}. Keep one.")
    return members


def _check_structure(data: bytes, limits: Limits) -> None:
    """Counts lists and objects, and their depth, before any of them is built."""
    unescaped = data.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = unescaped.translate(None, _ALL_BUT_STRUCTURE).replace(b'""', b"")
    most = _CONTAINERS_A_TASK * max(limits.tasks, Limits.tasks)
    if marks.count(b'"') > 4 * most:
        raise TooLarge(f"The JSON has over {2 * most:,} strings with brackets in them.")
    brackets = re.sub(rb'"[^"]*"?', b"", marks)
    _check_brackets(brackets[: 2 * most], limits)
    if len(brackets) > 2 * most:
        raise TooLarge(f"The JSON has over {most:,} lists and objects.")


def _check_brackets(brackets: bytes, limits: Limits) -> None:
    """Follows the depth, and counts the rows of each table: a list of objects at the top of a request."""
    most_rows = _FAR_TOO_LONG * max(limits.tasks, limits.workers, limits.models, limits.stations)
    depth, rows, in_list = 0, 0, False
    for bracket in brackets:
        if bracket not in (_LIST, _OBJECT):
            depth -= 1
            continue
        depth += 1
        if depth > limits.nesting:
            raise TooLarge(f"The JSON is nested over {limits.nesting} levels deep.")
        if depth == 2:
            rows, in_list = 0, bracket == _LIST
        elif depth == 3 and in_list and bracket == _OBJECT and (rows := rows + 1) > most_rows:
            raise TooLarge(
                f"A list in the JSON has over {most_rows:,} entries. The limits are {limits.tasks:,} tasks or parts, "
                f"{limits.workers:,} workers, {limits.models:,} models and {limits.stations:,} stations or cells."
            )
