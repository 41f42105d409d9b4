"""A line's request and result, joined and laid out as tables."""

from collections import defaultdict
from functools import cached_property

from taktline.reports.phrases import counted
from taktline.reports.tables import Figure, Share, Table
from taktline.schemas.request import Document


class LineView:
    def __init__(self, request: Document, result: Document) -> None:
        self.request = request
        self.result = result
        self.title: str = request.get("name") or "Line balance"
        self.unit: str = request.get("time_unit") or ""
        self.is_u = request.get("layout") == "u"
        self.tasks: dict[str, Document] = {task["id"]: task for task in request["tasks"]}
        self.workers: dict[str, Document] = {worker["id"]: worker for worker in request.get("workers") or ()}
        self.models: dict[str, float] = {model["id"]: model["demand"] for model in request.get("models") or ()}
        self.stations: list[Document] = result.get("stations") or []
        self.kpis: Document = result.get("kpis") or {}
        self.has_energy = any(task.get("energy_rate") for task in self.tasks.values())
        self.is_rebalance = any(task.get("current_station") for task in self.tasks.values())

    @cached_property
    def stations_of(self) -> dict[str, list[int]]:
        """Each task's station, or its two if it is doubled."""
        numbers = defaultdict(list)
        for station in self.stations:
            for task in station["tasks"]:
                numbers[task["id"]].append(station["number"])
        return dict(numbers)

    def name_of(self, task: str) -> str:
        return self.tasks[task].get("name") or ""

    def described(self, task: str) -> str:
        return f"{task} {self.name_of(task)}".strip()

    def in_unit(self, heading: str) -> str:
        return f"{heading} ({self.unit})" if self.unit else heading

    def energy_limit(self, station: Document) -> float | None:
        limits = (self.request.get("max_station_energy"), self.workers.get(station["worker"], {}).get("max_energy"))
        return min((limit for limit in limits if limit is not None), default=None)

    def scope(self) -> str:
        counts = {"task": len(self.tasks), "worker": len(self.workers), "model": len(self.models)}
        parts = [counted(count, noun) for noun, count in counts.items() if count]
        return ", ".join(["U line" if self.is_u else "Straight line", *parts])

    def figures(self) -> list[Figure]:
        kpis = self.kpis
        figures: list[Figure] = [
            ("Stations", kpis["stations"]),
            (self.in_unit("Takt time"), self.request.get("takt_time")),
            (self.in_unit("Cycle time"), kpis["cycle_time"]),
            ("Efficiency", Share(kpis["efficiency"])),
            (self.in_unit("Total work"), kpis["total_work"]),
            (self.in_unit("Idle time"), kpis["idle_time"]),
            ("Smoothness index", kpis["smoothness_index"]),
            ("Peak energy", kpis["peak_energy"] if self.has_energy else None),
            ("Tasks moved", kpis["moves"] if self.is_rebalance else None),
        ]
        return [figure for figure in figures if figure[1] is not None]

    def station_table(self) -> Table:
        stations, takt = self.stations, self.kpis["takt_time"]
        return Table.of_columns(
            "Stations",
            {
                "Station": [station["number"] for station in stations],
                "Worker": [station["worker"] for station in stations],
                self.in_unit("Load"): [station["load"] for station in stations],
                self.in_unit("Idle"): [station["idle"] for station in stations],
                "Busy": [Share(station["load"] / takt if takt else 0) for station in stations],
                "Energy": [station["energy"] if self.has_energy else None for station in stations],
                **{f"Model {model}": [station["model_loads"][model] for station in stations] for model in self.models},
                "Tasks": [task_list(station) for station in stations],
            },
        )

    def plan_table(self) -> Table:
        """A row an assignment. The columns never vary, as programs read them."""
        rows = [
            (
                *(station["number"], station["worker"], position, task["id"], self.name_of(task["id"]) or None),
                *(task["side"], task["share"], task["time"]),
            )
            for station in self.stations
            for position, task in enumerate(station["tasks"], start=1)
        ]
        return Table("Assignments", ("station", "worker", "position", "task", "name", "side", "share", "time"), rows)

    def move_table(self) -> Table:
        moves = self.result.get("moves") or ()
        return Table.of_columns(
            "Moves",
            {
                "Task": [move["id"] for move in moves],
                "Name": [self.name_of(move["id"]) or None for move in moves],
                "From station": [str(move["from_station"]) for move in moves],
                "To station": [" and ".join(map(str, move["to_stations"])) for move in moves],
            },
        )

    def as_current(self) -> Document:
        """The problem with this plan as its running line. A doubled task gets the first of its stations."""
        tasks = [
            {**task, "current_station": self.stations_of[name][0]} if name in self.stations_of else task
            for name, task in self.tasks.items()
        ]
        return {**self.request, "tasks": tasks}


def marked(task: Document) -> str:
    return f"{task['id']} (½)" if task["share"] < 1 else task["id"]


def task_list(station: Document) -> str:
    front, back = (
        ", ".join(marked(task) for task in station["tasks"] if task["side"] == side) for side in ("front", "back")
    )
    if not back:
        return front
    return f"{front}; back: {back}" if front else f"back: {back}"
