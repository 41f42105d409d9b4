"""The kinds of problem that the service solves."""

from taktline.schemas.line import LINE
from taktline.schemas.request import Kind, Request
from taktline.schemas.workload import WORKLOAD

__all__ = ["KINDS", "Kind", "Request", "kind_of"]

KINDS: dict[str, Kind] = {kind.name: kind for kind in (LINE, WORKLOAD)}


def kind_of(document: object) -> Kind:
    """The kind that a document is meant to be, even if it is malformed."""
    fields = document if isinstance(document, dict) else {}
    is_workload = "tasks" not in fields and any(name in fields for name in ("parts", "cells", "periods"))
    return WORKLOAD if is_workload else LINE
