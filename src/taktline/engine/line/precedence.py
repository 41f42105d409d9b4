"""Walks of the precedence graph. None recurses, since a line can be one chain of 10,000 tasks."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from taktline.engine.line.problem import Task

Graph = Mapping[str, Sequence[str]]


def predecessors_of(tasks: Iterable[Task]) -> dict[str, tuple[str, ...]]:
    return {task.id: tuple(dict.fromkeys(task.predecessors)) for task in tasks}


def reverse(graph: Graph) -> dict[str, list[str]]:
    turned: dict[str, list[str]] = {name: [] for name in graph}
    for name, others in graph.items():
        for other in others:
            turned[other].append(name)
    return turned


def components(graph: Graph) -> Iterator[list[str]]:
    """The strongly connected components, each after those it points to (Tarjan, 1972)."""
    lowest: dict[str, int] = {}  # the lowest height of `open_names` that a name is known to reach
    open_names: list[str] = []
    for root in graph:
        if root in lowest:
            continue
        lowest[root] = 0
        open_names.append(root)
        path = [(root, 0, iter(graph[root]))]
        while path:
            name, height, arcs = path[-1]
            if (other := next((other for other in arcs if other not in lowest), None)) is not None:
                lowest[other] = len(open_names)
                path.append((other, len(open_names), iter(graph[other])))
                open_names.append(other)
                continue
            path.pop()
            lowest[name] = min([height, *(lowest[other] for other in graph[name])])
            if lowest[name] == height:
                component = open_names[height:]
                del open_names[height:]
                lowest.update(dict.fromkeys(component, len(graph)))
                yield component


def is_in_order(predecessors: Graph) -> bool:
    """Whether every task is listed after its predecessors, as in most lines."""
    listed: set[str] = set()
    for name, before in predecessors.items():
        if not listed.issuperset(before):
            return False
        listed.add(name)
    return True


def workable_order(predecessors: Graph) -> list[str]:
    """Every task after its predecessors, and otherwise as listed."""
    if is_in_order(predecessors):
        return list(predecessors)
    return [name for component in components(predecessors) for name in component]


def shortest_path(graph: Graph, start: str, end: str) -> list[str]:
    """The names along a path of at least one arc, both ends included; empty if there is none."""
    came_from: dict[str, str] = {}
    queue = [start]
    for name in queue:
        for other in graph.get(name, ()):
            if other not in came_from:
                came_from[other] = name
                queue.append(other)
        if end in came_from:
            path = [end, came_from[end]]
            while path[-1] != start:
                path.append(came_from[path[-1]])
            return path[::-1]
    return []
