"""The harness of the line comparison, without its peers."""

import gzip
import json
from dataclasses import replace

import pytest

from benchmarks.lines import compare
from benchmarks.lines.cases import first_goal_only, generate
from benchmarks.lines.scores import Contest, false_proofs, mean_gap_at, table
from benchmarks.lines.solvers import Run, checked_stations, peer_takes


def chain(name, takt):
    tasks = [{"id": "a", "time": 4}, {"id": "b", "time": 5, "predecessors": ["a"]}]
    return {"name": name, "takt_time": takt, "tasks": [*tasks, {"id": "c", "time": 3, "predecessors": ["b"]}]}


def test_a_sample_of_a_folder_is_solved_saved_and_reported_again(tmp_path, capsys):
    folder, saved = tmp_path / "lines", tmp_path / "runs.json"
    folder.mkdir()
    rows = [chain("skipped", 12), {"request": chain("tight", 5), "best": [3]}, chain("skipped too", 12)]
    (folder / "a.jsonl.gz").write_bytes(gzip.compress("\n".join(map(json.dumps, rows)).encode()))
    (folder / "b.json").write_text(json.dumps(chain("loose", 9)))
    compare.main([str(folder), "--offset", "1", "--every", "2", "--save", str(saved), "--peers"])
    report = capsys.readouterr().out
    assert "| Taktline | 2 | 2 | 2 | 0 | 5 | 0.000 |" in report
    assert [contest[:2] for contest in compare.reload(saved)["contests"]] == [("tight", 3), ("b.json", None)]
    compare.main(["--load", str(saved)])
    assert capsys.readouterr().out == report


def test_scores_count_losses_missing_plans_and_false_proofs():
    contests = [
        Contest("lost", 10, {"Ours": Run([(1, 12), (2, 11)], True, 2), "Peer": Run([(3, 10)], False, 5)}),
        Contest("won", None, {"Ours": Run([(1, 20)], False, 5), "Peer": Run([], False, 5)}),
    ]
    assert table(contests).splitlines()[2:] == [
        "| Ours | 2 | 1 | 1 | 0 | 31 | 5.000 | 7.00 |  |  |",
        "| Peer | 2 | 1 | 0 | 1 | 10 | 50.000 | 10.00 | 1 | 1 |",
    ]
    assert [mean_gap_at(contests, "Ours", seconds) for seconds in (0.5, 1, 2)] == pytest.approx([100, 10, 5])
    assert list(false_proofs(contests)) == ["lost: Ours proved 11, but 10 is known"]


def test_a_peer_gets_only_lines_that_it_models_and_its_plans_are_checked():
    line = first_goal_only(generate(12, seed=2).problem)
    assert peer_takes("cpsat", line)
    assert [peer_takes(peer, replace(line, layout="u")) for peer in ("cabs", "cpsat")] == [True, False]
    assert not peer_takes("cabs", replace(line, apart=(("0", "1"),)))
    assert checked_stations(line, [[task.id] for task in line.tasks]) == 12
    with pytest.raises(ValueError, match="breaks a rule"):
        checked_stations(line, [[task.id for task in line.tasks]])
