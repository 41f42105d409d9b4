"""An operator's tasks, setups and waits as blocks, which look the same in every chart."""

from collections.abc import Iterable

from taktline.reports import colours
from taktline.reports.html.blocks import Block
from taktline.reports.html.categories import CategoryFills
from taktline.reports.html.section import Key
from taktline.reports.line_view import LineView
from taktline.reports.workplaces import Step, StepKind, Workplace

PAUSES: dict[StepKind, Key] = {
    "setup": Key("Setup or walk to the next task", colours.SETUP, hatching="onward"),
    "return": Key("Return to the first task, for the next unit", colours.RETURN, hatching="backward"),
    "wait": Key("Waiting for another operator", colours.WAITING, hatching="barred"),
}


def pause_keys(places: Iterable[Workplace]) -> list[Key]:
    kinds = {step.kind for place in places for step in place.steps}
    return [key for kind, key in PAUSES.items() if kind in kinds]


def step_block(view: LineView, place: Workplace, step: Step, fills: CategoryFills) -> Block:
    name, copies, time = step.task, place.turns, view.with_unit(step.time)
    if copies > 1:
        time = f"{view.with_unit(step.time * copies)} / {copies} copies = {time}"
    if step.kind != "task":
        key = PAUSES[step.kind]
        return Block(step.time, key.fill, f"{_pause(view, step)}: {time}", hatching=key.hatching)
    given, key = view.tasks[name], fills.of(name, place.station["number"])
    start = f"starts at {view.with_unit(step.start)}" if place.operator else None
    zone = f"zone {given['zone']}" if "zone" in given else None
    words = f"{view.described(name)}: {', '.join(filter(None, (time, start, zone, given.get('category'))))}"
    return Block(step.time, key.fill, words, name, view.name_of(name), view.is_doubled(name), key.hatching)


def _pause(view: LineView, step: Step) -> str:
    if step.kind == "wait":
        return f"{step.task} waits for {step.after}" if step.after else f"Wait before {step.task}"
    groups = (view.tasks[name].get("setup_group") for name in (step.after, step.task))
    ends = (f"{name} ({group})" if group else name for name, group in zip((step.after, step.task), groups, strict=True))
    return f"{step.kind.capitalize()} from {' to '.join(ends)}"
