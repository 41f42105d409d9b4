"""The two axes of a chart: values up its side, and a label for each slot along its foot."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from taktline.reports.html.svg import shortened, tag, text, text_width
from taktline.reports.phrases import number

LINE = 15  # height of a line of text
TOP = 22


@dataclass(frozen=True)
class ValueAxis:
    peak: float
    height: float
    base: float = 0

    @property
    def left(self) -> float:
        return 12 + max(text_width(number(tick)) for tick in self._ticks())

    @property
    def foot(self) -> float:
        return TOP + self.height

    def y(self, value: float) -> float:
        return TOP + self.height * (1 - (value - self.base) / self._span())

    def draw(self, left: float, right: float) -> Iterator[Markup]:
        for tick in self._ticks():
            y = self.y(tick)
            yield tag("line", x1=left, x2=right, y1=y, y2=y, class_="grid" if tick > self.base else "axis")
            yield text(left - 6, y, number(tick), "end faint")

    def _span(self) -> float:
        return self.peak - self.base or 1

    def _ticks(self) -> list[float]:
        return [self.base + value for value in round_values(self.peak - self.base, self.height / 28)]


def round_values(span: float, most: float) -> list[float]:
    """From 0 up to the span, in at most so many steps."""
    rough = (span or 1) / most
    power = 10 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 2.5, 5, 10) if factor * power >= rough)
    return [step * index for index in range(int(span / step + 1e-9) + 1)]


def slot_labels(
    labels: Sequence[Sequence[str]], left: float, pitch: float, top: float, gap: float = 6
) -> Iterator[Markup]:
    """Some lines for each slot. Where the first lines would collide, slots are skipped."""
    widest = min(max(text_width(lines[0]) for lines in labels), 80)
    every = 1 if widest + gap <= pitch else math.ceil((widest + 14) / pitch)
    for index in range(0, len(labels), every):
        for line, words in enumerate(labels[index]):
            x, y = left + pitch * (index + 0.5), top + 12 + LINE * line
            yield text(x, y, shortened(words, pitch * every - 2), "faint" if line else None)
