import pytest

from tests.files.line.random_forms import written_line
from tests.files.samples import tasks


@pytest.mark.parametrize("seed", range(400))
def test_a_line_in_any_mix_of_forms_comes_back_the_same(seed):
    line = written_line(seed)
    read = tasks(line.data)
    places = {task["id"]: place for place, task in enumerate(read)}
    arcs = {(places[before], place) for place, task in enumerate(read) for before in task.get("predecessors", ())}
    assert ([task["time"] for task in read], arcs) == (pytest.approx(line.times), line.arcs), line.forms
