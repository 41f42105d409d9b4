"""Proofs that tasks which must be apart have too few stations between them.

This is graph colouring, so the search is cut short where it is hard. But a few such tasks in a long line are
settled here at once, where a search of the whole line might never end.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from taktline.engine.line.explaining.blocks import Blocks
from taktline.engine.line.explaining.line import Line
from taktline.engine.line.explaining.reasons import Reasons, reason
from taktline.engine.line.explaining.windows import Windows
from taktline.engine.line.precedence import components
from taktline.engine.outcome import Conflict
from taktline.engine.phrases import named

_LARGEST_CLUSTER = 100
_MOST_STEPS = 50_000
_THINNING_ROUNDS = 10

# A block of tasks that must be together goes by the id of its first task.
Options = dict[str, frozenset[int]]
Rivals = dict[str, list[str]]


def no_room_to_be_apart(line: Line) -> Reasons:
    if not line.problem.apart:
        return ()
    blocks, windows = Blocks(line), Windows(line)
    block_of = {name: block for block in blocks.all for name in block}
    groups = [[block_of[name][0] for name in group] for group in line.problem.apart]
    stations = {head: _stations(windows, block_of[head]) for head in {head for group in groups for head in group}}
    rivals = _hard_pressed(groups, {head: len(own) for head, own in stations.items() if own is not None})
    search = _Colouring(rivals)
    for cluster in components(rivals):
        if len(cluster) > _LARGEST_CLUSTER:
            continue
        if stuck := search.refute({head: frozenset(stations[head] or ()) for head in cluster}):
            names = [name for name in line.facts.order if block_of[name][0] in stuck]
            span = min(map(windows.first, names)), max(windows.last(name) or 0 for name in names)
            together = [each for head in cluster if head in stuck for each in blocks.why_together(block_of[head])]
            return (*together, *windows.why(names, *span), *_why_apart(line, set(names)))
    return ()


def _stations(windows: Windows, block: Sequence[str]) -> Sequence[int] | None:
    if len(block) == 1:
        return windows.stations(block[0])
    limited = [own for name in block if (own := windows.stations(name)) is not None]
    if not limited or len(fewest := min(limited, key=len)) > _MOST_STEPS:  # many workers allow very many stations
        return None
    each = [own if isinstance(own, range) else set(own) for own in limited]
    return [number for number in fewest if all(number in own for own in each)]


def _hard_pressed(groups: list[list[str]], choices: dict[str, int]) -> Rivals:
    """Leaves out the blocks that have more stations than rivals, since one is always left for them."""
    pressed = set(choices)
    for _ in range(_THINNING_ROUNDS):
        groups = [[head for head in group if head in pressed] for group in groups]
        rivals_of: dict[str, int] = defaultdict(int)
        for group in groups:
            for head in group:
                rivals_of[head] += len(group) - 1
        before, pressed = pressed, {head for head in pressed if choices[head] <= rivals_of[head]}
        if before == pressed:
            break
    rivals: Rivals = defaultdict(list)
    for group in groups:
        for head in group if len(group) <= _LARGEST_CLUSTER else ():
            rivals[head] += [other for other in group if other != head]
    return rivals


class _Colouring:
    def __init__(self, rivals: Rivals) -> None:
        self._rivals = rivals
        self._steps = 0

    def refute(self, options: Options) -> set[str]:
        """Blocks that cannot all be kept from their rivals; none if they can, or if the steps run out."""
        self._steps += len(options)
        if not options or self._steps > _MOST_STEPS:
            return set()
        head = min(options, key=lambda each: len(options[each]))
        stuck, rivals = {head}, set(self._rivals[head])
        for station in sorted(options[head]):
            rest = {other: own - {station} if other in rivals else own for other, own in options.items()}
            del rest[head]
            deeper = self.refute(rest)
            if rivals.isdisjoint(deeper):  # a success, or a failure that this block has no part in
                return deeper
            stuck |= deeper
        return stuck


def _why_apart(line: Line, names: set[str]) -> Iterator[Conflict]:
    for group in line.problem.apart:
        if len(members := [name for name in group if name in names]) > 1:
            yield reason("apart", members, f"{named('task', members)} must be apart")
