// What Solve and Repair post. Pins and a plan to stay near are written in the API's own fields.

import { hasTakt, hasTeams, planOf, stationsForTheWork, stationsOf, withLimit } from "../plan.js";

const SIDES = ["left", "right"];

export const hasPins = ({ kind, pins }) => kind === "line_balance" && pins.tasks.length + pins.stations.length > 0;

/** One that differs from the planner's problem says so, for whoever opens its job later. */
export function requestFor(scenario, purpose) {
  const [isRepair, isPinned] = [purpose === "repair", hasPins(scenario)];
  const request = isRepair ? repairRequest(scenario) : solveRequest(scenario);
  if (!isRepair && !isPinned) return request;
  const name = `${isRepair ? "Repair of" : "With pins:"} ${scenario.name}`.slice(0, 200);
  return { ...request, name, metadata: { workbench: { purpose, isPinned } } };
}

function solveRequest(scenario) {
  const plan = planOf(scenario);
  if (!plan) return scenario.problem;
  const problem = withLimit(scenario.problem, plan);
  return hasPins(scenario) ? pinned(problem, plan, scenario.pins) : problem;
}

/** The board's plan stands in for the current line, so that `moves` counts from it. */
function repairRequest(scenario) {
  const { goal_weights, max_moves, options: { time_limit, threads, seed } = {}, ...problem } = solveRequest(scenario);
  const stations = stationsOf(planOf(scenario));
  const tasks = problem.tasks.map((task) => ({ ...task, current_station: stations.get(task.id)?.[0] }));
  const shares = hasTeams(problem) || problem.max_station_copies > 1;
  const lean = hasTakt(problem) ? [...(shares ? ["operators"] : []), "stations"] : ["cycle_time"];
  return { ...problem, tasks, goals: ["moves", ...lean], options: { time_limit, threads, seed } };
}

/** A pinned task may be only where it is. A pinned station also takes no other task, and no other worker. */
function pinned(problem, plan, pins) {
  const closed = new Set(pins.stations);
  const open = Array.from({ length: longestLine(problem, plan) }, (_, index) => index + 1);
  const keptOut = (entry, isOwn = () => false) => {
    if (!closed.size) return entry;
    const allowed = (entry.allowed_stations ?? open).filter((station) => !closed.has(station) || isOwn(station));
    if (!allowed.length) throw new Error(`Every station that ${entry.id} may have is pinned without it. Unpin one.`);
    return { ...entry, allowed_stations: allowed };
  };
  const [held, stations] = [new Set(pins.tasks), stationsOf(plan)];
  const tasks = problem.tasks.map((task) => {
    const own = stations.get(task.id) ?? [];
    const isHeld = own.some((station) => held.has(task.id) || closed.has(station));
    if (!isHeld) return keptOut(task);
    return heldAt(task, own, problem.layout === "two_sided" && sideOf(task.id, plan[own[0] - 1]));
  });
  const mayStaff = (worker) => (station) => (plan[station - 1].worker ?? worker.id) === worker.id;
  const workers = problem.workers?.map((worker) => keptOut(worker, mayStaff(worker)));
  return { ...problem, tasks, workers };
}

const sideOf = (id, station) => SIDES[station.tasks.find((task) => task.id === id).operator - 1];

function heldAt(task, stations, side) {
  // Allowed two stations, it could be at just one of them.
  if (stations.length > 1) throw new Error(`Task ${task.id} is doubled, so neither it nor its stations can be pinned.`);
  const barred = stations.find((station) => task.allowed_stations?.includes(station) === false);
  if (barred) throw new Error(`Task ${task.id} is pinned at station ${barred}, where it is not allowed.`);
  return { ...task, allowed_stations: stations, ...(side && !SIDES.includes(task.side) && { side }) };
}

/** The limit that pinned stations put on a line with none of its own, and so on what its job proves. */
export function addedLimit(scenario) {
  const plan = planOf(scenario);
  if (!plan || !scenario.pins.stations.length) return null;
  const problem = withLimit(scenario.problem, plan);
  return problem.stations || problem.max_stations ? null : longestLine(problem, plan);
}

/** A list of allowed stations has to end somewhere. */
function longestLine(problem, plan) {
  const { stations, max_stations, max_operators, tasks } = problem;
  const room = Math.min(tasks.length, max_operators ?? 2 * stationsForTheWork(problem));
  return stations ?? max_stations ?? plan.length + room;
}

/** The problem with a remedy's `value` at its `field`, a path in which `-` adds to a list. */
export function remedied(problem, { field, value }) {
  const changed = structuredClone(problem);
  const path = field.split("/");
  const last = path.pop();
  const parent = path.reduce((inner, step) => inner[step], changed);
  parent[last === "-" ? parent.length : last] = value;
  return { ...changed, tasks: problem.tasks };
}
