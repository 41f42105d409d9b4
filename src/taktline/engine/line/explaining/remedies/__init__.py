"""The nearest change to a single field that gives the line a plan."""

from taktline.engine.line.explaining.reasons import Reasons
from taktline.engine.line.explaining.remedies import limits, resources, sharing, takt
from taktline.engine.line.explaining.trials import Trials
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.result import Remedy

__all__ = ["find_remedies"]

_LONGEST_SEARCH_SECONDS = 1.5


def find_remedies(problem: LineProblem, conflict: Reasons, trials: Trials) -> tuple[Remedy, ...]:
    """Only a change that eases one of the conflict's rules can help: any other leaves the conflict standing."""
    clash: dict[str, set[str]] = {}
    for entry in conflict:
        clash.setdefault(entry.rule, set()).update(entry.ids)
    searches = [search for family in (takt, limits, sharing, resources) for search in family.searches(problem, clash)]
    remedies: list[Remedy] = []
    for index, search in enumerate(searches):
        seconds = min(_LONGEST_SEARCH_SECONDS, trials.remaining / (len(searches) - index))
        if seconds <= 0:
            break
        remedies += search(trials, seconds)
    return tuple(remedies)
