"""`method: auto` as a whole, on lines too long for brute force."""

import random
from dataclasses import replace
from itertools import count
from statistics import median

import pytest

from taktline.engine.line.checker import evaluate
from taktline.engine.line.problem import LineProblem, Task, Worker
from taktline.engine.options import Options
from taktline.engine.solve import solve
from tests.engine.line.lines import jackson, line

pytestmark = pytest.mark.usefixtures("warm_solvers")

# Searches here end by proof or by count; the clock is only a safety net.
PATIENT = Options(time_limit=60)


def planted(stations, /, idle=0, **fields):
    """A line built around a plan whose every station has the same load, with that plan as `current_station`."""
    draw, tasks, takt, tasks_a_station = random.Random(0), [], 200, 5
    for station in range(1, stations + 1):
        cuts = [0, *sorted(draw.sample(range(1, takt - idle), tasks_a_station - 1)), takt - idle]
        for index in range(tasks_a_station):
            before = tuple(task.id for task in draw.sample(tasks[-15:], min(len(tasks), draw.randrange(3))))
            time = cuts[index + 1] - cuts[index]
            tasks.append(Task(f"t{len(tasks)}", time, predecessors=before, current_station=station))
    draw.shuffle(tasks)
    return LineProblem(tuple(tasks), **fields)


def unplaced(problem):
    return replace(problem, tasks=tuple(replace(task, current_station=None) for task in problem.tasks))


def values(result):
    return [goal.value for goal in result.goals]


@pytest.mark.parametrize("layout", ["straight", "u"])
def test_finds_and_proves_a_plan_with_no_idle_time_at_all(layout):
    result = solve(unplaced(planted(12, takt_time=200, layout=layout)), PATIENT)
    assert (result.status, result.stop_reason, values(result)) == ("optimal", "proved", [12, 0])


def test_finds_the_shortest_cycle_time_and_the_best_station_count_of_a_range():
    assert values(solve(unplaced(planted(10, stations=10)), PATIENT)) == [200, 0]
    # 2,000 of work leaves idle time on 9 or 11 stations, and none on 10.
    result = solve(unplaced(planted(10, min_stations=9, max_stations=11)), PATIENT)
    assert (values(result), len(result.evaluation.stations)) == ([2000, 0], 10)


def test_spare_takt_is_spread_evenly():
    result = solve(unplaced(planted(8, idle=15, takt_time=200)), PATIENT)
    assert {station.load for station in result.evaluation.stations} == {185}


def test_proves_more_stations_than_the_total_time_asks_for():
    # Three tasks of 34 never share a takt of 100, though all the work would fit into 14 stations.
    result = solve(line({str(n): 34 for n in range(40)}, takt_time=100, goals=("stations",)), PATIENT)
    assert (result.status, values(result)) == ("optimal", [20])


def test_a_long_line_with_every_kind_of_rule_gets_a_tight_plan():
    problem = planted(20, idle=6)
    at = {station: [task.id for task in problem.tasks if task.current_station == station] for station in range(1, 21)}
    pinned = {at[station][0]: (station - 1, station, station + 1) for station in range(2, 20, 3)}
    problem = replace(
        problem,
        tasks=tuple(replace(task, allowed_stations=pinned.get(task.id), energy_rate=0.2) for task in problem.tasks),
        takt_time=200,
        max_station_energy=40,
        apart=tuple((at[station][1], at[station + 1][1]) for station in range(1, 20)),
        together=tuple(tuple(at[station][2:4]) for station in range(1, 21, 4)),
        workers=(*(Worker(f"w{n}", cannot_do=(at[n % 20 + 1][4],)) for n in range(1, 21)), Worker("new", 1.5)),
        goals=("stations",),
    )
    assert values(solve(unplaced(problem), PATIENT)) == [20]


def test_proves_the_fewest_moves_on_a_long_running_line():
    problem = planted(12, idle=20, takt_time=200, stations=12, goals=("moves",))
    awaited = {name for task in problem.tasks for name in task.predecessors}
    stray = next(
        task for task in problem.tasks if task.id not in awaited and task.time > 20 and task.current_station < 12
    )
    tasks = tuple(replace(task, current_station=12) if task is stray else task for task in problem.tasks)
    result = solve(replace(problem, tasks=tasks), PATIENT)
    assert (result.status, values(result)) == ("optimal", [1])


def hard_line(**fields):
    draw = random.Random(5)
    times = {str(n): draw.randrange(250, 750) for n in range(150)}
    return line(times, " ".join(f"{draw.randrange(max(0, n - 12), n)}>{n}" for n in range(1, 150)), **fields)


def test_a_run_that_ends_by_count_repeats_and_follows_its_seed():
    def plan(seed):
        result = solve(hard_line(takt_time=1000), replace(PATIENT, iteration_limit=60, seed=seed))
        assert result.stop_reason == "iteration_limit"
        return result.evaluation.plan

    assert plan(1) == plan(1) != plan(2)


def test_smoothing_gets_its_turn_while_the_first_goal_is_unproved():
    def share_left(seed):
        seen, options = [], replace(PATIENT, iteration_limit=120, seed=seed)
        result = solve(hard_line(takt_time=1000), options, lambda report: seen.append(values(report)))
        assert not result.goals[0].optimal
        deviations = [deviation for stations, deviation in seen if stations == result.goals[0].value]
        return deviations[-1] / deviations[0]

    # One run's share varies from 0.7 to 0.9 with its seed.
    assert median(map(share_left, range(5))) < 0.8


@pytest.mark.parametrize("threads", [1, 2])
def test_a_stop_keeps_the_best_plan(threads):
    problem, polls = hard_line(takt_time=1000), count()
    result = solve(problem, replace(PATIENT, threads=threads), should_stop=lambda: next(polls) > 40)
    assert (result.status, result.stop_reason) == ("feasible", "stopped")
    assert evaluate(problem, result.evaluation.plan).feasible


def test_two_threads_prove_the_same_optimum():
    assert values(solve(unplaced(planted(12, takt_time=200)), replace(PATIENT, threads=2))) == [12, 0]


def test_a_start_is_never_made_worse():
    problem = hard_line(takt_time=1000)
    first = solve(problem, replace(PATIENT, iteration_limit=60))
    resumed = solve(problem, replace(PATIENT, iteration_limit=1), start=first.evaluation.plan)
    assert values(resumed) <= values(first)


def test_without_memory_the_bounds_stay_true():
    problem = unplaced(planted(12, takt_time=200, goals=("stations",)))
    result = solve(problem, replace(PATIENT, search_memory_mb=0, iteration_limit=80))
    assert result.goals[0].bound == 12 <= result.goals[0].value


def test_tasks_that_take_no_time_still_get_a_station():
    result = solve(line(dict.fromkeys("abcdefghijklmnopqrstuvwxyz", 0), "a>b>c", stations=3), PATIENT)
    assert (result.status, values(result)) == ("optimal", [0, 0])


def test_a_u_line_can_need_fewer_stations():
    stations = [solve(jackson(takt_time=7, layout=layout), PATIENT).goals[0].value for layout in ("straight", "u")]
    assert stations == [8, 7]
