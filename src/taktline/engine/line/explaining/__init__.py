"""Says why a line has no plan, and what would give it one."""

from taktline.engine.budget import Budget
from taktline.engine.line.explaining import capacity, equipment, fit, moves, separation, setups, teams, windows
from taktline.engine.line.explaining.dropping import needed_rules
from taktline.engine.line.explaining.line import Line
from taktline.engine.line.explaining.reasons import Reasons
from taktline.engine.line.explaining.remedies import find_remedies
from taktline.engine.line.explaining.statements import state_rules, told
from taktline.engine.line.explaining.trials import SolveVariant, Trials
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.result import Remedy

__all__ = ["explain", "obvious_conflict"]

# The most specific cause first: a task that fits nowhere often makes the total too large as well.
_PROOFS = (
    capacity.too_few_workers,
    equipment.too_many_kinds_together,
    teams.together_on_both_sides,
    fit.blocks_that_fit_nowhere,
    teams.too_much_between,
    setups.no_tour_short_enough,
    windows.out_of_order,
    capacity.too_many_apart,
    equipment.too_few_units,
    capacity.too_much_work,
    capacity.too_much_energy,
    capacity.too_much_of_a_model,
    capacity.too_many_long_tasks,
    setups.too_much_with_setups,
    teams.too_much_at_one_place,
    teams.too_few_for_both_sides,
    teams.too_long_a_chain,
    equipment.too_many_kinds_in_all,
    windows.crowded,
    separation.no_room_to_be_apart,
    moves.too_many_moves,
)


def obvious_conflict(problem: LineProblem) -> Reasons:
    """A proof that there is no plan, if one can be had without searching; else nothing."""
    line = Line(problem)
    return told(problem, next(filter(None, (proof(line) for proof in _PROOFS)), ()))


def explain(problem: LineProblem, solve_variant: SolveVariant, budget: Budget) -> tuple[Reasons, tuple[Remedy, ...]]:
    """For a problem that is proved to have no plan. With no time left, the conflict is all of its rules."""
    trials = Trials(problem, solve_variant, budget)
    conflict = obvious_conflict(problem) or told(problem, state_rules(problem, needed_rules(problem, trials)))
    return conflict, find_remedies(problem, conflict, trials)
