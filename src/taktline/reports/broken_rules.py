"""The rules that a hand-made plan breaks: as a list, and as marks on the rows that they concern."""

from collections import defaultdict
from collections.abc import Iterable

from taktline.reports.faults import faults_in
from taktline.reports.line_view import LineView
from taktline.reports.tables import Mark, Table
from taktline.reports.workplaces import Workplace
from taktline.schemas.request import Document

BREAKS = "Breaks"  # the heading of the marks

_RULES = {
    **dict.fromkeys(("stations", "min_stations", "max_stations"), "number of stations"),
    **dict.fromkeys(("takt_time", "takt_from"), "takt"),
    **dict.fromkeys(("max_station_energy", "max_energy"), "energy limit"),
    **dict.fromkeys(("parallel", "max_parallel_tasks"), "doubling"),
    **dict.fromkeys(("max_operators", "max_station_operators"), "number of operators"),
    "tasks": "task list",
    "predecessors": "precedence",
    "start": "one task at a time",
    "workers": "staffing",
    "count": "number of people",
    "cannot_do": "worker's skills",
    "max_model_load": "model limit",
    "max_moves": "number of moves",
    "max_station_copies": "number of copies",
    "max_equipment_kinds": "kinds of equipment",
    "max_units": "units of equipment",
    "min_on_time": "chance of ending on time",
}
_SHORTAGES = {"workers": "worker", "count": "worker", "max_units": "equipment"}


def rule_words(violation: Document) -> str:
    return _RULES.get(violation["rule"], violation["rule"].replace("_", " "))


def mark(violations: Iterable[Document]) -> Mark | None:
    return Mark(", ".join(dict.fromkeys(map(rule_words, violations)))) or None


def violation_table(view: LineView) -> Table:
    return Table.of_columns(
        "Broken rules",
        {
            "Rule": [rule_words(violation).capitalize() for violation in view.violations],
            "Station": [violation["station"] for violation in view.violations],
            "What is wrong": [violation["message"] for violation in view.violations],
        },
    )


class BrokenRules:
    """Finds the violations for a row of a table."""

    def __init__(self, view: LineView) -> None:
        self._view, self._faults = view, faults_in(view)
        self._shortages: dict[tuple[str, str | None], list[Document]] = defaultdict(list)
        for violation in view.violations:
            if (of_what := _SHORTAGES.get(violation["rule"])) and not violation["station"]:
                self._shortages[of_what, violation["ids"][0]].append(violation)

    def of_task(self, task: str, station: int | None = None) -> list[Document]:
        """A doubled task is not blamed here for what is wrong at its other station."""
        others = set(self._view.stations_of.get(task, ())) - {station}
        return [each for each in self._faults.of_task.get(task, ()) if each["station"] not in others]

    def of_workplace(self, place: Workplace) -> list[Document]:
        """Those of its station, but for any that concern only other operators' tasks, and those of its worker."""
        station = place.station
        violations = self._faults.of_station.get(station["number"], ())
        if violations and place.operator:
            own, crew = (self._of_tasks(tasks) for tasks in (place.tasks, station["tasks"]))
            violations = [each for each in violations if id(each) in own or id(each) not in crew]
        return [*violations, *self.of_worker(station["worker"])]

    def of_worker(self, worker: str | None) -> list[Document]:
        """That the plan has more of this kind than there are."""
        return self._shortages["worker", worker]

    def of_equipment(self, kind: str) -> list[Document]:
        return self._shortages["equipment", kind]

    def _of_tasks(self, tasks: Iterable[Document]) -> set[int]:
        return {id(each) for task in tasks for each in self._faults.of_task.get(task["id"], ())}
