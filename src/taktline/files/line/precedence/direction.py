"""Which way a source of precedence runs: by the caller's word, by its header, or by the order of the tasks."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from taktline.files.line.columns.contents import is_code
from taktline.files.line.header_words import hints, role_of, words
from taktline.files.line.known_headers import BY_CUSTOM
from taktline.files.tables.id_lists import Ids

Arc = tuple[str, str]  # as written: a row's own task or the first of a pair, then the other
_CLEAR_SHARE = 0.75


class Lead(NamedTuple):
    """What is known before looking at the arcs. Forward is the first task of an arc before the second."""

    forward: bool
    is_settled: bool = False
    is_customary: bool = False  # it needs no remark, unless the arcs say otherwise
    is_ordered: bool = False  # by the caller


class Verdict(NamedTuple):
    forward: bool
    remark: str | None  # how it was reached, if the caller should be told


def lead_of(header: str) -> Lead:
    role, said = role_of(header), hints(header)
    if BY_CUSTOM.role(header.rstrip("0123456789")):
        return Lead(forward=False, is_customary=True)
    if role in ("predecessors", "successors"):
        return Lead(forward=role == "successors", is_settled=True)
    if said & {"predecessors", "successors"}:
        return Lead(forward="predecessors" not in said)
    is_relative = "that" in words(header)  # "Tasks that must precede" are predecessors; "Must precede" are not
    return Lead(forward="later" in said and "earlier" not in said and not is_relative)


def decide(lead: Lead, arcs: Sequence[Arc], ids: Ids) -> Verdict:
    if lead.is_ordered or not arcs:
        return Verdict(lead.forward, None)
    shown, agreeing = _evidence(arcs, ids)
    if lead.is_settled:
        is_contradicted = shown is not None and shown != lead.forward and agreeing == len(arcs) > 1
        return Verdict(
            lead.forward, "the header says so, though the tasks are then listed last first" if is_contradicted else None
        )
    if shown is None:
        return Verdict(
            lead.forward, None if lead.is_customary else "this is a guess, as the tasks are not listed in working order"
        )
    if shown == lead.forward and lead.is_customary:
        return Verdict(shown, None)
    return Verdict(shown, f"{agreeing:,} of the {len(arcs):,} arcs then follow the order of the tasks")


def _evidence(arcs: Sequence[Arc], ids: Ids) -> tuple[bool | None, int]:
    """Files are nearly always listed in working order, and one that is sorted another way is still numbered in it."""
    by_row = _tally(arcs, ids.exact)
    if not all(map(is_code, ids.exact)):
        return by_row
    ranked = sorted(ids.exact, key=lambda name: [(len(word), word) for word in words(name)])
    by_id = _tally(arcs, {name: place for place, name in enumerate(ranked)})
    if by_row[0] is None:
        return by_id
    is_upside_down = ranked == list(reversed(ids.exact)) and len(ranked) > 2
    return (None, 0) if is_upside_down else by_row


def _tally(arcs: Sequence[Arc], places: Mapping[str, int]) -> tuple[bool | None, int]:
    forward = sum(places[first] < places[second] for first, second in arcs)
    most = max(forward, len(arcs) - forward)
    return (forward == most if most >= _CLEAR_SHARE * len(arcs) else None), most


def oriented(arcs: Sequence[Arc], forward: bool) -> list[Arc]:
    """Each (predecessor, successor)."""
    return list(arcs) if forward else [(second, first) for first, second in arcs]
