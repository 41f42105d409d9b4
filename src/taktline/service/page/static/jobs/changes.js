// What a repair, or a solve around pins, has done to the planner's plan, in words. Moves are only a part of it.

import { counted } from "../formatting.js";
import { stationsOf } from "../plan.js";

const MOST_NAMED = 4;

/** With `pins`, rearrangements are told only where something is pinned: the rest was the solver's to arrange. */
export function changesBetween(from, plan, problem, pins) {
  const [before, after] = [stationsOf(from), stationsOf(plan)];
  const ids = problem.tasks.map((task) => task.id);
  const moved = ids.filter((id) => before.has(id) && String(before.get(id)) !== String(after.get(id)));
  const named = moved.map((id) => `${id} to station ${after.get(id).join(" and ")}`);
  const which = named.length && named.length <= MOST_NAMED ? `: ${named.join(", ")}` : "";
  const placed = ids.length - before.size;
  const longer = plan.length - from.length;
  const isWatched = (station, id) => !pins || pins.stations.includes(station) || pins.tasks.includes(id);
  const rearranged = plan.flatMap((station, index) => rearrangements(from[index], station, index + 1, isWatched));
  const more = rearranged.length - MOST_NAMED;
  return [
    `Moved ${counted(moved.length, "task")}${which}.`,
    placed && `Placed ${counted(placed, "task")}.`,
    longer && `${longer > 0 ? "Added" : "Removed"} ${counted(Math.abs(longer), "station")}.`,
    operators(from) !== operators(plan) && `Operators: from ${operators(from)} to ${operators(plan)}.`,
    ...rearranged.slice(0, MOST_NAMED),
    more > 0 && `And ${counted(more, "more such change")}.`,
  ].filter(Boolean).join(" ");
}

function operators(plan) {
  const crew = ({ copies = 1, tasks }) => copies * new Set(tasks.map((task) => task.operator)).size;
  return plan.reduce((total, station) => total + crew(station), 0);
}

function rearrangements(old, { worker, copies = 1, tasks }, number, isWatched) {
  const operatorOf = new Map(old?.tasks.map(({ id, operator }) => [id, operator]));
  const stayed = tasks.filter(({ id }) => operatorOf.has(id));
  const handed = stayed.filter(({ id, operator }) => operatorOf.get(id) !== operator && isWatched(number, id));
  const order = [...operatorOf.keys()].filter((id) => stayed.some((task) => task.id === id));
  const ofStation = [
    copies !== (old?.copies ?? 1) && `has ${copies} ${copies > 1 ? "copies" : "copy"}`,
    worker !== old?.worker && `has worker ${worker}`,
    !tasks.length && old?.tasks.length !== 0 && "is empty",
    !handed.length && stayed.some(({ id }, turn) => id !== order[turn]) && "works in another order",
  ];
  return [
    ...ofStation.filter((words) => words && isWatched(number)).map((words) => `Station ${number} ${words}.`),
    ...handed.map(({ id }) => `Another operator of station ${number} has ${id}.`),
  ];
}
