"""What the sheet at a workplace says. Its times are those that an operator can check with a stopwatch."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from taktline.reports.broken_rules import BREAKS, BrokenRules, mark
from taktline.reports.line_tables import note_list
from taktline.reports.line_view import LineView
from taktline.reports.phrases import has_plan, headline, number
from taktline.reports.tables import Figure, Share, Table, Value
from taktline.reports.views import view_of
from taktline.reports.workplaces import Step, Workplace, tidy
from taktline.schemas.request import Document

NEW = "New"  # the heading of the marks of what has changed
_MOST_MODEL_COLUMNS = 4  # the times of more models go in the notes


class NoSheets(ValueError):
    """The result has no workplace to print a sheet for."""


@dataclass(frozen=True)
class OperatorSheet:
    """Of a workplace, or of each of a station's copies."""

    place: Workplace
    figures: Sequence[Figure]
    remarks: Sequence[str]
    steps: Table  # a row a task, then any return, and last the total
    changes: Sequence[str]  # since the current plan
    violations: Sequence[Document]


def line_with_plan(request: Document, result: Document) -> LineView:
    view = view_of(request, result)
    if not isinstance(view, LineView):
        kind = "a sweep, which has many plans" if "points" in result else "a workload plan, which has no workplaces"
        raise NoSheets(f"Operator sheets are for one plan of a line, and this is {kind}.")
    if not has_plan(result):
        raise NoSheets(f"There are no operator sheets without a plan. {headline(result)}.")
    if not view.stations_of:
        raise NoSheets("There are no operator sheets, as the plan gives no station any of the line's tasks.")
    return view


def operator_sheets(view: LineView) -> list[OperatorSheet]:
    """An empty station has no operator, and so no sheet."""
    broken, departures = BrokenRules(view), defaultdict(list)
    for move in view.result.get("moves") or ():
        departures[move["from_station"]].append(move)
    writers = (_Writer(view, place, broken) for place in view.workplaces if place.tasks)
    return [writer.sheet(departures[writer.number]) for writer in writers]


