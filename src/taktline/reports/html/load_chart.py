"""The yamazumi: the tasks of each workplace, stacked under the takt line. The page's board is this drawing."""

import math
from dataclasses import dataclass, replace
from itertools import chain

from taktline.reports import colours
from taktline.reports.html.blocks import Block
from taktline.reports.html.categories import CategoryFills
from taktline.reports.html.column_chart import Column, ColumnChart
from taktline.reports.html.marks import BROKEN, MOVED, OVER, Marks
from taktline.reports.html.on_time_chart import reach, reach_key
from taktline.reports.html.section import Key, Panel, Section
from taktline.reports.html.station_columns import strip_panels, tag_note, takt_label, workplace_labels
from taktline.reports.html.step_blocks import PAUSES, pause_keys, step_block
from taktline.reports.html.svg import WIDTH, text_width
from taktline.reports.html.vacancies import with_vacancies
from taktline.reports.line_view import LineView
from taktline.reports.phrases import number, percent
from taktline.reports.value_added import ValueAdded
from taktline.reports.workplaces import Step, Workplace

_MARGINS = 120  # for the axis and the takt's label
_SPELT = 84  # the room that "Station 1" over "Operator 1" takes
_MOST_KINDS = 3  # of equipment, named under a column; the equipment's own chart has them all
_TOTALS = {"setup": "Setups", "return": "Return", "wait": "Waiting"}
_DOUBLED = Key("Doubled task: each of two stations does every other unit", style="doubled")
_COPIES = Key("Copies: each lane is a workplace with this load, and they take the units in turn", style="lanes")


@dataclass(frozen=True)
class ChartOptions:
    width: float = WIDTH
    height: float | None = None  # of a strip's plot; by default, enough for the fullest workplace
    peak: float = 0  # the axis reaches at least this time
    value_added: str | None = None  # the category; by default it is told by its name
    is_for_editing: bool = False  # a steady scale, and a column for each place where a further operator could work


def load_section(view: LineView, options: ChartOptions = ChartOptions()) -> Section:
    return _Yamazumi(view, options).section()


