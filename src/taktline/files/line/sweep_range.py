"""A sweep's range that is given as parameters, and what becomes of the file's own fields."""

from taktline.engine.line.sweep.problem import NOT_IN_A_SWEEP
from taktline.files.tables.reading import Reading
from taktline.schemas.request import Document
from taktline.schemas.wording import shown

_ENDS = ("min_stations", "max_stations", "min_operators", "max_operators")


def make_way_for_range(reading: Reading, document: Document) -> None:
    """It outranks the file's takt and goals, so any line's file can be swept."""
    if reading.choices.keys().isdisjoint(_ENDS):
        return
    for name in NOT_IN_A_SWEEP:
        if document.pop(name, None) is not None:
            reading.warn(f"The sweep's range takes the place of the file's {name}.")
    _warn_of_sizes(reading, document)


def _warn_of_sizes(reading: Reading, document: Document) -> None:
    """The file's own size still holds, and can flatten a curve without being seen."""
    own = [name for name in ("stations", *_ENDS) if document.get(name) is not None and name not in reading.choices]
    if "min_operators" in own and "max_operators" in own:
        advice = "To count stations, add min_operators=none and max_operators=none."
        reading.warn(f"The file's range of operators is swept, and the stations are a limit at every count. {advice}")
        return
    counted = "stations" if document.get("min_operators") is None else "operators"
    for name in own:
        if not name.endswith(counted):
            reading.warn(f"The file's {name}, {shown(document[name])}, holds at every count. {name}=none takes it out.")
