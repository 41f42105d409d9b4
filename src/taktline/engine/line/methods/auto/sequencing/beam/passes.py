"""One pass of the beam at a given width, from question to plan."""

from collections.abc import Callable

from taktline.engine.line.methods.auto.beam.outlook import Outlook
from taktline.engine.line.methods.auto.beam.pass_settings import PROOF_RUNG, WIDENING
from taktline.engine.line.methods.auto.beam.passes import PACKING_RUNG, Answer, Wanted
from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.scope import Scope
from taktline.engine.line.methods.auto.beam.state import BACKWARD, EXHAUSTED, FOUND
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.sequencing.beam.allocation import bytes_of, found_plan, new_beam
from taktline.engine.line.methods.auto.sequencing.beam.kernel import advance
from taktline.engine.line.methods.auto.sequencing.beam.preferences import preferences_for
from taktline.engine.line.methods.auto.sequencing.beam.questions import ANY_PLAN, Questions
from taktline.engine.line.methods.auto.sequencing.goals import Goals
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.flat_line import BACK, FRONT
from taktline.engine.line.search.instance import NONE, Assignment, Ordering
from taktline.engine.line.search.workplace.totals import OPERATORS, STATIONS


class OrderPasses:
    relaxes = False

    def __init__(self, context: SearchContext, prepared: PreparedLine, ordering: Ordering) -> None:
        self._context, self._prepared, self._teams = context, prepared, ordering.teams
        self._questions = Questions(context, prepared, ordering)
        self._key = prepared.random.integers(1 << 62, size=(context.line.size, 2))

    def run(
        self,
        scope: Scope,
        cycle_time: int,
        direction: int,
        rung: int,
        is_wanted: Wanted,
        outlook: Outlook | None,
        goals: Goals = ANY_PLAN,
        is_better: Callable[[Assignment], bool] = bool,
    ) -> Steps[Answer]:
        """Floats cannot tell every plan that beats the `goals` from one that ties, so `is_better` has the last word."""
        context, side = self._context, BACK if direction == BACKWARD else FRONT
        yield lambda: (None, 40_000 + 150 * context.line.size)
        if rung >= PACKING_RUNG:
            yield from self._questions.study.deepen(int(scope.allowance[[STATIONS, OPERATORS]].min()), cycle_time)
        question = self._questions.ask(scope, cycle_time, side, goals)
        if question is None:
            return Answer(refuted=True)
        course = self._questions.course(side)
        preferences = preferences_for(self._prepared, course, question, is_varied=rung > 0)
        beam = new_beam(context, self._teams, course, question, preferences, self._key, int(WIDENING**rung))
        cursor, bases, steps, held = beam.cursor, beam.bases.tally, beam.steps.tally, bytes_of(beam)
        context.free_memory -= held
        try:
            while (status := (yield context.slice_of(advance, beam))) != EXHAUSTED:
                if status == FOUND and is_better(plan := found_plan(beam)):
                    return Answer(plan)
                cursor.found = NONE
                if not is_wanted():
                    return Answer(abandoned=True)
                if outlook:
                    later = question.allowance[STATIONS] - cursor.station - 1
                    outlook.update(*map(int, (cursor.work, cursor.states, bases.count, bases.count // 2, later)))
                if rung == PROOF_RUNG and (bases.dropped or steps.dropped or (outlook and outlook.is_hopeless())):
                    return Answer()
        finally:
            context.free_memory += held
        return Answer(refuted=bases.dropped + steps.dropped == 0, states=int(cursor.nodes + steps.dropped))
