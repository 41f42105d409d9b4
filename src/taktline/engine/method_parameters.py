"""Parameters of the two published heuristics; the defaults are the papers' values."""

from dataclasses import dataclass


@dataclass(frozen=True)
class TabuParameters:
    cycle_time_weight: float = 200
    deviation_weight: float = 100
    insert_probability: float = 0.5
    single_task_probability: float = 0.5
    tenure: int | None = None  # round(√tasks)
    frequency_start: int = 1000
    frequency_weight: float = 0.025
    stall_iterations: int | None = None  # 200 × tasks
    runs: int = 10  # the paper reports the best of ten, each from its own random order


@dataclass(frozen=True)
class GeneticParameters:
    population: int | None = None  # 5 × tasks
    generations: int = 500
    crossover_rate: float = 0.7
    mutation_rate: float = 0.1
    worker_population: int | None = None  # 5 × stations
    worker_generations: int = 50
    worker_crossover_rate: float = 0.7
    worker_mutation_rate: float = 0.05
    elite_share: float = 0.02
    # The paper asks only that the first be no smaller than the second.
    excess_weight: float = 1
    idle_weight: float | None = None  # excess_weight if a goal asks for level loads, else 0
    # Not in the paper: a population that has stopped improving is drawn afresh, this many times in all.
    stall_generations: int = 50
    runs: int | None = None  # 2 × tasks

    def populations(self, tasks: int, stations: int) -> tuple[int, int]:
        """How many task orders, and how many worker assignments for each order."""
        return self.population or 5 * tasks, self.worker_population or 5 * stations
