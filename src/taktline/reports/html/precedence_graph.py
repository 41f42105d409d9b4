"""The precedence graph, coloured by station: left to right if it fits, else down the page."""

from dataclasses import dataclass

from markupsafe import Markup

from taktline.reports.colours import NEUTRAL, station_colour
from taktline.reports.html.graph_layout import Layering, Predecessors, Spot, assign_layers, essential_arcs
from taktline.reports.html.section import Key, Panel, Section
from taktline.reports.html.svg import WIDTH, Shape, shortened, sliced, tag, text, text_width, tooltip
from taktline.reports.line_view import LineView

MOST_TASKS = 1000  # beyond this the graph is many pages that nobody can follow
_MOST_CURVES = 40_000  # an arrow takes one for each layer that it crosses
_HEIGHT = 32
_TITLE = "Precedence"
_EARLY = Key("Comes before one of its predecessors", style="flagged")


@dataclass(frozen=True)
class _Frame:
    """Turns a layer and a place across it into a point."""

    downwards: bool
    pitch: float  # from one layer to the next
    node_width: float
    slot: float  # what a task takes of its layer
    room: float  # what a layer has
    start: float = 0

    @property
    def reach(self) -> float:
        return (_HEIGHT if self.downwards else self.node_width) / 2

    def along(self, layer: int) -> float:
        return self.start + self.pitch * (layer + 0.5)

    def span(self, layer: int) -> tuple[float, float]:
        """The top and bottom of a layer with the arcs that lead into it."""
        if not self.downwards:
            return 0, self.room
        return self.along(layer - 1) + self.reach, self.along(layer) + self.reach

    def point(self, along: float, across: float) -> tuple[float, float]:
        return (across, along) if self.downwards else (along, across)

    def at(self, along: float, across: float) -> str:
        return "{:.0f} {:.0f}".format(*self.point(along, across))


def graph_section(view: LineView) -> Section | None:
    predecessors = {name: task.get("predecessors", ()) for name, task in view.tasks.items()}
    if not any(predecessors.values()):
        return None
    if len(predecessors) > MOST_TASKS:
        return Section(_TITLE, f"The graph is drawn for lines of up to {MOST_TASKS:,} tasks.")
    essential = essential_arcs(predecessors)
    labels = [*view.tasks, *(_stations(view, task) for task in view.tasks)]
    width = min(max(38, *(text_width(words) + 14 for words in labels)), 110)
    layering, frame = _fitted(essential, _line_order(view, essential), width)
    if sum(map(len, layering.feeders.values())) > _MOST_CURVES:
        return Section(_TITLE, "The graph has too many arrows to draw.")
    operator = " and side (L or R)" if view.is_two_sided else " and, after the point, its operator" * view.has_teams
    note = f"Each box gives a task and, below, its station (S){operator}. Arrows that others imply are left out."
    early = {each["ids"][1] for each in view.violations if each["rule"] == "predecessors"}
    return Section(_TITLE, note, [_EARLY] if early else [], [Panel(_graph(view, layering, frame, early))])


def _graph(view: LineView, layering: Layering, frame: _Frame, early: set[str]) -> Markup:
    across = layering.positions(frame.slot, frame.room)
    wires, nodes = [], []
    for layer, spots in enumerate(layering.layers):
        span = frame.span(layer)
        path = "".join(
            _arc(frame, layer, across[feeder], across[spot], layering.is_task(spot))
            for spot in spots
            for feeder in layering.feeders[spot]
        )
        wires.append(Shape(*span, tag("path", d=path, class_="arc")))
        nodes += [
            Shape(*span, _node(view, frame, spot, across[spot], bool(layering.feeders[spot]), spot[0] in early))
            for spot in spots
            if layering.is_task(spot)
        ]
    count = len(layering.layers)
    cuts = [frame.span(layer)[0] for layer in range(0, count, 3 if frame.downwards else count)]
    return sliced(wires + nodes, "Precedence graph coloured by station", [*cuts, frame.span(count - 1)[1]])


def _fitted(predecessors: Predecessors, order: list[str], width: float) -> tuple[Layering, _Frame]:
    layers = assign_layers(predecessors, order, most=14)
    depth = max(layers.values()) + 1
    if (width + 22) * depth <= WIDTH:
        layering, pitch, slot = Layering(predecessors, layers), min(WIDTH / depth, width + 90), _HEIGHT + 14.0
        return layering, _Frame(False, pitch, width, slot, layering.breadth(slot), start=(WIDTH - pitch * depth) / 2)
    slot = width + 10
    layers = assign_layers(predecessors, order, most=int(0.75 * WIDTH / slot), memory=2)
    return Layering(predecessors, layers), _Frame(True, _HEIGHT + 30, width, slot, WIDTH)


def _line_order(view: LineView, predecessors: Predecessors) -> list[str]:
    """As the unit meets them, so that the tasks of a station are drawn near each other.

    A task that a hand-made plan puts too early, or nowhere, follows its predecessors.
    """
    count, place = len(view.stations), dict.fromkeys(predecessors, 0)
    for station in view.stations:
        for task in station["tasks"]:
            place[task["id"]] = 2 * count + 1 - station["number"] if task["side"] == "back" else station["number"]
    for name, earlier in predecessors.items():
        place[name] = max(place[each] for each in (name, *earlier))
    return sorted(predecessors, key=place.__getitem__)


def _stations(view: LineView, task: str) -> str:
    places = view.workplaces_of.get(task)
    return "S" + "+".join(place.tag for place in places) if places else "none"


def _arc(frame: _Frame, layer: int, source: float, target: float, ends: bool) -> str:
    start, end = frame.along(layer - 1) + frame.reach, frame.along(layer) - frame.reach
    bend_end = end - 4 if ends else end
    middle = (start + bend_end) / 2
    curve = f"M{frame.at(start, source)}C{frame.at(middle, source)} {frame.at(middle, target)} "
    return f"{curve}{frame.at(bend_end, target)}L{frame.at(end if ends else end + 2 * frame.reach, target)}"


def _node(view: LineView, frame: _Frame, spot: Spot, across: float, has_arrow: bool, is_early: bool) -> Markup:
    task, layer = spot
    x, y = frame.point(frame.along(layer), across)
    fills, width = list(map(station_colour, view.stations_of.get(task, ()))) or [NEUTRAL], frame.node_width
    left, top, share = x - width / 2, y - _HEIGHT / 2, width / len(fills)
    parts = [tooltip(f"{view.described(task)}: {view.with_unit(view.tasks[task]['time'])}")]
    parts += [
        tag("rect", x=left + share * index, y=top, width=share, height=_HEIGHT, rx=4, fill=fill)
        for index, fill in enumerate(fills)
    ]
    if is_early:
        parts.append(tag("rect", x=left + 1, y=top + 1, width=width - 2, height=_HEIGHT - 2, rx=3, class_="flagged"))
    parts += [
        text(x, y - 6, shortened(task, width - 4, keep_end=True), "strong"),
        text(x, y + 7, shortened(_stations(view, task), width + 6), "small"),
    ]
    if has_arrow:
        tip = frame.along(layer) - frame.reach
        corners = (frame.at(tip, across), frame.at(tip - 6, across - 3), frame.at(tip - 6, across + 3))
        parts.append(tag("polygon", points=" ".join(corners), class_="arrow"))
    return tag("g", *parts, class_="node")
