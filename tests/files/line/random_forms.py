"""A random line, written down in a random mix of the forms that planners use."""

import random
from dataclasses import dataclass, field

from tests.files.formats.books import ods, xls
from tests.files.samples import text_table, workbook

VERBS = ["Fit", "Glue", "Press", "Check", "Wipe", "Solder", "Fold", "Clip"]
PARTS = ["hinge", "lens", "strap", "total height", "spring", "lid", "output lead"]
# For each language, the headers of the id, the name and the time, and the label of a total. The last two are unknown.
LANGUAGES = [
    ("No", "Operation", "SMV", "Garment"),
    ("Task", "Description", "Task time (s)", "Total"),
    ("Nr.", "Tätigkeit", "Dauer", "Arbeitsinhalt"),
    ("Código", "Descrição", "Tempo", "Soma"),
    ("Codice", "Descrizione", "Durata", "Totale linea"),
    ("序号", "工序名称", "标准工时", "合计"),
    ("番号", "作業名", "時間", "合計"),
    ("Lp", "Opis", "Czas", "Razem"),
    ("Tunnus", "Kuvaus", "Kesto", "Yhteensä"),
]
PREDECESSORS = ["Predecessors", "Must follow", "After", "Precedência", "紧前工序", "Edeltäjät", "Before"]
SUCCESSORS = ["Immediate follower", "Next", "Precedes", "Sonraki", "後続作業", "Seuraajat", "Before", "Precedence"]
ORDERS = ["predecessors", "successors", "matrix beside", "matrix sheet", "pairs beside", "pairs sheet", "none"]
SIDES = [("Side", "L", "R", "E"), ("Direction", "Left", "Right", "Any"), ("Seite", "links", "rechts", "beide")]
PLACES = ["front", "rear", "roof"]


@dataclass
class Written:
    data: bytes
    times: list[float]
    arcs: set[tuple[int, int]]  # by the places of the tasks
    forms: list[str] = field(default_factory=list)
    details: list[dict] = field(default_factory=list)  # each task's side, zone and setup group
    setups: dict = field(default_factory=dict)


def written_line(seed):
    return _Writer(random.Random(seed)).write()


