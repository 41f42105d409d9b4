"""Judges any plan by the rules of its problem, in exact arithmetic. It shares no code with the solvers."""

import math
from fractions import Fraction

from taktline.engine.line.checker import placing, stations
from taktline.engine.line.checker.facts import facts_of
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
    setups,
    takt,
    teams,
    uncertain_times,
    workers,
    zoning,
)
from taktline.engine.line.checker.kpis import line_kpis, work_by_category
from taktline.engine.line.checker.loads import burden_of
from taktline.engine.line.checker.timetables import crews, end_of, timetable
from taktline.engine.line.plan import Plan
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.result import Evaluation

__all__ = ["evaluate"]


def evaluate(problem: LineProblem, plan: Plan) -> Evaluation:
    """The plan's violations and figures. The problem must be well formed; the plan need not be."""
    facts = facts_of(problem)
    placed = placing.place(facts, plan)
    timetables = [timetable(facts, planned.tasks) for planned in plan] if facts.team_size > 1 else []
    burdens = [
        burden_of(facts, placed.stations_of, planned, index + 1, operator, tasks)
        for index, planned in enumerate(plan)
        for operator, tasks in (crews(timetables[index]) if timetables else [(1, placed.tasks_at[index])])
    ]
    moves = rebalancing.moves(problem, placed)
    violations = (
        *completeness.station_count(problem, len(plan)),
        *completeness.coverage(facts, plan, placed),
        *parallel_tasks.doubling(problem, facts, placed),
        *parallel_stations.copy_limit(problem, burdens),
        *precedence.sides(problem, plan),
        *precedence.order(facts, placed),
        *setups.tours(facts, placed),
        *teams.operators(problem, plan),
        *teams.schedules(problem, facts, plan, timetables),
        *zoning.task_stations(problem, placed),
        *zoning.apart(problem, placed),
        *zoning.together(problem, placed),
        *teams.together(problem, facts, timetables),
        *rebalancing.move_limit(problem, moves),
        *workers.staffing(facts, plan, placed),
        *costs.operator_limit(problem, burdens),
        *equipment.at_stations(problem, facts, burdens),
        *equipment.unit_limits(facts, burdens),
        *takt.load_limit(problem, facts, burdens),
        *uncertain_times.on_time_limit(problem, facts, burdens),
        *energy.limits(problem, facts, plan, burdens),
        *mixed_models.model_limit(problem, facts, burdens),
    )
    ends = [end_of(slots) for slots in timetables] or [burden.load for burden in burdens]
    kpis = line_kpis(facts, burdens, ends, len(moves)) | {"cost": costs.total(problem, facts, plan, burdens)}
    pace = facts.takt or max(ends, default=0)
    if timetables:
        figures = tuple(stations.of_teams(facts, plan, timetables, burdens, pace))
    else:
        figures = tuple(stations.of_lone_operators(facts, plan, placed, burdens, pace))
    if facts.has_setups:
        kpis["setup_time"] = facts.as_time(sum(sum(burden.setups) * burden.copies for burden in burdens))
    if facts.variance:
        kpis["on_time"] = Fraction(math.prod(station.on_time or 0 for station in figures))
    if timetables:  # what a station breaks, each of its operators may report
        violations = tuple(dict.fromkeys(violations))
    return Evaluation(violations, figures, kpis, moves, work_by_category(facts, burdens))
