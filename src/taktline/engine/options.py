"""How a problem is to be solved."""

from dataclasses import dataclass, field
from typing import Literal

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
