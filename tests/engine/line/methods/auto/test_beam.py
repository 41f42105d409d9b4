"""The beam alone, against dynamic programming over subsets. In whole solves of small lines the tree answers first."""

import random
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from taktline.engine.budget import Budget
from taktline.engine.line.checker import evaluate
from taktline.engine.line.methods.auto.beam import scale_learning
from taktline.engine.line.methods.auto.beam.pass_settings import PROOF_RUNG
from taktline.engine.line.methods.auto.beam.passes import run_pass
from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.scope import Scope
from taktline.engine.line.methods.auto.beam.state import DEVIATION, DIRECTIONS, FIT, FORWARD, SQUARED_IDLE
from taktline.engine.line.methods.auto.beam.weighing import Weighing
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.line.search.rule_table import Shortcut
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.options import Options
from tests.engine.line.methods.auto.strategies import finish
from tests.engine.line.random_lines import random_line, seeds

pytestmark = pytest.mark.usefixtures("warm_solvers")

# The beam neither doubles tasks nor counts moves, and it levels only lines without workers.
TASK_RULES = ("u", "u", "energy", "apart", "together", "task_stations", "models")
WORKER_RULES = ("workers", "task_times", "cannot_do", "worker_stations", "worker_energy")
FACTORY_RULES = ("kinds", "kinds", "equipment_stations", "on_time", "on_time")
RUNGS = 0, 1, 3, PROOF_RUNG
MOST_STATES = 700


class Subsets:
    """Every way to fill the stations in turn, with no bound and no dominance. Sets of tasks are bit masks."""

    def __init__(self, instance):
        self.instance = instance
        states = states_of(instance)
        self.state_count = len(states)
        self.before, self.after = np.nonzero(states[:, None] & ~states == 0)
        contents, self.content = np.unique(states[self.after] ^ states[self.before], return_inverse=True)
        self.holds = contents[:, None] >> np.arange(instance.size) & 1
        self.steps = cache(self._steps)

    def shortest_cycle_time(self, stations):
        return self._best(stations, lambda so_far, load: np.maximum(so_far, load))

    def least_cost(self, stations, cycle_time, kind):
        def add(so_far, load):
            return np.where(load <= cycle_time, so_far + cost(self.instance, stations, cycle_time, kind, load), np.inf)

        return self._best(stations, add)

    def _best(self, stations, extend):
        """None if there is no plan."""
        layer = {frozenset(): np.where(np.arange(self.state_count) == 0, 0, np.inf)}
        for station in range(stations):
            previous, layer = layer, {}
            for busy, values in previous.items():
                for worker in set(range(len(self.instance.time))) - busy:
                    before, after, load = self.steps(station, worker)
                    crew = busy | {worker} if self.instance.staffed else busy
                    best = layer.setdefault(crew, np.full(self.state_count, np.inf))
                    np.minimum.at(best, after, extend(values[before], load))
        value = min((values[-1] for values in layer.values()), default=np.inf)
        return None if value == np.inf else int(value)

    def _steps(self, station, worker):
        instance, holds = self.instance, self.holds
        allowed = np.array([some is None or station in some for some in instance.task_stations])
        valid = holds @ ~(allowed & instance.can_do[worker]) == 0
        valid &= station in (instance.worker_stations[worker] or [station])
        valid &= holds @ instance.energy[worker] <= instance.energy_limit[worker]
        valid &= (holds @ instance.model_time.T <= instance.model_limit[worker]).all(axis=1)
        valid &= (holds @ instance.resources.needs > 0).sum(axis=1) <= instance.resources.max_kinds
        reserve = instance.uncertainty.safety[worker] * np.sqrt(holds @ instance.uncertainty.variance)
        valid &= holds @ instance.time[worker] + reserve <= instance.uncertainty.takt
        valid &= holds @ instance.time[worker] <= instance.takt
        for group in instance.apart:
            valid &= holds[:, group].sum(axis=1) <= 1
        for group in instance.together:
            valid &= holds[:, group].sum(axis=1) % len(group) == 0
        steps = valid[self.content]
        return self.before[steps], self.after[steps], (holds @ instance.time[worker])[self.content[steps]]


def states_of(instance):
    """What the first stations can hold: no task that follows an open one, or on a U line lies between two."""
    sets = np.arange(1 << instance.size)

    def placed_beyond_an_open_task(neighbours, order):
        beyond = np.zeros_like(sets)
        for task in order:
            for other in neighbours[task]:
                beyond |= ((~sets | beyond) >> other & 1) << task
        return sets & beyond

    misplaced = placed_beyond_an_open_task(instance.predecessors, range(instance.size))
    if instance.u_shaped:
        misplaced &= placed_beyond_an_open_task(instance.successors, reversed(range(instance.size)))
    return sets[misplaced == 0]


def cost(instance, stations, cycle_time, kind, load):
    return abs(stations * load - instance.time.sum()) if kind == DEVIATION else (cycle_time - load) ** 2


