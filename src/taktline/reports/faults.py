"""Which tasks and stations of a hand-made plan its violations concern."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from taktline.reports.line_view import LineView
from taktline.schemas.request import Document

# The `ids` of these rules are of workers or of equipment, which may be the same as a task's.
_OF_WORKERS = ("workers", "count")
_OF_EQUIPMENT = ("max_equipment_kinds", "max_units")


class Faults(NamedTuple):
    """The violations that concern each task, by its id, and each station, by its number."""

    of_task: Mapping[str, Sequence[Document]]
    of_station: Mapping[int, Sequence[Document]]


def faults_in(view: LineView) -> Faults:
    of_task, of_station = defaultdict(list), defaultdict(list)
    for violation in view.violations:
        for task in _tasks_concerned(view, violation):
            of_task[task].append(violation)
        if violation["station"]:
            of_station[violation["station"]].append(violation)
    return Faults(dict(of_task), dict(of_station))


def _tasks_concerned(view: LineView, violation: Document) -> list[str]:
    rule, ids, station = violation["rule"], violation["ids"], violation["station"]
    if rule in _OF_WORKERS:
        return []
    if rule in _OF_EQUIPMENT:
        return _users(view, ids, station)
    if rule == "allowed_stations":
        return [name for name in ids if _is_out_of_place(view.tasks, name, station)] or _users(
            view, [name for name in ids if _is_out_of_place(view.equipment, name, station)], station
        )
    return [name for name in ids if name in view.tasks]


def _is_out_of_place(entries: Mapping[str, Document], name: str, station: int) -> bool:
    return station not in entries.get(name, {}).get("allowed_stations", [station])


def _users(view: LineView, kinds: Sequence[str], station: int | None) -> list[str]:
    """The tasks that need any of this equipment, at one station or at all."""
    stations = view.stations[station - 1 : station] if station else view.stations
    names = dict.fromkeys(task["id"] for each in stations for task in each["tasks"])
    return [name for name in names if not set(kinds).isdisjoint(view.tasks[name].get("equipment", ()))]
