"""Column charts: stacked or grouped bars under limit lines."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, starmap, zip_longest
from typing import NamedTuple

from markupsafe import Markup

from taktline.reports.html.svg import WIDTH, drawing, shortened, tag, text, text_width, tooltip, wrapped
from taktline.reports.phrases import number

_LINE = 15  # height of a line of text
_TOP = 22


class _Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Block:
    value: float
    fill: str
    tooltip: str = ""
    id: str = ""
    name: str = ""
    dashed: bool = False


@dataclass(frozen=True)
class Column:
    labels: tuple[str, ...]  # a line each, under the axis
    bars: Sequence[Sequence[Block]]
    limits: tuple[float | None, ...] = ()  # the first is a hard limit, a second a soft one
    caption: str = ""

    @property
    def peak(self) -> float:
        return max([*map(_total, self.bars), *(limit or 0 for limit in self.limits)])


@dataclass(frozen=True)
class ColumnChart:
    """Charts drawn by one of these share their scale, and so can be compared by eye."""

    peak: float
    slots: int
    height: float
    width: float = WIDTH
    limit_label: str = ""

    @property
    def left(self) -> float:
        return 12 + max(text_width(number(tick)) for tick in self._ticks())

    @property
    def pitch(self) -> float:
        margin = text_width(self.limit_label) + 8 if self.limit_label else 4
        return (self.width - self.left - margin) / self.slots

    def draw(self, columns: Sequence[Column], description: str) -> Markup:
        left, pitch = self.left, self.pitch
        placed = [each for i, column in enumerate(columns) for each in self._place(column, left + pitch * i, pitch)]
        parts = [*self._axis(left + pitch * len(columns)), *starmap(_block, placed), *self._limits(columns)]
        parts += [*chain(*starmap(_block_text, placed)), *self._captions(columns), *self._labels(columns)]
        lines = max(len(column.labels) for column in columns)
        return drawing(parts, description, self.width, self._y(0) + 8 + _LINE * lines)

    def _y(self, value: float) -> float:
        return _TOP + self.height * (1 - value / (self.peak or 1))

    def _ticks(self) -> list[float]:
        rough = (self.peak or 1) / (self.height / 28)
        power = 10 ** math.floor(math.log10(rough))
        step = next(factor * power for factor in (1, 2, 2.5, 5, 10) if factor * power >= rough)
        return [step * index for index in range(int(self.peak / step + 1e-9) + 1)]

    def _axis(self, right: float) -> Iterator[Markup]:
        for tick in self._ticks():
            y = self._y(tick)
            yield tag("line", x1=self.left, x2=right, y1=y, y2=y, class_="grid" if tick else "axis")
            yield text(self.left - 6, y, number(tick), "end faint")

    def _place(self, column: Column, left: float, pitch: float) -> Iterator[tuple[Block, _Box]]:
        span = min(pitch * 0.84, 150)
        width = span / len(column.bars)
        for index, bar in enumerate(column.bars):
            x, level = left + (pitch - span) / 2 + width * index, 0.0
            for block in bar:
                top, bottom = self._y(level + block.value), self._y(level)
                level += block.value
                if block.value > 0:
                    yield block, _Box(x, top, width, bottom - top)

    def _limits(self, columns: Sequence[Column]) -> Iterator[Markup]:
        left, pitch = self.left, self.pitch
        for style, limits in zip(("limit", "soft-limit"), zip_longest(*(c.limits for c in columns)), strict=False):
            path = ""
            for index, (earlier, limit) in enumerate(zip((None, *limits), limits, strict=False)):
                if limit is not None:
                    path += f"M{left + pitch * index:.1f} " if earlier is None else "V"
                    path += f"{self._y(limit):.1f}H{left + pitch * (index + 1):.1f}"
            yield tag("path", d=path, class_=style)
        if self.limit_label:
            y = self._y(columns[-1].limits[0] or 0)
            yield text(left + pitch * len(columns) + 5, y, self.limit_label, "start limit-label")

    def _captions(self, columns: Sequence[Column]) -> Iterator[Markup]:
        left, pitch = self.left, self.pitch
        if any(text_width(column.caption) * 0.9 > pitch for column in columns):
            return
        for index, column in enumerate(columns):
            y = self._y(max(map(_total, column.bars))) - 9
            for limit in sorted(limit for limit in column.limits if limit is not None):
                if y - 8 < self._y(limit) < y + 10:  # the line would strike the figure through
                    y = self._y(limit) - 9
            if column.caption:
                yield text(left + pitch * (index + 0.5), y, column.caption, "caption")

    def _labels(self, columns: Sequence[Column]) -> Iterator[Markup]:
        left, pitch = self.left, self.pitch
        widest = min(max(text_width(column.labels[0]) for column in columns), 80)
        every = 1 if widest + 6 <= pitch else math.ceil((widest + 14) / pitch)
        for index in range(0, len(columns), every):
            for line, words in enumerate(columns[index].labels):
                x, y = left + pitch * (index + 0.5), self._y(0) + 12 + _LINE * line
                yield text(x, y, shortened(words, pitch * every - 2), "faint" if line else None)


def _total(bar: Sequence[Block]) -> float:
    return sum(block.value for block in bar)


def _block(block: Block, box: _Box) -> Markup:
    x, y, width, height = box
    style = "block" if width > 5 and height > 2 else None
    parts = [tooltip(block.tooltip), tag("rect", x=x, y=y, width=width, height=height, fill=block.fill, class_=style)]
    if block.dashed and min(width, height) > 3:
        parts.append(tag("rect", x=x + 1, y=y + 1, width=width - 2, height=height - 2, fill="none", class_="doubled"))
    return tag("g", *parts)


def _block_text(block: Block, box: _Box) -> Iterator[Markup]:
    """Its id, and as much of its name as fits. A halo keeps them legible where a limit line crosses."""
    room, spare_lines = box.width - 4, int(box.height / _LINE) - 1
    if not block.id or box.height < 11 or room < 20:
        return
    names = wrapped(block.name, room * 1.12, spare_lines) if block.name and room > 60 and spare_lines > 0 else []
    x, y = box.x + box.width / 2, box.y + box.height / 2 - 6.5 * len(names)
    yield text(
        x,
        y,
        shortened(block.id, room, keep_end=True),
        "task strong" if block.name and room > 60 else "task",
        block.fill,
    )
    for line, name in enumerate(names, start=1):
        yield text(x, y + 13 * line, name, "task small", block.fill)
