// Where precedence lets a task go. It only guides the hand; what a move breaks, the evaluation says.

import { stationsOf } from "../plan.js";

const graphs = new WeakMap();

/** `{ task, before, after }`: by id, each task, and its direct predecessors and successors. */
export function graphOf({ tasks }) {
  if (!graphs.has(tasks)) {
    const task = new Map(tasks.map((each) => [each.id, each]));
    const before = new Map(tasks.map(({ id, predecessors }) => [id, (predecessors ?? []).filter((p) => task.has(p))]));
    const after = new Map(tasks.map(({ id }) => [id, []]));
    for (const [id, earlier] of before) for (const each of earlier) after.get(each).push(id);
    graphs.set(tasks, { task, before, after });
  }
  return graphs.get(tasks);
}

/**
 * Returns whether the task may be at a `{ station, operator }`, by precedence, allowed stations and its side.
 *
 * A place counts along the unit's path. On a U of m stations, station s has the places s and 2m + 1 - s.
 */
export function allowedFor(id, problem, plan) {
  const { task, before, after } = graphOf(problem);
  const turn = 2 * plan.length + 1;
  const placesAt = (station) => (problem.layout === "u" ? [station, turn - station] : [station]);
  const stations = stationsOf(plan);
  const placesOf = (each) => (stations.get(each) ?? []).map(placesAt);
  const first = reach(id, before, placesOf, 0);
  // Seen from the line's end, successors come first.
  const last = -reach(id, after, (each) => placesOf(each).map((places) => places.map((p) => -p).reverse()), -turn);
  const { side, equipment = [] } = task.get(id);
  const bound = [task.get(id), ...(problem.equipment ?? []).filter((kind) => equipment.includes(kind.id))];
  const wrongSide = { left: 2, right: 1 }[side];
  return ({ station, operator }) =>
    placesAt(station).some((place) => first <= place && place <= last) &&
    bound.every(({ allowed_stations }) => allowed_stations?.includes(station) !== false) &&
    !(wrongSide && operator === wrongSide);
}

/** The earliest place after all that comes `before` the task, if each of those takes its own earliest. */
function reach(id, before, placesOf, start) {
  const done = new Map();
  const ready = (task) => before.get(task).reduce((latest, each) => Math.max(latest, done.get(each) ?? start), start);
  const [stack, seen] = [[id], new Set()]; // a chain of tasks may be deeper than the call stack
  while (stack.length) {
    const task = stack.at(-1);
    if (!seen.has(task)) {
      seen.add(task);
      stack.push(...before.get(task).filter((each) => !seen.has(each)));
      continue;
    }
    const earliest = ready(stack.pop());
    const taken = placesOf(task).map((places) => places.find((place) => place >= earliest) ?? places[0]);
    done.set(task, taken.length ? Math.max(...taken) : earliest);
  }
  return ready(id);
}
