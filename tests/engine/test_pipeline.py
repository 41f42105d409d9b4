"""The pipeline reaches into numba. These tell whether a new version still fits it."""

import gc

import pytest
from numba import njit
from numba.core.errors import TypingError

from taktline.engine.compiled import inline, routine
from taktline.engine.pipeline import Pipeline


@inline
def larger_half(number):
    return max(number / 2, number - number / 2)


@routine
def twice(number):
    return larger_half(number) * 4


@routine
def thrice(number):
    return twice(number) + larger_half(number) * 2


def total(whole, fraction):
    return thrice(whole) + twice(fraction), whole + whole, fraction + fraction


@pytest.mark.parametrize("options", [{"pipeline_class": Pipeline}, {}])
def test_routines_run_within_their_caller_and_get_no_machine_code_of_their_own(options):
    assert njit(**options)(total)(3, 0.25) == (9.5, 6, 0.5)
    libraries = [result.library for each in (larger_half, twice, thrice) for result in each.overloads.values()]
    assert len(libraries) == 5 and not any(library._compiled for library in libraries)


def test_a_fault_is_reported_and_leaves_numba_as_it_was():
    faulty = njit(pipeline_class=Pipeline)(lambda number: number[0])
    before = faulty.typingctx.resolve_function_type
    with pytest.raises(TypingError, match="getitem"):
        faulty(1)
    assert gc.isenabled() and faulty.typingctx.resolve_function_type == before