class _Yamazumi:
    def __init__(self, view: LineView, options: ChartOptions) -> None:
        self.view, self.options = view, options
        self.fills, self.marks = CategoryFills(view), Marks(view)
        self.value_added = ValueAdded(view, options.value_added)
        self.crews = [with_vacancies(view, crew) for crew in view.crews] if options.is_for_editing else view.crews
        self.is_spelt = sum(map(len, self.crews)) * _SPELT <= options.width - _MARGINS

    def section(self) -> Section:
        view, options = self.view, self.options
        stations = [[self._column(place) for place in crew] for crew in self.crews]
        columns = list(chain(*stations))
        most = self._most_abreast(columns)
        height = options.height or self._height(is_one_strip=len(columns) <= most)
        description = "Tasks stacked by station"
        peak = options.peak or (self._steady_peak(columns) if options.is_for_editing else 0)
        panels = strip_panels(stations, most, height, description, takt_label(view), peak, options.width)
        if len(panels) > 1:
            panels.insert(0, self._overview(peak))
        return Section(view.in_unit("Station loads"), self._note(), self._legend(columns), panels, name="loads")

    def _height(self, is_one_strip: bool) -> float:
        counts = [len(place.tasks) for place in self.view.workplaces]
        # The mean is the same after a move, so the board does not grow and shrink under the hand.
        fullest = math.ceil(1.4 * len(self.view.tasks) / len(counts)) if self.options.is_for_editing else max(counts)
        least = min(max(0.29 * self.options.width, 260), 380) if is_one_strip else 180
        return min(max(30 * fullest, least), 620)

    def _steady_peak(self, columns: list[Column]) -> float:
        """In steps of a quarter of the takt, with room above it, so that few moves change the scale."""
        if not self.view.has_takt:
            return 0
        step = self.view.kpis["takt_time"] / 4
        return step * max(5, math.ceil(max(column.peak for column in columns) / step))

    def _most_abreast(self, columns: list[Column]) -> int:
        view = self.view
        names = [*view.tasks, *(station["worker"] or "" for station in view.stations)]
        names += [place.tag for place in chain(*self.crews) if place.operator]
        names += ["100 %"] if self.value_added.tasks else []
        widest = max(map(text_width, [*names, *(column.caption for column in columns)]))
        overhanging = [*view.equipment, *filter(None, map(self._overrun, view.workplaces))]
        widest = max(widest, 0.8 * max(map(text_width, overhanging), default=0))
        return int((self.options.width - _MARGINS) / (min(max(widest, 26), 62) / 0.84 + 6))

    def _column(self, place: Workplace) -> Column:
        view, station = self.view, place.station
        data = {"data_station": station["number"], "data_operator": place.operator}
        blocks = [self._task_block(place, step, data) for step in place.steps if step.kind == "task"]
        for kind, key in PAUSES.items() if view.is_sequenced else ():
            if time := place.time_in(kind):
                blocks.append(Block(time, key.fill, f"{_TOTALS[kind]}: {view.with_unit(time)}", hatching=key.hatching))
        caption = number(place.load) if place.tasks or not place.operator else ""
        if waiting := place.time_in("wait"):
            caption += f"+{number(waiting)}"
        is_shaded = view.has_teams and station["number"] % 2  # tells whose columns belong together
        return Column(
            self._labels(place),
            [blocks],
            (view.kpis["takt_time"],),
            caption,
            lanes=place.turns,
            whisker=reach(view, place),
            ground=colours.GROUND if is_shaded else "none",
            data={**data, "class_": "slot", "data_load": repr(place.load)},
        )

    def _task_block(self, place: Workplace, step: Step, data: dict[str, int | None]) -> Block:
        block = step_block(self.view, place, step, self.fills)
        marks = self.marks.on(step.task, place.station["number"])
        tooltip = ". ".join(filter(None, (block.tooltip, " ".join(self.marks.words(step.task)))))
        data_of_task = (*data.items(), ("data_task", step.task))
        return replace(block, tooltip=tooltip, marks=marks, is_broken=BROKEN in marks, data=data_of_task)

    def _labels(self, place: Workplace) -> tuple[str, ...]:
        name, *who = workplace_labels(self.view, place, self.is_spelt)
        name += " !" if self.marks.is_broken(place.station["number"]) else ""
        share = f"{self.value_added.of(place):.0%}".replace("%", " %") if self.value_added.tasks and place.load else ""
        kinds = list(place.figures["equipment"])
        if len(kinds) > _MOST_KINDS:
            kinds[_MOST_KINDS - 1 :] = [f"+{len(kinds) - _MOST_KINDS + 1}"]
        return name, *filter(None, (*who, share, self._overrun(place), *kinds))

    def _overrun(self, place: Workplace) -> str:
        """The heaviest model's load, if it passes the takt, which the column's mean load would hide."""
        heaviest = max(place.figures.get("model_loads", {}).values(), default=0)
        return f"▲ {number(heaviest)}" if heaviest > self.view.kpis["takt_time"] else ""

    def _overview(self, least_peak: float) -> Panel:
        view, takt = self.view, self.view.kpis["takt_time"]
        columns = []
        for place in view.workplaces:
            fill, sign = (
                (colours.EXCESS, "!") if self.marks.is_broken(place.station["number"]) else (colours.PLANNED, "")
            )
            columns.append(Column((place.tag,), [[Block(place.load, fill)]], (takt,), sign))
        peak = max(least_peak, *(column.peak for column in columns))
        chart = ColumnChart(peak, len(columns), 90, self.options.width, takt_label(view))
        return Panel(chart.draw(columns, "Load of every station"), "The whole line")

    def _legend(self, columns: list[Column]) -> list[Key]:
        view = self.view
        marks = {mark for column in columns for block in column.bars[0] for mark in block.marks}
        legend = self.fills.legend + pause_keys(view.workplaces)
        legend += [_DOUBLED] if any(map(view.is_doubled, view.stations_of)) else []
        legend += [_COPIES] if any(column.lanes > 1 for column in columns) else []
        legend += [reach_key(view)] if view.has_spread else []
        return legend + [mark for mark in (BROKEN, OVER, MOVED) if mark in marks]

    def _note(self) -> str:
        view, notes = self.view, []
        if view.has_teams:
            notes += ["A column is one operator's load, with any waiting on top.", tag_note(view, self.is_spelt)]
        if self.value_added.tasks:
            share = percent(self.value_added.of_line())
            notes.append(f"Under each column is its share of value-added work; the line's is {share}.")
        if any(map(self._overrun, view.workplaces)):
            notes.append(f"Columns are mean loads; ▲ gives the heaviest model's where that passes the {view.pace}.")
        return " ".join(filter(None, notes))
