"""One pass of the beam at a given width, from question to plan."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from taktline.engine.line.methods.auto.beam.allocation import new_beam
from taktline.engine.line.methods.auto.beam.kernel import advance
from taktline.engine.line.methods.auto.beam.outlook import Outlook
from taktline.engine.line.methods.auto.beam.pass_settings import PROOF_RUNG, settings_for
from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.scale_learning import ScaleLearning
from taktline.engine.line.methods.auto.beam.scope import Scope
from taktline.engine.line.methods.auto.beam.state import FOUND, RUNNING, Question
from taktline.engine.line.methods.auto.beam.tracing import trace
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.instance import Assignment

# The packing bound costs about as much as a pass at this rung.
PACKING_RUNG = 4

Wanted = Callable[[], bool]


class Answer(NamedTuple):
    plan: Assignment | None = None
    refuted: bool = False
    abandoned: bool = False
    states: int = 0  # that were kept or dropped: the fewer, the nearer this direction is to a proof


class Passes(Protocol):
    """A beam that a descent can ask for a plan."""

    relaxes: bool  # it leaves out a rule, so only its refutations count

    def run(
        self, scope: Scope, cycle_time: int, direction: int, rung: int, is_wanted: Wanted, outlook: Outlook | None
    ) -> Steps[Answer]: ...


class LoadPasses:
    """Of the beam that gives each station a set of tasks, in no order."""

    def __init__(self, context: SearchContext, prepared: PreparedLine) -> None:
        self._context, self._prepared, self._learning = context, prepared, ScaleLearning(prepared)
        self.relaxes = context.instance.ordering is not None

    def run(
        self, scope: Scope, cycle_time: int, direction: int, rung: int, is_wanted: Wanted, outlook: Outlook | None
    ) -> Steps[Answer]:
        weighing, question = self._prepared.weighing, self._prepared.ask(scope, cycle_time)
        if question and rung >= PACKING_RUNG and weighing.should_pack(question):
            yield from weighing.pack_all_tasks(question.cycle_time)
            question = self._prepared.ask(scope, cycle_time)
        learns = question and rung >= PACKING_RUNG and weighing.packing_matters(question.operators)
        learning = self._learning if learns else None
        return (
            yield from run_pass(self._context, self._prepared, question, direction, rung, is_wanted, learning, outlook)
        )


def run_pass(
    context: SearchContext,
    prepared: PreparedLine,
    question: Question | None,
    direction: int,
    rung: int,
    is_wanted: Wanted,
    learning: ScaleLearning | None = None,
    outlook: Outlook | None = None,
) -> Steps[Answer]:
    """Gives up as soon as another strategy has made the answer unwanted."""
    yield lambda: (None, prepared.work * (1 if question is None else 2))
    if question is None:
        return Answer(refuted=True)
    # Other passes are under way or will start, so none takes all the memory that is left.
    settings = settings_for(prepared, question, direction, rung)
    beam = new_beam(context.line, prepared.traits, question, settings, context.free_memory // 2)
    held = sum(array.nbytes for array in beam.layers)
    context.free_memory -= held
    try:
        while (status := (yield context.slice_of(advance, beam))) == RUNNING:
            if not is_wanted():
                return Answer(abandoned=True)
            if outlook:
                cursor = beam.cursor
                still_open, later_layers = cursor.count - cursor.next, question.workplaces - cursor.level - 1
                outlook.update(*map(int, (cursor.work, cursor.states, cursor.count, still_open, later_layers)))
            if rung == PROOF_RUNG and (beam.cursor.dropped or (outlook and outlook.is_hopeless())):
                return Answer()
            if learning:
                yield from learning.after_slice(beam, context.slice)
    finally:
        context.free_memory += held
    if status == FOUND:
        return Answer(trace(context.instance, beam))
    return Answer(refuted=beam.cursor.dropped == 0, states=int(beam.cursor.states + beam.cursor.dropped))
