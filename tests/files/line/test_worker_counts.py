"""Counts and costs on the sheet of workers."""

import pytest

from tests.files.samples import HEADER, ROWS, read, refusal, warnings, workbook


def crew(*rows, header=("Worker", "Count", "Cost")):
    return workbook(Tasks=[HEADER, *ROWS], Workers=[header, *rows])


@pytest.mark.parametrize(
    "header", [("Worker", "Count", "Cost"), ("İşçi", "Adet", "Maliyet"), ("Worker", "人数", "成本")]
)
def test_counts_and_costs_are_read_and_a_count_is_announced(header):
    file = crew(["skilled", 3, 31.5], ["trainee", None, 12], header=header)
    assert read(file).problem["workers"] == [{"id": "skilled", "count": 3, "cost": 31.5}, {"id": "trainee", "cost": 12}]
    assert "how many workers of each kind" in warnings(file)


@pytest.mark.parametrize("count", [0, 1.5, "2 or 3", 100_001])
def test_a_bad_count_is_a_fault(count):
    assert 'row 2, column B ("Count")' in refusal(crew(["skilled", count]))


def test_a_bad_cost_is_a_fault_only_if_cost_is_a_goal():
    file = crew(["skilled", 1, "grade 3"])
    assert 'row 2, column C ("Cost")' in warnings(file)
    assert 'row 2, column C ("Cost")' in refusal(file, goals="operators,cost")


def test_a_method_that_takes_no_counts_still_takes_the_file():
    problem, said = read(crew(["a", 2], ["b", 3]), method="genetic", stations="2")
    assert problem["workers"] == [{"id": "a"}, {"id": "b"}]
    assert any('"genetic" cannot take `workers[].count`' in each for each in said)
