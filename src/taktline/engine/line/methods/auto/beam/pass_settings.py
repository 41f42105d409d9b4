"""How wide each pass is, and which states it prefers.

Among states with equal idle time, the better one has placed the awkward tasks: the long ones, and those
that much else waits for. How much that is worth differs from line to line, so each pass draws its own mix.
"""

from collections.abc import Iterator
from itertools import chain, repeat

import numpy as np

from taktline.engine.line.methods.auto.beam.charges import charges_for
from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.state import BACKWARD, BOTH_ENDS, FIT, PassSettings, Question

WIDENING = 2.5
# A pass at this rung is as wide as memory allows, and is given up once it cannot be a proof.
PROOF_RUNG = 30
# Most lines are settled below this rung, where a repeat would only delay the proof.
REPEATED_RUNG = 6
# In units of slack: the worth of a task that is long, urgent or over half a station, and the toll on any task.
USUAL_MIX = np.array([3, 6, 3.5, 0.9])


def widening(attempts: int = 1) -> Iterator[int]:
    """From REPEATED_RUNG on, each rung comes up this many times."""
    repeated = (rung for rung in range(REPEATED_RUNG, PROOF_RUNG) for _ in range(attempts))
    return chain(range(REPEATED_RUNG), repeated, repeat(PROOF_RUNG - 1))


def settings_for(prepared: PreparedLine, question: Question, direction: int, rung: int) -> PassSettings:
    random = prepared.random_for(question, direction, rung)
    mix = np.exp(random.normal(size=4) * (0.7 if rung else 0))
    urgency = _urgency(prepared, question, direction)
    growth, tasks_a_station = 1.2**rung, prepared.line.size * prepared.line.max_copies / question.operators
    steps = int(growth * max(400, 20 * tasks_a_station))
    if prepared.line.staffed:
        aptitude = _aptitude(prepared, question, 0.03 * mix[0])
        priority = worth = _worth_with_workers(prepared, question, aptitude, 1 + 2.5 * mix[1] * urgency)
        steps, leniency = steps * min(1 + rung, 4), 0.8
    else:
        worth = _worth(prepared, question, USUAL_MIX * mix, urgency, random)
        if question.cost_kind == FIT and len(question.watched) == 0 and prepared.traits.time_only.all():
            # A state whose loads are cut short offers only those with its longest tasks. That costs more than width.
            steps = int(steps * min(1.35**rung, 5))
        priority, aptitude, leniency = worth / np.maximum(prepared.time, 1e-9), np.zeros((1, 0)), 0.0
    most_ready = int(growth * max(80, 8 * tasks_a_station))
    charges = charges_for(prepared, question, worth, 0.5 if rung else 0, random)
    return PassSettings(direction, int(WIDENING**rung), steps, worth, most_ready, priority, leniency, aptitude, charges)


def _worth(
    prepared: PreparedLine, question: Question, mix: np.ndarray, urgency: np.ndarray, random: np.random.Generator
) -> np.ndarray:
    share = prepared.time / max(1, question.cycle_time * prepared.line.max_copies)
    over_half = 1 / (1 + np.exp((0.5 - share) * 30))
    awkward = mix[:3] @ [share**2, share * urgency, over_half]
    if question.cost_kind != FIT:
        return awkward / (1 + awkward.sum())  # only breaks ties, as costs are whole numbers
    # The less idle time the line can afford, the less of it an awkward task may buy.
    slack = question.cycle_time - prepared.work_content / question.operators
    slack = min(max(slack, 0.5 / question.operators), 0.5 + question.cycle_time / 16)
    worth = _size(prepared, question, random) + slack * awkward
    # Of two states with equal idle time, the one with more tasks left has more ways to close a later gap.
    toll = mix[3] * min(slack, prepared.work_content / prepared.line.size / 64)
    return np.maximum(worth - toll, worth / 8)


def _size(prepared: PreparedLine, question: Question, random: np.random.Generator) -> np.ndarray:
    """A task's time, or a blend with its weight on a scale that leaves the line less slack than time does."""
    filled = question.weight.sum(axis=0) / np.maximum(question.capacity, 1)
    tightest = int(filled.argmax())
    blend = 0.4 * random.integers(3) if tightest else 0
    weight = question.weight[:, tightest] * (question.cycle_time / max(1, question.capacity[tightest]))
    return (1 - blend) * prepared.time + blend * weight


def _aptitude(prepared: PreparedLine, question: Question, softening: float) -> np.ndarray:
    line = prepared.line
    work = (line.time + softening * (question.cycle_time + 1)) * prepared.traits.speed[:, None]
    return np.where(
        line.can_do & (line.time <= line.max_copies * question.cycle_time), 1 / np.square(np.square(work)), 0.0
    )


def _worth_with_workers(
    prepared: PreparedLine, question: Question, aptitude: np.ndarray, emphasis: np.ndarray
) -> np.ndarray:
    """Factors on the soft minimum, scaled so that all tasks together are worth the line's capacity."""
    speeds = prepared.traits.speed[prepared.workforce.roster[: question.operators]]
    expected_work = np.maximum(aptitude.mean(axis=0), 1e-300) ** -0.25
    return emphasis * (question.cycle_time + 1) * speeds.sum() / (emphasis @ expected_work)


def _urgency(prepared: PreparedLine, question: Question, direction: int) -> np.ndarray:
    """From 0 to 1: how much of the line is closed to the task, at the end that the search reaches last."""
    before = np.maximum(prepared.share_before, question.earliest / question.workplaces)
    after = np.maximum(prepared.share_after, 1 - (question.latest + 1) / question.workplaces)
    if direction == BOTH_ENDS or prepared.line.u_shaped:
        return np.maximum(before, after)
    return before if direction == BACKWARD else after
