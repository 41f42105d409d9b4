"""The places of a station at which nobody works yet, so that a planner can put a task there."""

from dataclasses import dataclass
from itertools import count

from taktline.engine.line.plan import OPERATORS_SIDES
from taktline.reports.line_view import LineView
from taktline.reports.workplaces import Workplace


@dataclass(frozen=True)
class _VacantSide(Workplace):
    @property
    def side(self) -> str:
        return OPERATORS_SIDES[(self.operator or 1) - 1]


def with_vacancies(view: LineView, crew: list[Workplace]) -> list[Workplace]:
    """Both sides of a two-sided station; at a team's, one more operator if there is room."""
    if not view.has_teams:
        return crew
    places = {place.operator: place for place in crew if place.operator}
    kind: type[Workplace]
    if view.is_two_sided:
        kind, operators = _VacantSide, [1, 2]
    else:
        free = next(operator for operator in count(1) if operator not in places)
        kind, operators = Workplace, [free] if free <= view.request["max_station_operators"] else []
    for operator in operators:
        places.setdefault(operator, kind(crew[0].station, {"load": 0, "equipment": []}, [], view.tasks, operator))
    return [places[operator] for operator in sorted(places)]
