"""Rewrites the two tables in the docs that follow from the table of rules: `make docs`."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import get_args

from taktline.engine.line.search.rule_table import FREE_STATION_COUNT, RULES, Rule, Shortcut
from taktline.engine.options import Method

DOCS = Path(__file__).resolve().parents[1] / "docs"
MARKED_TABLE = re.compile(r"(<!-- make docs -->\n)(?:\|.*\n)*")


def methods_table() -> str:
    methods = get_args(Method)
    rows = [
        [rule.title, stated_by(rule), *("yes" if each in rule.methods else "no" for each in methods)] for rule in RULES
    ]
    return table(["Rule", "Fields or goals", *(f"`{method}`" for method in methods)], rows)


def stated_by(rule: Rule) -> str:
    if rule is FREE_STATION_COUNT:
        return f"No `stations`, with {quoted(rule.fields)}"
    return ", with ".join(quoted(names) for names in (rule.goals, first_field(rule), rule.fields[1:]) if names)


def first_field(rule: Rule) -> list[str]:
    return [f'{name}: "{rule.value}"' if rule.value else name for name in rule.fields[:1]]


def shortcuts_table() -> str:
    rows = [
        [
            shortcut.name.replace("_", " ").capitalize(),
            shortcut.value,
            quoted(name for rule in RULES if shortcut in rule.unsound for name in first_field(rule)),
        ]
        for shortcut in Shortcut
    ]
    return table(["Shortcut", "It assumes", "Unsound with"], rows)


def quoted(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def table(head: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in (head, ["---"] * len(head), *rows))


def with_table(page: Path, table: str) -> str:
    text, count = MARKED_TABLE.subn(lambda marked: marked[1] + table, page.read_text(encoding="utf-8"))
    if count != 1:
        raise ValueError(f"{page.name} must have one marked table, and has {count}")
    return text


def pages() -> dict[Path, str]:
    tables = {DOCS / "methods.md": methods_table(), DOCS / "solver.md": shortcuts_table()}
    return {page: with_table(page, table) for page, table in tables.items()}


if __name__ == "__main__":
    for page, text in pages().items():
        page.write_text(text, encoding="utf-8")
