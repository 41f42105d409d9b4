"""Patterns that go over fills, so that what a colour tells also shows in grey and to every eye."""

from collections.abc import Collection

from markupsafe import Markup

from taktline.reports.html.svg import tag

# On a tile of 8 × 8.
_TILES = {
    "rising": "M-2 2l4-4M0 8l8-8M6 10l4-4",
    "dotted": "M1.5 1.5h1v1h-1zM5.5 5.5h1v1h-1z",
    "falling": "M-2 6l4 4M0 0l8 8M6-2l4 4",
    "crossed": "M0 0l8 8M0 8l8-8",
    "dashed": "M0 2h4M4 6h4",
    "wavy": "M0 5q2-4 4 0t4 0",
    "squared": "M0 4h8M4 0v8",
    "ringed": "M2 4a2 2 0 1 0 4 0a2 2 0 1 0-4 0",
    "barred": "M1 0v8M5 0v8",
    "onward": "M2.5 1l3 3l-3 3",
    "backward": "M5.5 1l-3 3l3 3",
}
_ON_DARK = ("onward", "backward")


def hatching_patterns(names: Collection[str]) -> Markup:
    """Defined once for all the drawings of a page."""
    tiles = (
        tag(
            "pattern",
            tag("path", d=path, class_="hatch light" if name in _ON_DARK else "hatch"),
            id=name,
            width=8,
            height=8,
            patternUnits="userSpaceOnUse",
        )
        for name, path in _TILES.items()
        if name in names
    )
    return tag("svg", *tiles, class_="patterns", aria_hidden="true")
