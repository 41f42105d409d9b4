"""What the beam that counts moves is asked, and what its answers settle."""

from typing import NamedTuple


class Question(NamedTuple):
    """Is there a plan with these stations, no load above this cycle time, and at most these moves?"""

    stations: int
    cycle_time: int
    moves: int


class Staircase:
    """Questions that were answered no. So is any that allows no more."""

    def __init__(self, more_stations_help: bool) -> None:
        self._more_stations_help = more_stations_help
        self.steps: list[Question] = []

    def add(self, question: Question) -> None:
        if not self.holds(question):
            self.steps = [step for step in self.steps if not self._allows_more(question, step)] + [question]

    def holds(self, question: Question) -> bool:
        return any(self._allows_more(step, question) for step in self.steps)

    def lowest(self, stations: int, moves: int) -> int:
        """The shortest cycle time that is left."""
        hardest = Question(stations, 0, moves)
        return max((step.cycle_time + 1 for step in self.steps if self._allows_more(step, hardest)), default=0)

    def _allows_more(self, one: Question, other: Question) -> bool:
        has_stations = one.stations >= other.stations if self._more_stations_help else one.stations == other.stations
        return has_stations and one.cycle_time >= other.cycle_time and one.moves >= other.moves
