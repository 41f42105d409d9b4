"""How the comparison with a release counts."""

from benchmarks.against_release import HEAD, summary


def result(status, values, seconds=1, **fields):
    return {
        "status": status,
        "goals": [{"value": value} for value in values],
        "seconds": seconds,
        "waited": seconds + 1,
    } | fields


def test_cases_are_compared_by_their_goals_in_order_and_by_their_whole_answers():
    pairs = [
        (result("optimal", [5, 2]), result("optimal", [5, 2], seconds=3, added="later")),
        (result("optimal", [5, 2], stations=["ab"]), result("optimal", [5, 2], stations=["ba"])),
        (result("feasible", [6, 0]), result("optimal", [5, 9])),
        (result("feasible", [5, 1]), result("feasible", [5, 2])),
        (result("feasible", [5, 1]), result("unknown", [])),
    ]
    assert dict(zip(HEAD[1:5], summary(pairs), strict=False)) == {"Cases": 5, "Same answer": 1, "Better": 1, "Worse": 2}
    assert summary(pairs)[4:] == [2, 3, "5.00", "7.00", "1.400", "10.00", "12.00", "1.200"]
