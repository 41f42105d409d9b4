"""Which way a source of precedence runs: by the caller's word, by its header, or by the order of the tasks."""

import re
from collections.abc import Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple

from taktline.files.line.columns.contents import is_code
from taktline.files.line.header_words import ORDER_ROLES, hints, role_of, words
from taktline.files.line.known_headers import BY_CUSTOM
from taktline.files.tables.id_lists import Ids

Arc = tuple[str, str]  # as written: a row's own task or the first of a pair, then the other
_CLEAR_SHARE = 0.75


class Weight(Enum):
    """How much a lead counts against the order of the tasks."""

    GIVEN = auto()  # by the caller: it holds, with no remark
    STATED = auto()  # by a usual header: it holds, with a remark if the order is all against it
    WORDED = auto()  # by a word such as Predecessor in a longer header: it holds, with a remark
    CUSTOMARY = auto()  # it gives way, and needs no remark if the order agrees
    SLIGHT = auto()  # it gives way, and there is always a remark


class Lead(NamedTuple):
    """What is known before looking at the arcs."""

    forward: bool  # the first task of an arc comes before the second
    weight: Weight = Weight.SLIGHT


class Verdict(NamedTuple):
    forward: bool
    remark: str | None  # how it was reached, if the caller should be told


def lead_of(header: str) -> Lead:
    role, said, spelled = role_of(header), hints(header), words(header)
    if BY_CUSTOM.role(header.rstrip("0123456789")):
        return Lead(False, Weight.CUSTOMARY)
    if role in ORDER_ROLES:
        return Lead(role == "successors", Weight.STATED)
    if len(named := said.intersection(ORDER_ROLES)) == 1:
        is_turned = (
            spelled[-1] in ("of", "to", "for", "von", "de", "a") or "oldugu" in spelled
        )  # "Successor of" heads predecessors
        return Lead(("successors" in named) != is_turned, Weight.WORDED)
    is_relative = "that" in spelled  # "Tasks that must precede" are predecessors; "Must precede" are not
    return Lead("later" in said and "earlier" not in said and not is_relative)


def decide(lead: Lead, arcs: Sequence[Arc], ids: Ids) -> Verdict:
    if lead.weight is Weight.GIVEN or not arcs:
        return Verdict(lead.forward, None)
    shown, agreeing = _evidence(arcs, ids)
    if lead.weight in (Weight.STATED, Weight.WORDED):
        if shown not in (None, lead.forward) and agreeing == len(arcs) > 1:
            return Verdict(lead.forward, "the header says so, though the tasks are then listed last first")
        return Verdict(lead.forward, "the header says so" if lead.weight is Weight.WORDED else None)
    if lead.weight is Weight.CUSTOMARY and shown == lead.forward:
        return Verdict(shown, None)
    if shown is None or (lead.weight is Weight.CUSTOMARY and len(arcs) == 1):
        return Verdict(lead.forward, "this is a guess, as the order of the tasks does not show it")
    return Verdict(shown, f"{agreeing:,} of the {len(arcs):,} arcs then follow the order of the tasks")


def _evidence(arcs: Sequence[Arc], ids: Ids) -> tuple[bool | None, int]:
    """Files are nearly always listed in working order, and one that is sorted another way is still numbered in it."""
    by_row = _tally(arcs, ids.exact)
    if not all(map(is_code, ids.exact)):
        return by_row
    ranked = sorted(ids.exact, key=lambda name: [(len(part), part) for part in re.findall(r"\d+|\D+", name)])
    by_id = _tally(arcs, {name: place for place, name in enumerate(ranked)})
    if by_row[0] is None:
        return by_id
    return by_row if by_id[0] in (None, by_row[0]) else (None, 0)


def _tally(arcs: Sequence[Arc], places: Mapping[str, int]) -> tuple[bool | None, int]:
    forward = sum(places[first] < places[second] for first, second in arcs)
    most = max(forward, len(arcs) - forward)
    return (forward == most if most >= _CLEAR_SHARE * len(arcs) else None), most


def oriented(arcs: Sequence[Arc], forward: bool) -> list[Arc]:
    """Each (predecessor, successor)."""
    return list(arcs) if forward else [(second, first) for first, second in arcs]
