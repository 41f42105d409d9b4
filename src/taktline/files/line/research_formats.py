"""The formats in which the research literature keeps its instances: .alb, .IN2 and worker times."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from taktline.files.formats.cells import BadCell, tidy
from taktline.files.formats.delimited import lines_of
from taktline.files.line.alb_sections import FurtherSections
from taktline.files.tables.numbers import number
from taktline.files.tables.reading import Reading
from taktline.schemas.errors import TooLarge
from taktline.schemas.request import Document
from taktline.schemas.wording import shown

Line = tuple[str, str]  # where it is, and its text

_SECTION = re.compile(r"<([^<>]{1,100})>")
_PAIR = re.compile(r"(-?\d{1,9})\s*[,;\s]\s*(-?\d{1,9})")
_END_MARK = re.compile(r"-1\s*[,;\s]\s*-1(?!\d)")
_TIMES = re.compile(r"(?:(?:[\d.,]++|inf)(?:\s++|$))++", re.IGNORECASE)
_SINGLE_VALUES = {"number of tasks": "count", "cycle time": "takt_time", "number of stations": "stations"}
_TAKEN_FOR = "The file is taken for .IN2, whose first line counts the tasks; for a list of times, set time_column=A."
_NOT_DATA = ("order strength", "end")  # the first is a figure that follows from the graph


def read_research_format(text: str, reading: Reading) -> Document | None:
    """None if the text is in none of these formats."""
    lines = ((f"Line {place}", line) for place, line in enumerate(map(tidy, lines_of(text)), 1) if line)
    head = list(islice(lines, 20))
    if any(_section(line) in ("number of tasks", "task times") for _, line in head):
        return _read_alb(chain(head, lines), reading)
    if "time_column" in reading.choices:
        return None
    if len(head) > 1 and re.fullmatch(r"\d{1,18}", head[0][1], re.ASCII) and _TIMES.fullmatch(head[1][1]):
        return _read_counted(chain(head, lines), reading)
    return None


def _section(line: str) -> str | None:
    match = _SECTION.fullmatch(line)
    return " ".join(match[1].lower().split()) if match else None


def _read_alb(lines: Iterator[Line], reading: Reading) -> Document:
    document: Document = {"tasks": []}
    pairs: list[Line] = []
    section, further = None, FurtherSections(reading)
    for place, line in lines:
        if name := _section(line):
            section = name
            further.open(name)
            if name not in (*_SINGLE_VALUES, *_NOT_DATA, *further.NAMES, "task times", "precedence relations"):
                reading.warn(f"{place}: The section <{name}> is not known, and was not read.", topic=name)
        elif section in _SINGLE_VALUES:
            if _SINGLE_VALUES[section] in document:
                reading.fault(place, f"<{section}> has more than one value. Keep one.")
            document[_SINGLE_VALUES[section]] = _number(reading, place, line)
            reading.locate(f"/{_SINGLE_VALUES[section]}", place)
        elif section == "task times":
            name, time, *_ = *re.split(r"\s*[\s:;]\s*", line[:300], maxsplit=1), ""
            _add_task(reading, document["tasks"], place, name, _number(reading, place, time))
        elif section == "precedence relations":
            pairs.append((place, line))
        elif section and section in further.NAMES:
            further.read(section, place, line)
        elif section in (None, "end"):
            reading.warn(f"{place}: Text outside the sections was not read.", topic=("outside", section))
    if (count := document.pop("count", None)) not in (None, len(document["tasks"])):
        reading.fault("<number of tasks>", f"It says {count}, but <task times> lists {len(document['tasks'])}.")
    if section != "end":
        reading.warn("The file does not close with <end>; check that it is whole.")
    _add_pairs(reading, document["tasks"], pairs)
    further.add_to(document)
    return document


def _read_counted(lines: Iterator[Line], reading: Reading) -> Document:
    """The number of tasks; a line for each, with its time or each worker's; then the pairs."""
    first, count = next(lines)
    if int(count) > reading.limits.tasks:
        raise TooLarge(f"The file has over {reading.limits.tasks:,} tasks, which is the limit. {_TAKEN_FOR}")
    rows = [(place, line.split()) for place, line in islice(lines, int(count))]
    if len(rows) < int(count) or not rows:
        reading.refuse(first, f"It promises {count} tasks, but {len(rows)} lines of times follow. {_TAKEN_FOR}")
    width = len(rows[0][1])
    _check_size(width, reading.limits.workers, "workers")
    document: Document = {"tasks": []}
    workers: list[Document] = [{"id": f"W{place}", "task_times": {}} for place in range(1, width + 1)]
    for name, (place, words) in enumerate(rows, 1):
        if len(words) != width or any("," in word for word in words):
            wanted = f"{width} times" if width > 1 else "the time"
            cause = f"Expected {wanted} of task {name}, not {shown(' '.join(words[:20]))}."
            advice = "Check the count on the first line, and write decimals with a point."
            reading.refuse(place, f"{cause} {advice} {_TAKEN_FOR}")
        times = [None if width > 1 and word.lower() == "inf" else _number(reading, place, word) for word in words]
        least = min((time for time in times if time is not None), default=0)
        _add_task(reading, document["tasks"], place, str(name), least)
        for worker, time in zip(workers, times, strict=True):
            if time is None:
                worker.setdefault("cannot_do", []).append(str(name))
            else:
                worker["task_times"][str(name)] = time
    _add_pairs(reading, document["tasks"], _up_to_end_mark(list(lines), reading))
    # In the worker-time format every worker gets a station.
    return document | {"stations": width, "workers": workers} if width > 1 else document


