import pytest

from taktline.schemas.errors import TooLarge
from tests.files.samples import read, refusal, tasks, warnings

TASKS = [{"id": "1", "time": 14}, {"id": "2", "time": 9}, {"id": "3", "time": 21, "predecessors": ["1", "2"]}]
IN2 = "3\n14\n9\n21\n1,3\n2,3\n-1,-1\n"
WORKER_TIMES = "3\n14 16\nInf 9\n25 21\n1 3\n2 3\n-1 -1\n"
ALB = """<number of tasks>
3

<cycle time>
30

<order strength>
0,667

<task times>
1 14
2 9
3 21

<precedence relations>
1,3
2,3

<end>
"""


@pytest.mark.parametrize("change", [str, str.upper, lambda text: text.replace("\n", " \r\n\r\n").encode("utf-16")])
def test_the_three_formats(change):
    assert read(change(IN2)) == ({"tasks": TASKS}, [])
    assert read(change(ALB)) == ({"tasks": TASKS, "takt_time": 30}, [])
    workers = [
        {"id": "W1", "task_times": {"1": 14, "3": 25}, "cannot_do": ["2"]},
        {"id": "W2", "task_times": {"1": 16, "2": 9, "3": 21}},
    ]
    assert read(change(WORKER_TIMES)) == ({"tasks": TASKS, "stations": 2, "workers": workers}, [])


@pytest.mark.parametrize(
    ("ending", "remark"),
    [
        ("", "end mark"),
        ("-1,-1\n\nDesk fan, 2026\n", "Desk fan"),
        ("-1,-1 fan", "fan"),
        ("Desk fan\n2026\n", "Desk fan"),
    ],
)
def test_the_end_mark_may_be_missing_or_followed_by_text(ending, remark):
    for file in (IN2.replace("-1,-1\n", ending), WORKER_TIMES.replace("-1 -1\n", ending)):
        assert tasks(file) == TASKS
        assert remark in warnings(file)


def test_an_unknown_section_gives_a_warning():
    file = ALB.replace("<end>", "<setup times>\n1,2:4\n<end>")
    assert read(file) == (read(ALB).problem, ["Line 19: The section <setup times> is not known, and was not read."])


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        (IN2.replace("\n9\n", "\n"), "Line 4: Expected the time of task 3"),
        (IN2.replace("\n9\n", "\n9\n8\n"), "Line 5: Expected a pair"),
        (IN2.replace("2,3", "2,4"), "Line 6: There is no task 4"),
        (IN2.replace("2,3", "3,1"), "Line 6: The predecessors form a loop"),
        (IN2.replace("\n9\n", "\nnine\n"), 'Line 3: "nine" is not a number'),
        ("3\n14\n", "Line 1: It promises 3 tasks"),
        (WORKER_TIMES.replace("Inf 9", "9"), "Line 3: Expected 2 times of task 2"),
        (ALB.replace("2 9\n", ""), "It says 3, but <task times> lists 2"),
        (ALB.replace("\n30\n", "\n30\n40\n"), "Line 6: <cycle time> has more than one value"),
    ],
)
def test_a_fault_names_its_line(file, cause):
    assert cause in refusal(file)


def test_a_count_past_the_limit_is_refused_at_once():
    with pytest.raises(TooLarge, match="over 10,000 tasks"):
        read("999999999999\n5\n")
