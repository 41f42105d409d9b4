"""The account against the checker, on random plans, in each of the ways that a search asks it."""

import random
from dataclasses import replace

import numpy as np
from numba import njit

from taktline.engine.line.checker import evaluate
from taktline.engine.line.search import workplace
from taktline.engine.line.search.arithmetic_bounds import Arithmetic
from taktline.engine.line.search.flat_line import flatten
from taktline.engine.line.search.instance import NONE, Assignment
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.workplace.accounts import LOAD, WORKER, new_limits, plan_accounts, single_account
from taktline.engine.line.search.workplace.totals import COST, EXTRA_COPIES, OPERATORS, count_totals, line_allowance
from tests.engine.line.random_lines import FACTORY_FEATURES, FEATURES, random_line, seeds


@njit
def fill(line, accounts, at, station, worker, copies, homes):
    """Books the station's tasks at the workplace `at`, and says whether a search that builds plans would have."""
    workplace.staff(line, accounts, at, station, worker, copies)
    is_valid = workplace.may_staff(line, station, worker)
    for task in range(line.size):
        if station in homes[task]:
            halved = NONE not in homes[task]
            is_valid &= workplace.may_do(line, station, worker, task) & workplace.fits(line, accounts, at, task, halved)
            workplace.book(line, accounts, at, task, halved, 1)
    return is_valid and workplace.is_complete(accounts, at)


@njit
def take_out(line, accounts, at, station, homes):
    for task in range(line.size):
        if station in homes[task]:
            workplace.book(line, accounts, at, task, NONE not in homes[task], -1)


@njit
def breaches_and_moves(line, accounts, totals, allowance):
    breaches, overuse, moves = 0.0, 0, 0
    for station in range(len(accounts.rows)):
        breaches += workplace.excess(line, accounts, station)
        overuse += count_totals(line, totals, allowance, accounts.rows[station], 1)
    for task in range(line.size):
        breaches += workplace.misplacement(line, accounts, task)
        moves += workplace.is_moved(line, accounts, task)
    return breaches, overuse, moves


def random_plans(seed):
    """Plans that keep the rules which the account leaves to the searches: precedence, and the counts for the line."""
    draw = random.Random(seed)
    features = [*FEATURES, "apart", "together", "parallel", *(*FACTORY_FEATURES, "copies", "counts") * (seed % 2)]
    problem = random_line(seed, draw.randint(2, 5), features, ["stations", "both"])
    tasks = tuple(replace(task, predecessors=()) for task in problem.tasks)
    problem = replace(problem, max_operators=problem.max_operators and draw.randint(1, problem.stations))
    instance = scale(replace(problem, tasks=tasks, max_moves=None, max_parallel_tasks=9 * problem.max_parallel_tasks))
    stations = problem.stations
    for _ in range(8 if instance.rounding == 0 and instance.max_stations == stations else 0):
        halves = [min(stations, 1 + (may and draw.random() < 0.4)) for may in instance.may_double]
        homes = np.array([[*draw.sample(range(stations), count), NONE][:2] for count in halves])
        staff = [index for index, worker in enumerate(problem.workers) for _ in range(worker.count)]
        crew = draw.sample(staff, stations) if staff else [0] * stations
        copies = [draw.randint(1, instance.max_copies) if station in homes else 1 for station in range(stations)]
        yield instance, homes, np.array(crew), np.array(copies)


def test_the_account_agrees_with_the_checker():
    broken_rules = set()
    for seed in seeds(400):
        for instance, homes, crew, copies in random_plans(seed):
            truth = evaluate(instance.problem, instance.plan(Assignment(*homes.T, crew, copies)))
            line, limits = flatten(instance, Arithmetic(instance)), new_limits(load=instance.takt)
            whole, single = plan_accounts(line, len(crew), limits), single_account(line, limits)

            verdicts = [fill(line, whole, at, at, worker, copies[at], homes) for at, worker in enumerate(crew)]
            for station, worker in enumerate(crew):
                assert fill(line, single, 0, station, worker, copies[station], homes) == verdicts[station], (
                    f"seed {seed}"
                )
                take_out(line, single, 0, station, homes)
                assert single.rows[0, LOAD] == 0 and not single.members.any() and (single.holder == NONE).all()
            allowance = line_allowance(instance)
            totals = np.zeros_like(allowance)
            breaches, overuse, moves = breaches_and_moves(line, whole, totals, allowance)

            assert all(verdicts) == (breaches == 0) and (breaches + overuse == 0) == truth.feasible, f"seed {seed}"
            assert moves == len(truth.moves) and whole.rows[:, WORKER].tolist() == crew.tolist(), f"seed {seed}"
            if truth.feasible:
                assert totals[OPERATORS] == truth.kpis["operators"], f"seed {seed}"
                assert totals[EXTRA_COPIES] == truth.kpis["extra_copies"], f"seed {seed}"
                cost = truth.kpis["cost"] if instance.problem.counts_cost else 0
                assert int(totals[COST]) * instance.unit("cost") == cost, f"seed {seed}"
                assert [load * instance.time_unit for load in whole.rows[:, LOAD].tolist()] == [
                    station.load for station in truth.stations
                ]
            if len(rules := {violation.rule for violation in truth.violations}) == 1:
                broken_rules |= rules
    # Each rule was the only broken one in some plan, so the account cannot have missed it.
    assert broken_rules == {
        *("takt_time", "max_station_energy", "max_energy", "max_model_load"),
        *("cannot_do", "allowed_stations", "apart", "together"),
        *("max_equipment_kinds", "max_units", "max_operators", "min_on_time", "count", "takt_from"),
    }
