"""A running line before and after its rebalance."""

from collections import defaultdict

from taktline.reports.html.blocks import Block
from taktline.reports.html.column_chart import Column, ColumnChart
from taktline.reports.html.section import Key, Panel, Section
from taktline.reports.html.station_columns import takt_label
from taktline.reports.html.step_blocks import PAUSES
from taktline.reports.html.svg import WIDTH
from taktline.reports.line_tables import move_table
from taktline.reports.line_view import LineView
from taktline.reports.phrases import counted, number

_STAYS, _MOVES, _NEW = "#cdd5dd", "#f6bd68", "#a5d9a8"
_SETUPS = PAUSES["setup"]._replace(words="Setups and the return")
_MOST_ABREAST = 10

Stacks = dict[int, list[Block]]


def rebalance_section(view: LineView) -> Section:
    moves = move_table(view)
    before, after = _stacks(view)
    # The takt would be a false yardstick for loads without the workers' speeds, and for the work of a whole team.
    limits = () if view.workers or view.has_teams else (view.kpis["takt_time"],)
    numbers = sorted({*before, *after, *range(1, len(view.stations) + 1)})
    copies = {station["number"]: station["copies"] for station in view.stations}
    charts = {
        caption: [Column((str(n),), [stacks[n]], limits, _load(stacks[n]), lanes.get(n, 1)) for n in numbers]
        for caption, stacks, lanes in (("Before", before, {}), ("After", after, copies))
    }
    paired = len(numbers) <= _MOST_ABREAST
    peak = max(column.peak for columns in charts.values() for column in columns)
    chart = ColumnChart(peak, len(numbers), 190 if paired else 140, WIDTH / 2 if paired else WIDTH)
    panels = [Panel(chart.draw(columns, f"Loads {caption.lower()}"), caption) for caption, columns in charts.items()]
    legend = [Key("Stays", _STAYS), Key("Moves", _MOVES)]
    if not all(task.get("current_station") for task in view.tasks.values()):
        legend.append(Key("Had no station", _NEW))
    note = f"The plan moves {counted(len(moves.rows), 'task')} of {len(view.tasks):,}."
    if view.has_copies:
        note += " Before, a station is drawn as one workplace, as the request does not give today's copies."
    if view.has_setups:
        note += " Before has no setups, as the request does not give today's order of the tasks."
        legend += [_SETUPS] if view.kpis["setup_time"] else []
    if view.has_teams:
        note += " A column is the work of all a station's operators, as the request does not say who does what today."
    elif view.workers:
        note += " Both charts show standard times, as the request does not say who staffs each station today."
    else:
        legend.append(Key(takt_label(view), style="limit"))
    return Section(view.in_unit("Before and after"), note, legend, panels, moves if moves.rows else None, paired)


def _stacks(view: LineView) -> tuple[Stacks, Stacks]:
    before: Stacks = defaultdict(list)
    after: Stacks = defaultdict(list)
    for name in (*view.stations_of, *view.unplaced):
        numbers = view.stations_of.get(name, [])
        current, time = view.tasks[name].get("current_station"), view.standard_time(name)
        if current:
            before[current].append(Block(time, _STAYS if current in numbers else _MOVES, view.described(name), name))
        for station in numbers:
            fill = _STAYS if station == current else _MOVES if current and current not in numbers else _NEW
            sharers = min(len(numbers), 2) * view.stations[station - 1]["copies"]
            after[station].append(Block(time / sharers, fill, view.described(name), name, dashed=len(numbers) > 1))
    for stack in (*before.values(), *after.values()):
        stack.sort(key=lambda block: block.fill != _STAYS)
    for place in view.workplaces:
        if setups := place.time_in("setup", "return"):
            block = Block(setups, _SETUPS.fill, f"Setups: {view.with_unit(setups)}", hatching=_SETUPS.hatching)
            after[place.station["number"]].append(block)
    return before, after


def _load(stack: list[Block]) -> str:
    return number(sum(block.value for block in stack)) if stack else ""
