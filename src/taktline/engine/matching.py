"""Gives each claimant a seat of its own, or finds claimants who have too few seats between them."""

from collections.abc import Iterator


class Matching:
    """A set of seats is an integer with a bit for each, so that a search costs one step a seat."""

    def __init__(self) -> None:
        self.choices: dict[int, int] = {}
        self.seat_of: dict[int, int] = {}
        self.holder: dict[int, int] = {}
        self.taken = 0

    def add(self, claimant: int, choices: int) -> list[int]:
        """Seats the claimant, moving others if need be.

        If that cannot be done, returns claimants who have one seat too few between them (Hall, 1935).
        """
        self.choices[claimant] = choices
        wanted_by: dict[int, int] = {}
        crowd, seen = [claimant], 0
        for member in crowd:
            fresh = self.choices[member] & ~seen
            if free := fresh & ~self.taken:
                self._shift(member, next(bits(free)), wanted_by)
                return []
            seen |= fresh
            for seat in bits(fresh):
                wanted_by[seat] = member
                crowd.append(self.holder[seat])
        return crowd

    def _shift(self, claimant: int, seat: int, wanted_by: dict[int, int]) -> None:
        self.taken |= 1 << seat
        while True:
            left = self.seat_of.get(claimant)
            self.seat_of[claimant], self.holder[seat] = seat, claimant
            if left is None:
                return
            claimant, seat = wanted_by[left], left


def bits(mask: int) -> Iterator[int]:
    """The positions of the set bits, rising."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest
