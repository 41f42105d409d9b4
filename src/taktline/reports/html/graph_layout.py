"""Lays a precedence graph out in layers, after Sugiyama: tasks in ranks, and lanes for the arcs between them."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from graphlib import TopologicalSorter
from itertools import accumulate
from math import inf
from statistics import fmean

Predecessors = Mapping[str, Sequence[str]]
# A task in its own layer, or, in a later layer, the lane that all arcs from it share.
Spot = tuple[str, int]

_SWEEPS = 6
_LANE = 9


def essential_arcs(predecessors: Predecessors) -> dict[str, list[str]]:
    """Predecessors less those that others imply, with the tasks in an order that respects them."""
    bit: dict[str, int] = {}
    ancestors: dict[str, int] = {}
    essential = {}
    for index, task in enumerate(TopologicalSorter(predecessors).static_order()):
        implied = direct = 0
        for before in predecessors[task]:
            implied |= ancestors[before]
            direct |= bit[before]
        bit[task], ancestors[task] = 1 << index, implied | direct
        essential[task] = [before for before in dict.fromkeys(predecessors[task]) if not implied & bit[before]]
    return essential


def assign_layers(predecessors: Predecessors, order: Sequence[str], most: int, memory: float = inf) -> dict[str, int]:
    """Each task in the first layer after its predecessors that has room. `order` respects precedence.

    No task goes more than `memory` layers behind the deepest so far, so a short one makes layers follow the order.
    """
    layer_of: dict[str, int] = {}
    filled: Counter[int] = Counter()
    for task in order:
        layer = max([int(max(0, len(filled) - 1 - memory)), *(layer_of[before] + 1 for before in predecessors[task])])
        while filled[layer] >= most:
            layer += 1
        layer_of[task] = layer
        filled[layer] += 1
    successors: dict[str, list[str]] = defaultdict(list)
    for task in reversed(order):
        if len(successors[task]) > len(predecessors[task]):  # a feeder belongs beside the task that it feeds
            latest = min(layer_of[after] for after in successors[task]) - 1
            filled[layer_of[task]] -= 1
            layer_of[task] = next(layer for layer in range(latest, -1, -1) if filled[layer] < most)
            filled[layer_of[task]] += 1
        for before in predecessors[task]:
            successors[before].append(task)
    ranks = {layer: rank for rank, layer in enumerate(sorted(set(layer_of.values())))}
    return {task: ranks[layer] for task, layer in layer_of.items()}


class Layering:
    def __init__(self, predecessors: Predecessors, layer_of: Mapping[str, int]) -> None:
        self.layer_of = layer_of
        self.layers: list[list[Spot]] = [[] for _ in range(max(layer_of.values()) + 1)]
        self.feeders: dict[Spot, list[Spot]] = {}
        self._fed: dict[Spot, list[Spot]] = defaultdict(list)
        for task, layer in layer_of.items():
            self._add((task, layer), [(before, layer - 1) for before in predecessors[task]])
            for before in predecessors[task]:
                for lane in range(layer - 1, layer_of[before], -1):
                    if (before, lane) in self.feeders:
                        break
                    self._add((before, lane), [(before, lane - 1)])

    def is_task(self, spot: Spot) -> bool:
        return self.layer_of[spot[0]] == spot[1]

    def breadth(self, task_size: float) -> float:
        """The room that the fullest layer would like."""
        return max(sum(task_size if self.is_task(spot) else _LANE for spot in layer) for layer in self.layers)

    def positions(self, task_size: float, room: float) -> dict[Spot, float]:
        """Where each spot sits across its layer: near the mean of its neighbours, sweeping to and fro."""
        position = {
            spot: room * (index + 0.5) / len(layer) for layer in self.layers for index, spot in enumerate(layer)
        }
        for sweep in range(_SWEEPS + 1):
            forwards = sweep % 2 == 0
            for layer in self.layers if forwards else reversed(self.layers):
                wanted = {}
                for spot in layer:
                    neighbours = self.feeders[spot] if forwards else self._fed[spot]
                    if sweep == _SWEEPS:
                        neighbours = self.feeders[spot] + self._fed[spot]
                    wanted[spot] = fmean(position[other] for other in neighbours or [spot])
                layer.sort(key=wanted.__getitem__)
                places = _spread([wanted[spot] for spot in layer], self._sizes(layer, task_size, room), room)
                position.update(zip(layer, places, strict=True))
        return position

    def _add(self, spot: Spot, feeders: list[Spot]) -> None:
        self.layers[spot[1]].append(spot)
        self.feeders[spot] = feeders
        for feeder in feeders:
            self._fed[feeder].append(spot)

    def _sizes(self, layer: list[Spot], task_size: float, room: float) -> list[float]:
        tasks = sum(map(self.is_task, layer))
        lane = min(_LANE, (room - tasks * task_size) / max(1, len(layer) - tasks))
        return [task_size if self.is_task(spot) else lane for spot in layer]


def _spread(wanted: list[float], sizes: list[float], room: float) -> list[float]:
    """The centres nearest to those wanted at which nothing overlaps, by pooling neighbours that collide."""
    packed = [end - size / 2 for end, size in zip(accumulate(sizes), sizes, strict=True)]
    pools: list[tuple[float, int]] = []  # each pool's shift from the packed places, and its size
    for want, place in zip(wanted, packed, strict=True):
        shift, count = want - place, 1
        while pools and pools[-1][0] > shift:
            other, others = pools.pop()
            shift, count = (shift * count + other * others) / (count + others), count + others
        pools.append((shift, count))
    slack = room - sum(sizes)
    shifts = [min(max(shift, 0), slack) for shift, count in pools for _ in range(count)]
    return [place + shift for place, shift in zip(packed, shifts, strict=True)]
