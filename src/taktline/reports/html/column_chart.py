"""Column charts: stacked or grouped bars under limit lines."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, starmap, zip_longest

from markupsafe import Markup

from taktline.reports.html.axes import LINE, ValueAxis, slot_labels
from taktline.reports.html.blocks import Block, Box, block_label, block_marks, block_shape
from taktline.reports.html.svg import WIDTH, drawing, tag, text, text_width

_NARROWEST_LABELLED = 24  # in a narrower bar only some ids would fit


@dataclass(frozen=True)
class Column:
    labels: tuple[str, ...]  # a line each, under the axis
    bars: Sequence[Sequence[Block]]
    limits: tuple[float | None, ...] = ()  # the first is a hard limit, a second a soft one
    caption: str = ""
    lanes: int = 1  # a station's copies, drawn side by side
    whisker: float = 0  # how far it reaches above the bars
    ground: str = "none"  # the fill behind it
    data: Mapping[str, str | float | None] = field(default_factory=dict)  # attributes by which a page finds it

    @property
    def top(self) -> float:
        return max(map(_total, self.bars))

    @property
    def peak(self) -> float:
        return max([self.top + self.whisker, *(limit or 0 for limit in self.limits)])


@dataclass(frozen=True)
class ColumnChart:
    """Charts drawn by one of these share their scale, and so can be compared by eye."""

    peak: float
    slots: int
    height: float
    width: float = WIDTH
    limit_label: str = ""

    @cached_property
    def _axis(self) -> ValueAxis:
        return ValueAxis(self.peak, self.height)

    @cached_property
    def left(self) -> float:
        return self._axis.left

    @property
    def pitch(self) -> float:
        margin = text_width(self.limit_label) + 8 if self.limit_label else 4
        return (self.width - self.left - margin) / self.slots

    def draw(self, columns: Sequence[Column], description: str) -> Markup:
        left, pitch, foot = self.left, self.pitch, self._axis.foot
        placed, texts = [], []
        for index, column in enumerate(columns):
            for block, box in self._place(column, left + pitch * index, pitch):
                placed.append((block, box))
                if box.width >= _NARROWEST_LABELLED:
                    texts.append(block_label(block, box, column.lanes > 1))
        labels = [_labels(column, pitch) for column in columns]
        height = foot + 8 + LINE * max(map(len, labels))
        parts = [*self._grounds(columns, height), *self._axis.draw(left, left + pitch * len(columns))]
        parts += [*starmap(block_shape, placed), *chain(*starmap(block_marks, placed))]
        parts += [*self._lanes_and_whiskers(columns), *self._limits(columns), *chain(*texts)]
        parts += [*self._captions(columns), *slot_labels(labels, left, pitch, foot)]
        return drawing(parts, description, self.width, height, data_peak=repr(self.peak))

    def _grounds(self, columns: Sequence[Column], height: float) -> Iterator[Markup]:
        for index, column in enumerate(columns):
            if column.data:
                box = Box(self.left + self.pitch * index, 0, self.pitch, height)
                yield tag("rect", **box._asdict(), fill=column.ground, **column.data)

    def _y(self, value: float) -> float:
        return self._axis.y(value)

    def _place(self, column: Column, left: float, pitch: float) -> Iterator[tuple[Block, Box]]:
        span = _span(pitch)
        width = span / len(column.bars)
        for index, bar in enumerate(column.bars):
            x, level = left + (pitch - span) / 2 + width * index, 0.0
            for block in bar:
                top, bottom = self._y(level + block.value), self._y(level)
                level += block.value
                if block.value > 0:
                    yield block, Box(x, top, width, bottom - top)

    def _lanes_and_whiskers(self, columns: Sequence[Column]) -> Iterator[Markup]:
        span = _span(self.pitch)
        for index, column in enumerate(columns):
            middle, top = self.left + self.pitch * (index + 0.5), self._y(column.top)
            if 1 < column.lanes < span / 3:  # any more would blot the bar out
                edges = (middle + span * (lane / column.lanes - 0.5) for lane in range(1, column.lanes))
                yield tag("path", d="".join(f"M{x:.1f} {top:.1f}V{self._y(0):.1f}" for x in edges), class_="lanes")
            if column.whisker:
                # At the bar's edge, or the caption would pass for the value of its tip.
                x, tip = middle + span / 2 - 3, self._y(column.top + column.whisker)
                yield tag("path", d=f"M{x:.1f} {top:.1f}V{tip:.1f}m-4 0h8", class_="whisker")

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
            y = self._y(column.top) - 9
            for limit in sorted(limit for limit in column.limits if limit is not None):
                if y - 8 < self._y(limit) < y + 10:  # the line would strike the figure through
                    y = self._y(limit) - 9
            if column.caption:
                yield text(left + pitch * (index + 0.5) - (3 if column.whisker else 0), y, column.caption, "caption")


def _labels(column: Column, pitch: float) -> tuple[str, ...]:
    if column.lanes == 1:
        return column.labels
    name, *rest = column.labels
    words = f"{column.lanes} copies"
    return name, words if text_width(words) < pitch - 2 else f"×{column.lanes}", *rest


def _span(pitch: float) -> float:
    return min(pitch * 0.84, 150)


def _total(bar: Sequence[Block]) -> float:
    return sum(block.value for block in bar)
