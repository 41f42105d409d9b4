"""How wide each pass is, and which states it prefers.

Among states with equal idle time, the better one has placed the awkward tasks: the long ones, and those
that much else waits for. How much that is worth differs from line to line, so each pass draws its own mix.
"""

import numpy as np

from taktline.engine.line.auto.beam.questions import Questions
from taktline.engine.line.auto.beam.state import BACKWARD, BOTH_ENDS, FIT, Question, Tactics

WIDENING = 2.5
LAST_RUNG = 24


def tactics_for(
    questions: Questions, question: Question, direction: int, rung: int, random: np.random.Generator
) -> Tactics:
    rung = min(rung, LAST_RUNG)
    share = questions.time / max(1, question.cycle_time)
    length, urgency, over_half = 4 * np.exp(random.normal(size=3) * (0.7 if rung else 0))
    awkward = share * (length * share + urgency * _urgency(questions, question, direction))
    awkward += over_half / (1 + np.exp((0.5 - share) * 30))
    if question.cost_kind != FIT:
        worth = awkward / (1 + awkward.sum())
    else:
        slack = question.cycle_time - questions.time.sum() / question.stations
        worth = questions.time + np.clip(slack, 0.5 / question.stations, 0.5 + question.cycle_time / 16) * awkward
    return Tactics(direction, int(WIDENING**rung), int(400 * 1.2**rung), worth)


def _urgency(questions: Questions, question: Question, direction: int) -> np.ndarray:
    """From 0 to 1: how much of the line is closed to the task, at the end that the search reaches last."""
    before = np.maximum(questions.share_before, question.earliest / question.stations)
    after = np.maximum(questions.share_after, 1 - (question.latest + 1) / question.stations)
    if direction == BOTH_ENDS or questions.rules.u_shaped:
        return np.maximum(before, after)
    return before if direction == BACKWARD else after
