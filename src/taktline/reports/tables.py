"""Tables as plain values, which each output formats in its own way."""

from collections.abc import Sequence
from dataclasses import dataclass

from taktline.reports.phrases import label, number, percent, printable, proof
from taktline.schemas.request import Document


class Share(float):
    """A number that is shown as a percentage."""


class Mark(str):
    """The broken rules that concern a row, which stands out for it."""


Value = str | float | None
Figure = tuple[str, Value]


@dataclass(frozen=True)
class Table:
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Value]]

    @classmethod
    def of_columns(cls, title: str, columns: dict[str, Sequence[Value]]) -> "Table":
        """Leaves out the columns with nothing in them, so that a feature that is not used takes no room."""
        used = {name: values for name, values in columns.items() if any(value is not None for value in values)}
        return cls(title, list(used), list(zip(*used.values(), strict=True)))

    def without(self, *headings: str) -> "Table":
        kept = [column for column, heading in enumerate(self.header) if heading not in headings]
        return Table(self.title, [self.header[c] for c in kept], [[row[c] for c in kept] for row in self.rows])

    def marked_rows(self) -> list[bool]:
        return [any(isinstance(value, Mark) for value in row) for row in self.rows]

    def numeric_columns(self) -> list[bool]:
        return [any(isinstance(row[column], int | float) for row in self.rows) for column in range(len(self.header))]


def shown(value: Value) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        return printable(value)
    return percent(value) if isinstance(value, Share) else number(value)


def goal_table(result: Document) -> Table:
    rows = [(label(goal["name"]), goal["value"], goal["bound"], proof(goal)) for goal in result.get("goals", ())]
    return Table("Goals", ("Goal", "Value", "Lower bound", "Proof"), rows)


def reason_tables(result: Document) -> list[Table]:
    """Why there is no plan, and what would give one."""
    conflict = [(entry["rule"], entry["message"]) for entry in result.get("conflict") or ()]
    remedies = [(entry["field"], entry["message"]) for entry in result.get("remedies") or ()]
    tables = [
        Table("Rules that cannot hold together", ("Rule", "Why"), conflict),
        Table("Changes that give a plan", ("Field", "Change"), remedies),
    ]
    return [table for table in tables if table.rows]
