"""A workload plan's request and result, joined and laid out as tables."""

from collections import defaultdict

from taktline.reports.phrases import counted, label
from taktline.reports.tables import Figure, Share, Table, Value
from taktline.schemas.request import Document

# Headed by their field names, these would pass for capacities and unit times when the workbook is imported again.
_HEADINGS = {"hours": "Hours worked", "regular_hours": "Regular time worked", "overtime_hours": "Overtime worked"}


class WorkloadView:
    def __init__(self, request: Document, result: Document) -> None:
        self.request = request
        self.result = result
        self.title: str = request.get("name") or "Workload plan"
        self.periods: list[str] = request["periods"]
        self.kpis: Document = result.get("kpis") or {}
        self.loads: dict[str, list[Document]] = defaultdict(list)  # for each cell, a row a period
        for load in result.get("cells") or ():
            self.loads[load["cell"]].append(load)

    def scope(self) -> str:
        return ", ".join(counted(len(self.request[noun + "s"]), noun) for noun in ("part", "cell", "period"))

    def figures(self) -> list[Figure]:
        names = ["hours_worked", "overtime_hours", "idle_hours", "transferred_hours", "demand_deviation"]
        names += ["backlog"] if self.request.get("allow_backlog") else []
        names += ["cost", "regular_cost", "overtime_cost", "holding_cost"]
        return [(label(name), self.kpis[name]) for name in names]

    def cell_table(self) -> Table:
        """Each cell over all periods."""

        def totals(field: str) -> list[float]:
            return [sum(load[field] for load in loads) for loads in self.loads.values()]

        worked, capacity = totals("hours_worked"), totals("regular_capacity")
        return Table.of_columns(
            "Cell totals",
            {
                "Cell": list(self.loads),
                "Regular capacity": capacity,
                "Hours before": totals("hours_before"),
                "Hours worked": worked,
                "Overtime worked": totals("overtime_hours"),
                "Idle": totals("idle_hours"),
                "Utilisation": [Share(w / c) if c else None for w, c in zip(worked, capacity, strict=True)],
                "Efficiency": [_share(self.kpis["cell_efficiency"][cell]) for cell in self.loads],
            },
        )

    def load_table(self) -> Table:
        fields = ["cell", "period", "regular_capacity", "overtime_capacity", "hours_before", "hours_worked"]
        fields += ["regular_hours", "overtime_hours", "idle_hours"]
        rows = [
            (*(load[field] for field in fields), _share(load["utilisation"]))
            for loads in self.loads.values()
            for load in loads
        ]
        return Table("Cell loads", [_heading(field) for field in (*fields, "utilisation")], rows)

    def plan_table(self) -> Table:
        """A row a part, cell and period. The columns never vary, as programs read them."""
        fields = ("part", "cell", "period", "regular", "overtime")
        return Table("Production", fields, self._rows("production", fields))

    def stock_table(self) -> Table:
        return self._listing("Stock", "stock", ("part", "period", "quantity"))

    def transfer_table(self) -> Table:
        fields = ("part", "period", "from_cell", "to_cell", "quantity", "hours", "extra_hours")
        return self._listing("Transfers", "transfers", fields)

    def flow_table(self) -> Table:
        """The transfers summed for each pair of cells."""
        flows = defaultdict(list)
        for transfer in self.result["transfers"]:
            flows[transfer["from_cell"], transfer["to_cell"]].append(transfer)
        rows = [
            (
                *cells,
                len({transfer["part"] for transfer in transfers}),
                *(sum(transfer[field] for transfer in transfers) for field in ("quantity", "hours", "extra_hours")),
            )
            for cells, transfers in sorted(flows.items())
        ]
        header = ("Home cell", "Made in", "Parts", "Units", "Hours", "Extra hours")
        return Table("Work that went to other cells", header, rows)

    def _listing(self, title: str, key: str, fields: tuple[str, ...]) -> Table:
        return Table(title, [_heading(field) for field in fields], self._rows(key, fields))

    def _rows(self, key: str, fields: tuple[str, ...]) -> list[list[Value]]:
        return [[row[field] for field in fields] for row in self.result.get(key) or ()]


def _heading(field: str) -> str:
    return _HEADINGS.get(field) or label(field)


def _share(value: float | None) -> Share | None:
    return None if value is None else Share(value)
