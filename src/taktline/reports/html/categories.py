"""Tasks' categories as fills. Each has a hatching as well as a colour, so that it shows in grey and to every eye."""

from taktline.reports import colours
from taktline.reports.html.section import Key, Panel, Section
from taktline.reports.html.svg import WIDTH, drawing, hatched, shortened, tag, text, tooltip
from taktline.reports.line_totals import NO_CATEGORY, SETUPS, category_table, category_work
from taktline.reports.line_view import LineView
from taktline.reports.phrases import percent

# The largest category is plain, which keeps most labels on a quiet ground.
_OWN_HATCHINGS = ("", "rising", "dotted", "falling", "crossed", "dashed", "wavy")
_OTHERS = Key("Other categories", colours.OTHER_CATEGORIES, hatching="squared")
_NONE = Key(NO_CATEGORY, colours.NO_CATEGORY, hatching="ringed")
_SETUPS = Key(SETUPS, colours.SETUP, hatching="onward")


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
    if view.kpis.get("setup_time"):
        shares[_SETUPS] = view.kpis["setup_time"] / total
    parts, x = [], 0.0
    for key, share in shares.items():
        width, words = WIDTH * share, f"{key.words}: {percent(share)}"
        box = hatched(key.fill, key.hatching, "block", x=x, y=0, width=width, height=32)
        fitting = next((each for each in (words, percent(share)) if shortened(each, width - 6) == each), "")
        label = text(x + width / 2, 16, fitting, "task clear light" if key is _SETUPS else "task clear", key.fill)
        parts.append(tag("g", tooltip(words), box, label))
        x += width
    table = category_table(view)
    bar = Panel(drawing(parts, "Shares of the work on one unit", WIDTH, 32))
    return Section(table.title, legend=list(shares), panels=[bar], table=table)
