"""The sheets beside the tasks: workers, models and rules."""

from collections.abc import Callable
from functools import partial

from taktline.files.formats import cells
from taktline.files.formats.sheets import Row, Sheet
from taktline.files.line.columns.contents import holds_digits
from taktline.files.line.known_headers import MODELS, RULE_NAMES, RULES, SHEET_NAMES, WORKERS
from taktline.files.line.needs import Needs
from taktline.files.line.task_table import fill, read_stations
from taktline.files.tables.headers import Vocabulary
from taktline.files.tables.id_lists import Ids
from taktline.files.tables.numbers import read_numbers
from taktline.files.tables.optional_columns import optional_numbers
from taktline.files.tables.reading import Reading, some
from taktline.files.tables.table import Column, Table
from taktline.schemas.line_problem import WorkerSchema
from taktline.schemas.request import Document
from taktline.schemas.wording import shown

PAIRS_A_TASK = 50
_WORKER_FIELDS = {"time_factor", "max_energy", "cannot_do", "allowed_stations"}
_WORKER = WorkerSchema().fields

_Enough = Callable[[Sheet, set[str]], object]  # whether a row with these roles is the header


class Roster:
    """A sheet of workers or of models. Its ids are read first, as the task table's headers may use them."""

    def __init__(self, table: Table, vocabulary: Vocabulary) -> None:
        self.table, self.vocabulary = table, vocabulary
        columns = [
            column for role in ("worker_id", "id", "noun", "name") for column in table.with_role(vocabulary, role)
        ]
        self.id_column = columns[0] if columns else table.columns[0]
        table.skip([row for row, cell in self.id_column.cells.items() if cells.is_totals_label(cell)], "totals")
        table.require(self.id_column, "id")
        self.ids = table.read(self.id_column, cells.text)

    def column(self, role: str) -> Column | None:
        return self.table.only(self.table.with_role(self.vocabulary, role), f"the {role.replace('_', ' ')}")


def find_workers(reading: Reading) -> Roster | None:
    def enough(sheet: Sheet, roles: set[str]) -> object:
        is_named = SHEET_NAMES.role(sheet.name) == "workers"
        return (
            roles & {"id", "worker_id", "noun", "name"}
            if is_named
            else roles & {"worker_id", "noun"} and roles & _WORKER_FIELDS
        )

    table = _find(reading, "workers", WORKERS, enough, reading.limits.workers)
    return Roster(table, WORKERS) if table else None


def find_models(reading: Reading) -> Roster | None:
    def enough(sheet: Sheet, roles: set[str]) -> object:
        is_named = SHEET_NAMES.role(sheet.name) == "models"
        return "demand" in roles and ("noun" in roles or (is_named and roles & {"id", "name"}))

    table = _find(reading, "models", MODELS, enough, reading.limits.models)
    return Roster(table, MODELS) if table else None


def read_workers(roster: Roster, tasks: Ids, needs: Needs) -> list[Document]:
    table = roster.table
    numbers = {role: column for role in ("time_factor", "max_energy") if (column := roster.column(role))}
    unable, allowed = table.with_role(WORKERS, "cannot_do"), table.with_role(WORKERS, "allowed_stations")
    workers = {row: {"id": name} for row, name in roster.ids.items()}
    values: dict[str, dict] = {role: read_numbers(table, column) for role, column in numbers.items()}
    values |= {"cannot_do": tasks.read(table, unable), "allowed_stations": read_stations(table, allowed)}
    for role in ("count", "cost"):
        columns = [
            column
            for column in table.with_role(WORKERS, role)
            if holds_digits(column) and column is not roster.id_column
        ]
        if column := needs.column_for(table, columns, f"workers[].{role}", needs.is_ours):
            is_strict = needs.is_ours or role == "count" or needs.costs
            numbers[role], values[role] = column, optional_numbers(table, column, _WORKER[role], is_strict)
    if not needs.is_ours and any(count != 1 for count in values.get("count", {}).values()):
        table.warn("Read as how many workers of each kind there are. If it is not, rename it.", None, numbers["count"])
    fill(table, "workers", workers, values, {"id": roster.id_column, **numbers})
    table.warn_of_unread([roster.id_column, *numbers.values(), *unable, *allowed])
    return list(workers.values())


def read_models(roster: Roster) -> list[Document]:
    table = roster.table
    column = roster.column("demand") or table.columns[-1]
    table.require(column, "demand")
    models = {row: {"id": name, "demand": 1} for row, name in roster.ids.items()}  # a gap has its fault already
    fill(table, "models", models, {"demand": read_numbers(table, column)}, {"id": roster.id_column, "demand": column})
    table.warn_of_unread([roster.id_column, column])
    return list(models.values())


def read_rules(reading: Reading, tasks: Ids) -> Document:
    """`apart` and `together`, a list a row."""
    table = _find(reading, "rules", RULES, lambda sheet, roles: len(roles) == 2, PAIRS_A_TASK * reading.limits.tasks)
    if table is None:
        return {}
    rule_column, task_columns = table.with_role(RULES, "rule")[0], table.with_role(RULES, "tasks")
    table.require(rule_column, "rule")
    table.require(task_columns[0], "list of tasks")
    lists = tasks.read(table, task_columns)
    rules: Document = {}
    for row, word in table.read(rule_column, cells.text).items():
        if (rule := RULE_NAMES.role(word)) is None:
            table.fault(row, rule_column, f'{shown(word)} is neither "apart" nor "together".')
        elif row in lists:
            reading.locate(f"/{rule}/{len(rules.setdefault(rule, []))}", table.place(row, task_columns[0]))
            rules[rule].append(lists[row])
    table.warn_of_unread([rule_column, *task_columns])
    return rules


def _find(reading: Reading, what: str, vocabulary: Vocabulary, enough: _Enough, most_rows: int) -> Table | None:
    if (found := find_sheet(reading, what, vocabulary, enough)) is None:
        return None
    table = Table(reading, *found, most_rows)
    table.claim()
    return table


def find_sheet(reading: Reading, what: str, vocabulary: Vocabulary, enough: _Enough) -> tuple[Sheet, Row] | None:
    """The sheet that the caller names, or else the one whose header fits; with that header."""
    headers = fitting_sheets(reading, what, vocabulary, enough)
    if len(headers) > 1:
        advice = "Keep one." if what == "rules" else f"Name one with {what}_sheet."
        names = some(f'"{sheet.name}"' for sheet in headers)
        reading.refuse("The workbook", f"Sheets {names} could each hold the {what}. {advice}")
    return next(iter(headers.items()), None)


def fitting_sheets(reading: Reading, what: str, vocabulary: Vocabulary, enough: _Enough) -> dict[Sheet, Row]:
    if reading.choices.get(f"{what}_sheet") == "none":
        return {}
    chosen = reading.chosen_sheet(f"{what}_sheet")
    headers: dict[Sheet, Row] = {}
    for sheet in [chosen] if chosen else [sheet for sheet in reading.unused_sheets() if not sheet.hidden]:
        if header := vocabulary.find_header(sheet, partial(enough, sheet)):
            headers[sheet] = header
    if chosen and not headers:
        if not chosen.head:
            reading.refuse(chosen.place(), "The sheet is empty.")
        headers[chosen] = vocabulary.find_header(chosen, bool) or chosen.head[0]
    return headers
