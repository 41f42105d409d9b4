"""A wrong row in the table of rules gives false proofs. This test knows no rule, so it covers new ones too."""

from dataclasses import replace

import numpy as np
import pytest

from taktline.engine.budget import Budget
from taktline.engine.line.checker import evaluate
from taktline.engine.line.methods.auto import context
from taktline.engine.line.methods.auto.beam.pass_settings import PROOF_RUNG
from taktline.engine.line.methods.auto.beam.passes import run_pass
from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.scope import Scope
from taktline.engine.line.methods.auto.beam.state import DIRECTIONS, FORWARD
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.line.search.measuring import measure
from taktline.engine.line.search.rule_table import Shortcut, Soundness
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.options import Options
from tests.engine.line.methods.auto.strategies import finish
from tests.engine.line.random_lines import FACTORY_FEATURES, FEATURES, random_line, seeds

pytestmark = pytest.mark.usefixtures("warm_solvers")


class NoShortcuts(Soundness):
    def for_tasks(self, shortcut):
        return np.zeros_like(super().for_tasks(shortcut))

    def for_line(self, shortcut):
        return False


class Beam:
    def __init__(self, instance, soundness):
        board = Scoreboard(instance, Incumbent(instance.problem, "auto", Budget(60)))
        self.context = context.SearchContext(board, Options(search_memory_mb=1))
        self.context.sound = soundness(instance)
        self.prepared = PreparedLine(self.context)
        self.directions = DIRECTIONS if self.context.sound.for_line(Shortcut.RUNNING_BACKWARDS) else [FORWARD]

    def ask(self, cycle_time, direction=FORWARD):
        scope = Scope.exactly(self.context.instance.max_stations, self.context.allowance(0))
        question = self.prepared.ask(scope, cycle_time)
        return finish(run_pass(self.context, self.prepared, question, direction, PROOF_RUNG, lambda: True))


def shortest_cycle_time(instance):
    beam, shortest = Beam(instance, NoShortcuts), None
    low, high = 0, min(instance.takt, int(instance.time.sum(axis=1).max()))
    while low <= high:
        if (plan := beam.ask(middle := high if shortest is None else (low + high) // 2).plan) is None:
            low = middle + 1
        else:
            shortest = int(measure(instance, plan)["cycle_time"])
            high = shortest - 1
    return shortest


@pytest.mark.parametrize("feature", FEATURES + FACTORY_FEATURES)
def test_the_beam_refutes_no_plan_that_it_finds_without_shortcuts(feature):
    plans = 0
    for seed in seeds(150):
        problem = random_line(seed, 5 + seed % 4, [feature] * 20, ["both" if feature == "on_time" else "stations"])
        instance = scale(replace(problem, max_moves=None))  # the beam counts none
        has_enough_workers = instance.max_stations == problem.stations
        if has_enough_workers and instance.rounding == 0 and (shortest := shortest_cycle_time(instance)) is not None:
            beam, plans = Beam(instance, Soundness), plans + 1
            for answer in (beam.ask(shortest, direction) for direction in beam.directions):
                assert answer.plan is not None, f"false proof: seed {seed}"
                assert evaluate(instance.problem, instance.plan(answer.plan)).feasible, f"seed {seed}"
    assert plans
