"""Standard deviations: from their column, from variances, and from the readings of a time study."""

import pytest

from tests.files.samples import csv, read, refusal, tasks, times, warnings


def spreads(file, **parameters):
    return [task.get("time_sd") for task in tasks(file, **parameters)]


@pytest.mark.parametrize(
    "header",
    [
        *("SD", "time_sd", "Std. dev.", "\u03c3", "Standart Sapma", "Standardabweichung", "Écart-type"),
        *("Desviación estándar", "Desvio padrão", "Deviazione standard", "标准差", "標準偏差"),
    ],
)
def test_a_column_of_deviations_is_never_the_time(header):
    file = csv(f"Task,{header},Kesto / a,0.5,4 / b,-,5 / c,±1.25,9")
    assert (times(file), spreads(file)) == ([4, 5, 9], [0.5, None, 1.25])


@pytest.mark.parametrize("header", ["Variance", "\u03c3²", "Varyans", "Varianz", "Variância", "方差", "分散"])
def test_a_variance_gives_its_root(header):
    file = csv(f"Task,Time,{header} / a,4,0.25 / b,5,2")
    assert spreads(file) == [0.5, 1.41421]
    assert "variance_column changes that" in warnings(file)


@pytest.mark.parametrize(("header", "cell"), [("SD (s)", 6), ("Variance (s²)", 36), ("SD", "6 s")])
def test_a_spread_is_put_in_the_unit_of_the_times(header, cell):
    file = csv(f"Task,Time (min),{header} / a,4,{cell}")
    assert (spreads(file), "Converted from s to min" in warnings(file)) == ([0.1], True)


@pytest.mark.parametrize(
    ("header", "parameters", "spread"),
    [("SAM", {}, 0.1), ("SMV", {}, 0.1), ("SMV (s)", {}, 6), ("SAM", {"time_unit": "s"}, 6), ("Time", {}, 6)],
)
def test_a_sam_is_in_minutes_unless_it_is_said_not_to_be(header, parameters, spread):
    assert spreads(csv(f"Task,{header},SD (s) / a,4,6"), **parameters) == [spread]


@pytest.mark.parametrize(
    "file",
    [
        "Task,Time,Variance / a,4,-1 / b,5,2",
        "Task,Time,Actual,Variance / a,4,5,1 / b,5,7,2",
        "Task,Time,SD % / a,4,10 / b,5,20",
    ],
)
def test_gaps_and_percentages_are_no_spreads(file):
    assert spreads(csv(file)) == [None, None]
    assert "not read as the spread" in warnings(csv(file))


@pytest.mark.parametrize(
    ("header", "figures"), [("SD", (1, 3, 2)), ("SD", (0.82, 2.45, 1.63)), ("Variance", (1, 9, 4))]
)
def test_the_spread_of_a_stopwatch_is_scaled_to_the_standard_time(header, figures):
    rows = "a,5,6,7,{},0.12 / b,27,30,33,{},0.6 / c,10,12,14,{},0.24".format(*figures)
    file = csv(f"Task,Obs 1,Obs 2,Obs 3,{header},SAM (min) / {rows}")
    assert (spreads(file), "scaled as the time" in warnings(file)) == ([0.02, 0.06, 0.04], True)


def test_a_spread_that_is_named_or_is_not_that_of_the_readings_stands():
    header = "Task,Obs 1,Obs 2,Obs 3,SD,Standard time"
    assert spreads(csv(f"{header} / a,5,6,7,1,7.2 / b,27,30,33,3,36"), time_sd_column="SD") == [1, 3]
    assert spreads(csv(f"{header} / a,5,6,7,2,7.2 / b,27,30,33,5,36")) == [2, 5]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [("a,0.09,0.1,0.11,6.6 / b,0.45,0.5,0.55,33", [0.66, 3.3]), ("a,9,10,11,0.11 / b,45,50,55,0.55", [0.011, 0.055])],
)
def test_a_watch_may_count_minutes_or_centiminutes(rows, expected):
    assert spreads(csv(f"Task,Obs 1,Obs 2,Obs 3,Standard time / {rows}")) == expected


def test_spreads_above_their_times_are_pointed_out():
    assert "above their times" in warnings(csv("Task,Time (min),SD / a,0.5,3 / b,0.75,4"))
    assert "above their times" not in warnings(csv("Task,Time (min),SD / a,0.5,3 / b,7,4"))


def test_words_under_such_a_header_keep_their_role():
    assert tasks(csv("Var,Time / left,4 / right,5")) == [{"id": "left", "time": 4}, {"id": "right", "time": 5}]


def test_tasks_across_may_have_a_row_of_deviations():
    file = csv("Task,a,b,c / Cure time,4,5,9 / Standart sapma,0.5,0.25,1")
    assert (times(file), spreads(file)) == ([4, 5, 9], [0.5, 0.25, 1])


def test_the_caller_names_the_column():
    file = csv("Task,Time,Hajonta,SD / a,4,9,1")
    assert spreads(file, time_sd_column="Hajonta") == [9]
    assert spreads(file, variance_column="C") == [3]
    assert spreads(file, time_sd_column="none") == [None]
    assert "Keep one" in refusal(file, time_sd_column="D", variance_column="C")
    assert "same column" in refusal(file, time_sd_column="B", time_column="B")


@pytest.mark.parametrize("cell", ["wide", "-2", "#DIV/0!"])
def test_a_bad_cell_is_a_fault_only_where_the_plan_depends_on_it(cell):
    file = csv(f"Task,Time,SD / a,4,1 / b,5,{cell}")
    assert spreads(file) == [1, None]
    assert 'Row 3, column C ("SD")' in warnings(file)
    assert 'Row 3, column C ("SD")' in refusal(file, min_on_time="0.9")


def test_a_chance_with_no_spreads_is_pointed_out():
    assert "min_on_time changes nothing" in warnings(csv("Task,Time / a,4"), min_on_time="0.9")


def test_readings_give_a_mean_and_a_sample_deviation():
    # For a: √((1 + 0 + 1) / 2). For c: √((0.01 + 0.01) / 1).
    file = csv("Task,T1,T2,T3 / a,4,5,6 / b,5,5,5 / c,3,-,3.2 / d,7,,")
    assert (times(file), spreads(file)) == ([5, 5, 3.1, 7], [1, None, 0.1414, None])
    assert "time_sd_column=none leaves it out" in warnings(file)
    assert spreads(file, time_sd_column="none") == [None] * 4


def test_a_column_of_deviations_outranks_the_readings():
    file = csv("Task,T1,T2,T3,SD / a,4,5,6,0.82 / b,8,10,12,1.63")
    assert (times(file), spreads(file)) == ([5, 10], [0.82, 1.63])


@pytest.mark.parametrize(("standard", "expected"), [((5, 10, 20), [1, 2, 1]), ((6, 12, 24), [1.2, 2.4, 1.2])])
def test_an_allowance_stretches_the_spread_as_it_does_the_mean(standard, expected):
    file = csv("Task,T1,T2,T3,Standard time / a,4,5,6,{} / b,8,10,12,{} / c,19,20,21,{}".format(*standard))
    assert (times(file), spreads(file)) == (list(standard), expected)


def test_readings_that_the_time_does_not_follow_from_give_no_spread():
    problem, said = read(csv("Task,T1,T2,T3,Time / a,4,5,6,50 / b,8,10,12,3 / c,19,20,21,7"))
    assert not any("time_sd" in task for task in problem["tasks"])
    assert any(each.startswith("Not read: column B") for each in said)
