"""Judges any plan by the rules of its problem, in exact arithmetic. It shares no code with the solvers."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from taktline.engine.line.checker import placing
from taktline.engine.line.checker.facts import Facts, facts_of
from taktline.engine.line.checker.features import (
    completeness,
    costs,
    energy,
    equipment,
    mixed_models,
    parallel_stations,
    parallel_tasks,
    precedence,
    rebalancing,
    takt,
    uncertain_times,
    workers,
    zoning,
)
from taktline.engine.line.checker.kpis import line_kpis, work_by_category
from taktline.engine.line.checker.loads import Burden, burden_of
from taktline.engine.line.plan import Plan
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.result import Evaluation, Station, Workplace

__all__ = ["evaluate"]


def evaluate(problem: LineProblem, plan: Plan) -> Evaluation:
    """The plan's violations and figures. The problem must be well formed; the plan need not be."""
    facts = facts_of(problem)
    placed = placing.place(facts, plan)
    burdens = [
        burden_of(facts, placed.stations_of, tasks, planned)
        for tasks, planned in zip(placed.tasks_at, plan, strict=True)
    ]
    moves = rebalancing.moves(problem, placed)
    violations = (
        *completeness.station_count(problem, len(plan)),
        *completeness.coverage(facts, plan, placed),
        *parallel_tasks.doubling(problem, facts, placed),
        *parallel_stations.copy_limit(problem, burdens),
        *precedence.sides(problem, plan),
        *precedence.order(facts, placed),
        *zoning.task_stations(problem, placed),
        *zoning.apart(problem, placed),
        *zoning.together(problem, placed),
        *rebalancing.move_limit(problem, moves),
        *workers.staffing(facts, plan, placed),
        *costs.operator_limit(problem, burdens),
        *equipment.at_stations(problem, facts, burdens),
        *equipment.unit_limits(facts, burdens),
        *takt.load_limit(problem, facts, placed, burdens),
        *uncertain_times.on_time_limit(problem, facts, placed, burdens),
        *energy.limits(problem, facts, plan, placed, burdens),
        *mixed_models.model_limit(problem, facts, placed, burdens),
    )
    kpis = line_kpis(facts, burdens, len(moves)) | {"cost": costs.total(problem, facts, plan, burdens)}
    stations = tuple(_stations(facts, plan, placed, burdens, int(kpis["takt_time"] * facts.time_scale)))
    if facts.variance:
        kpis["on_time"] = Fraction(math.prod(station.on_time or 0 for station in stations))
    return Evaluation(violations, stations, kpis, moves, work_by_category(facts, placed, burdens))


def _stations(
    facts: Facts, plan: Plan, placed: placing.Placed, burdens: Sequence[Burden], takt_ticks: int
) -> Iterator[Station]:
    time = facts.as_time
    for number, (planned, sides, burden) in enumerate(zip(plan, placed.tasks_at, burdens, strict=True), 1):
        load, idle, spread = time(burden.load), time(takt_ticks - burden.load), math.sqrt(burden.variance)
        yield Station(
            number=number,
            worker=planned.worker,
            load=load,
            idle=idle,
            energy=Fraction(burden.energy, facts.energy_scale) if burden.energy else time(0),
            tasks=tuple(map(facts.station_task, sides, burden.times, burden.sharers, sides.values())),
            model_loads={model: time(ticks) for model, ticks in burden.model_loads.items()},
            copies=burden.copies,
            workplaces=tuple(Workplace(copy + 1, load, burden.equipment) for copy in range(burden.copies)),
            spread=spread if facts.variance else None,
            on_time=uncertain_times.chance(idle, spread) if facts.variance else None,
        )
