"""A scale is a proof only if no load that fits the cycle time exceeds its capacity."""

from itertools import product

import numpy as np
import pytest

from taktline.engine.line.methods.auto.dual_feasible import reserve_scale, rounding_scales, threshold_scale
from taktline.engine.line.methods.auto.packing.covering import list_loads
from taktline.engine.line.methods.auto.packing.knapsacks import by_time, by_time_and_reserve
from taktline.engine.line.methods.auto.packing.scales import covering_scale, packing_scale
from taktline.engine.line.search.flat_line import Spread
from tests.engine.line.methods.auto.strategies import finish

LOADS = np.array(list(product((0, 1), repeat=10)))
NO_SPREAD = Spread(False, np.zeros(40, np.int64), np.zeros(1), 100.0)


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


def ancestors_and_descendants(precedes):
    closure = np.linalg.matrix_power(precedes | np.eye(len(precedes), dtype=bool), len(precedes))
    np.fill_diagonal(closure, False)
    return closure, (np.vstack([closure.T, closure]) @ (1 << np.arange(len(precedes))))[:, None]


@pytest.mark.parametrize("spread_share", [0, 0.1])
def test_the_listed_loads_hold_just_those_that_fit_and_skip_no_task(spread_share):
    random = np.random.default_rng(7)
    for _ in range(40):
        time = random.integers(0, 70, 10)
        spread = Spread(True, (random.random(10) * spread_share * 100).astype(np.int64) ** 2, np.array([1.6]), 100.0)
        closure, relatives = ancestors_and_descendants(np.triu(random.random((10, 10)) < 0.25, 1))
        skips_a_task = ((LOADS @ closure > 0) & (LOADS @ closure.T > 0) & (LOADS == 0)).any(axis=1)
        fits = (LOADS @ time <= 95) & (LOADS @ time + 1.6 * np.sqrt(LOADS @ spread.variance) <= 100)
        valid = LOADS[fits & ~skips_a_task]
        loads = list_loads(relatives, time, spread, 95)
        listed = np.array([np.bincount(load, minlength=10) for load in np.split(loads.items, loads.start[1:-1])])
        assert (valid[:, None] <= listed).all(axis=2).any(axis=1).all()
        assert (valid[:, None] == listed).all(axis=2).any(axis=0).all()
        scale = finish(covering_scale(loads, random.random(10) < 0.8))
        assert (valid @ scale.weight).max() <= scale.capacity


def test_the_covering_scale_sees_that_a_task_between_two_parts_them():
    # The two 40s would share a station, but the 70 comes between them and fits with neither.
    _, relatives = ancestors_and_descendants(np.eye(3, k=1, dtype=bool))
    loads = list_loads(relatives, np.array([40, 70, 40]), NO_SPREAD._replace(variance=np.zeros(3, np.int64)), 100)
    assert finish(covering_scale(loads, np.ones(3, np.bool_))).stations == pytest.approx(3)


def test_loads_are_not_listed_where_they_are_too_many():
    assert list_loads(np.zeros((80, 1), np.int64), np.ones(40, np.int64), NO_SPREAD, 20) is None
