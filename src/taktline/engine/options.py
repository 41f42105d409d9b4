"""How a problem is to be solved."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from taktline.engine.faults import Fault
from taktline.engine.method_parameters import GeneticParameters, TabuParameters

Method = Literal["auto", "mip", "tabu", "genetic"]


@dataclass(frozen=True)
class Options:
    time_limit: float = 10
    method: Method = "auto"
    seed: int = 0
    iteration_limit: int | None = None
    threads: int = 1
    tabu: TabuParameters = field(default_factory=TabuParameters)
    genetic: GeneticParameters = field(default_factory=GeneticParameters)
    # The operator's setting, not a request field: the cap on remembered search states.
    search_memory_mb: int = 512
    gap: float = 0  # stop once every goal is within this fraction of its bound
    stall_time: float | None = None  # stop after this many seconds with no better plan


def stop_faults(options: Options) -> Iterator[Fault]:
    if not 0 <= options.gap <= 1:
        yield Fault("/options/gap", f"Must be from 0 to 1, not {options.gap}: write 5 % as 0.05.")
    if options.stall_time is not None and not options.stall_time > 0:
        yield Fault("/options/stall_time", f"Must be more than 0, not {options.stall_time}.")
