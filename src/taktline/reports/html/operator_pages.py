"""Operator sheets: a printed page for each workplace."""

from collections.abc import Iterator
from typing import NamedTuple

from markupsafe import Markup

from taktline.reports import colours
from taktline.reports.html.hatchings import hatching_patterns
from taktline.reports.html.page import render_page
from taktline.reports.html.page_fit import fitting_size, wrapping_columns
from taktline.reports.html.step_blocks import PAUSES
from taktline.reports.html.svg import drawing, hatched, tag, text, text_width
from taktline.reports.line_view import LineView
from taktline.reports.operator_sheets import NEW, OperatorSheet, line_with_plan, operator_sheets
from taktline.reports.phrases import counted
from taktline.reports.workplaces import Workplace
from taktline.schemas.request import Document

_WIDTH = 690
_MOST_VIOLATIONS = 5  # on one sheet; the report has them all


class _Page(NamedTuple):
    heading: str
    sheet: OperatorSheet
    warnings: list[str]
    bar: Markup
    size: str
    wraps: list[bool]


def render_operator_sheets(request: Document, result: Document) -> str:
    """Takes a line's result, or the evaluation of a hand-made plan. Raises `NoSheets` if it has no workplace."""
    view = line_with_plan(request, result)
    pages = [page for sheet in operator_sheets(view) for page in _pages(view, sheet)]
    hatchings = hatching_patterns({key.hatching for key in PAUSES.values()}) if view.is_sequenced else ""
    return render_page(
        "operator_pages.html", [], view=view, pages=pages, alarm=_alarm(view), hatchings=hatchings, new=NEW
    )


def _pages(view: LineView, sheet: OperatorSheet) -> Iterator[_Page]:
    place, warnings = sheet.place, _warnings(view, sheet)
    copies, bar = place.station["copies"], _bar(view, place)
    size = fitting_size([*warnings, *sheet.remarks, *sheet.changes], sheet.steps, _boxes(view, sheet))
    for copy in range(1, copies + 1):
        parts = f"Station {place.station['number']}", place.role, f"Copy {copy} of {copies}" if copies > 1 else ""
        yield _Page(" · ".join(filter(None, parts)), sheet, warnings, bar, size, wrapping_columns(sheet.steps))


def _boxes(view: LineView, sheet: OperatorSheet) -> int:
    return 2 * bool(view.violations) + bool(_alarm(view)) + 2 * bool(sheet.changes) + len(view.title) // 45


def _alarm(view: LineView) -> str:
    if view.violations:
        return f"Do not work to this sheet: the plan breaks {counted(len(view.violations), 'rule')}."
    is_running = not view.is_hand_made and not view.result.get("stop_reason")
    return "Draft: the search had not ended, so the plan may still change." if is_running else ""


def _warnings(view: LineView, sheet: OperatorSheet) -> list[str]:
    """This workplace's violations, or else the line's: mending those may change any sheet."""
    messages = [each["message"] for each in sheet.violations or view.violations][:_MOST_VIOLATIONS]
    if not sheet.violations:
        messages = [f"Elsewhere: {message}" for message in messages[:1]]
    more = len(view.violations) - len(messages)
    return [*messages, f"The plan's report has {more:,} more."] if more > 0 else messages


def _bar(view: LineView, place: Workplace) -> Markup:
    """The cycle from left to right, with the tasks' numbers, against the time that it may take."""
    takt, numbers = view.kpis["takt_time"], {task["id"]: str(at) for at, task in enumerate(place.tasks, start=1)}
    scale = (_WIDTH - 2) / (max(takt, place.end) or 1)
    parts = [tag("rect", x=1, y=18, width=takt * scale, height=26, class_="workplace")]
    for step in place.steps:
        x, width, key = 1 + step.start * scale, step.time * scale, PAUSES.get(step.kind)
        fill, hatching = (key.fill, key.hatching) if key else (colours.EQUIPMENT, "")
        top, height = (34, 10) if key else (18, 26)
        parts.append(hatched(fill, hatching, None if key else "reach", x=x, y=top, width=width, height=height))
        words = step.kind if key else numbers[step.task]
        if text_width(words) + 4 <= width:
            parts.append(text(x + width / 2, 26 if key else 31, words, "small" if key else "strong"))
    limit = f"{place.turns} × {view.pace} =" if place.turns > 1 else view.pace.capitalize()
    x, label = 1 + takt * scale, f"{limit} {view.with_unit(takt * place.turns)}"
    anchor, shift = ("end", -5) if x > text_width(label) + 12 else ("start", 5)
    parts += [tag("path", d=f"M{x:.1f} 1V48", class_="limit"), text(x + shift, 8, label, f"{anchor} limit-label")]
    return drawing(parts, f"The work of a cycle against the {view.pace}", _WIDTH, 48)
