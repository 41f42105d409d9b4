// A request can hold a task to its station, but not to its place or its operator there. So a solver may reshuffle
// a station that the planner wanted left alone. This puts such stations back as they were, if the checker agrees.

import { evaluate } from "../api.js";
import { counted } from "../formatting.js";
import { evaluationRequest, planIn, stationsOf } from "../plan.js";

/** The job's plan, settled, and what it has changed in words. Null if the job has no plan. */
export async function settle({ problem, pins, job: { from, purpose } }, { result }) {
  if (!result?.stations?.length) return null;
  const found = planIn(result.stations);
  const isWanted = (index) => purpose === "repair" || pins.stations.includes(index + 1);
  const kept = found.map((station, index) => isWanted(index) && hasSameTasks(station, from[index]));
  const check = (plan) => evaluate(evaluationRequest(problem, plan)).catch(() => null);
  const restored = () => found.map((station, index) => (kept[index] ? from[index] : station));

  let answer = await check(restored());
  if (answer && !answer.feasible) {
    for (const { station } of answer.violations) if (station) kept[station - 1] = false;
    answer = await check(restored());
  }
  // The goals' proofs are of the solver's plan, so they must hold for this one too. Its moves count from elsewhere.
  const isAsGood = ({ name, value }) => (name === "moves" && purpose === "repair") || answer.kpis[name] === value;
  const plan = answer?.feasible && result.goals.every(isAsGood) ? restored() : found;
  // A repair cannot also count the moves from today's line, as a request has room for one current line.
  const away = stationsOf(plan);
  const moves = problem.tasks.filter(({ id, current_station: today }) => today && !away.get(id).includes(today));
  const isTooFar = moves.length > problem.max_moves;
  const advice = isTooFar ? " That is too far from today's line. Solve keeps to the most moves." : "";
  return { plan, isTooFar, words: changes(from, plan, pins, purpose) + advice };
}

const ids = (station) => station.tasks.map((task) => task.id);

const hasSameTasks = (station, other) =>
  Boolean(other) && JSON.stringify(ids(station).sort()) === JSON.stringify(ids(other).sort());

const arrangement = ({ worker, copies, tasks }) =>
  JSON.stringify([worker, copies, tasks.map(({ id, operator }) => [id, operator])]);

function changes(from, plan, pins, purpose) {
  const [before, after] = [stationsOf(from), stationsOf(plan)];
  const moved = [...before].filter(([id, [station]]) => !after.get(id).includes(station));
  const named = moved.map(([id]) => `${id} to station ${after.get(id).join(" and ")}`);
  const rearranged = pins.stations.filter((n) => plan[n - 1] && arrangement(plan[n - 1]) !== arrangement(from[n - 1]));
  const longer = plan.length - from.length;
  return [
    `Moved ${counted(moved.length, "task")}${named.length && named.length <= 4 ? `: ${named.join(", ")}` : ""}.`,
    longer > 0 && `Added ${counted(longer, "station")}.`,
    longer > 0 && purpose === "repair" && `To stay with ${from.length}, undo, and set Stations.`,
    rearranged.length && `At pinned station ${rearranged.join(", ")} the order or the staffing has changed.`,
  ].filter(Boolean).join(" ");
}
