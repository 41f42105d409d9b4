"""Each workplace's cycle as a bar of plain characters, for a terminal."""

from taktline.reports.line_view import LineView
from taktline.reports.phrases import printable
from taktline.reports.workplaces import Step, StepKind, Workplace

_PAUSES: dict[StepKind, tuple[str, str]] = {
    "setup": (">", "setup"),
    "return": ("<", "return"),
    "wait": (".", "waiting"),
}
_LONGEST = 100


def timing_bars(view: LineView, width: int) -> list[str]:
    """A line a workplace, ending at the takt or at an overrun, and a last line with the legend."""
    places, reach = view.workplaces, view.reach
    margin = max(len(place.tag) for place in places)
    length = min(max(width - margin - 3, 10), _LONGEST)
    bars = [f"{place.tag:<{margin}} |{_bar(place, length / reach if reach else 0):<{length}}|" for place in places]
    kinds = {step.kind for place in places for step in place.steps}
    keys = ["[== task", *(f"{mark * 3} {words}" for kind, (mark, words) in _PAUSES.items() if kind in kinds)]
    return [*bars, f"{'':<{margin}}  {'   '.join(keys)}"]


def _bar(place: Workplace, scale: float) -> str:
    bar = ""
    for step in place.steps:
        if step.time and (cells := round((step.start + step.time) * scale) - len(bar)) > 0:
            bar += _stretch(step, cells)
    return bar


def _stretch(step: Step, cells: int) -> str:
    if step.kind != "task":
        return _PAUSES[step.kind][0] * cells
    # Other scripts may take two cells a letter, or none, and would put the bars out of line.
    fits = len(step.task) < cells and step.task.isascii()
    return f"[{printable(step.task) if fits else ''}".ljust(cells, "=")
