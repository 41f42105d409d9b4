"""Mutlu and Polat's nested genetic algorithm."""

from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest

from taktline.engine.line.methods.genetic import population as population_module
from taktline.engine.line.methods.genetic.population import Population
from taktline.engine.line.problem import Worker
from taktline.engine.line.search.scaling import scale
from taktline.engine.method_parameters import GeneticParameters
from taktline.engine.options import Options
from taktline.engine.solve import solve
from tests.engine.line.lines import jackson, line

GENETIC = Options(method="genetic", time_limit=60, genetic=GeneticParameters(runs=2))
CREW = tuple(Worker(f"w{factor}", time_factor=factor) for factor in (1, 2, 3, 4, 5))


def finish(population, generation):
    for _ in generation:
        population.trail.length[0] = 0


def drawn(problem, trial, **parameters):
    population = Population(scale(problem), GeneticParameters(**parameters), seed=0)
    finish(population, population.draw(trial))
    return population


def test_it_gives_each_worker_the_tasks_they_are_quick_at_and_leaves_the_spare_one_out():
    workers = (
        Worker("spare", time_factor=3),
        Worker("late", task_times={"c": 1, "d": 2}),
        Worker("early", task_times={"a": 2, "b": 1}, cannot_do=("d",)),
    )
    result = solve(line(dict.fromkeys("abcd", 5), "a>b>c>d", stations=2, workers=workers), GENETIC)
    assert [(station.worker, station.load) for station in result.evaluation.stations] == [("early", 3), ("late", 3)]


def test_it_proves_a_plan_that_meets_the_arithmetic_bounds():
    result = solve(jackson(stations=4), GENETIC)  # 46 = 12 + 12 + 11 + 11
    assert ([goal.value for goal in result.goals], result.status) == ([12, 2], "optimal")


@pytest.mark.parametrize("rates", [(1, 0), (0, 1)], ids=["crossover", "mutation"])
def test_children_are_new_orders_that_keep_precedence(rates):
    problem = jackson(stations=3)
    population = drawn(problem, 16, crossover_rate=rates[0], mutation_rate=rates[1])
    parents = {tuple(order) for order in population.members.orders.tolist()}
    finish(population, population.breed(16))
    children = {tuple(order) for order in population.members.orders.tolist()}
    predecessors = scale(problem).predecessors
    assert children - parents
    for order in parents | children:
        assert sorted(order) == list(range(11))
        assert all({*predecessors[task]} <= {*order[:position]} for position, task in enumerate(order))


def test_fitness_weighs_the_last_stations_excess_and_the_mean_squared_idle_time():
    # At trial 10 the loads are 7, 8 and 15: the excess is half the trial, the idle times 0.3 and 0.2 of it.
    problem = line({"a": 7, "b": 8, "c": 9, "d": 6}, "a>b>c>d", stations=3)
    population = drawn(problem, 10, excess_weight=4, idle_weight=3)
    assert population.members.fitness == pytest.approx(4 * 0.5 + 3 * (0.09 + 0.04) / 3)


def test_an_orders_fitness_is_that_of_its_best_crew():
    problem = jackson(stations=3, workers=CREW)
    population, time = drawn(problem, 20, worker_population=1000), scale(problem).time  # surely all 60 crews

    def excess(order, crew):
        rest = list(order)
        for worker in crew[:-1]:
            rest = rest[np.searchsorted(time[worker, rest].cumsum(), 20, side="right") :]
        return max(0, time[crew[-1], rest].sum() - 20) / 20

    best = [min(excess(order, crew) for crew in permutations(range(5), 3)) for order in population.members.orders]
    assert population.members.fitness == pytest.approx(best)


def test_breeding_crews_improves_on_the_random_ones():
    problem = jackson(stations=3, workers=CREW)
    unbred, bred = (drawn(problem, 20, worker_generations=count).members.fitness for count in (0, 50))
    assert bred.mean() < unbred.mean()


def test_the_elite_keeps_the_best_fitness_from_getting_worse():
    population = drawn(jackson(stations=5), 9, mutation_rate=1, idle_weight=1)
    for _ in range(20):
        before = population.members.fitness.min()
        finish(population, population.breed(9))
        assert population.members.fitness.min() <= before


def test_an_inner_search_split_over_many_slices_still_gives_valid_plans(monkeypatch):
    monkeypatch.setattr(population_module, "_SLICE_STEPS", 500)
    result = solve(jackson(stations=3, workers=CREW), replace(GENETIC, iteration_limit=2))
    assert len({station.worker for station in result.evaluation.stations}) == 3


def test_times_of_many_digits_do_not_take_one_trial_a_unit():
    problem = line({"a": 1, "b": 10**9, "c": 10**9 + 1, "d": 10**9 + 2}, "a>b>c>d", stations=2, workers=CREW[:2])
    result = solve(problem, replace(GENETIC, iteration_limit=1000))
    assert (result.goals[0].value, result.stop_reason) == (2 * 10**9 + 3, "stalled")


def test_a_plan_is_held_after_one_generation_and_a_seed_repeats_it():
    problem = line({str(task): 1000 + 37 * task**2 for task in range(20)}, stations=4, workers=CREW)
    one, again, other = (solve(problem, replace(GENETIC, seed=seed, iteration_limit=1)) for seed in (1, 1, 2))
    assert (one.status, one.stop_reason) == ("feasible", "iteration_limit")
    assert one.evaluation == again.evaluation != other.evaluation
