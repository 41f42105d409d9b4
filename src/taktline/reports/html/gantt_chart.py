"""Each station's cycle as a Gantt chart: a row an operator, with setups and waits, against the takt."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from taktline.reports.html.axes import round_values
from taktline.reports.html.blocks import Box, block_label, block_shape
from taktline.reports.html.categories import CategoryFills
from taktline.reports.html.section import Key, Panel, Section, strips
from taktline.reports.html.station_columns import takt_label
from taktline.reports.html.step_blocks import pause_keys, step_block
from taktline.reports.html.svg import WIDTH, drawing, elided, tag, text, text_width, tooltip
from taktline.reports.line_view import LineView
from taktline.reports.phrases import number
from taktline.reports.workplaces import Step, Workplace

_HEAD = 38  # the takt's label, and under it the times
_GAP = 8  # between two stations
_PAGE = 640  # the height of a panel's rows, so that a printer finds somewhere to break
_MOST_TALL_ROWS = 40  # past this, a row has no line for the tasks' names
_INSTANT = Key("A task of no time", style="instant")


def gantt_section(view: LineView) -> Section:
    chart = _Gantt(view)
    runs = strips(view.crews, _PAGE // chart.row, lambda crew: sum(len(_lanes(place)) for place in crew))
    panels = [Panel(chart.draw(crews), caption) for caption, crews in runs]
    has_instants = any(not task["time"] for station in view.stations for task in station["tasks"])
    legend = [*chart.fills.legend, *pause_keys(view.workplaces), *([_INSTANT] if has_instants else [])]
    note = "A row is one operator's cycle, from the moment that the unit arrives. The blank at its end is idle time."
    if any(place.turns > 1 for place in view.workplaces):
        note += " Copies take the units in turn and share a row, whose times are divided by their number."
    if any(len(_lanes(place)) > 1 for place in view.workplaces):
        note += " Tasks that one operator is given at once lie under each other."
    return Section(view.in_unit("Timing at each station"), note, legend, panels)


class _Gantt:
    """All its panels share one scale."""

    def __init__(self, view: LineView) -> None:
        places = view.workplaces
        self.view, self.fills = view, CategoryFills(view)
        self.row = 34 if view.any_task_has("name") and len(places) <= _MOST_TALL_ROWS else 24
        self.peak: float = view.reach or 1
        self.roles = text_width(f"Station {len(view.stations)}") + 8
        self.left = self.roles + min(max(text_width(_who(place)) for place in places), 130) + 8
        self.right = WIDTH - max(text_width(words) for words in ("Load", *(number(p.load) for p in places))) - 16

    def draw(self, crews: Sequence[Sequence[Workplace]]) -> Markup:
        parts, top = [], float(_HEAD)
        for crew in crews:
            parts.append(tag("line", x1=0, x2=WIDTH, y1=top, y2=top, class_="rule"))
            top += _GAP / 2
            parts.append(text(0, top + self.row / 2, f"Station {crew[0].station['number']}", "start strong"))
            for place in crew:
                parts += self._row(place, top)
                top += self.row * len(_lanes(place))
            top += _GAP / 2
        takt = self._x(self.view.kpis["takt_time"])
        parts.append(tag("path", d=f"M{takt:.1f} 2V{top:.1f}", class_="limit"))
        label = takt_label(self.view)
        x, anchor = (takt - 5, "end") if takt > text_width(label) + 12 else (takt + 5, "start")
        parts.append(text(x, 8, label, f"{anchor} limit-label"))
        return drawing([*self._axis(top), *parts], "Gantt chart of each station, a row an operator", WIDTH, top + 2)

    def _x(self, time: float) -> float:
        return self.left + (self.right - self.left) * time / self.peak

    def _axis(self, foot: float) -> Iterator[Markup]:
        takt = self._x(self.view.kpis["takt_time"])
        for time in round_values(self.peak, (self.right - self.left) / max(60, text_width(number(self.peak)) + 24)):
            x, words = self._x(time), number(time)
            yield tag("line", x1=x, x2=x, y1=_HEAD - 4, y2=foot, class_="grid" if time else "axis")
            if not time or abs(x - takt) > text_width(words) / 2 + 2:  # else the takt line would strike it through
                yield text(x, _HEAD - 12, words, "faint")
        yield text(WIDTH, _HEAD - 12, "Load", "end faint")

    def _row(self, place: Workplace, top: float) -> Iterator[Markup]:
        middle = top + self.row / 2
        if who := _who(place):
            yield text(self.roles, middle, elided(who, self.left - self.roles - 7), "start")
        if not place.tasks:
            yield text(self.left + 6, middle, "No tasks", "start faint")
        for index, steps in enumerate(_lanes(place)):
            # The marks of no time go last, or the next block would cover them.
            for step in sorted(steps, key=lambda step: not step.time):
                yield from self._step(place, step, top + self.row * index)
        yield text(WIDTH, middle, number(place.load), "end")

    def _step(self, place: Workplace, step: Step, top: float) -> Iterator[Markup]:
        block, x = step_block(self.view, place, step, self.fills), self._x(step.start)
        box = Box(x, top + 1, self._x(step.start + step.time) - x, self.row - 2)
        if not step.time:
            yield tag(
                "g", tooltip(block.tooltip), tag("path", d=f"M{x:.1f} {top - 2:.1f}l4 5l-4 5l-4-5z", class_="instant")
            )
        elif step.kind == "task":
            yield block_shape(block, box)
            yield from block_label(block, box)
        else:
            # A low band, so that it is not taken for a task, with room above for its name.
            yield block_shape(block, box._replace(y=box.y + box.height - 10, height=10))
            if words := _caption(step, box.width):
                yield text(x + box.width / 2, box.y + box.height - 17, words, "small")


def _lanes(place: Workplace) -> list[list[Step]]:
    """One, unless a hand-made plan starts a task before the last has ended."""
    lanes: list[list[Step]] = [[]]
    ends = [0.0]
    for step in place.steps:
        is_free = (not step.time or not place.operator or end - step.start <= 1e-9 * end for end in ends)
        lane = next((index for index, free in enumerate(is_free) if free), len(lanes))
        if lane == len(lanes):
            lanes.append([])
            ends.append(0)
        lanes[lane].append(step)
        ends[lane] = step.start + step.time if step.time else ends[lane]
    return lanes


def _caption(step: Step, room: float) -> str:
    """The fullest that fits. A bare number would pass for a task's id."""
    time = number(step.time)
    wordings = [f"wait {time} for {step.after}"] if step.kind == "wait" and step.after else []
    wordings += [f"{step.kind} {time}", f"+{time}"]
    return next((words for words in wordings if 0.9 * text_width(words) < room - 2), "")


def _who(place: Workplace) -> str:
    copies = f"{place.station['copies']} copies" if place.station["copies"] > 1 else ""
    return " · ".join(filter(None, (place.role, place.station["worker"], copies)))
