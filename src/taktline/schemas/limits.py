"""How large an input may be. The operator can change each limit."""

from dataclasses import dataclass

from taktline.schemas.errors import TooLarge

MEGABYTE = 1 << 20


@dataclass(frozen=True)
class Limits:
    body_bytes: int = 32 * MEGABYTE
    tasks: int = 10_000
    workers: int = 500
    models: int = 200
    stations: int = 10_000  # also the highest station number that a problem may name
    time_limit: float = 3600  # seconds
    nesting: int = 32  # levels of JSON; a problem itself needs 5
    workbook_bytes: int = 64 * MEGABYTE  # unpacked
    workload_variables: int = 2_000_000
    equipment: int = 200  # kinds
    sweep_points: int = 200
    sweep_rows: int = 100_000  # tasks and stations, over all plans of a sweep

    def check_body(self, data: bytes) -> None:
        if len(data) > self.body_bytes:
            raise TooLarge(f"The input has {len(data):,} bytes; the limit is {self.body_bytes:,}.")


def check_count(document: object, field: str, limit: int) -> None:
    """Refuses a list that is too long before any of its entries is looked at."""
    entries = document.get(field) if isinstance(document, dict) else None
    if isinstance(entries, list) and len(entries) > limit:
        raise TooLarge(f"{field} has {len(entries):,} entries; the limit is {limit:,}.", f"/{field}")