class _Writer:
    def __init__(self, view: LineView, place: Workplace, broken: BrokenRules) -> None:
        self.view, self.place, self.broken = view, place, broken
        self.number: int = place.station["number"]
        self.names: list[str] = [task["id"] for task in place.tasks]
        self.worker = view.workers.get(place.station["worker"], {})
        self.allowed = tidy(view.kpis["takt_time"] * place.turns)
        self.work = tidy(place.time_in("task", "setup", "return") * place.turns)
        self.pauses = {step.task: step for step in place.steps if step.kind in ("setup", "wait")}
        self.has_models = any(view.tasks[name].get("model_times") for name in self.names)
        self.has_model_columns = self.has_models and len(view.models) <= _MOST_MODEL_COLUMNS

    def sheet(self, departures: Sequence[Document]) -> OperatorSheet:
        of_tasks = (each for name in self.names for each in self.broken.of_task(name, self.number))
        violations = {each["message"]: each for each in (*self.broken.of_workplace(self.place), *of_tasks)}
        changes = list(self._changes(departures)) if self.view.is_rebalance else []
        return OperatorSheet(
            self.place, self._figures(), list(self._remarks()), self._steps(), changes, list(violations.values())
        )

    def _figures(self) -> list[Figure]:
        view, place, takt = self.view, self.place, self.view.kpis["takt_time"]
        left = tidy(self.allowed - place.end * place.turns)
        figures: list[Figure] = [
            ("Load" if place.turns == 1 else "Work on a unit", view.with_unit(self.work)),
            ("Time for a unit", view.with_unit(self.allowed) if place.turns > 1 else None),
            (view.pace.capitalize(), view.with_unit(takt)),
            ("Busy", Share(self.work / self.allowed if self.allowed else 0)),
            ("Waiting", view.with_unit(waiting) if (waiting := place.time_in("wait")) else None),
            ("Over by", view.with_unit(-left)) if self._is_late() else ("To spare", view.with_unit(max(left, 0))),
            ("Station on time", Share(place.station["on_time"]) if view.has_spread else None),
        ]
        return [figure for figure in figures if figure[1] is not None]

    def _is_late(self) -> bool:
        return self.place.end * self.place.turns > self.allowed * (1 + 1e-9)

    def _remarks(self) -> Iterator[str]:
        view, place = self.view, self.place
        if kinds := place.figures["equipment"]:
            yield f"Equipment here: {', '.join(kinds)}."
        if place.turns > 1:
            yield f"This station has {place.turns} copies. Each takes one unit in {place.turns} and does every task."
        if any(map(view.is_doubled, self.names)):
            yield "A shared task is done here on every other unit, so half of its time counts in the load."
        if any(task["side"] == "back" for task in place.tasks):
            yield "Front tasks are done on a unit on its way in, back tasks on another unit on its way out."
        if place.operator:
            yield "Starts count from the moment that the unit arrives."
        if self._has_own_times():
            yield f"The times are those of {place.station['worker']}, beside the standard ones."
        if self.has_models:
            yield f"Time{' and start are means' if view.is_sequenced else ' is the mean'} over the models, by demand."
            longer = [
                f"{model} ({view.with_unit(load)})"
                for model, load in self._model_loads().items()
                if load > self.allowed
            ]
            if longer:
                yield f"Longer than the {view.with_unit(self.allowed)} for a unit: model {', '.join(longer)}."

    def _steps(self) -> Table:
        rows = [self._task_row(position, task) for position, task in enumerate(self.place.tasks, start=1)]
        rows += [self._return_row(step) for step in self.place.steps if step.kind == "return"]
        rows.append(self._total_row(rows))
        return Table.of_columns("Tasks in order", {heading: [row.get(heading) for row in rows] for heading in rows[0]})

    def _task_row(self, position: int, task: Document) -> dict[str, Value]:
        view, place, name = self.view, self.place, task["id"]
        given, pause = view.tasks[name], self.pauses.get(name)
        return {
            "No.": position,
            "Task": self._titled(name),
            NEW: self._origin(name),
            BREAKS: mark(self.broken.of_task(name, self.number)),
            "Side": task["side"] if view.is_u else None,
            "Zone": given.get("zone"),
            "Wait first" if place.operator else "Setup first": pause.time * place.turns if pause else None,
            "Start": place.starts[name] * place.turns if view.is_sequenced else None,
            view.in_unit("Time"): self._time(task),
            "In the load": task["time"] * place.turns if self._has_halves() else None,
            "Standard": view.standard_time(name) if self._has_own_times() else None,
            **{f"Model {model}": time for model, time in self._model_times(name).items() if self.has_model_columns},
            "Equipment": ", ".join(given.get("equipment", ())) or None,
            "Notes": " ".join(self._notes(name)) or None,
        }

    def _titled(self, name: str) -> str:
        return " · ".join(filter(None, (name, self.view.name_of(name))))

    def _return_row(self, step: Step) -> dict[str, Value]:
        turns = self.place.turns
        words = f"Return to {step.task}, for the next unit"
        return {"Task": words, "Start": step.start * turns, self.view.in_unit("Time"): step.time * turns}

    def _total_row(self, rows: Sequence[dict[str, Value]]) -> dict[str, Value]:
        has_setups = any(row.get("Setup first") for row in rows)
        loads = self._model_loads() if self.has_model_columns else {}
        return {
            "Task": "In all, with setups" if has_setups else "In all",
            "In the load" if self._has_halves() else self.view.in_unit("Time"): self.work,
            **{f"Model {model}": load for model, load in loads.items()},
        }

    def _has_halves(self) -> bool:
        """A team's timetable has whole times, even for a task that a hand-made plan has at two stations."""
        return not self.place.operator and any(map(self.view.is_doubled, self.names))

    def _time(self, task: Document) -> float:
        """On a unit that gets it."""
        return tidy(task["time"] / task["share"])

    def _has_own_times(self) -> bool:
        own = self.worker.get("task_times", {})
        return self.worker.get("time_factor", 1) != 1 or any(name in own for name in self.names)

    def _model_times(self, name: str) -> dict[str, float]:
        own, factor = self.worker.get("task_times", {}), self.worker.get("time_factor", 1)
        return {model: own.get(name, time * factor) for model, time in self.view.model_times(name).items()}

    def _model_loads(self) -> dict[str, float]:
        return {model: tidy(load * self.place.turns) for model, load in self.place.figures["model_loads"].items()}

    def _notes(self, name: str) -> Iterator[str]:
        view, given = self.view, self.view.tasks[name]
        if view.is_doubled(name):
            others = [number for number in view.stations_of[name] if number != self.number]
            yield f"Every other unit: shared with {_stations(others)}."
        if awaited := list(self._awaited(name)):
            yield f"Only after {', '.join(awaited)}."
        if view.has_setups and "setup_group" in given:
            yield f"Setup group {given['setup_group']}."
        if given.get("model_times") and not self.has_model_columns:
            times = self._model_times(name)
            stated = [f"{model} {number(times.pop(model))}" for model in given["model_times"]]
            stated += [f"others {number(time)}" for time in list(times.values())[:1]]
            yield f"By model: {', '.join(stated)}."
        if notes := note_list(given.get("notes", {})):
            yield notes

    def _awaited(self, name: str) -> Iterator[str]:
        """Other operators' tasks at this station. If one runs late, this task must wait, planned or not."""
        pause = self.pauses.get(name)
        earlier = [*self.view.tasks[name].get("predecessors", ()), *([pause.after] if pause else [])]
        for before in dict.fromkeys(earlier if self.place.operator else ()):
            for other in self.view.workplaces_of.get(before, ()):
                if other.station is self.place.station and other is not self.place:
                    yield f"{before} ({other.role.lower()})"

    def _origin(self, name: str) -> str | None:
        current = self.view.tasks[name].get("current_station")
        if not self.view.is_rebalance or current == self.number:
            return None
        return f"New, from {current}" if current else "New"

    def _changes(self, departures: Sequence[Document]) -> Iterator[str]:
        new = [name for name in self.names if self._origin(name)]
        if new:
            yield f"New here: {len(new)} of {len(self.names)}, marked above with the station that each comes from."
        else:
            yield "No task on this sheet is new to the station."
        goals = defaultdict(list)
        for move in departures:
            goals[tuple(move["to_stations"])].append(self._titled(move["id"]))
        for numbers, tasks in sorted(goals.items()):
            yield f"Gone from this station, to {_stations(numbers) or 'no other'}: {'; '.join(tasks)}."
        if not departures:
            yield "No task has left the station."
        if self.place.operator:
            yield "Tasks may also have changed hands within the station, as the current plan gives only stations."


def _stations(numbers: Sequence[int]) -> str:
    return f"station{'s' * (len(numbers) > 1)} {' and '.join(map(str, numbers))}" if numbers else ""
