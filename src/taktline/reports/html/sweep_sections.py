"""A sweep's report: cycle time and efficiency against the count, its points as a table, and their plans."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from markupsafe import Markup

from taktline.reports import colours
from taktline.reports.html.axes import LINE, ValueAxis, slot_labels
from taktline.reports.html.gantt_chart import gantt_section
from taktline.reports.html.load_chart import load_section
from taktline.reports.html.section import Key, Panel, Section
from taktline.reports.html.svg import WIDTH, drawing, tag, text, text_width, tooltip
from taktline.reports.line_tables import station_table
from taktline.reports.line_view import LineView
from taktline.reports.phrases import has_plan, number, percent, percent_points
from taktline.reports.sweep_view import SweepView, is_proved
from taktline.schemas.request import Document

_PROVED = Key("Proved the shortest", colours.PLANNED, "point")
_UNPROVED = Key("Not proved", "#fff", "point")
_BOUND = Key("Lower bound", style="limit")
_MARKS = {"infeasible": ("×", "no plan exists"), "unknown": ("?", "no plan has been found")}
_MOST_PLANS, _MOST_TASKS = 25, 3000  # drawn in all; nobody pages through more


def sweep_sections(view: SweepView) -> list[Section]:
    listings = [
        Section(table.title, table=table) for table in (view.point_table(), view.conflict_table()) if table.rows
    ]
    if not any(map(has_plan, view.points)):
        return listings
    return [_curve_section(view), *listings, *_plan_sections(view)]


def _plan_sections(view: SweepView) -> list[Section]:
    plans = view.plans()
    if len(plans) > _MOST_PLANS or len(plans) * len(view.line.tasks) > _MOST_TASKS:
        return [Section("Plans", "They are too many to draw. The workbook has the stations and tasks of each.")]
    return [
        replace(
            gantt_section(plan) if plan.is_sequenced else load_section(plan),
            title=f"Plan for {view.named(count)}",
            note=_figures(plan),
            name=f"plan-{count}",
            table=station_table(plan),
        )
        for count, plan in plans.items()
    ]


def _figures(plan: LineView) -> str:
    return f"Cycle time {plan.with_unit(plan.kpis['cycle_time'])}, efficiency {percent(plan.kpis['efficiency'])}."


def _curve_section(view: SweepView) -> Section:
    planned = list(filter(has_plan, view.points))
    times = [point["cycle_time"] for point in view.points]
    bounds = [None if is_proved(point) or point["status"] == "infeasible" else point["bound"] for point in view.points]
    shares = [percent_points(point["efficiency"]) if has_plan(point) else None for point in view.points]
    time_axis = ValueAxis(max(value or 0 for value in (*times, *bounds)), 260)
    least = min(100 * point["efficiency"] for point in planned)
    share_axis = ValueAxis(100, 150, base=next((base for base in (90, 75, 50) if least > base + 1), 0))
    left = max(time_axis.left, share_axis.left)  # so that the counts of the two stand above each other
    panels = [
        Panel(_curve(view, "Cycle time", time_axis, left, times, bounds), view.line.in_unit("Cycle time")),
        Panel(_curve(view, "Efficiency", share_axis, left, shares, [None] * len(shares)), "Efficiency (%)"),
    ]
    legend = sorted({_key(point) for point in planned}, reverse=True) + ([_BOUND] if any(bounds) else [])
    statuses = {point["status"] for point in view.points}
    note = " ".join(
        f"{mark} marks a count for which {words}." for status, (mark, words) in _MARKS.items() if status in statuses
    )
    return Section(f"Cycle time and efficiency by number of {view.counted}", note, legend, panels)


def _key(point: Document) -> Key:
    return _PROVED if is_proved(point) else _UNPROVED


def _curve(
    view: SweepView,
    name: str,
    axis: ValueAxis,
    left: float,
    values: Sequence[float | None],
    bounds: Sequence[float | None],
) -> Markup:
    pitch = (WIDTH - left - 4) / len(values)
    places = [left + pitch * (index + 0.5) for index in range(len(values))]
    path = "".join(
        f"{'M' if earlier is None else 'L'}{x:.1f} {axis.y(value):.1f}"
        for x, earlier, value in zip(places, (None, *values), values, strict=False)
        if value is not None
    )
    parts = [*axis.draw(left, WIDTH - 4), tag("path", d=path, class_="curve")]
    has_room = all(value is None or text_width(number(value)) <= pitch for value in values)
    for x, point, value, bound in zip(places, view.points, values, bounds, strict=True):
        words = f"{view.named(point['count'])}: {'' if value is None else number(value) + ', '}{view.standing(point)}"
        marks = _marks(axis, x, pitch, point, value, bound)
        parts.append(tag("g", tooltip(words), *marks, data_count=None if value is None else point["count"]))
        if has_room and value is not None:
            parts.append(text(x, axis.y(value) - 13, number(value), "caption"))
    parts += slot_labels([[str(point["count"])] for point in view.points], left, pitch, axis.foot)
    parts.append(text((left + WIDTH) / 2, axis.foot + 12 + LINE, view.counted.capitalize(), "faint"))
    return drawing(parts, f"{name} by number of {view.counted}", WIDTH, axis.foot + 8 + 2 * LINE)


def _marks(
    axis: ValueAxis, x: float, pitch: float, point: Document, value: float | None, bound: float | None
) -> Iterator[Markup]:
    if bound:
        reach = min(pitch * 0.4, 11)
        stem = "" if value is None else f"M{x:.1f} {axis.y(bound):.1f}V{axis.y(value):.1f}"
        yield tag("path", d=f"M{x - reach:.1f} {axis.y(bound):.1f}h{2 * reach:.1f}{stem}", class_="limit")
    if value is None:
        yield text(x, axis.foot - 10, _MARKS[point["status"]][0], "limit-label")
    else:
        radius = min(max(pitch * 0.35, 2), 4.5)
        yield tag("circle", cx=x, cy=axis.y(value), r=radius, fill=_key(point).fill, class_="point")
