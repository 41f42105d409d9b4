"""Picks the largest type in which a sheet fits one page. A printed file has no script to measure it, so it is reckoned.

The figures are CSS pixels, and mirror operator_pages.css.
"""

import math
from collections.abc import Sequence

from taktline.reports.html.svg import text_width
from taktline.reports.tables import Table, shown

_WIDTH, _HEIGHT = 695, 957  # inside the margins: A4 is the narrower, Letter the shorter
_FRAME = 205  # the heading, the figures, the bar and the foot
# The type, and a cell's padding.
_SIZES = {"large": (18, 9), "roomy": (15, 6), "plain": (13, 3.5), "close": (11.5, 2), "dense": (10, 1)}
_OF_SEVERAL_PAGES = "close"
_LEADING = 1.25
_LONGEST_UNBROKEN = 100  # a column with nothing wider than this, at 12 px, stays on one line


def wrapping_columns(table: Table) -> list[bool]:
    return [
        not is_numeric and max(widths) > _LONGEST_UNBROKEN
        for is_numeric, widths in zip(table.numeric_columns(), _cell_widths(table), strict=True)
    ]


def fitting_size(sentences: Sequence[str], table: Table, spare_lines: int) -> str:
    unwrapped = sum(max(widths) + 20 for widths in _cell_widths(table))
    for name, (size, padding) in _SIZES.items():
        if name == "large" and unwrapped * size / 12 > _WIDTH:  # it would only break the lines up
            continue
        lines = spare_lines + sum(math.ceil(text_width(words) * size / 12 / (_WIDTH - 40)) for words in sentences)
        height = _FRAME + lines * size * 1.35 + _table_height(table, size, padding)
        if height <= _HEIGHT:
            return name
    # The reckoning errs on the safe side, so a near miss in the smallest type most often fits.
    is_too_wide = math.isinf(_table_height(table, *_SIZES[_OF_SEVERAL_PAGES]))
    return name if height <= 1.2 * _HEIGHT or is_too_wide else _OF_SEVERAL_PAGES


def _table_height(table: Table, size: float, padding: float) -> float:
    """As a browser does, it gives each column its least width, and shares the rest by what each still wants."""
    cells, wraps = _cell_widths(table), wrapping_columns(table)
    headings = [max(map(text_width, heading.split())) for heading in table.header]
    most = [max(heading, *widths) for heading, widths in zip(headings, cells, strict=True)]
    least = [min(width, 84) if does_wrap else width for width, does_wrap in zip(most, wraps, strict=True)]
    spare = _WIDTH * 12 / size - sum(least) - 12 * len(least)
    if spare < 0:
        return math.inf
    share = min(spare / (sum(most) - sum(least) or 1), 1)
    rooms = [low + share * (high - low) for low, high in zip(least, most, strict=True)]
    rows = [[text_width(heading) for heading in table.header], *zip(*cells, strict=True)]
    lines = sum(max(map(_lines, row, rooms)) for row in rows)
    return lines * size * _LEADING + len(rows) * (2 * padding + 1)


def _lines(width: float, room: float) -> int:
    """A line that wraps loses about half a word."""
    return 1 if width <= room + 0.01 else math.ceil(width / max(room - 15, room * 0.8))


def _cell_widths(table: Table) -> list[list[float]]:
    return [[text_width(shown(value)) for value in column] for column in zip(*table.rows, strict=True)]
