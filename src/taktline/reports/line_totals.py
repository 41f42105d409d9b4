"""What a whole line takes: equipment, people, money and kinds of work. A table is empty if its feature is not used."""

import math
from collections import Counter, defaultdict

from taktline.reports.broken_rules import BREAKS, BrokenRules, mark
from taktline.reports.line_view import LineView, units_at
from taktline.reports.tables import Share, Table, Value

NO_CATEGORY = "(no category)"
SETUPS = "(setups and walking)"


def total_tables(view: LineView) -> list[Table]:
    return [equipment_table(view), staffing_table(view), cost_table(view), category_table(view)]


def equipment_units(view: LineView) -> Counter[str]:
    return Counter(kind for station in view.stations for kind in units_at(station).elements())


def equipment_table(view: LineView) -> Table:
    units, places, broken = equipment_units(view), defaultdict(list), BrokenRules(view)
    for station in view.stations:
        for kind in units_at(station):
            places[kind].append(str(station["number"]))
    return Table.of_columns(
        "Equipment needed",
        {
            "Kind": list(view.equipment),
            "Needed": [units[kind] for kind in view.equipment],
            "Available": [kind.get("max_units") for kind in view.equipment.values()],
            "At stations": [", ".join(places[kind]) for kind in view.equipment],
            BREAKS: [mark(broken.of_equipment(kind)) for kind in view.equipment],
        },
    )


def staffing_table(view: LineView) -> Table:
    kinds = view.workers if view.has_grades else {}
    placed: Counter[str] = Counter()
    places, broken = defaultdict(list), BrokenRules(view)
    for station in view.stations:
        placed[station["worker"]] += station["copies"]
        places[station["worker"]].append(str(station["number"]))
    return Table.of_columns(
        "People needed",
        {
            "Kind": list(kinds),
            "Needed": [placed[kind] for kind in kinds],
            "Available": [kind.get("count", 1) for kind in kinds.values()],
            "At stations": [", ".join(places[kind]) for kind in kinds],
            BREAKS: [mark(broken.of_worker(kind)) for kind in kinds],
        },
    )


def cost_table(view: LineView) -> Table:
    working = [station for station in view.stations if station["tasks"]]  # an empty station costs nothing
    wage: float = view.request.get("operator_cost", 0)
    operators = Counter(
        place.station["worker"] for place in view.workplaces if place.tasks for _ in range(place.station["copies"])
    )
    units = equipment_units(view)
    items: list[tuple[str, int, float]] = [
        ("Stations", len(working), view.request.get("station_cost", 0)),
        ("Operators", sum(count for name, count in operators.items() if name not in view.workers), wage),
        *((f"Worker {name}", operators[name], worker.get("cost", wage)) for name, worker in view.workers.items()),
        *((f"Equipment {name}", units[name], kind.get("cost", 0)) for name, kind in view.equipment.items()),
    ]
    rows: list[tuple[Value, ...]] = [(item, count, each, count * each) for item, count, each in items if count * each]
    if rows:
        rows.append(("Total", None, None, view.kpis["cost"]))
    return Table("Costs", ("Item", "Number", "Each", "Cost"), rows)


def category_work(view: LineView) -> list[tuple[str | None, float]]:
    """The work on one unit, the largest category first, and last that of the tasks with none."""
    times = defaultdict(list)
    for place in view.workplaces if view.has_categories else ():
        for task in place.tasks:
            share = 0.5 if place.operator and view.is_doubled(task["id"]) else 1  # a timetable has whole times
            times[view.tasks[task["id"]].get("category") or None].append(task["time"] * place.turns * share)
    # A sweep's points have no sums of their own, and none covers the tasks with no category.
    work = {name: math.fsum(each) for name, each in times.items()} | view.result.get("work_by_category", {})
    return sorted(work.items(), key=lambda entry: (entry[0] is None, -entry[1]))


def category_table(view: LineView) -> Table:
    total = view.kpis["total_work"]
    parts = [(name or NO_CATEGORY, work) for name, work in category_work(view)]
    if parts and view.kpis.get("setup_time"):
        parts.append((SETUPS, view.kpis["setup_time"]))
    rows = [(name, work, Share(work / total if total else 0)) for name, work in parts]
    return Table("Work by category", ("Category", view.in_unit("Work"), "Share"), rows)
