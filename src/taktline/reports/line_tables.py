"""A line's plan as tables: by workplace, by assignment, and its moves."""

from collections.abc import Sequence
from dataclasses import replace

from taktline.reports.broken_rules import BREAKS, BrokenRules, mark
from taktline.reports.line_view import LineView
from taktline.reports.phrases import number
from taktline.reports.tables import Mark, Share, Table, Value
from taktline.reports.workplaces import StepKind, Workplace, tidy
from taktline.schemas.request import Document

_PLAN_COLUMNS = ("station", "worker", "position", "task", "name", "side", "share", "time")
_TIMING_COLUMNS = ("operator", "start", "setup", "setup_group", "zone")
_FURTHER_COLUMNS = ("copies", "equipment", "category", "time_sd", "spread", "on_time")
MOST_NOTE_COLUMNS = 50  # every task may have labels of its own, and a column for each would never end


def station_table(view: LineView) -> Table:
    """A row a workplace. The figures are those of each of a station's copies."""
    places, takt = view.workplaces, view.kpis["takt_time"]
    stations, broken = [place.station for place in places], BrokenRules(view)

    def time_in(is_wanted: bool, *kinds: StepKind) -> list[Value]:
        return [place.time_in(*kinds) if is_wanted else None for place in places]

    return Table.of_columns(
        "Stations",
        {
            "Station": [station["number"] for station in stations],
            **operator_column(view, places),
            BREAKS: [mark(broken.of_workplace(place)) for place in places],
            "Copies": [station["copies"] if view.has_copies else None for station in stations],
            "Worker": [station["worker"] for station in stations],
            view.in_unit("Load"): [place.load for place in places],
            view.in_unit("Of which setups"): time_in(view.has_setups, "setup", "return"),
            view.in_unit("Waiting"): time_in(view.has_teams, "wait"),
            view.in_unit("Idle"): [tidy(takt - p.load) if p.operator else p.station["idle"] for p in places],
            "Busy": list(map(view.busy, places)),
            view.in_unit("Spread"): [place.spread for place in places],
            "Station on time" if view.has_teams else "On time": [
                Share(station["on_time"]) if view.has_spread else None for station in stations
            ],
            "Energy": [place.figures["energy"] if view.has_energy else None for place in places],
            **{f"Model {model}": [place.figures["model_loads"][model] for place in places] for model in view.models},
            "Equipment": [", ".join(place.figures["equipment"]) or None for place in places],
            "Tasks": [_task_list(view, place) for place in places],
        },
    )


def tasks_apart(view: LineView, stations: Table, most_columns: int) -> list[Table]:
    """Lists with starts or setups are long. Where other columns leave them no room, they get a table of their own."""
    if not view.is_sequenced or len(stations.header) <= most_columns:
        return [stations]
    figures = set(stations.header) - {"Station", "Side", "Operator", "Tasks"}
    return [stations.without("Tasks"), replace(stations.without(*figures), title="Tasks by station")]


def operator_column(view: LineView, places: Sequence[Workplace]) -> dict[str, list[Value]]:
    if view.is_two_sided:
        return {"Side": [place.side or place.role.lower() or None for place in places]}
    return {"Operator": [place.operator for place in places]}


def assignment_table(view: LineView) -> Table:
    """Programs read it, so each group of columns comes whole or not at all, and only the request decides which."""
    labels = list(dict.fromkeys(label for task in view.tasks.values() for label in task.get("notes", ())))
    labels, has_more_notes = labels[:MOST_NOTE_COLUMNS], len(labels) > MOST_NOTE_COLUMNS
    may_copy = view.request.get("max_station_copies", 1) > 1
    is_wide = bool(may_copy or view.equipment or view.has_spread or labels or view.has_categories)
    header = [*_PLAN_COLUMNS, *(_TIMING_COLUMNS if view.is_sequenced else ())]
    header += [*(_FURTHER_COLUMNS if is_wide else ()), *(f"note: {label}" for label in labels)]
    header += ["other_notes"] if has_more_notes else []
    header += ["violations"] if view.is_hand_made else []
    rows, broken = [], BrokenRules(view)

    def add_row(name: str, station: Document, position: int | None, task: Document, start: float | None) -> None:
        given = view.tasks[name]
        row: list[Value] = [station.get("number"), station.get("worker"), position, name, given.get("name") or None]
        row += [task.get("side"), task.get("share"), task.get("time")]
        if view.is_sequenced:
            row += [task.get("operator", 1), start, task.get("setup", 0)] if task else [None] * 3
            row += [given.get("setup_group"), given.get("zone")]
        if is_wide:
            row += [station.get("copies"), "; ".join(given.get("equipment", ())) or None, given.get("category")]
            row += [given.get("time_sd"), station.get("spread"), station.get("on_time")]
            notes = dict(given.get("notes", {}))
            row += [notes.pop(label, None) for label in labels]
            row += [note_list(notes)] if has_more_notes else []
        if view.is_hand_made:
            rules = dict.fromkeys(each["rule"] for each in broken.of_task(name, station.get("number")))
            row.append(Mark("; ".join(rules)) or None)
        rows.append(row)

    for station, crew in zip(view.stations, view.crews, strict=True):
        starts = {name: start for place in crew for name, start in place.starts.items()}
        for position, task in enumerate(station["tasks"], start=1):
            add_row(task["id"], station, position, task, starts[task["id"]])
    for name in view.unplaced:
        add_row(name, {}, None, {}, None)
    return Table("Assignments", header, rows)


def unplaced_table(view: LineView) -> Table:
    return Table.of_columns(
        "Tasks with no station",
        {
            "Task": view.unplaced,
            "Name": [view.name_of(name) or None for name in view.unplaced],
            view.in_unit("Time"): [view.standard_time(name) for name in view.unplaced],
        },
    )


def move_table(view: LineView) -> Table:
    moves = view.result.get("moves") or ()
    return Table.of_columns(
        "Moves",
        {
            "Task": [move["id"] for move in moves],
            "Name": [view.name_of(move["id"]) or None for move in moves],
            "From station": [str(move["from_station"]) for move in moves],
            "To station": [" and ".join(map(str, move["to_stations"])) or "none" for move in moves],
        },
    )


def note_list(notes: dict[str, str]) -> str | None:
    return "; ".join(f"{label}: {text}" for label, text in notes.items()) or None


def _task_list(view: LineView, place: Workplace) -> str:
    if view.has_teams:
        return "; ".join(f"{task['id']} at {number(task['start'])}" for task in place.tasks)
    if view.has_setups:
        return ", ".join(s.task if s.kind == "task" else f"({s.kind} {number(s.time)})" for s in place.steps)
    front, back = (
        ", ".join(view.marked(task["id"]) for task in place.tasks if task["side"] == side) for side in ("front", "back")
    )
    if not back:
        return front
    return f"{front}; back: {back}" if front else f"back: {back}"