def exact_line(seed, features, sizes):
    """A line that needs no rounding, with arcs added until it has few enough states."""
    draw, ends = random.Random(seed), ["both" if "on_time" in features else "stations"]
    while True:
        problem = random_line(draw.getrandbits(32), draw.choice(sizes), features, ends)
        if scale(problem).rounding == 0:
            break
    if not problem.workers and draw.random() < 0.5:
        problem = replace(problem, stations=draw.randint(3, len(problem.tasks) // 2 + 1))
    while (excess := len(states_of(instance := scale(problem))) // MOST_STATES) > 0:
        tasks = list(instance.tasks)
        for _ in range(excess.bit_length()):
            later = draw.randrange(1, len(tasks))
            earlier = tasks[draw.randrange(max(0, later - 4), later)]
            tasks[later] = replace(tasks[later], predecessors=(*tasks[later].predecessors, earlier.id))
        problem = replace(problem, tasks=tuple(tasks))
    return instance


class Trial:
    """Puts questions about one line to the beam, and holds each answer against the truth."""

    def __init__(self, seed, features, sizes=range(8, 17), memory_mb=8):
        self.seed, self.instance = seed, exact_line(seed, features, sizes)
        self.stations, self.truth = self.instance.problem.stations, Subsets(self.instance)
        board = Scoreboard(self.instance, Incumbent(self.instance.problem, "auto", Budget(60)))
        self.context = SearchContext(board, Options(seed=seed, search_memory_mb=memory_mb))
        self.prepared = PreparedLine(self.context)
        self.scope = Scope.exactly(self.stations, self.context.allowance(0))
        self.directions = DIRECTIONS if self.context.sound.for_line(Shortcut.RUNNING_BACKWARDS) else [FORWARD]
        self.shortest = self.truth.shortest_cycle_time(self.stations)

    def fitting_cases(self):
        """Cycle times on both sides of the shortest, each with whether it has a plan."""
        if self.stations > self.instance.max_stations:
            return []
        if self.shortest is None:
            return [(self.context.space.ceiling, False)]
        times = self.shortest + 1 + self.shortest // 8, self.shortest, self.shortest - 1
        return [(time, time >= self.shortest) for time in times if 0 <= time <= self.instance.takt]

    def check(self, cycle_time, has_plan, kind=FIT, limit=0, rungs=RUNGS):
        for direction in self.directions:
            for rung in rungs:
                question = self.prepared.ask(self.scope, cycle_time, kind, float(limit))
                self.judge(self.answer(question, direction, rung), cycle_time, has_plan, kind, limit, rung)

    def answer(self, question, direction, rung, lessons=None):
        return finish(run_pass(self.context, self.prepared, question, direction, rung, lambda: True, lessons))

    def judge(self, answer, cycle_time, has_plan, kind=FIT, limit=0, rung=PROOF_RUNG):
        case = f"seed {self.seed}, cycle time {cycle_time}, kind {kind}, limit {limit}, rung {rung}"
        assert not (answer.refuted and has_plan), f"false proof: {case}"
        assert rung < PROOF_RUNG or answer.refuted or answer.plan is not None, f"undecided: {case}"
        if answer.plan is not None:
            evaluation = evaluate(self.instance.problem, self.instance.plan(answer.plan))
            assert evaluation.feasible, case
            loads = np.array([int(station.load / self.instance.time_unit) for station in evaluation.stations])
            assert loads.max() <= cycle_time, case
            assert kind == FIT or cost(self.instance, self.stations, cycle_time, kind, loads).sum() <= limit, case
            assert has_plan, f"the reference missed a plan: {case}"


@pytest.mark.parametrize(
    ("features", "sizes"),
    [
        (("u", "u", "u"), range(8, 17)),
        (TASK_RULES * 2, range(8, 17)),
        (TASK_RULES + WORKER_RULES * 2, range(8, 12)),
        (("u", "apart", "workers", *FACTORY_RULES), range(8, 14)),
    ],
    ids=["plain", "task rules", "workers", "equipment and uncertain times"],
)
def test_refutes_just_the_cycle_times_that_have_no_plan(features, sizes):
    for seed in seeds(40):
        trial = Trial(seed, features, sizes)
        for cycle_time, has_plan in trial.fitting_cases():
            trial.check(cycle_time, has_plan)


@pytest.mark.parametrize("kind", [DEVIATION, SQUARED_IDLE], ids=["deviation", "squared_idle"])
def test_refutes_just_the_costs_that_have_no_plan(kind):
    for seed in seeds(30):
        trial = Trial(1_000_000 * kind + seed, TASK_RULES)
        for cycle_time in [time for time, has_plan in trial.fitting_cases() if has_plan]:
            least = trial.truth.least_cost(trial.stations, cycle_time, kind)
            for limit in (least - 1, least):
                trial.check(cycle_time, limit == least, kind, limit, rungs=(0, 2, PROOF_RUNG))


def test_scales_learned_during_a_pass_rule_out_no_plan(monkeypatch):
    monkeypatch.setattr(scale_learning, "SHORTEST_PAUSE", 0)
    learned = []
    remember = Weighing.remember
    monkeypatch.setattr(Weighing, "remember", lambda *lesson: (learned.append(lesson), remember(*lesson)))
    for seed in seeds(30):
        trial = Trial(3_000_000 + seed, TASK_RULES + ("on_time",) * (seed % 3 == 0))
        trial.context.slice = 1  # a lesson after each state
        learns = trial.prepared.weighing.packing_matters(trial.stations)
        for cycle_time, has_plan in trial.fitting_cases() if learns else ():
            for direction in trial.directions:
                if question := trial.prepared.ask(trial.scope, cycle_time):
                    # On lines this short, the scales by formula leave little to learn.
                    question.weight[:, 1:] = question.capacity[1:] = 0
                answer = trial.answer(question, direction, PROOF_RUNG, scale_learning.ScaleLearning(trial.prepared))
                trial.judge(answer, cycle_time, has_plan)
            trial.check(cycle_time, has_plan, rungs=[PROOF_RUNG])  # now with the scales that were remembered
    assert learned


def test_a_pass_narrowed_by_lack_of_memory_proves_nothing_false():
    for seed in seeds(20):
        trial = Trial(4_000_000 + seed, TASK_RULES, memory_mb=0)
        for cycle_time, has_plan in trial.fitting_cases():
            trial.check(cycle_time, has_plan, rungs=[PROOF_RUNG - 1])
