"""A line's request and result, joined, with the features that the line uses."""

from collections import Counter, defaultdict
from functools import cached_property

from taktline.reports.phrases import counted, is_hand_made, number, percent
from taktline.reports.tables import Figure, Share
from taktline.reports.workplaces import Workplace, workplaces_of
from taktline.schemas.request import Document


class LineView:
    """It takes the evaluation of a hand-made plan too, and stored results with no `copies` or `workplaces`."""

    def __init__(self, request: Document, result: Document) -> None:
        self.request = request
        self.result = result
        self.title: str = request.get("name") or "Line balance"
        self.unit: str = request.get("time_unit") or ""
        self.is_u = request.get("layout") == "u"
        self.is_two_sided = request.get("layout") == "two_sided"
        self.has_teams: bool = self.is_two_sided or request.get("max_station_operators", 1) > 1
        self.has_setups = bool(request.get("setup_times") or request.get("return_times"))
        self.is_sequenced = self.has_teams or self.has_setups
        self.tasks: dict[str, Document] = {task["id"]: task for task in request["tasks"]}
        self.workers: dict[str, Document] = {worker["id"]: worker for worker in request.get("workers") or ()}
        self.equipment: dict[str, Document] = {kind["id"]: kind for kind in request.get("equipment") or ()}
        self.models: dict[str, float] = {model["id"]: model["demand"] for model in request.get("models") or ()}
        self.stations: list[Document] = [
            {"copies": 1, "workplaces": [], **station} for station in result.get("stations") or ()
        ]
        self.kpis: Document = result.get("kpis") or {}
        self.is_hand_made = is_hand_made(result)
        self.violations: list[Document] = result.get("violations", [])
        self.has_takt = bool(request.get("takt_time") or request.get("takt_from"))
        self.pace = "takt" if self.has_takt else "cycle time"
        self.has_copies = max(request.get("max_station_copies", 1), *(each["copies"] for each in self.stations), 1) > 1
        self.has_grades = any(worker.get("count", 1) > 1 for worker in self.workers.values())
        self.has_energy = self.any_task_has("energy_rate")
        self.has_spread = self.any_task_has("time_sd")
        self.has_categories = self.any_task_has("category")
        self.is_rebalance = self.any_task_has("current_station")
        prices = [each.get("cost") for each in (*self.workers.values(), *self.equipment.values())]
        self.has_costs = any([request.get("operator_cost"), request.get("station_cost"), *prices])

    def any_task_has(self, field: str) -> bool:
        return any(task.get(field) for task in self.tasks.values())

    @cached_property
    def stations_of(self) -> dict[str, list[int]]:
        """Each task's station, or its two if it is doubled."""
        numbers = defaultdict(list)
        for station in self.stations:
            for task in station["tasks"]:
                numbers[task["id"]].append(station["number"])
        return dict(numbers)

    @cached_property
    def crews(self) -> list[list[Workplace]]:
        """Each station's workplaces. Its copies count as one."""
        return [workplaces_of(station, self.tasks) for station in self.stations]

    @cached_property
    def workplaces(self) -> list[Workplace]:
        return [place for crew in self.crews for place in crew]

    @cached_property
    def workplaces_of(self) -> dict[str, list[Workplace]]:
        places = defaultdict(list)
        for place in self.workplaces:
            for task in place.tasks:
                places[task["id"]].append(place)
        return dict(places)

    @cached_property
    def unplaced(self) -> list[str]:
        """The tasks that a hand-made plan leaves out."""
        return [name for name in self.tasks if name not in self.stations_of] if self.is_hand_made else []

    @property
    def reach(self) -> float:
        """The takt, or the end of the last step if a hand-made plan overruns it."""
        return max(self.kpis["takt_time"], *(place.end for place in self.workplaces if self.violations), 0)

    def busy(self, place: Workplace) -> Share:
        return Share(place.load / self.kpis["takt_time"] if self.kpis["takt_time"] else 0)

    def is_doubled(self, task: str) -> bool:
        """Its `share` does not tell, as two copies of one station halve that too."""
        return len(self.stations_of.get(task, ())) > 1

    def marked(self, task: str) -> str:
        return f"{task} (½)" if self.is_doubled(task) else task

    def name_of(self, task: str) -> str:
        return self.tasks[task].get("name") or ""

    def described(self, task: str) -> str:
        return f"{task} {self.name_of(task)}".strip()

    def model_times(self, task: str) -> dict[str, float]:
        return dict.fromkeys(self.models, self.tasks[task]["time"]) | self.tasks[task].get("model_times", {})

    def standard_time(self, task: str) -> float:
        """With models, the mean of their times by demand."""
        if not self.models:
            return self.tasks[task]["time"]
        return sum(self.models[model] * time for model, time in self.model_times(task).items()) / sum(
            self.models.values()
        )

    def in_unit(self, heading: str) -> str:
        return f"{heading} ({self.unit})" if self.unit else heading

    def with_unit(self, time: float) -> str:
        return f"{number(time)} {self.unit}".strip()

    def energy_limit(self, station: Document) -> float | None:
        limits = (self.request.get("max_station_energy"), self.workers.get(station["worker"], {}).get("max_energy"))
        return min((limit for limit in limits if limit is not None), default=None)

    def scope(self) -> str:
        headcount = sum(worker.get("count", 1) for worker in self.workers.values())
        counts = {"task": len(self.tasks), "worker": headcount, "model": len(self.models)}
        parts = [counted(count, noun) for noun, count in counts.items() if count]
        if source := self.request.get("takt_from"):
            running = f" at {percent(source['efficiency'])}" if source.get("efficiency", 1) < 1 else ""
            demand, time = number(source["demand"]), self.with_unit(source["available_time"])
            parts.append(f"takt from a demand of {demand} in {time}{running}")
        if self.has_teams and not self.is_two_sided:
            parts.append(f"up to {self.request['max_station_operators']} operators a station")
        layout = "U line" if self.is_u else "Two-sided line" if self.is_two_sided else "Straight line"
        return ", ".join([f"{layout} with setups" if self.has_setups else layout, *parts])

    def figures(self) -> list[Figure]:
        kpis = self.kpis
        counts_operators = self.has_copies or self.has_teams or self.has_costs or "max_operators" in self.request
        units = sum(units_at(station).total() for station in self.stations)
        waiting = sum(place.time_in("wait") for place in self.workplaces) if self.has_teams else None
        figures: list[Figure] = [
            ("Stations", kpis["stations"]),
            ("Operators", kpis["operators"] if counts_operators else None),
            (self.in_unit("Takt time"), kpis["takt_time"] if self.has_takt else None),
            (self.in_unit("Cycle time"), kpis["cycle_time"]),
            ("Efficiency", Share(kpis["efficiency"])),
            ("All stations on time", Share(kpis["on_time"]) if self.has_spread else None),
            ("Units of equipment", units if self.equipment else None),
            ("Cost", kpis["cost"] if self.has_costs else None),
            (self.in_unit("Total work"), kpis["total_work"]),
            (self.in_unit("Of which setups"), kpis.get("setup_time")),
            (self.in_unit("Idle time"), kpis["idle_time"]),
            (self.in_unit("Of which waiting"), waiting),
            ("Smoothness index", kpis["smoothness_index"]),
            ("Peak energy", kpis["peak_energy"] if self.has_energy else None),
            ("Tasks moved", kpis["moves"] if self.is_rebalance else None),
        ]
        return [figure for figure in figures if figure[1] is not None]

    def as_current(self) -> Document:
        """The problem with this plan as its running line. A doubled task gets the first of its stations."""
        tasks = {name: dict(task) for name, task in self.tasks.items()}
        for name, numbers in self.stations_of.items():
            tasks[name]["current_station"] = numbers[0]
        for name in self.unplaced:
            tasks[name].pop("current_station", None)
        return {**self.request, "tasks": list(tasks.values())}


def units_at(station: Document) -> Counter[str]:
    """How many of each kind of equipment its workplaces hold. Each copy is listed, but not a copy of a whole team."""
    is_team = any("operator" in task for task in station["tasks"][:1])
    workplaces = station["workplaces"] * (station["copies"] if is_team else 1)
    return Counter(kind for workplace in workplaces for kind in workplace["equipment"])
