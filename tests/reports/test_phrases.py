from typing import get_args

import pytest

from taktline.engine.outcome import StopReason
from taktline.reports.phrases import ending, number, percent


@pytest.mark.parametrize(
    ("value", "written"),
    [(0, "0"), (100, "100"), (0.1 + 0.2, "0.3"), (1 / 3, "0.3333"), (0.00012, "0.00012"), (12345.678, "12,345.68")],
)
def test_numbers_keep_the_digits_that_matter(value, written):
    assert number(value) == written


@pytest.mark.parametrize(
    ("share", "points"), [(0, "0"), (0.0001, "0.1"), (0.9486, "94.9"), (0.9999, "99.9"), (1, "100")]
)
def test_a_share_is_never_rounded_to_all_or_nothing(share, points):
    assert percent(share) == f"{points}\xa0%"


def test_each_stop_reason_has_words_of_its_own():
    endings = {ending({"method": "auto", "stop_reason": reason, "seconds": 1}) for reason in get_args(StopReason)}
    assert len(endings) == len(get_args(StopReason))
