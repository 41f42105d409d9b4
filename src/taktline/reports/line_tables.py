"""A line's plan as tables: by station, by assignment, and its moves."""

from taktline.reports.line_view import LineView, units_at
from taktline.reports.tables import Share, Table, Value
from taktline.schemas.request import Document

_PLAN_COLUMNS = ("station", "worker", "position", "task", "name", "side", "share", "time")
_FURTHER_COLUMNS = ("copies", "equipment", "category", "time_sd", "spread", "on_time")
MOST_NOTE_COLUMNS = 50  # every task may have labels of its own, and a column for each would never end


def station_table(view: LineView) -> Table:
    """The figures are those of each of a station's copies."""
    stations, takt = view.stations, view.kpis["takt_time"]
    return Table.of_columns(
        "Stations",
        {
            "Station": [station["number"] for station in stations],
            "Copies": [station["copies"] if view.has_copies else None for station in stations],
            "Worker": [station["worker"] for station in stations],
            view.in_unit("Load"): [station["load"] for station in stations],
            view.in_unit("Idle"): [station["idle"] for station in stations],
            "Busy": [Share(station["load"] / takt if takt else 0) for station in stations],
            view.in_unit("Spread"): [station.get("spread") for station in stations],
            "On time": [Share(station["on_time"]) if view.has_spread else None for station in stations],
            "Energy": [station["energy"] if view.has_energy else None for station in stations],
            **{f"Model {model}": [station["model_loads"][model] for station in stations] for model in view.models},
            "Equipment": [", ".join(units_at(station)) or None for station in stations],
            "Tasks": [_task_list(view, station) for station in stations],
        },
    )


def assignment_table(view: LineView) -> Table:
    """Programs read it, so the further columns come all together or not at all, and only the request decides which."""
    labels = list(dict.fromkeys(label for task in view.tasks.values() for label in task.get("notes", ())))
    labels, has_more_notes = labels[:MOST_NOTE_COLUMNS], len(labels) > MOST_NOTE_COLUMNS
    is_wide = bool(view.has_copies or view.equipment or view.has_spread or labels or view.has_categories)
    header = [*_PLAN_COLUMNS, *(_FURTHER_COLUMNS if is_wide else ()), *(f"note: {label}" for label in labels)]
    header += ["other_notes"] if has_more_notes else []
    rows = []
    for station in view.stations:
        for position, task in enumerate(station["tasks"], start=1):
            given = view.tasks[task["id"]]
            row: list[Value] = [station["number"], station["worker"], position, task["id"], given.get("name") or None]
            row += [task["side"], task["share"], task["time"]]
            if is_wide:
                row += [station["copies"], "; ".join(given.get("equipment", ())) or None, given.get("category")]
                row += [given.get("time_sd"), station.get("spread"), station.get("on_time")]
                notes = dict(given.get("notes", {}))
                row += [notes.pop(label, None) for label in labels]
                row += [note_list(notes)] if has_more_notes else []
            rows.append(row)
    return Table("Assignments", header, rows)


def move_table(view: LineView) -> Table:
    moves = view.result.get("moves") or ()
    return Table.of_columns(
        "Moves",
        {
            "Task": [move["id"] for move in moves],
            "Name": [view.name_of(move["id"]) or None for move in moves],
            "From station": [str(move["from_station"]) for move in moves],
            "To station": [" and ".join(map(str, move["to_stations"])) for move in moves],
        },
    )


def note_list(notes: dict[str, str]) -> str | None:
    return "; ".join(f"{label}: {text}" for label, text in notes.items()) or None


def _task_list(view: LineView, station: Document) -> str:
    front, back = (
        ", ".join(view.marked(task["id"]) for task in station["tasks"] if task["side"] == side)
        for side in ("front", "back")
    )
    if not back:
        return front
    return f"{front}; back: {back}" if front else f"back: {back}"
