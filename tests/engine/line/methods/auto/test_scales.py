"""A scale is a proof only if no load that fits the cycle time exceeds its capacity."""

from itertools import product

import numpy as np
import pytest

from taktline.engine.line.methods.auto.dual_feasible import reserve_scale, rounding_scales, threshold_scale
from taktline.engine.line.methods.auto.packing.knapsacks import by_time, by_time_and_reserve
from taktline.engine.line.methods.auto.packing.scales import packing_scale
from taktline.engine.line.search.flat_line import Spread
from tests.engine.line.methods.auto.strategies import finish

LOADS = np.array(list(product((0, 1), repeat=10)))


@pytest.mark.parametrize("cycle_time", [1, 12, 60, 1000, 123_457])
def test_no_load_outweighs_its_station(cycle_time):
    random = np.random.default_rng(cycle_time)
    for _ in range(20):
        time = random.integers(0, cycle_time * random.choice([0.5, 1]) + 1, 10)
        packing = finish(packing_scale(by_time(time, cycle_time), random.random(10) < 0.8))
        for scale in (*rounding_scales(time, cycle_time), threshold_scale(time, cycle_time), packing):
            assert (LOADS[LOADS @ time <= cycle_time] @ scale.weight).max() <= scale.capacity


def test_the_packing_scale_sees_what_time_alone_does_not():
    # 675 of work, but each 75 is alone at its station and the five 45s go in pairs: 6 + 2.5.
    time = np.array([45] * 5 + [75] * 6)
    assert finish(packing_scale(by_time(time, 100), np.ones(11, np.bool_))).stations == pytest.approx(8.5, abs=1e-4)


@pytest.mark.parametrize("takt", [7.5, 60, 123_457.25])
def test_no_load_that_keeps_its_reserve_outweighs_its_station(takt):
    random = np.random.default_rng(int(takt))
    for _ in range(20):
        time = random.integers(0, takt * random.choice([0.3, 0.8]), 10)
        variance = np.ceil((random.random(10) * random.choice([0.02, 0.2, 0.5]) * takt) ** 2).astype(np.int64)
        spread = Spread(True, variance * (random.random(10) < 0.9), np.array([1.6]), takt)
        needed = LOADS @ time + 1.6 * np.sqrt(LOADS @ spread.variance)
        packing = finish(packing_scale(by_time_and_reserve(time, spread), random.random(10) < 0.8))
        assert (LOADS[needed <= takt] @ packing.weight).max() <= packing.capacity
        for copies in (1, 3):
            scale = reserve_scale(time, spread, copies)
            assert (LOADS[needed <= copies * takt] @ scale.weight).max() <= copies * scale.capacity


def test_the_packing_scale_sees_that_the_reserve_parts_two_tasks():
    # Two would fill 90 of 100, but need a reserve of 2 × √(16 + 16) = 11.3.
    spread = Spread(True, np.full(6, 16), np.array([2.0]), 100.0)
    scale = finish(packing_scale(by_time_and_reserve(np.full(6, 45), spread), np.ones(6, np.bool_)))
    assert scale.stations == pytest.approx(6)
