"""The kinds of problem that the service solves."""

from taktline.schemas.line import LINE
from taktline.schemas.request import Kind, Request
from taktline.schemas.sweep import SWEEP
from taktline.schemas.workload import WORKLOAD

__all__ = ["KINDS", "Kind", "Request", "kind_of"]

KINDS: dict[str, Kind] = {kind.name: kind for kind in (LINE, WORKLOAD, SWEEP)}


def kind_of(document: object) -> Kind:
    """The kind that a document is meant to be, even if it is malformed. A sweep over stations reads as a line."""
    fields = document if isinstance(document, dict) else {}
    if fields.get("min_operators") is not None:
        return SWEEP
    is_workload = "tasks" not in fields and any(name in fields for name in ("parts", "cells", "periods"))
    return WORKLOAD if is_workload else LINE
