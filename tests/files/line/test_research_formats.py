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


def alb_with(sections):
    return ALB.replace("<end>", f"{sections}\n<end>")


DIRECTIONS = "<task directions>\n1 L\n2,r\n3: E"
FORWARD = "<setup times forward>\n1,2:4\n2,1:0\n1, 3 : 2.5"


def test_directions_make_a_two_sided_line():
    sided = [task | {"side": side} for task, side in zip(TASKS, ("left", "right", "either"), strict=True)]
    line = {"tasks": sided, "layout": "two_sided"}
    assert read(alb_with(DIRECTIONS)) == (line | {"takt_time": 30}, [])
    mated = alb_with(DIRECTIONS).replace("<cycle time>\n30", "<mated-station number>\n2")
    assert read(mated) == (line | {"stations": 2}, [])


@pytest.mark.parametrize(
    ("backward", "returns"),
    [
        ("", {}),
        ("<setup times backward>", {"return_times": {}}),
        ("<setup times backward>\n3,3:1\n3,1:0", {"return_times": {"3": {"3": 1}}}),
    ],
)
def test_forward_and_backward_setups(backward, returns):
    line = read(ALB).problem | {"setup_times": {"1": {"2": 4, "3": 2.5}}} | returns
    assert read(alb_with(f"{FORWARD}\n{backward}")) == (line, [])


def test_sections_that_the_request_cannot_have_give_a_warning():
    both = alb_with(f"{DIRECTIONS}\n{FORWARD}\n<setup times backward>")
    problem, said = read(both)
    assert (problem["tasks"][0]["notes"], "setup_times" in problem) == ({"Side": "L"}, True)
    assert "cannot be combined with setup_times" in said[0]
    problem, said = read(both, layout="two_sided")
    assert (problem["tasks"][0]["side"], set(problem)) == ("left", {"tasks", "takt_time", "layout"})
    assert "<setup times forward> was not read" in said[0]
    assert set(read(both, method="mip").problem) == {"tasks", "takt_time", "options"}


@pytest.mark.parametrize(
    ("sections", "cause"),
    [
        (f"{DIRECTIONS}\n4 L", "Line 23: There is no task 4"),
        (f"{DIRECTIONS}\n1 R", "Line 23: Task 1 is given two sides"),
        ("<task directions>\n1 up", 'Line 20: "up" is not a side'),
        ("<task directions>\n1", "Line 20: Expected a task and its side"),
        (f"{FORWARD}\n1,4:2", "Line 23: There is no task 4"),
        (f"{FORWARD}\n1,2:5", "Line 23: The time from task 1 to task 2 is given twice"),
        (f"{FORWARD}\n2,3:-1", "Line 23: -1 is no time"),
        (f"{FORWARD}\n2,3", "Line 23: Expected two tasks and a time"),
        (FORWARD + "".join(f"\n{task},1:0" for task in range(4, 2000)), "Line 1020: The setups name over 1,000 tasks"),
    ],
    ids=lambda text: text[-30:],
)
def test_a_fault_in_a_further_section_names_its_line(sections, cause):
    assert cause in refusal(alb_with(sections))
