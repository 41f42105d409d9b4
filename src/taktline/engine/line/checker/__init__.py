"""Judges any plan by the rules of its problem, in exact arithmetic. It shares no code with the solvers."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from taktline.engine.line.checker import placing
from taktline.engine.line.checker.facts import Facts, facts_of
from taktline.engine.line.checker.features import (
    completeness,
    energy,
    mixed_models,
    parallel_tasks,
    precedence,
    rebalancing,
    takt,
    workers,
    zoning,
)
from taktline.engine.line.checker.kpis import line_kpis
from taktline.engine.line.checker.loads import Burden, burden_of
from taktline.engine.line.plan import Plan
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.result import Evaluation, Station

__all__ = ["evaluate"]


def evaluate(problem: LineProblem, plan: Plan) -> Evaluation:
    """The plan's violations and figures. The problem must be well formed; the plan need not be."""
    facts = facts_of(problem)
    placed = placing.place(facts, plan)
    burdens = [
        burden_of(facts, placed.stations_of, tasks, planned.worker)
        for tasks, planned in zip(placed.tasks_at, plan, strict=True)
    ]
    moves = rebalancing.moves(problem, placed)
    violations = (
        *completeness.station_count(problem, len(plan)),
        *completeness.coverage(facts, plan, placed),
        *parallel_tasks.doubling(problem, facts, placed),
        *precedence.sides(problem, plan),
        *precedence.order(facts, placed),
        *zoning.task_stations(problem, placed),
        *zoning.apart(problem, placed),
        *zoning.together(problem, placed),
        *rebalancing.move_limit(problem, moves),
        *workers.staffing(facts, plan, placed),
        *takt.load_limit(problem, facts, placed, burdens),
        *energy.limits(problem, facts, plan, placed, burdens),
        *mixed_models.model_limit(problem, facts, placed, burdens),
    )
    kpis = line_kpis(facts, burdens, len(moves))
    takt_ticks = int(kpis["takt_time"] * facts.time_scale)
    return Evaluation(violations, tuple(_stations(facts, plan, placed, burdens, takt_ticks)), kpis, moves)


def _stations(
    facts: Facts, plan: Plan, placed: placing.Placed, burdens: Sequence[Burden], takt_ticks: int
) -> Iterator[Station]:
    time, station_task, stations_of = facts.as_time, facts.station_task, placed.stations_of
    for number, (planned, sides, burden) in enumerate(zip(plan, placed.tasks_at, burdens, strict=True), 1):
        tasks = [
            station_task(name, ticks, len(stations_of[name]), sides[name])
            for name, ticks in zip(sides, burden.times, strict=True)
        ]
        spent = Fraction(burden.energy, facts.energy_scale) if burden.energy else time(0)
        model_loads = {model: time(load) for model, load in burden.model_loads.items()}
        yield Station(
            number, planned.worker, time(burden.load), time(takt_ticks - burden.load), spent, tuple(tasks), model_loads
        )
