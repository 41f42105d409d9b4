"""Reads the plan that a pass has found from its trail."""

import numpy as np

from taktline.engine.line.methods.auto.beam.state import FIT, Beam
from taktline.engine.line.search.instance import NONE, Assignment, Instance, Ints


def trace(instance: Instance, beam: Beam) -> Assignment:
    layers, question, size = beam.layers, beam.question, instance.size
    layer_of, crew_at = np.zeros(size + len(beam.traits.seat_holder), np.int64), {}
    # Without copies each layer is a station, and one that a rule names keeps its place though it is empty.
    keeps_places = instance.max_copies == 1 and instance.named_stations > 0
    final = slice(beam.cursor.first, beam.cursor.first + beam.cursor.count)
    record = int(layers.record[final][(layers.score if question.cost_kind == FIT else layers.cost)[final].argmin()])
    while record:
        parent, layer, crew_there, count = layers.trail[record : record + 4].tolist()
        layer_of[layers.trail[record + 4 : record + 4 + count]], crew_at[layer] = layer, crew_there
        record = parent
    stations = range(max(crew_at) + 1) if keeps_places else sorted(crew_at)
    crew = [crew_at.get(layer, 0) for layer in stations] + [0] * (question.fewest_stations - len(stations))
    extra_copies, worker = np.divmod(crew, len(instance.time))
    station_of = np.searchsorted(stations, layer_of[:size])
    place = _earliest_places(instance, station_of, len(crew)) if instance.u_shaped else station_of
    return Assignment(place, np.full(size, NONE), worker, 1 + extra_copies)


def _earliest_places(instance: Instance, station_of: Ints, stations: int) -> Ints:
    place = station_of.tolist()
    for task, predecessors in enumerate(instance.predecessors):
        if any(place[predecessor] > place[task] for predecessor in predecessors):
            place[task] = 2 * stations - 1 - place[task]
    return np.array(place)
