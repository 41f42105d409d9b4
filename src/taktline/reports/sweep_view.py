"""A sweep's request and result, joined and laid out as tables."""

from collections import defaultdict
from itertools import groupby

from taktline.reports.line_tables import station_table
from taktline.reports.line_view import LineView
from taktline.reports.phrases import counted, has_plan, proof
from taktline.reports.tables import Share, Table
from taktline.schemas.request import Document


class SweepView:
    def __init__(self, request: Document, result: Document) -> None:
        self.request = request
        self.result = result
        self.title: str = request.get("name") or "Line sweep"
        self.line = LineView(request, {})
        self.counted: str = result["counted"]
        self.points: list[Document] = result["points"]
        self.is_running = result.get("stop_reason") is None

    def named(self, count: int) -> str:
        return counted(count, self.counted.removesuffix("s"))

    def plans(self) -> dict[int, LineView]:
        return {point["count"]: LineView(self.request, point) for point in self.points if has_plan(point)}

    def standing(self, point: Document) -> str:
        if point["status"] == "infeasible":
            return "no plan exists"
        if not has_plan(point):
            return "no plan yet" if self.is_running else "no plan found"
        return proof({"optimal": is_proved(point), "value": point["cycle_time"], "bound": point["bound"] or 0})

    def scope(self) -> str:
        least, most = (self.request[f"{end}_{self.counted}"] for end in ("min", "max"))
        return f"{self.line.scope()}, {least:,} to {most:,} {self.counted}"

    def point_table(self) -> Table:
        points, in_unit = self.points, self.line.in_unit

        def kpi(name: str, is_wanted: bool) -> list[float | None]:
            return [_kpi(point, name) if is_wanted else None for point in points]

        def used(name: str) -> list[float | None]:
            """A plan may copy stations, or leave a station or an operator without work."""
            return kpi(name, any(_kpi(point, name) not in (None, point["count"]) for point in points))

        return Table.of_columns(
            "Points",
            {
                self.counted.capitalize(): [point["count"] for point in points],
                in_unit("Cycle time"): [point["cycle_time"] for point in points],
                in_unit("Lower bound"): [point["bound"] for point in points],
                "Efficiency": [Share(point["efficiency"]) if has_plan(point) else None for point in points],
                "Stations used": used("stations"),
                "Operators used": used("operators"),
                "Cost": kpi("cost", self.line.has_costs),
                "Proof": [self.standing(point) for point in points],
            },
        )

    def plan_table(self) -> Table:
        """A row a count. The columns never vary, as programs read them."""
        fields, kpis = ("count", "status", "cycle_time", "bound", "efficiency"), ("stations", "operators", "cost")
        rows = [(*(point[field] for field in fields), *(_kpi(point, name) for name in kpis)) for point in self.points]
        return Table("Points", (*fields, *kpis), rows)

    def station_table(self) -> Table:
        """Every point's plan. The request decides the columns, so all the plans have the same."""
        plans = {count: station_table(plan) for count, plan in self.plans().items()}
        header = next((plan.header for plan in plans.values()), ())
        rows = [(count, *row) for count, plan in plans.items() for row in plan.rows]
        return Table("Station loads", (f"Plan for {self.counted}", *header), rows)

    def conflict_table(self) -> Table:
        """A rule that clashes at several counts is named once."""
        counts = defaultdict(list)
        for point in self.points:
            for entry in point["conflict"]:
                counts[entry["rule"], entry["message"]].append(point["count"])
        rows = [(_runs(each), *reason) for reason, each in counts.items()]
        return Table("Rules that cannot hold together", (self.counted.capitalize(), "Rule", "Why"), rows)


def _runs(counts: list[int]) -> str:
    runs = [[count for _, count in run] for _, run in groupby(enumerate(counts), lambda pair: pair[1] - pair[0])]
    return ", ".join(f"{run[0]} to {run[-1]}" if run[0] < run[-1] else str(run[0]) for run in runs)


def is_proved(point: Document) -> bool:
    return point["status"] == "optimal" or (has_plan(point) and point["cycle_time"] == point["bound"])


def _kpi(point: Document, name: str) -> float | None:
    return (point.get("kpis") or {}).get(name)
