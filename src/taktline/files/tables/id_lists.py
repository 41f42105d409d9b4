"""Cells that list ids, such as predecessors, or station numbers."""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import cached_property, partial

from taktline.files.formats.cells import BadCell, Cell, key, text, tidy, written
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column, Table
from taktline.schemas.wording import shown

_NOTHING = re.compile(
    "|none|na|nan|nil|null|no|yok|keiner?|aucune?|neant|ningun[oa]|nenhuma?|nessun[oa]|无|無|没有|なし|無し"
    "|end|finish|son|bitis|ende|fin|fim|fine|结束|結束|終了|start|begin|baslangic|debut|inicio|inizio|开始|開始"
)
# The surest first, so that "1,1; 1,2" and "Fit motor, Fit fan" come apart in the right places.
_SEPARATORS = tuple(
    re.compile(pattern)
    for pattern in (r"[\n;|；]", r",\s", "[,，、・]", r"[&+/]|\s(?i:and|ve|und|et|y|e)\s", r"\s")  # noqa: RUF001
)

Remark = Callable[[str, str], None]  # takes a topic and a message


def means_nothing(cell: Cell) -> bool:
    """Blank in other words: a dash, 0, "none" or "end"."""
    if not isinstance(cell, str):
        return cell == 0
    if cell.isdigit():
        return not cell.strip("0")
    if re.search(r"[?,;|&+\s]", cell):  # N,A is two tasks
        return cell == "0,0"
    return bool(re.fullmatch(r"0+(\.0+)?", cell) or _NOTHING.fullmatch(key(cell)))


class Ids:
    """The ids of one table, for reading the cells that refer to them."""

    def __init__(self, ids: Iterable[str], noun: str, names: Mapping[str, str] | None = None) -> None:
        self.exact, self.noun = {name: place for place, name in enumerate(ids)}, noun
        self._loose = _unambiguous((loosely(name), name) for name in self.exact)
        self._named = _unambiguous((loosely(name), each) for each, name in (names or {}).items())
        self._shared = {loosely(name) for name in (names or {}).values()} - self._named.keys()

    def read(self, table: Table, columns: Iterable[Column]) -> dict[int, list[str]]:
        """The ids that each row lists in these columns."""
        lists: dict[int, list[str]] = {}
        for column in columns:
            for row, ids in table.read(column, partial(self.listed, remark=partial(_warn, table, column))).items():
                lists.setdefault(row, []).extend(ids)
        return {row: list(dict.fromkeys(ids)) for row, ids in lists.items() if ids}

    def listed(self, cell: Cell, remark: Remark = lambda topic, message: None) -> list[str]:
        whole = text(cell)
        if (spelled_out := json_list(whole)) is not None and self._are_ids(spelled_out):
            return spelled_out
        if whole not in self.exact and self._are_ids(plain_list := whole.split(", ")):
            return plain_list
        if found := self._find(whole, remark):
            return [found]
        if means_nothing(cell):
            return []
        if re.fullmatch(r"\d+\.\d+", whole):
            return self._undo_decimal(whole, isinstance(cell, float), remark)
        ids, unknown = self._split(whole.strip("()[]{}") if whole[0] in "([{" else whole, remark)
        if shared := [word for word in unknown if loosely(word) in self._shared]:
            raise BadCell(f"Several {self.noun}s are called {shown(shared[0])}. Give each a name of its own.")
        if unknown:
            is_range = any(self._are_ids(re.split("[-–]", word)) for word in unknown)
            advice = " It could be a range or a list: write out each id, with commas." if is_range else ""
            if key(unknown[0]) and (alike := self._by_key.get(key(unknown[0]))):
                advice = f" Did you mean {shown(alike)}?"
            raise BadCell(f"No {self.noun} has the id {some(map(shown, unknown), 5)}.{advice}")
        return ids

    def resolved(self, cell: Cell) -> list[str] | None:
        """As `listed`, for a cell that may turn out to be something else."""
        try:
            return self.listed(cell)
        except BadCell:
            return None

    def one(self, cell: Cell) -> str | None:
        """The id that the whole cell stands for."""
        return self._find(written(cell), lambda topic, message: None)

    @cached_property
    def _by_key(self) -> dict[str, str]:
        return {key(name): name for name in self.exact if not name.isdigit()}

    def _are_ids(self, words: list[str]) -> bool:
        return all(word in self.exact for word in words)

    def _run_together(self, word: str) -> list[str]:
        """BCD or B-C-D. With a dash, only where a range would mean the same or cannot be meant."""
        dashed = re.split("[-–]", word)
        if len(dashed) > 1 and self._are_ids(dashed):
            return dashed if len(dashed) > 2 or self.exact[dashed[1]] - self.exact[dashed[0]] == 1 else []
        is_letters = word.isalpha() and word.isupper() and list(word) == sorted(set(word)) and len(self.exact) <= 26
        return (
            list(word) if is_letters and all(len(name) == 1 for name in self.exact) and self._are_ids([*word]) else []
        )

    def _find(self, word: str, remark: Remark) -> str | None:
        if word in self.exact:
            return word
        loose = loosely(word)
        if found := self._loose.get(loose):
            remark("spelling", f"{shown(word)} is read as {self.noun} {shown(found)}, and others like it likewise.")
        elif not means_nothing(word) and re.search(r"[^\W\d]", word) and (found := self._named.get(loose)):
            remark("names", f"{shown(word)} is read as the name of {self.noun} {found}, and others like it likewise.")
        return found

    def _split(self, words: str, remark: Remark) -> tuple[list[str], list[str]]:
        """The ids in `words`, and the words that are none."""
        separator = next((each for each in _SEPARATORS if each.search(words)), None)
        ids, unknown = [], []
        for word in filter(None, map(tidy, separator.split(words) if separator else [words])):
            if found := self._find(word, remark) or self._find(word.strip("'\""), remark):
                ids.append(found)
                continue
            if not separator and (run := self._run_together(word)):
                remark("run", f"{shown(word)} is read as the {self.noun}s {some(run)}, and others like it likewise.")
                ids += run
                continue
            inner, rest = self._split(word, remark) if separator else ([], [word])
            ids += inner
            unknown += rest if inner or not rest else [word]
        return ids, unknown

    def _undo_decimal(self, digits: str, is_number: bool, remark: Remark) -> list[str]:
        """Where the comma marks decimals, a spreadsheet stores 4,6 as a number; it stores 4,60 as the same one."""
        first, second = digits.split(".")
        fitting = [second + zeros for zeros in (("", "0", "00", "000") if is_number else ("",))]
        fitting = [name for name in fitting if name in self.exact]
        if first not in self.exact or not fitting:
            raise BadCell(f"No {self.noun} has the id {shown(digits)}.")
        if len(fitting) > 1:
            either = " or ".join(f"{first},{name}" for name in fitting)
            raise BadCell(f"The number {digits} could have been typed as {either}. Separate ids with a semicolon.")
        remark("decimal", f"{digits} is read as two ids, {first} and {fitting[0]}, and others like it likewise.")
        return [first, fitting[0]]


