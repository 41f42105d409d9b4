"""The share of the work that adds value. A category is any label, so the one that means this is told by its name."""

import math
import re

from taktline.reports.line_view import LineView
from taktline.reports.tables import Share
from taktline.reports.workplaces import Workplace

_NAMES = re.compile(
    r"va|value[ _-]?add(ed|ing)?( work)?|wertschöpf(end|ung)|valeur ajoutée|valor (añadido|agregado)|valore aggiunto",
    re.IGNORECASE,
)


class ValueAdded:
    def __init__(self, view: LineView, category: str | None = None) -> None:
        """`tasks` is empty if the line has no such category."""
        self._view = view
        self.tasks = {name for name, task in view.tasks.items() if _is_meant(task.get("category") or "", category)}

    def of(self, place: Workplace) -> Share:
        return Share(self._time(place) / place.load if place.load else 0)

    def of_line(self) -> Share:
        total = self._view.kpis["total_work"]
        work = math.fsum(self._time(place) * place.station["copies"] for place in self._view.workplaces)
        return Share(work / total if total else 0)

    def _time(self, place: Workplace) -> float:
        return math.fsum(task["time"] for task in place.tasks if task["id"] in self.tasks)


def _is_meant(category: str, named: str | None) -> bool:
    return category == named if named else bool(_NAMES.fullmatch(category.strip()))