class _Writer:
    def __init__(self, draw):
        self.draw, self.forms, self.sheets = draw, [], {}
        self.count = count = draw.randint(5, 14)
        scale = draw.choice([1, 10, 100])
        self.times = [draw.randint(4, 90) / scale for _ in range(count)]
        self.names = draw.sample([f"{verb} {part}" for verb in VERBS for part in PARTS], count)
        self.order = self.choose(*ORDERS)
        arcs = {
            (draw.randrange(max(0, task - 3), task), task)
            for task in range(1, count)
            for _ in range(draw.randint(1, 2))
        }
        self.arcs = set() if self.order == "none" else arcs
        style = self.choose("numbers", "letters", "codes", "names", *["no ids"] * (self.order == "none"))
        self.ids = {
            "numbers": list(range(1, count + 1)),
            "letters": list("ABCDEFGHIJKLMN"[:count]),
            "codes": [f"OP{10 * task}" for task in range(1, count + 1)],
            "names": self.names,
        }.get(style)
        self.has_names = style != "names" and self.choose("with names", "without names") == "with names"
        self.language = draw.choice(LANGUAGES)
        self.details, self.setups = [{} for _ in range(count)], {}

    def choose(self, *forms):
        self.forms.append(self.draw.choice(forms))
        return self.forms[-1]

    def write(self):
        columns = [(self.language[0], self.ids)] if self.ids else []
        columns += [(self.language[1], self.names)] * self.has_names
        labels = len(columns)
        columns += self._time_columns()
        timed = len(columns)
        columns += self._order_columns()
        columns[timed:timed] = self._place_columns() if labels else []
        depth = max(len(cells) for _, cells in columns)
        rows = [[cells[row] if row < len(cells) else None for _, cells in columns] for row in range(depth)]
        header = [title for title, _ in columns]
        shape = self.choose("plain", "total below", "total above", "footer", "unused rows", "across")
        if labels and depth == self.count:
            rows = self._with_other_rows(shape, rows, labels, timed)
        rows = [header, *rows]
        if (
            shape == "across"
            and self.ids
            and self.order in ("predecessors", "successors", "none")
            and timed == labels + 1
        ):
            rows = [list(column) for column in zip(*rows, strict=True)]
        elif self.choose("title", "no title") == "title":
            rows = [["Line 4, second shift"], [], *rows]
        return Written(self._file(rows), self.times, self.arcs, self.forms, self.details, self.setups)

    def _time_columns(self):
        title, form = self.language[2], self.choose("one time", "one time", "readings", "two units")
        if form == "readings":
            return [
                (f"T{trial}", [round(time * share, 4) for time in self.times])
                for trial, share in enumerate((0.9, 1.05, 1.05), 1)
            ]
        if form == "two units":
            return [(f"{title} [min]", [round(time / 60, 5) for time in self.times]), (f"{title} [s]", self.times)]
        return [(title, self.times)]

    def _order_columns(self):
        tasks, ids = range(self.count), self.ids
        if self.order in ("predecessors", "successors"):
            is_forward, separator = self.order == "successors", self.draw.choice([", ", ";", ","])
            none = self.draw.choice([None, "-", "end" if is_forward else "none"])
            lists = [
                [ids[each] for each in tasks if ((task, each) if is_forward else (each, task)) in self.arcs]
                for task in tasks
            ]
            title = self.choose(*(SUCCESSORS if is_forward else PREDECESSORS))
            return [(title, [separator.join(map(str, each)) or none for each in lists])]
        if self.order.startswith("matrix"):
            tick, blank = self.draw.choice([(1, 0), ("x", None), (1, None)])
            arcs = (
                self.arcs
                if self.choose("rows first", "columns first") == "rows first"
                else {arc[::-1] for arc in self.arcs}
            )
            columns = [(ids[each], [tick if (task, each) in arcs else blank for task in tasks]) for each in tasks]
            if self.order == "matrix beside":
                return columns
            self.sheets["Sheet2"] = [
                [None, *ids],
                *([ids[task], *(cells[task] for _, cells in columns)] for task in tasks),
            ]
        elif self.order.startswith("pairs"):
            form = self.draw.choice(["{};{}", "{} -> {}", "({}, {})"])
            pairs = [form.format(ids[first], ids[second]) for first, second in sorted(self.arcs)]
            if self.order == "pairs beside":
                return [("Relations", pairs)]
            self.sheets["Sheet2"] = [["Relations"], *([pair] for pair in pairs)]
        return []

    def _place_columns(self):
        form = self.choose("no places", "no places", "no places", "sides", "sides and zones", "setups")
        places = self._each(PLACES)
        if form == "setups":
            return self._setup_columns(places)
        if form == "no places":
            return []
        title, *words = self.draw.choice(SIDES)
        sides = self._each(range(3))
        self.details = [{"side": ("left", "right", "either")[side]} for side in sides]
        if form == "sides":
            return [(title, [words[side] for side in sides])]
        self.details = [own | {"zone": place} for own, place in zip(self.details, places, strict=True)]
        return [(title, [words[side] for side in sides]), (self.choose("Zone", "Work area", "区域"), places)]

    def _each(self, values):
        """One for each task, with every value among them."""
        return self.draw.sample([*values, *self.draw.choices(values, k=self.count - len(values))], self.count)

    def _setup_columns(self, places):
        self.details = [{"setup_group": place} for place in places]
        self.setups = {start: {end: self.draw.randint(1, 9) for end in PLACES if end != start} for start in PLACES}
        blank = self.draw.choice([None, "-", 0])
        if self.choose("setup matrix", "setup list") == "setup matrix":
            rows = [
                [None, *PLACES],
                *([start, *(row.get(end, blank) for end in PLACES)] for start, row in self.setups.items()),
            ]
        else:
            rows = [
                ["From", "To", "Time"],
                *([start, *pair] for start, row in self.setups.items() for pair in row.items()),
            ]
        self.sheets[self.choose("Setups", "Walking times", "Rüstzeiten")] = rows
        return [(self.choose("Setup group", "Position", "Tool"), places)]

    def _with_other_rows(self, shape, rows, labels, timed):
        def other(label, figures):
            return [*[None] * (labels - 1), label, *figures]

        total = other(self.language[3], [round(sum(row[place] for row in rows), 5) for place in range(labels, timed)])
        if shape == "total above":
            return [total, *rows]
        if shape == "total below":
            return [*rows, total]
        if shape == "footer":
            return [
                *rows,
                total,
                other("Takt", [60] * (timed - labels)),
                other("Efficiency", ["87%"]),
                ["Approved by:"],
            ]
        if shape == "unused rows" and self.ids is not self.names:
            return [
                *rows,
                *([self.count + more] if self.ids and self.ids[0] == 1 else other(None, [0]) for more in (1, 2)),
            ]
        return rows

    def _file(self, rows):
        form = self.choose("xlsx", "xls", "ods", *["csv", "csv", "semicolons", "tabs"] * (not self.sheets))
        if form in ("xlsx", "xls", "ods"):
            name = self.choose("Sheet1", "Changeover")
            return {"xlsx": workbook, "xls": xls, "ods": ods}[form](**{name: rows}, **self.sheets)
        if form == "semicolons":
            rows = [[str(cell).replace(".", ",") if isinstance(cell, float) else cell for cell in row] for row in rows]
        return text_table(rows, {"csv": ",", "semicolons": ";", "tabs": "\t"}[form]).encode()