def station(cell: Cell) -> int | None:
    """3, S3 or Station 3."""
    if means_nothing(cell):
        return None
    match = re.fullmatch(r"(?:[^\W\d]+[\s.#-]*){0,2}?(\d{1,9})(?:[.,]0+)?", text(cell)[:40])
    if match is None or len(text(cell)) > 40:
        raise BadCell(f"{shown(text(cell))} is not a station number.")
    return int(match[1])


def stations(cell: Cell, last: int) -> list[int]:
    """Station numbers and ranges of them, such as 1-3, 7; none if all are allowed."""
    if means_nothing(cell) or key(text(cell)) in ("all", "any", "hepsi", "tumu", "alle", "tous", "toutes", "todas"):
        return []
    if isinstance(cell, float):
        raise BadCell(f"{cell} is stored as a decimal number. Separate stations with a semicolon.")
    numbers: list[int] = []
    words = re.sub(r" ?(-|–|\.\.) ?", "-", " ".join(text(cell).strip("()[]{}").split()))
    for word in filter(None, re.split(r"[\s,;|/]", words)):
        ends = [station(end) or 0 for end in word.split("-")]
        if len(ends) > 2 or not 1 <= ends[0] <= ends[-1] <= last or len(numbers) > last:
            raise BadCell(f"{shown(word)} is not a station from 1 to {last:,}, or a range such as 2-4.")
        numbers += range(ends[0], ends[-1] + 1)
    return numbers


def _warn(table: Table, column: Column, topic: str, message: str) -> None:
    table.warn(message, None, column, topic=(column, topic))


def json_list(cell: str) -> list[str] | None:
    """The form in which ids that hold separators can be listed."""
    if cell.startswith('["'):
        with suppress(ValueError, RecursionError):
            items = json.loads(cell)
            return items if all(isinstance(item, str) for item in items) else None
    return None


def loosely(word: str) -> str:
    """The same for A and a, for 010, 10 and 10.0, and for an accent in its two Unicode forms."""
    word = unicodedata.normalize("NFKC", word)
    if whole := re.fullmatch(r"(\d+)(?:\.0)?", word):
        return whole[1].lstrip("0") or "0"
    return " ".join(word.replace("İ", "i").casefold().replace("ı", "i").split())


def _unambiguous(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    listed = list(pairs)
    counts = Counter(word for word, _ in listed)
    return {word: name for word, name in listed if counts[word] == 1}
