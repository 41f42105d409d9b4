"""Just enough SVG. Every text and attribute is escaped on the way in."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple
from unicodedata import east_asian_width

from markupsafe import Markup, escape

from taktline.reports.phrases import printable

WIDTH = 900  # of a full-width drawing; prints on A4 with its text at about 7 points
LETTER = 6.9  # a generous mean width at the drawings' font size
REMEMBERED = 8192  # the board is drawn afresh after each move, and little of it changes


class Shape(NamedTuple):
    top: float
    bottom: float
    markup: Markup


def tag(name: str, *children: str, **attributes: str | float | None) -> Markup:
    """Attributes are named as in Python: `stroke_width`, `class_`."""
    written = "".join([_attribute(key, value) for key, value in attributes.items() if value is not None])
    inside = "".join([child if isinstance(child, Markup) else escape(child) for child in children])
    return Markup(f"<{name}{written}>{inside}</{name}>")


def join(parts: Iterable[str]) -> Markup:
    return Markup().join(parts)


@lru_cache(REMEMBERED)
def text(x: float, y: float, words: str, style: str | None = None, halo: str | None = None) -> Markup:
    """Centred on the point, unless the style says `start` or `end`."""
    return tag("text", printable(words), x=x, y=y + 4, class_=style, stroke=halo)


def tooltip(words: str) -> Markup:
    return tag("title", printable(words)) if words else Markup()


def hatched(fill: str, hatching: str, style: str | None, **place: float) -> Markup:
    """A rectangle, and over it the pattern of this name, if any."""
    plain = tag("rect", **place, fill=fill, class_=style)
    return plain + tag("rect", fill=f"url(#{hatching})", **place) if hatching else plain


@lru_cache(REMEMBERED)
def text_width(words: str) -> float:
    return LETTER * sum(2 if east_asian_width(letter) in "WF" else 1.2 if letter.isupper() else 1 for letter in words)


def shortened(words: str, room: float, keep_end: bool = False) -> str:
    """Ids differ at their end more often than at their start, so they keep it."""
    if text_width(words) <= room:
        return words
    for count in range(min(len(words), int(room / LETTER)), 2, -1):  # fewer letters say nothing
        short = "…" + words[-count:] if keep_end else words[:count].rstrip() + "…"
        if text_width(short) <= room:
            return short
    return ""


def elided(words: str, room: float) -> str:
    """Keeps both ends, for names that may differ at either."""
    if text_width(words) <= room:
        return words
    return shortened(words, room * 0.6).removesuffix("…") + shortened(words, room * 0.4, keep_end=True)


def wrapped(words: str, room: float, most: int) -> list[str]:
    """At most `most` lines; the last takes what is left, shortened."""
    lines = [""]
    for word in words.split():
        if lines[-1] and len(lines) < most and text_width(f"{lines[-1]} {word}") > room:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".lstrip()
    return [shortened(line, room) for line in lines]


def drawing(parts: Iterable[str], description: str, width: float, height: float, top: float = 0, **data: str) -> Markup:
    box = f"0 {top:g} {width:g} {height:g}"
    return tag("svg", *parts, viewBox=box, role="img", aria_label=printable(description), **data)


def sliced(shapes: Sequence[Shape], description: str, cuts: Sequence[float]) -> Markup:
    """One tall drawing as seamless slices, since a printer breaks pages only between elements."""
    return join(
        drawing((s.markup for s in shapes if s.top < bottom and s.bottom > top), description, WIDTH, bottom - top, top)
        for top, bottom in pairwise(cuts)
    )


@lru_cache(REMEMBERED, typed=True)  # or a text could pass for equal markup
def _attribute(key: str, value: str | float) -> str:
    written = escape(value) if isinstance(value, str) else f"{round(value, 1):g}"
    return f' {key.rstrip("_").replace("_", "-")}="{written}"'
