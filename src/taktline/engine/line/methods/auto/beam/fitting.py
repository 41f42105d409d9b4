"""Asks the beam for fewer stations and shorter cycle times. An aim is a station count, and its value the cycle time."""

from taktline.engine.line.methods.auto.beam.descent import Descent, Gap
from taktline.engine.line.methods.auto.beam.scope import Scope
from taktline.engine.line.methods.auto.resizing import without_empty_stations
from taktline.engine.line.search.instance import UNLIMITED, Assignment
from taktline.engine.line.search.measuring import measure
from taktline.engine.line.search.rule_table import Shortcut


class Fitting(Descent[int]):
    """For lines without copies. What it settles holds whatever the goal, so one serves them all."""

    def _open_gaps(self, goal: int) -> dict[int, Gap]:
        targets = self._context.space.targets(goal)
        gaps = ((each.stations, self._narrowed(each.stations, Gap(each.lowest, each.highest))) for each in targets)
        return {stations: gap for stations, gap in gaps if gap}

    def _open_aims(self, goal: int) -> list[int]:
        return list(self._open_gaps(goal))

    def _better_values(self, goal: int, aim: int) -> Gap | None:
        target = self._context.space.target(goal, aim)
        return Gap(target.lowest, target.highest) if target else None

    def _worth_trying(self, goal: int) -> list[int]:
        """Leaves out a station count if a higher one may take the same cycle time, as that is the easier question."""
        gaps = self._open_gaps(goal)
        counts = list(gaps)
        if not self._context.space.more_stations_help:
            return counts
        hardest, highest = set(), -1
        for stations in sorted(counts, reverse=True):
            if gaps[stations].highest > highest:
                hardest.add(stations)
                highest = gaps[stations].highest
        if self._context.board.best is None and counts and self._context.instance.takt != UNLIMITED:
            # A pass with a little slack is both quicker and better than one with a station for each task.
            hardest.update([stations for stations in counts if stations > 1 + 1.15 * counts[0]][:1])
        return [stations for stations in counts if stations in hardest]

    def _counts_every_value(self, goal: int) -> bool:
        return bool({"cycle_time", "line_time", "deviation", "squared_idle"} & set(self._context.board.weights[goal]))

    def _attempts(self) -> int:
        """On a plain line, whether a pass succeeds depends as much on the mix that it draws as on its width."""
        instance, by_time_alone = self._context.instance, self._context.sound.for_tasks(Shortcut.TIME_ALONE)
        return 3 if by_time_alone.all() and not (instance.staffed or instance.ordering) else 1

    def _question(self, aim: int, value: int) -> tuple[Scope, int]:
        return Scope.exactly(aim, self._context.allowance(0)), value

    def _keep(self, aim: int, plan: Assignment) -> None:
        instance = self._context.instance
        shorter = without_empty_stations(plan, max(instance.min_stations, self._context.unnamed_from))
        for variant in [shorter] if shorter is plan else [shorter, plan]:
            kpis = measure(instance, variant)
            self._note_reached(variant.stations, int(kpis["cycle_time"]))
            if kpis["moves"] <= instance.max_moves:
                self._context.board.offer(variant, kpis)

    def _publish_refutation(self, aim: int, value: int) -> None:
        if self._context.sound.for_line(Shortcut.BEAM_BOUNDS):
            self._context.space.rule_out(aim, value)
