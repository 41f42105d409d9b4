"""Tiny random workload problems, and their optima worked out with none of the solver's code."""

import random
from fractions import Fraction
from itertools import product

from taktline.engine.workload.problem import GOAL_NAMES, Cell, Costs, Part, WorkloadProblem


def random_problem(seed, whole_units):
    draw = random.Random(seed)
    cells, periods = "AB"[: draw.choice([1, 2, 2])], draw.randint(1, 3)
    goals = draw.sample(GOAL_NAMES, draw.randint(1, 4))
    return WorkloadProblem(
        periods=tuple(f"W{period}" for period in range(1, periods + 1)),
        cells=tuple(
            Cell(cell, tuple(draw.choice([0, 1.5, 2, 3, 4.5]) for _ in range(periods)), draw.choice([0, 1, 2.5]))
            for cell in cells
        ),
        parts=tuple(_random_part(draw, name, cells, periods) for name in "pqr"[: draw.randint(1, 3 - (periods == 3))]),
        alternative_cell_factor=draw.choice([1, 1.2, 1.5]),
        costs=draw.choice([Costs(), Costs(2, 2, 0), Costs(1, 3, 0.1), Costs(0, 0, 0)]),
        whole_units=whole_units,
        allow_backlog="backlog" in goals and draw.random() < 0.8,
        goals=tuple(goals),
    )


def _random_part(draw, name, cells, periods):
    return Part(
        name,
        hours=draw.choice([0, 0.5, 1, 1, 1.3, 2, 2]),
        home_cell=draw.choice(cells),
        demand=tuple(draw.choice([0, 1, 1, 1, 2, 2] * 3 + [0.5]) for _ in range(periods)),
        initial_stock=draw.choice([0, 0, 0, 1, 3]),
        cell_hours={draw.choice(cells): draw.choice([0.8, 1.7])} if draw.random() < 0.3 else {},
        allowed_cells=(draw.choice(cells),) if draw.random() < 0.3 else None,
    )


def best_whole_units(problem, goals):
    """The least values of the goals in turn, over every plan, period by period; None if there is no plan."""
    needs = [max(0, sum(part.demand) - part.initial_stock) for part in problem.parts]
    best_by_made = {(0,) * len(needs): (0,) * len(goals)}
    for period in range(len(problem.periods)):
        for cell, overtime in product(problem.cells, (False, True)):
            best_by_made = _best(_after_shift(problem, goals, best_by_made, needs, cell, period, overtime))
        best_by_made = _best(_after_period(problem, goals, best_by_made, period))
    return min(best_by_made.values(), default=None)


def _after_shift(problem, goals, best_by_made, needs, cell, period, overtime):
    capacity = cell.overtime_hours if overtime else cell.regular_hours[period]
    allowed = [cell.id in (part.allowed_cells or [cell.id]) for part in problem.parts]
    for made, values in best_by_made.items():
        for units in product(*(range(int(n - m) * ok + 1) for n, m, ok in zip(needs, made, allowed, strict=True))):
            hours = sum(n * _unit_hours(problem, part, cell) for n, part in zip(units, problem.parts, strict=True))
            if hours <= capacity + 1e-9:
                added = {"cost": hours * (problem.costs.overtime if overtime else problem.costs.regular)}
                added |= {"overtime_hours": hours} if overtime else {"idle_hours": capacity - hours}
                yield tuple(map(sum, zip(made, units, strict=True))), _plus(goals, values, added)


def _after_period(problem, goals, best_by_made, period):
    for made, values in best_by_made.items():
        stock = {
            part.id: part.initial_stock + units - sum(part.demand[: period + 1])
            for part, units in zip(problem.parts, made, strict=True)
        }
        added = {
            "demand_deviation": sum(map(abs, stock.values())),
            "backlog": sum(max(0, -level) for level in stock.values()),
            "cost": problem.costs.holding * sum(part.hours * max(0, stock[part.id]) for part in problem.parts),
        }
        if problem.allow_backlog or not added["backlog"]:
            yield made, _plus(goals, values, added)


def _plus(goals, values, added):
    return tuple(round(value + added.get(goal, 0), 9) for goal, value in zip(goals, values, strict=True))


def _best(candidates):
    best = {}
    for made, values in candidates:
        best[made] = min(values, best.get(made, values))
    return best


def _unit_hours(problem, part, cell):
    return part.cell_hours.get(
        cell.id, part.hours * (problem.alternative_cell_factor if cell.id != part.home_cell else 1)
    )


def best_fractions(problem, goals):
    """The same for fractional quantities, by the simplex method in exact arithmetic."""
    periods = range(len(problem.periods))
    rows, objectives = [], {goal: {} for goal in GOAL_NAMES}
    for cell, period, overtime in product(problem.cells, periods, (False, True)):
        shift = (cell.id, period, overtime)
        allowed = [part for part in problem.parts if cell.id in (part.allowed_cells or [cell.id])]
        work = {(part.id, *shift): _unit_hours(problem, part, cell) for part in allowed}
        rows.append((work | {("unused", shift): 1}, cell.overtime_hours if overtime else cell.regular_hours[period]))
        objectives["overtime_hours" if overtime else "idle_hours"] |= work if overtime else {("unused", shift): 1}
        rate = problem.costs.overtime if overtime else problem.costs.regular
        objectives["cost"] |= {name: rate * hours for name, hours in work.items()}
    slots = [name for terms, _ in rows for name in terms if name[0] != "unused"]
    for part, period in product(problem.parts, periods):
        made = {name: 1 for name in slots if name[0] == part.id and name[2] <= period}
        over, under = ("over", part.id, period), ("under", part.id, period)
        due = sum(part.demand[: period + 1]) - part.initial_stock
        rows.append((made | {over: -1} | ({under: 1} if problem.allow_backlog else {}), due))
        if period == periods[-1]:
            rows.append((made | {("unmade", part.id): 1}, max(0, due)))
        objectives["demand_deviation"] |= {over: 1, under: 1}
        objectives["backlog"][under] = 1
        objectives["cost"][over] = problem.costs.holding * part.hours
    return _simplex(rows, [objectives[goal] for goal in goals])


def _simplex(rows, objectives):
    """Minimises the objectives lexicographically, after the artificial variables, with Bland's rule."""
    names = list(dict.fromkeys(name for terms, _ in rows for name in terms))

    def line(terms, constant):
        numbers = [*(terms.get(name, 0) for name in names), constant]
        return [Fraction(number).limit_denominator(10**6) * (-1 if constant < 0 else 1) for number in numbers]

    table = [line(*row) for row in rows]
    basis = [len(names) + row for row in range(len(rows))]
    costs = [[-sum(column) for column in zip(*table, strict=True)], *(line(terms, 0) for terms in objectives)]
    zero = [0] * len(costs)
    while (column := next((j for j in range(len(names)) if [cost[j] for cost in costs] < zero), None)) is not None:
        _, _, row = min((each[-1] / each[column], basis[i], i) for i, each in enumerate(table) if each[column] > 0)
        pivot = [number / table[row][column] for number in table[row]]
        for each in (*table, *costs):
            if factor := each[column]:
                each[:] = [number - factor * step if step else number for number, step in zip(each, pivot, strict=True)]
        table[row], basis[row] = pivot, column
    return None if costs[0][-1] else tuple(float(-cost[-1]) for cost in costs[1:])
