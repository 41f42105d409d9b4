"""How wide each pass is, and which states it prefers."""

import numpy as np

from taktline.engine.line.auto.beam.questions import Questions
from taktline.engine.line.auto.beam.state import FIT, Question, Tactics

WIDENING = 3


def tactics_for(questions: Questions, question: Question | None, direction: int, rung: int) -> Tactics:
    rung = min(rung, 20)
    time = questions.time.astype(np.float64)
    if question is None:
        worth = time
    elif question.cost_kind != FIT:
        worth = time**2 / (1 + (time**2).sum())
    else:
        worth = time * (1 + 0.05 * time / max(1, question.cycle_time))
    return Tactics(direction, WIDENING**rung, int(300 * 1.3**rung), worth)
