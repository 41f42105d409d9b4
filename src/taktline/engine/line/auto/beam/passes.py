"""One pass of the beam at a given width, from question to plan."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from taktline.engine.line.auto.beam.allocation import new_beam
from taktline.engine.line.auto.beam.kernel import advance
from taktline.engine.line.auto.beam.learning import Learning
from taktline.engine.line.auto.beam.questions import Questions
from taktline.engine.line.auto.beam.state import FOUND, RUNNING, Beam, Question
from taktline.engine.line.auto.beam.tactics import PROOF_RUNG, tactics_for
from taktline.engine.line.auto.effort import Effort, Steps
from taktline.engine.line.instance import NONE, Assignment, Instance, Ints


class Answer(NamedTuple):
    plan: Assignment | None = None
    refuted: bool = False
    abandoned: bool = False
    states: int = 0  # that were kept or dropped: the fewer, the nearer this direction is to a proof


def run_pass(
    effort: Effort,
    questions: Questions,
    question: Question | None,
    direction: int,
    rung: int,
    is_wanted: Callable[[], bool],
    learning: Learning | None = None,
) -> Steps[Answer]:
    """Gives up as soon as another strategy has made the answer unwanted."""
    yield lambda: (None, questions.work * (1 if question is None else 2))
    if question is None:
        return Answer(refuted=True)
    # Other passes are under way or will start, so none takes all the memory that is left.
    tactics = tactics_for(questions, question, direction, rung)
    beam = new_beam(effort.rules, questions.traits, question, tactics, effort.free_memory // 2)
    held = sum(array.nbytes for array in beam.layers)
    effort.free_memory -= held
    try:
        while (status := (yield effort.slice_of(advance, beam))) == RUNNING:
            if not is_wanted():
                return Answer(abandoned=True)
            if rung == PROOF_RUNG and beam.cursor.dropped:
                return Answer()
            if learning:
                yield from learning.after_slice(beam, effort.slice)
    finally:
        effort.free_memory += held
    if status == FOUND:
        return Answer(_trace(effort.instance, beam))
    return Answer(refuted=beam.cursor.dropped == 0, states=int(beam.cursor.states + beam.cursor.dropped))


def _trace(instance: Instance, beam: Beam) -> Assignment:
    layers, size = beam.layers, instance.size
    station_of, worker = np.zeros(size, np.int64), np.zeros(beam.question.stations, np.int64)
    final = slice(beam.cursor.first, beam.cursor.first + beam.cursor.count)
    record = int(layers.record[final][layers.cost[final].argmin()])
    while record:
        parent, station, count = layers.trail[record : record + 3].tolist()
        members = layers.trail[record + 3 : record + 3 + count]
        if instance.staffed:
            members, worker[station] = members[:-1], members[-1] - size
        station_of[members] = station
        record = parent
    place = _earliest_places(instance, station_of, len(worker)) if instance.u_shaped else station_of
    return Assignment(place, np.full(size, NONE), worker)


def _earliest_places(instance: Instance, station_of: Ints, stations: int) -> Ints:
    place = station_of.tolist()
    for task, predecessors in enumerate(instance.predecessors):
        if any(place[predecessor] > place[task] for predecessor in predecessors):
            place[task] = 2 * stations - 1 - place[task]
    return np.array(place)
