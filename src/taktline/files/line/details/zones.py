"""The zone of the unit in which each task is done."""

from taktline.files.line.columns.contents import Contents
from taktline.files.line.details.columns import DetailColumns
from taktline.files.line.details.labels import read_labels
from taktline.files.tables.table import Column


def read_zones(columns: DetailColumns, has_teams: bool, is_ours: bool) -> dict[int, str]:
    table, given = columns.table, columns.given("zone")
    if not (found := given or columns.headed("zone", "zone") or (_places(columns) if has_teams else [])):
        return {}
    column = columns.first_of("zone", found)
    columns.take("zone", column)
    if not given:
        meaning = "two operators do not work in one at once" if has_teams else "it counts only with several operators"
        table.warn(f"Read as each task's zone: {meaning} on a unit. zone_column changes that.", None, column)
    return read_labels(table, column, "zone", columns.is_chosen("zone"), is_ours)


def _places(columns: DetailColumns) -> list[Column]:
    """A Position is as often a serial number."""
    contents = Contents(columns.table)
    return [
        each for each in columns.headed("zone", "place") if contents.variety(each) < 1 and not contents.counts_up(each)
    ]
