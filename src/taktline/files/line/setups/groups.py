"""Ties the labels on a sheet of setups to the tasks."""

from collections.abc import Collection

from taktline.files.formats.cells import written
from taktline.files.line.columns.contents import MOSTLY
from taktline.files.line.details.columns import DetailColumns
from taktline.files.line.details.spellings import spelling
from taktline.files.line.task_table import TaskTable
from taktline.files.tables.id_lists import Ids
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column, Table
from taktline.schemas.wording import shown


def column_of_labels(columns: DetailColumns, labels: Collection[str], ids: Ids, is_ours: bool) -> Column | None:
    """The column, such as Position or Tool, whose cells are the labels; none if those are the tasks themselves."""
    naming_tasks = sum(ids.one(label) is not None for label in labels)
    if naming_tasks >= (1 if is_ours else MOSTLY * max(len(labels), len(ids.exact))):
        return None
    known = set(map(spelling, labels))

    def share(column: Column) -> float:
        own = {spelling(written(cell)) for cell in set(column.cells.values())}
        return len(own & known) / len(own | known)

    # Small numbers and letters match by chance, so then the header must speak of a place or a tool.
    is_chancy = all(len(label) < 2 or label.isdigit() for label in labels)
    best = max(columns.left_over(*("zone", "place", "tool", "machine") * is_chancy), key=share, default=None)
    return best if best and share(best) >= 0.5 else None


class Groups:
    """The tasks' groups: each one's `setup_group`, or else its id."""

    def __init__(self, read: TaskTable, given: dict[int, str], is_ours: bool) -> None:
        self.names = dict.fromkeys(given.get(row, task["id"]) for row, task in read.tasks.items())
        self._ids, self._is_ours = read.ids, is_ours
        self._spelled = {spelling(name): name for name in reversed(given.values())}

    def find(self, label: str) -> str | None:
        if label in self.names:
            return label
        found = None if self._is_ours else self._spelled.get(spelling(label)) or self._ids.one(label)
        return found if found in self.names else None

    def usual(self, table: Table, labels: Collection[str]) -> dict[str, str]:
        """The group that each label stands for."""
        found = {label: self.find(label) for label in labels}
        if label := next((label for label, name in found.items() if name not in (None, label)), None):
            table.warn(f"{shown(label)} is read as {shown(found[label])}, and others like it likewise.")
        if unknown := [label for label, name in found.items() if name is None]:
            table.warn(f"No task is in group {some(map(shown, unknown))}.")
        listed = set(found.values())
        if absent := [name for name in self.names if name not in listed]:
            table.warn(f"It lacks group {some(map(shown, absent))}, so going to or from there takes no time.")
        return {label: name or label for label, name in found.items()}
