"""A sweep's request and result, joined and laid out as tables."""

from taktline.reports.line_tables import station_table
from taktline.reports.line_view import LineView
from taktline.reports.phrases import has_plan, proof
from taktline.reports.tables import Share, Table
from taktline.schemas.request import Document

_WITHOUT_PLAN = {"infeasible": "no plan exists", "unknown": "no plan found"}


class SweepView:
    def __init__(self, request: Document, result: Document) -> None:
        self.request = request
        self.result = result
        self.title: str = request.get("name") or "Line sweep"
        self.line = LineView(request, {})
        self.counted: str = result["counted"]
        self.points: list[Document] = result["points"]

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
                "Proof": [standing(point) for point in points],
            },
        )

    def plan_table(self) -> Table:
        """A row a count. The columns never vary, as programs read them."""
        fields, kpis = ("count", "status", "cycle_time", "bound", "efficiency"), ("stations", "operators", "cost")
        rows = [(*(point[field] for field in fields), *(_kpi(point, name) for name in kpis)) for point in self.points]
        return Table("Points", (*fields, *kpis), rows)

    def station_table(self) -> Table:
        """Every point's plan. The request decides the columns, so all the plans have the same."""
        plans = {
            point["count"]: station_table(LineView(self.request, point)) for point in filter(has_plan, self.points)
        }
        header = next((plan.header for plan in plans.values()), ())
        rows = [(count, *row) for count, plan in plans.items() for row in plan.rows]
        return Table("Station loads", (f"Plan for {self.counted}", *header), rows)


def standing(point: Document) -> str:
    if not has_plan(point):
        return _WITHOUT_PLAN[point["status"]]
    return proof({"optimal": is_proved(point), "value": point["cycle_time"], "bound": point["bound"] or 0})


def is_proved(point: Document) -> bool:
    return point["status"] == "optimal" or (has_plan(point) and point["cycle_time"] == point["bound"])


def _kpi(point: Document, name: str) -> float | None:
    return (point.get("kpis") or {}).get(name)
