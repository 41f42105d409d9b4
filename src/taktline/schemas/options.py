"""The `options` of a request."""

from collections.abc import Iterator, Mapping
from typing import Any, get_args

from taktline.engine.faults import Fault
from taktline.engine.method_parameters import GeneticParameters, TabuParameters
from taktline.engine.options import Method, Options
from taktline.schemas.base import StrictSchema
from taktline.schemas.containers import Object
from taktline.schemas.fields import Choice, Integer, Number
from taktline.schemas.limits import Limits

_TABU, _GENETIC = TabuParameters(), GeneticParameters()


def _weight(description: str, default: float) -> Number:
    return Number(description, default, default=default, maximum=10**6)


def _share(description: str, default: float) -> Number:
    return Number(description, default, default=default, maximum=1)


def _count(description: str, default: int, minimum: int = 1) -> Integer:
    return Integer(description, default, default=default, minimum=minimum)


def _population(description: str, example: int) -> Integer:
    return Integer(description, example, minimum=2, maximum=100_000, stand_in=2)


class TabuParametersSchema(StrictSchema):
    cycle_time_weight = _weight("Weight of cycle time / its lower bound in the score.", _TABU.cycle_time_weight)
    deviation_weight = _weight("Weight of deviation / total time in the score.", _TABU.deviation_weight)
    insert_probability = _share("Chance that a move is an insert rather than a swap.", _TABU.insert_probability)
    single_task_probability = _share(
        "Chance that a move starts from one random task rather than from the fullest station.",
        _TABU.single_task_probability,
    )
    tenure = Integer("Iterations for which a task may not return to a position. Default: round(√tasks).", 7)
    frequency_start = _count("Iteration after which often-used positions are penalised.", _TABU.frequency_start, 0)
    frequency_weight = _weight("Weight of that penalty.", _TABU.frequency_weight)
    stall_iterations = Integer("Stop after this many iterations with no gain. Default: 200 × tasks.", 5000, minimum=1)
    runs = _count("Searches, each from its own random order; the best plan is kept.", _TABU.runs)


class GeneticParametersSchema(StrictSchema):
    population = _population("Task orders in a generation. Default: 5 × tasks.", 100)
    generations = _count("Generations of task orders.", _GENETIC.generations)
    crossover_rate = _share("Chance that two task orders are crossed.", _GENETIC.crossover_rate)
    mutation_rate = _share("Chance that part of a task order is scrambled.", _GENETIC.mutation_rate)
    worker_population = _population("Worker assignments in a generation. Default: 5 × stations.", 20)
    worker_generations = _count("Generations of worker assignments for each order.", _GENETIC.worker_generations)
    worker_crossover_rate = _share("Chance that two assignments are crossed.", _GENETIC.worker_crossover_rate)
    worker_mutation_rate = _share("Chance that two workers swap stations.", _GENETIC.worker_mutation_rate)
    elite_share = _share("Share of each generation that is kept unchanged.", _GENETIC.elite_share)
    excess_weight = _weight("Weight of the last station's excess in the fitness.", _GENETIC.excess_weight)
    idle_weight = Number(
        "Weight of the mean squared idle time, at most `excess_weight`. "
        "Default: `excess_weight` if a goal asks for level loads, else 0.",
        1,
        maximum=10**6,
    )
    stall_generations = _count("A run ends after this many generations with no gain.", _GENETIC.stall_generations)
    runs = Integer("Runs, each from a fresh population. Default: 2 × tasks.", 10, minimum=1)


class OptionsSchema(StrictSchema):
    """The options of every kind of problem."""

    time_limit = Number(
        "Wall seconds from the job's start, for all goals together. The operator caps it, by default at an hour.",
        10,
        default=Options.time_limit,
        positive=True,
    )
    method = Choice(("auto", "mip"), "`auto` and `mip` are the same search.", "auto", default=Options.method)
    seed = Integer(
        "With one thread, the same seed gives the same run, unless `time_limit`, `stall_time` or a stop ends it.",
        0,
        default=Options.seed,
        maximum=2**32 - 1,
    )
    iteration_limit = Integer("Stop after this many iterations of the search.", 100_000, minimum=1, maximum=10**15)
    threads = Integer("Cores for this job. The worker's setting is the default and the cap.", 1, minimum=1)
    gap = Number(
        "Stop once every goal is within this fraction of its bound: value ≤ bound × (1 + gap). Write 2 % as 0.02.",
        0.02,
        default=Options.gap,
        maximum=1,
    )
    stall_time = Number("Stop after this many seconds with no better plan, once there is one.", 2, positive=True)


class LineOptionsSchema(OptionsSchema):
    method = Choice(
        get_args(Method),
        "`auto` and `mip` take every field. `tabu` and `genetic` are published heuristics, and take fewer.",
        "auto",
        default=Options.method,
    )
    tabu = Object(TabuParametersSchema, "Parameters of `method: tabu`; refused with any other.", {"tenure": 7})
    genetic = Object(
        GeneticParametersSchema, "Parameters of `method: genetic`; refused with any other.", {"generations": 100}
    )


def build_options(data: Mapping[str, Any]) -> Options:
    parameters = {
        "tabu": TabuParameters(**data.get("tabu", {})),
        "genetic": GeneticParameters(**data.get("genetic", {})),
    }
    return Options(**{**data, **parameters})


def option_faults(data: Mapping[str, Any], limits: Limits) -> Iterator[Fault]:
    if data.get("time_limit", 0) > limits.time_limit:
        yield Fault("/options/time_limit", f"Must be at most {limits.time_limit:g} seconds, the limit of this service.")
    for method in ("tabu", "genetic"):
        if method in data and data.get("method") != method:
            yield Fault(
                f"/options/{method}", f'Has no effect unless method is "{method}". Set that, or leave this out.'
            )
