"""The bounds that need no search."""

from fractions import Fraction

from taktline.engine.line.problem import Worker
from taktline.engine.line.search.arithmetic_bounds import Arithmetic
from taktline.engine.line.search.scaling import scale
from tests.engine.line.lines import jackson, line


def floors(problem, stations):
    return Arithmetic(scale(problem)).floors(stations)


def test_the_most_level_whole_loads_bound_every_goal():
    found = floors(jackson(stations=3), 3)  # 46 = 16 + 15 + 15
    assert (found["cycle_time"], found["line_time"]) == (16, 48)
    assert (found["deviation"], found["squared_idle"]) == (Fraction(4, 3), Fraction(2, 3))


def test_of_three_long_tasks_on_two_stations_two_must_share():
    assert floors(line({"a": 7, "b": 6, "c": 5}, stations=2), 2)["cycle_time"] == 11


def test_a_task_that_may_be_doubled_counts_half_in_the_longest_load():
    instance = scale(line({"a": 9, "b": 1}, stations=3, max_parallel_tasks=1))
    assert Arithmetic(instance).floors(3)["cycle_time"] * instance.time_unit == Fraction(9, 2)


def test_only_workers_who_can_do_a_task_count_and_unequal_workers_leave_no_bound_on_deviation():
    workers = Worker("quick", cannot_do=("a",)), Worker("slow", time_factor=2)
    found = floors(line({"a": 3, "b": 1}, stations=2, workers=workers), 2)
    assert (found["cycle_time"], found["deviation"]) == (6, 0)


def test_too_few_stations_for_the_takt_have_no_floors():
    assert floors(jackson(takt_time=10), 4) is None
    assert floors(jackson(takt_time=10), 5) is not None
