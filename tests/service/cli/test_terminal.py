import io

from rich.console import Console

from taktline.service.cli.terminal import print_result
from tests.reports.factory_samples import as_first_released, graded, sweep
from tests.reports.samples import LAMP, LAMP_PLAN, named_everywhere, random_line, scored, without_plan, workload
from tests.reports.timed_samples import fridge, long_line, van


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


def test_a_factory_line_gives_its_copies_equipment_people_costs_and_categories():
    shown = lines(*graded())

    assert {"2 3 trainee 24 3 97.7 % lockstitch hem", "lockstitch 5 6 2, 3", "trainee 5 8 2, 3"} <= set(shown)
    assert {"Total 242", "value added 133 88.7 %", "Operators 6", "Takt time (s) 30"} <= set(shown)


def test_a_result_of_the_first_release_prints_as_a_new_one():
    assert printed(*as_first_released()) == printed(*scored(LAMP, LAMP_PLAN))


def test_a_sweep_is_a_row_a_count():
    assert {"1 no plan exists", "2 45.5 45.5 94 % proved", "5 no plan found"} <= set(lines(*sweep()))
    assert "1 apart Base and test must be apart." in lines(*sweep())


def test_a_two_sided_line_has_a_row_and_a_bar_for_each_workplace():
    assert "1 right 34 10 clips at 0; pipe at 24; scan at 52" in lines(*van())
    # In 65 columns the bars have 60, one a second.
    assert "1R |[clips========..........[pipe===============                |" in printed(*van(), width=65)


def test_a_tour_shows_its_setups_and_its_return():
    assert {"1 shelf, lamp, (setup 4), coil, (return 6)", "Of which setups (s) 16"} <= set(lines(*fridge()))
    assert "1 |[shelf====[lamp===>>>>[coil===============<<<<<<  |" in printed(*fridge(), width=54)


def test_bars_stay_in_line_with_many_short_tasks_and_wide_letters():
    shown = printed(*long_line(12, 60, "作", max_station_operators=3))
    bars = [line for line in shown.splitlines() if line.endswith("|")]

    assert [len(bar) for bar in bars] == [80] * 36
    assert all(bar.isascii() for bar in bars)