def _up_to_end_mark(lines: list[Line], reading: Reading) -> list[Line]:
    end = next((index for index, (_, line) in enumerate(lines) if _END_MARK.match(line)), None)
    if end is None:
        if lines and not any(_PAIR.fullmatch(line[:100]) for _, line in lines) and _TIMES.fullmatch(lines[0][1]):
            reading.refuse(lines[0][0], f"There are more times than the first line promises. {_TAKEN_FOR}")
        reading.warn(
            f"The end mark -1,-1 is missing; check that the file is whole. {'' if lines else _TAKEN_FOR}".strip()
        )
        end = max((index + 1 for index, (_, line) in enumerate(lines) if _PAIR.fullmatch(line[:100])), default=0)
        if end < len(lines) and lines[end][1][0].isdigit():
            return lines  # half a pair is a fault, not a remark
    remarks = [(place, text) for place, line in lines[end:] if (text := tidy(_END_MARK.sub("", line, count=1)))]
    if remarks:
        reading.warn(f"{remarks[0][0]}: The text after the precedence pairs was not read: {shown(remarks[0][1])}.")
    return lines[:end]


def _add_task(reading: Reading, tasks: list[Document], place: str, name: str, time: float) -> None:
    reading.locate(f"/tasks/{len(tasks)}", place)
    tasks.append({"id": name, "time": time})
    _check_size(len(tasks), reading.limits.tasks, "tasks")


def _add_pairs(reading: Reading, tasks: list[Document], lines: list[Line]) -> None:
    places = {task["id"]: index for index, task in enumerate(tasks)}
    before: dict[str, dict[str, None]] = {}
    for place, line in lines:
        if not (pair := _PAIR.fullmatch(line[:100])):
            reading.fault(place, f"Expected a pair of tasks, such as 1,2, not {shown(line)}.")
        elif unknown := [name for name in pair.groups() if name not in places]:
            if not _END_MARK.match(line):
                reading.fault(place, f"There is no task {unknown[0]}.")
        else:
            before.setdefault(pair[2], {})[pair[1]] = None
            reading.locate(f"/tasks/{places[pair[2]]}/predecessors", place)
    for name, predecessors in before.items():
        tasks[places[name]]["predecessors"] = list(predecessors)


def _number(reading: Reading, place: str, word: str) -> float:
    try:
        return number(word)
    except BadCell as error:
        reading.fault(place, str(error))
        return 1


def _check_size(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise TooLarge(f"The file has over {limit:,} {what}, which is the limit.")
