"""Pieces of error messages."""

import difflib
import json
from collections.abc import Collection
from functools import lru_cache

# Names that the literature and other tools use, and that no spelling distance would find.
_OTHER_NAMES = {
    "cycle_time": "takt_time",
    "takt": "takt_time",
    "duration": "time",
    "task_time": "time",
    "precedence": "predecessors",
    "depends_on": "predecessors",
    "after": "predecessors",
    "operations": "tasks",
    "operators": "workers",
    "workstations": "stations",
    "station": "current_station",
    "description": "name",
    "objective": "goals",
    "objectives": "goals",
    "timeout": "time_limit",
    "mip_gap": "gap",
    "relative_gap": "gap",
    "patience": "stall_time",
    "solver": "method",
    "algorithm": "method",
}


def shown(value: object) -> str:
    """A user's value, short and safe to print."""
    if isinstance(value, dict | list):
        return "an object" if isinstance(value, dict) else "a list"
    if isinstance(value, int) and value.bit_length() > 128:
        return "a number with dozens of digits"
    if isinstance(value, str) and len(value) > 60:
        value = value[:59] + "…"
    return printable(json.dumps(value, ensure_ascii=False, default=str))


def printable(text: str) -> str:
    """`text` with lone surrogates, which UTF-8 cannot carry, spelled out."""
    return text.encode(errors="backslashreplace").decode()


def suggestion(name: str, known: Collection[str]) -> str:
    """A sentence that leads from a wrong name to a right one."""
    nearest = _nearest(name[:60].lower(), tuple(known))
    return f'Did you mean "{nearest}"?' if nearest else f"Choose from: {', '.join(known)}."


@lru_cache(maxsize=256)
def _nearest(name: str, known: tuple[str, ...]) -> str | None:
    if name not in known and _OTHER_NAMES.get(name) in known:
        return _OTHER_NAMES[name]
    return next(iter(difflib.get_close_matches(name, known, n=1)), None)
