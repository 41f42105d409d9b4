"""How the race between one thread and two counts."""

import math

from benchmarks.lines.second_core import Race, summary


def test_a_value_that_two_threads_never_reach_counts_against_them():
    assert summary([Race(8, 4), Race(9, 7), Race(2, math.inf)], time_limit=10) == [3, 1, 2, "8.0", "7.0", "1.29"]
