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
