"""Help that fits one screen, for commands with a flag for every field of a problem."""

from collections.abc import Sequence
from typing import Any

import click

# The everyday flags, each with its value and a line of its own, or with neither to keep those of the full help.
_EVERYDAY: dict[str, dict[str, tuple[str, str] | None]] = {
    "The line": {
        "--takt-time": ("TIME", "No station's load may exceed it."),
        "--available-time": ("TIME", "In place of a takt: the working time in a period,"),
        "--demand": ("UNITS", "and the units wanted in it."),
        "--stations": ("N", "Exactly this many stations."),
        "--min-stations": ("N", "At least this many."),
        "--max-stations": ("N", "At most this many."),
        "--max-operators": ("N", "At most this many people on the line."),
        "--layout": ("LAYOUT", "straight, u or two_sided."),
        "--max-station-copies": ("N", "Like workplaces that may take units in turn."),
        "--max-station-operators": ("N", "People who may work on one unit at a station."),
        "--max-moves": ("N", "Tasks that may leave their current station."),
    },
    "The search": {
        "--goals": ("GOALS", "What to minimise, in order: moves,stations."),
        "--time-limit": ("SECONDS", "For all goals together; 10 by default."),
        "--sweep": ("", "The least cycle time for each count of stations."),
    },
    "Reading a table": {
        "--sheet": ("NAME", "The workbook's sheet of tasks."),
        "--time-column": ("COLUMN", "The times, by header, letter or number."),
    },
    "Output": dict.fromkeys(("--json", "--report", "--operator-sheets", "--csv", "--xlsx")),
    "Help": dict.fromkeys(("--help", "--help-all")),
}
_SHOWS_ALL = "taktline.help_all"


class ShortHelpCommand(click.Command):
    """`--help` has the examples and the everyday flags, and `--help-all` has every flag."""

    def __init__(self, *args: Any, examples: Sequence[str], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.examples = examples
        about = "Show every flag, in full, and exit."
        self.params.append(
            click.Option(
                ["--help-all"], is_flag=True, is_eager=True, expose_value=False, callback=_show_all, help=about
            )
        )

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Examples"):
            formatter.write("".join(f"  {example}\n" for example in self.examples))
        if ctx.meta.get(_SHOWS_ALL):
            super().format_options(ctx, formatter)
            return
        records = {flag: option.get_help_record(ctx) for option in self.get_params(ctx) for flag in option.opts}
        groups = {
            title: [
                (f"{flag} {short[0]}", short[1]) if short else record
                for flag, short in flags.items()
                if (record := records.get(flag))
            ]
            for title, flags in _EVERYDAY.items()
        }
        width = max(len(usage) for rows in groups.values() for usage, _ in rows)
        for title, rows in groups.items():
            if rows:
                with formatter.section(title):
                    formatter.write_dl([(usage.ljust(width), words) for usage, words in rows])


def _show_all(ctx: click.Context, _: click.Parameter, is_asked: bool) -> None:
    if is_asked and not ctx.resilient_parsing:
        ctx.meta[_SHOWS_ALL] = True
        click.echo(ctx.get_help(), color=ctx.color)
        ctx.exit()
