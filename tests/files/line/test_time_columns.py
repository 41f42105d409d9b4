"""Which of several columns of numbers is the time."""

import pytest

from tests.files.samples import csv, read, refusal, tasks, times, warnings

STUDY = "Cut,9,10,11{} / Fold,4.1,3.9,4{} / Glue,7,6,6.5{}"


@pytest.mark.parametrize("header", ["Task,1,2,3", "Task,Obs 1,Obs 2,Obs 3", "Task,1st,2nd,3rd", "Vaihe,K1,K2,K3"])
def test_readings_give_their_mean(header):
    file = csv(f"{header} / {STUDY.format('', '', '')}")
    assert times(file) == [10, 4, 6.5]
    assert "the mean of the readings" in warnings(file)


def test_a_missing_reading_is_no_zero():
    assert times(csv("Task,T1,T2,T3 / Cut,9,,11 / Fold,4,-,5")) == [10, 4.5]
    assert "0 is no time" in refusal(csv("Task,T1,T2,T3 / Cut,9,0,11 / Fold,4,4,5 / Glue,6,6,7"))


@pytest.mark.parametrize(
    ("header", "more", "expected"),
    [
        ("Total time", (",30", ",12", ",19.5"), [10, 4, 6.5]),
        ("Moyenne,Temps alloué", (",10,11", ",4,4.4", ",6.5,7.15"), [11, 4.4, 7.15]),
        ("Average time,Rating,Standard time", (",10,90,9.9", ",4,100,4.4", ",6.5,100,7.15"), [9.9, 4.4, 7.15]),
        ("Temps moyen,Temps majoré", (",10,11", ",4,4.4", ",6.5,7.15"), [11, 4.4, 7.15]),
        ("Avg,Time incl. 10%", (",10,11", ",4,4.4", ",6.5,7.15"), [11, 4.4, 7.15]),
        ("Tempo,Standart Zaman", (",90,9.9", ",100,4.4", ",100,7.15"), [9.9, 4.4, 7.15]),
    ],
)
def test_a_time_study_with_worked_columns(header, more, expected):
    assert times(csv(f"Task,c1,c2,c3,{header} / {STUDY.format(*more)}")) == expected


def test_a_header_under_a_loose_figure_and_with_no_corner():
    file = csv(f",,,,0.1 / ,c1,c2,c3,Temps majoré / {STUDY.format(',11', ',4.4', ',7.15')}")
    assert times(file) == [11, 4.4, 7.15]
    assert "The header is on row 2" in warnings(file)


UNITS = csv(
    "Id,Stages,Time (in minutes),Time (in seconds) / a,Cut,0.25,15 / b,Fold,1.17,70 / c,Glue,2,120 / d,Trim,1,60"
)


def test_the_same_time_in_two_units():
    assert (times(UNITS), read(UNITS).problem["time_unit"], tasks(UNITS)[0]["name"]) == ([15, 70, 120, 60], "s", "Cut")
    assert "the same in another unit" in warnings(UNITS)
    assert times(UNITS, time_unit="min") == [0.25, 1.17, 2, 1]


def test_a_count_of_0s_and_1s_is_not_the_time_in_minutes():
    file = csv("Operation,Kesto,Apu / Cut,52,1 / Fold,11,0 / Glue,47,1 / Trim,14,0 / Pack,58,1")
    assert 'columns B ("Kesto"), C ("Apu") could each be it' in refusal(file, time_unit="min")
    assert times(file, time_column="B") == [52, 11, 47, 14, 58]


def test_two_units_that_disagree_on_a_row():
    assert 'Row 4, column C ("Time (in minutes)"): 3 is not the same time as 120' in refusal(
        UNITS.replace(",2,", ",3,")
    )


@pytest.mark.parametrize(
    "file",
    [
        "Operation,Machine SAM,Manual SAM / Cut,9, / Fold,,4 / Glue,7,",
        "Operation,SMV,Helper SMV / Cut,9, / Fold,,4 / Glue,7,",
        "Element,Work,Walk,Wait / Cut,5,3,1 / Fold,3,0,1 / Glue,4,2,1",
        "Element,VA time,NVA time,Walk / Cut,5,3,1 / Fold,3,0,1 / Glue,4,2,1",
        "Operation,C/T,C/O time / Cut,9,300 / Fold,4,600 / Glue,7,0",
        "Element,VA,NVA,Walk / Cut,5,3,1 / Fold,3,,1 / Glue,4,2,1",
        "Element,VA time,NVA time,Total time / Cut,6,3,9 / Fold,3,1,4 / Glue,5,2,7",
        "Task,Cycle time,Cumulative time,Takt time / Cut,9,9,12 / Fold,4,13,12 / Glue,7,20,12",
    ],
)
def test_columns_that_follow_from_each_other(file):
    assert times(csv(file)) == [9, 4, 7]
    assert "time_column" in warnings(csv(file))


def test_units_an_hour_are_no_time():
    assert times(csv("Vaihe,Kesto,Tavoite / Cut,0.9,67 / Fold,0.4,150 / Glue,0.7,86")) == [0.9, 0.4, 0.7]


def test_columns_of_models_are_offered_as_such_and_never_as_arcs():
    file = csv("task,Short,Tall / 1,2,4 / 2,0,3 / 3,4,4 / 4,1,0")
    assert "model_columns=B,C and model_demands" in refusal(file)
    assert "predecessors" not in refusal(file)
    assert tasks(file, model_columns="B,C", model_demands="Short:1,Tall:3")[0]["model_times"] == {"Short": 2, "Tall": 4}


def test_the_caller_can_combine_columns():
    file = csv("Task,North,South / Cut,9,10 / Fold,4,6")
    assert (times(file, reading_columns="North,South"), times(file, summed_columns="B,C")) == ([9.5, 5], [19, 10])
    assert "Keep one" in refusal(file, time_column="B", summed_columns="B,C")


def test_minutes_and_seconds_are_summed_as_such():
    assert times(csv("Task,Min,Sec / Cut,1,20 / Fold,0,45 / Glue,2,5")) == [80, 45, 125]


def test_machine_time_is_not_added_to_hand_time_unasked():
    assert "summed_columns" in refusal(csv("Step,Manual time,Machine time / Load,5,30 / Drill,4,25 / Pack,6,9"))


@pytest.mark.parametrize(
    ("form", "cell", "seconds"), [("hh:mm", "1:20", 4800), ("mm.ss", "1.2", 80), ("mm:ss", "1:20", 80)]
)
def test_the_header_says_what_a_clock_time_is(form, cell, seconds):
    assert times(csv(f"Task,Time ({form}) / Cut,{cell}")) == [seconds]
