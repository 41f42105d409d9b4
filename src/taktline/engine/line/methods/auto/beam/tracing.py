"""Reads the plan that a pass has found from its trail."""

import numpy as np

from taktline.engine.line.methods.auto.beam.state import FIT, Beam
from taktline.engine.line.search.instance import NONE, Assignment, Instance, Ints


def trace(instance: Instance, beam: Beam) -> Assignment:
    layers, question, size = beam.layers, beam.question, instance.size
    layer_of, crew = np.zeros(size, np.int64), np.zeros(question.workplaces, np.int64)
    # Without copies each layer is a station, and one that a rule names keeps its place though it is empty.
    keeps_places = instance.max_copies == 1 and instance.named_stations > 0
    is_station = np.zeros(question.workplaces, np.bool_)
    final = slice(beam.cursor.first, beam.cursor.first + beam.cursor.count)
    record = int(layers.record[final][(layers.score if question.cost_kind == FIT else layers.cost)[final].argmin()])
    while record:
        parent, layer, crew_there, count = layers.trail[record : record + 4].tolist()
        members = layers.trail[record + 4 : record + 4 + count]
        layer_of[members[members < size]], crew[layer], is_station[layer] = layer, crew_there, True
        record = parent
    if keeps_places:
        is_station[: np.flatnonzero(is_station)[-1]] = True
    crew = np.append(crew[is_station], np.zeros(max(0, question.fewest_stations - is_station.sum()), np.int64))
    extra_copies, worker = np.divmod(crew, len(instance.time))
    station_of = (is_station.cumsum() - 1)[layer_of]
    place = _earliest_places(instance, station_of, len(crew)) if instance.u_shaped else station_of
    return Assignment(place, np.full(size, NONE), worker, 1 + extra_copies)


def _earliest_places(instance: Instance, station_of: Ints, stations: int) -> Ints:
    place = station_of.tolist()
    for task, predecessors in enumerate(instance.predecessors):
        if any(place[predecessor] > place[task] for predecessor in predecessors):
            place[task] = 2 * stations - 1 - place[task]
    return np.array(place)
