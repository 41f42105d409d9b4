"""Signs on a task's block. Each has a shape of its own, so that none depends on its colour."""

from taktline.reports import colours
from taktline.reports.faults import faults_in
from taktline.reports.html.section import Key
from taktline.reports.line_view import LineView

# Each path fills a square of 12 × 12.
BROKEN = Key("Breaks a rule", colours.LIMIT, path="M0 0h12v12H0zM5 2v5h2V2zM5 8.5v2h2v-2z")
OVER = Key("At a workplace that is over a limit", colours.LIMIT, path="M6 1.5l5 9H1z")
MOVED = Key("Moved from its current station", colours.INK, path="M1 4.8h5V2l5 4l-5 4V7.2H1z")

_MOST_TOLD = 5  # in one tooltip
_LIMITS = ("takt_time", "takt_from", "max_station_energy", "max_energy", "max_model_load", "min_on_time")


class Marks:
    def __init__(self, view: LineView) -> None:
        self._faults = faults_in(view)
        self._left = {move["id"]: move["from_station"] for move in view.result.get("moves", ())}

    def on(self, task: str, station: int) -> tuple[Key, ...]:
        """The gravest first. A doubled task is over a limit only at the station that is."""
        faults = self._faults.of_task.get(task, ())
        has = {
            BROKEN: any(fault["rule"] not in _LIMITS for fault in faults),
            OVER: any(fault["rule"] in _LIMITS and fault["station"] in (station, None) for fault in faults),
            MOVED: task in self._left,
        }
        return tuple(key for key, applies in has.items() if applies)

    def words(self, task: str) -> list[str]:
        moved = [f"Moved from station {self._left[task]}."] if task in self._left else []
        return [*moved, *(fault["message"] for fault in self._faults.of_task.get(task, ())[:_MOST_TOLD])]

    def is_broken(self, station: int) -> bool:
        return station in self._faults.of_station
