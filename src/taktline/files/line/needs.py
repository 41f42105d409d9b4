"""What the request makes of a file's optional columns: which it depends on, and which its method cannot take."""

from typing import Any

from taktline.engine.line.search.rule_table import RULES
from taktline.files.line.export import is_exported
from taktline.files.tables.reading import some
from taktline.files.tables.settings_sheet import in_force
from taktline.files.tables.table import Column, Table
from taktline.schemas.request import Document


class Needs:
    def __init__(self, tasks: Table, settings: Document) -> None:
        def setting(name: str) -> Any:
            return in_force(tasks.reading, "line_balance", settings, name)

        self.is_ours = is_exported(tasks)
        self.spreads = setting("min_on_time") is not None
        self.equipment = setting("max_equipment_kinds") is not None
        self.costs = "cost" in (setting("goals") or ()) or setting("goal_weights.cost") is not None
        self.time_unit: str | None = setting("time_unit")
        self._method = setting("method") or "auto"

    def column_for(self, table: Table, columns: list[Column], field: str, is_meant: bool) -> Column | None:
        """The one column for a field. Unless it `is_meant` for us, it must not turn the request into a refusal."""
        filled = [column for column in columns if column.cells]
        if is_meant:
            return table.only(filled, f"the {field.partition('.')[2].replace('_', ' ')}")
        if len(filled) > 1:
            table.warn(f"Columns {some(filled)} could each be `{field}`. Keep one, and rename the others.")
        elif filled and any(field in rule.fields and self._method not in rule.methods for rule in RULES):
            table.warn(
                f'Method "{self._method}" cannot take `{field}`, so it is left out. Use "auto".', None, filled[0]
            )
        elif filled:
            return filled[0]
        return None
