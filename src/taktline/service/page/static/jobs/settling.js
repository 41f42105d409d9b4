// A request can hold a task to its station, but not to its place or its operator there, nor a station to its copies.
// So a solver may rearrange a station that the planner wanted left alone. This puts it back, if the checker agrees.

import { evaluate } from "../api.js";
import { evaluationRequest, planIn, stationsOf } from "../plan.js";
import { changesBetween } from "./changes.js";

/** `{ plan, result, changes, isTooFar }`: the job's plan settled, and what is still proved of it. Null with no plan. */
export async function settle({ problem, pins, job: { from, purpose } }, { result }) {
  if (!result?.stations?.length) return null;
  const found = planIn(result.stations);
  const isRepair = purpose === "repair";
  const isWanted = (index) => isRepair || pins.stations.includes(index + 1);
  const kept = found.map((station, index) => isWanted(index) && hasSameTasks(station, from[index]));
  const restored = () => found.map((station, index) => (kept[index] ? from[index] : station));
  const check = () => evaluate(evaluationRequest({ ...problem, max_moves: undefined }, restored())).catch(() => null);

  let answer = await check();
  if (answer && !answer.feasible) {
    for (const { station } of answer.violations) if (station) kept[station - 1] = false;
    answer = await check();
  }
  const plan = answer?.feasible ? restored() : found;
  // No task has changed its station by this, so a repair's first goal stands. Other proofs need their values to.
  const goals = isRepair ? result.goals.slice(0, 1) : result.goals;
  const holds = isRepair || plan === found || goals.every(({ name, value }) => answer.kpis[name] === value);
  const isProved = holds && goals.every((goal) => goal.optimal);
  return {
    plan,
    result: { ...result, status: isProved ? "optimal" : "feasible", goals: holds ? goals : [] },
    changes: changesBetween(from, plan, problem, isRepair ? null : pins),
    isTooFar: movesFromToday(problem, plan) > problem.max_moves,
  };
}

const ids = (station) => JSON.stringify(station.tasks.map((task) => task.id).sort());

const hasSameTasks = (station, other) => Boolean(other) && ids(station) === ids(other);

/** A repair cannot limit these, as a request has room for one current line. */
function movesFromToday({ tasks }, plan) {
  const stations = stationsOf(plan);
  return tasks.filter(({ id, current_station: today }) => today && !stations.get(id).includes(today)).length;
}
