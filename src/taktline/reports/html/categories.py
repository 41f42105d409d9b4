"""Tasks' categories as fills. Each has a hatching as well as a colour, so that it shows in grey and to every eye."""

from markupsafe import Markup

from taktline.reports import colours
from taktline.reports.html.section import Key, Panel, Section
from taktline.reports.html.svg import WIDTH, drawing, hatched, shortened, tag, text, tooltip
from taktline.reports.line_totals import NO_CATEGORY, category_table, category_work
from taktline.reports.line_view import LineView
from taktline.reports.phrases import percent

# On a tile of 8 × 8. The largest category is plain, which keeps most labels on a quiet ground.
_HATCHINGS = {
    "rising": "M-2 2l4-4M0 8l8-8M6 10l4-4",
    "dotted": "M1.5 1.5h1v1h-1zM5.5 5.5h1v1h-1z",
    "falling": "M-2 6l4 4M0 0l8 8M6-2l4 4",
    "crossed": "M0 0l8 8M0 8l8-8",
    "dashed": "M0 2h4M4 6h4",
    "wavy": "M0 5q2-4 4 0t4 0",
    "squared": "M0 4h8M4 0v8",
    "ringed": "M2 4a2 2 0 1 0 4 0a2 2 0 1 0-4 0",
}
_OWN_HATCHINGS = ("", *list(_HATCHINGS)[:-2])
_OTHERS = Key("Other categories", colours.OTHER_CATEGORIES, hatching="squared")
_NONE = Key(NO_CATEGORY, colours.NO_CATEGORY, hatching="ringed")


class CategoryFills:
    def __init__(self, view: LineView) -> None:
        self._tasks = view.tasks
        self.keys: dict[str | None, Key] = {}
        for rank, (name, _) in enumerate(category_work(view)):
            if name and rank < len(_OWN_HATCHINGS):
                self.keys[name] = Key(name, colours.CATEGORIES[rank], hatching=_OWN_HATCHINGS[rank])
            else:
                self.keys[name] = _OTHERS if name else _NONE

    @property
    def legend(self) -> list[Key]:
        return list(dict.fromkeys(self.keys.values()))

    def of(self, task: str, station: int) -> Key:
        """On a line with no categories, a task has the colour of its station."""
        if not self.keys:
            return Key("", colours.station_colour(station))
        return self.keys[self._tasks[task].get("category") or None]


def category_section(view: LineView) -> Section:
    fills, total = CategoryFills(view), view.kpis["total_work"] or 1
    shares = dict.fromkeys(fills.legend, 0.0)
    for name, work in category_work(view):
        shares[fills.keys[name]] += work / total
    parts, x = [], 0.0
    for key, share in shares.items():
        width, words = WIDTH * share, f"{key.words}: {percent(share)}"
        box = hatched(key.fill, key.hatching, "block", x=x, y=0, width=width, height=32)
        fitting = next((each for each in (words, percent(share)) if shortened(each, width - 6) == each), "")
        parts.append(tag("g", tooltip(words), box, text(x + width / 2, 16, fitting, "task clear", key.fill)))
        x += width
    table = category_table(view)
    bar = Panel(drawing(parts, "Shares of the work on one unit", WIDTH, 32))
    return Section(table.title, legend=fills.legend, panels=[bar], table=table)


def hatching_patterns() -> Markup:
    """Defined once for all the drawings of a page."""
    tiles = (
        tag("pattern", tag("path", d=path, class_="hatch"), id=name, width=8, height=8, patternUnits="userSpaceOnUse")
        for name, path in _HATCHINGS.items()
    )
    return tag("svg", *tiles, class_="patterns", aria_hidden="true")
