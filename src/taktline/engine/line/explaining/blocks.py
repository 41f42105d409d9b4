"""Blocks: the sets of tasks that must have the same stations."""

from collections.abc import Collection

from taktline.engine.line.explaining.line import Line
from taktline.engine.line.explaining.reasons import Reasons, reason, togetherness
from taktline.engine.line.precedence import components, shortest_path
from taktline.engine.phrases import named


class Blocks:
    """Lists of `together` join where they overlap. On a straight line they also take in every task between
    two of their own; on a U line they do not, as one station can do the first in front and the last at the back.
    """

    def __init__(self, line: Line, *, with_between: bool = True) -> None:
        self._line = line
        facts, groups = line.facts, line.problem.together
        self._straight = with_between and not facts.u_shaped
        if not groups:
            self.all = [[name] for name in facts.tasks]
            return
        self._no_later = {name: list(before) if self._straight else [] for name, before in facts.predecessors.items()}
        for first, *others in groups:
            self._no_later[first] += others
            for other in others:
                self._no_later[other].append(first)
        self.all = [sorted(block, key=facts.rank.__getitem__) for block in components(self._no_later)]

    @classmethod
    def at_one_workplace(cls, line: Line) -> "Blocks":
        """In a team, another operator of the station may do the tasks between."""
        return cls(line, with_between=line.problem.team_size == 1)

    def in_sequence(self, block: Collection[str]) -> bool:
        """Whether some task of the block follows another on a straight line, which rules out doubling them."""
        members = set(block)
        return self._straight and any(not members.isdisjoint(self._line.facts.predecessors[name]) for name in block)

    def link(self, one: str, other: str) -> list[str]:
        """A small part of their block that is enough to tie two tasks to each other."""
        ring = {*shortest_path(self._no_later, one, other), *shortest_path(self._no_later, other, one)}
        return sorted(ring, key=self._line.facts.rank.__getitem__)

    def why_together(self, block: Collection[str]) -> Reasons:
        if len(block) == 1:
            return ()
        members = set(block)
        inside = ([name for name in group if name in members] for group in self._line.problem.together)
        groups = [group for group in inside if len(group) > 1]
        reasons = tuple(togetherness(self._line.problem, group) for group in groups)
        if not self.in_sequence(block):
            return reasons
        grouped = {name for group in groups for name in group}
        if between := [name for name in block if name not in grouped]:
            text = f"{named('task', between)} must be done between them, and so at the same station"
        elif len(groups) > 1:
            text = f"the order of work keeps {named('task', block)} at one station"
        elif self._line.problem.max_parallel_tasks:
            text = "one of them follows another, so they cannot be doubled"
        else:
            return reasons
        return (*reasons, reason("predecessors", block, text))
