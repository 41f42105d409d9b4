"""A scale is a proof only if no load that fits the cycle time exceeds its capacity."""

from itertools import product

import numpy as np
import pytest

from taktline.engine.line.methods.auto.dual_feasible import rounding_scales, threshold_scale
from taktline.engine.line.methods.auto.packing.scales import packing_scale


def finish(steps):
    answer = None
    try:
        while True:
            answer, _ = steps.send(answer)()
    except StopIteration as end:
        return end.value


@pytest.mark.parametrize("cycle_time", [1, 12, 60, 1000, 123_457])
def test_no_load_outweighs_its_station(cycle_time):
    random = np.random.default_rng(cycle_time)
    loads = np.array(list(product((0, 1), repeat=10)))
    for _ in range(20):
        time = random.integers(0, cycle_time * random.choice([0.5, 1]) + 1, 10)
        packing = finish(packing_scale(time, cycle_time, random.random(10) < 0.8))
        for scale in (*rounding_scales(time, cycle_time), threshold_scale(time, cycle_time), packing):
            assert (loads[loads @ time <= cycle_time] @ scale.weight).max() <= scale.capacity


def test_the_packing_scale_sees_what_time_alone_does_not():
    # 675 of work, but each 75 is alone at its station and the five 45s go in pairs: 6 + 2.5.
    time = np.array([45] * 5 + [75] * 6)
    assert finish(packing_scale(time, 100, np.ones(11, np.bool_))).stations == pytest.approx(8.5, abs=1e-4)
