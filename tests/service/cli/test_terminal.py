import io

from rich.console import Console

from taktline.service.cli.terminal import print_result
from tests.reports.samples import LAMP, LAMP_PLAN, named_everywhere, random_line, scored, without_plan, workload


def printed(request, result, width=80):
    console = Console(file=io.StringIO(), width=width, color_system=None)
    print_result(console, request, result)
    return console.file.getvalue()


def lines(request, result):
    return [" ".join(line.split()) for line in printed(request, result).splitlines()]


def test_a_line_is_a_row_a_station():
    shown = lines(*scored(LAMP, LAMP_PLAN))

    assert {"1 45.5 4.5 91 % base, arm", "2 40 10 80 % cord, test", "Stations 2 2 proved"} <= set(shown)
    assert "Efficiency 85.5 %" in shown


def test_a_workload_is_a_row_a_period():
    assert {"Period North South", "May 40 + 10 12", "June 30 0"} <= set(lines(*workload()))


def test_no_plan_comes_with_its_reasons():
    shown = lines(*without_plan("infeasible"))

    assert shown[1].startswith("No plan exists.")
    assert {"takt_time Task test takes 30 s; takt is 20 s.", "takt_time A takt of 30 s works."} <= set(shown)


def test_a_line_with_every_feature_loses_nothing_in_80_columns():
    request, result = random_line(4, 8, "u", extras=True)
    output = printed(request, result)

    assert "…" not in output
    assert {task["id"] for task in request["tasks"]} <= set(output.replace(",", " ").replace(";", " ").split())


def test_names_are_neither_markup_nor_control_codes():
    request, result = named_everywhere("[/red]:smile:")
    output = printed(request | {"name": "\x1b[2Jwiped"}, result, width=200)

    assert "[/red]:smile:" in output
    assert "\x1b" not in output
