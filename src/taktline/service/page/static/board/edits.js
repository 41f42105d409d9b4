// What a planner can do to a plan. Each takes a scenario, and returns the fields that change, with `words`.

import { counted } from "../formatting.js";
import { emptyStation, hasTeams, stationsForTheWork, stationsOf } from "../plan.js";
import { graphOf } from "./precedence.js";

const isSequenced = (problem) => hasTeams(problem) || [problem.setup_times, problem.return_times].some(hasEntries);

const hasEntries = (matrix) => Object.keys(matrix ?? {}).length > 0;

export function placeName({ station, operator }, problem) {
  if (!operator) return `station ${station}`;
  const who = (problem.layout === "two_sided" && ["left", "right"][operator - 1]) || `operator ${operator}`;
  return `station ${station}, ${who}`;
}

/** The ids of a workplace's tasks, in working order. */
export const turnsAt = (plan, { station, operator }) =>
  (plan[station - 1]?.tasks ?? []).filter((task) => task.operator === operator).map((task) => task.id);

/** The plan with other tasks at some stations. Their starts, and the sides of a U, are to be worked out afresh. */
function withTasks(plan, tasksAt) {
  return plan.map((station, index) => {
    const changed = tasksAt.get(index + 1);
    if (!changed) return { ...station, tasks: station.tasks.map(({ side, ...task }) => task) };
    const tasks = changed.map(({ id, operator }) => ({ id, operator }));
    return { ...station, tasks, copies: tasks.length ? station.copies : undefined };
  });
}

/** From a station, or from none, to a `{ station, operator, before }`. With no `before`, the task comes last. */
export function moveTask({ problem, plan, pins }, { id, station: from }, to) {
  const others = (station) => plan[station - 1].tasks.filter((task) => task.id !== id);
  const tasks = others(to.station);
  const found = tasks.findIndex((task) => task.id === to.before);
  const wanted = found < 0 ? tasks.length : found;
  const hasChosenTurn = isSequenced(problem) && (found >= 0 || from === to.station);
  const index = hasChosenTurn ? wanted : workableIndex(id, wanted, tasks, problem);
  tasks.splice(index, 0, { id, operator: to.operator });
  const moved = withTasks(plan, new Map([...(from ? [[from, others(from)]] : []), [to.station, tasks]]));
  const isSame = from === to.station && turnsAt(plan, to).join("\n") === turnsAt(moved, to).join("\n");
  const held = index < wanted ? `before ${tasks[index + 1].id}` : `after ${tasks[index - 1]?.id}`;
  const note = index !== wanted && from === to.station ? ` It has to come ${held}.` : "";
  if (isSame) return { words: `${id} stays where it was.${note}` };
  const isPinned = pins.tasks.includes(id) || pins.stations.includes(to.station);
  return { plan: moved, words: `Moved ${id} to ${placeName(to, problem)}${isPinned ? ", pinned" : ""}.${note}` };
}

/** The nearest to the wanted one that keeps precedence. Else the evaluation may sort a whole station to mend it. */
function workableIndex(id, wanted, tasks, problem) {
  const { before, after } = graphOf(problem);
  const first = tasks.findLastIndex((task) => before.get(id).includes(task.id)) + 1;
  const last = tasks.findIndex((task) => after.get(id).includes(task.id));
  return Math.max(first, last < 0 ? wanted : Math.min(wanted, last));
}

export function doubleTask(scenario, { id }, station) {
  const { plan } = moveTask(scenario, { id }, { station });
  return { plan, words: `${id} is now also at station ${station}, which does every other unit.` };
}

/** A fixed number of stations follows the board. */
const resized = (problem, plan, stations) => (problem.stations === plan.length ? { ...problem, stations } : problem);

export function addStation({ problem, plan, pins }, number) {
  return {
    problem: resized(problem, plan, plan.length + 1),
    plan: withTasks(plan, new Map()).toSpliced(number - 1, 0, emptyStation()),
    pins: { ...pins, stations: pins.stations.map((station) => (station < number ? station : station + 1)) },
    words: `Added station ${number}.${number > plan.length ? "" : " Those after it have new numbers."}`,
  };
}

/** Its tasks go to a neighbour, which keeps precedence. */
export function removeStation({ problem, plan, pins }, number) {
  const heir = number > 1 ? number - 1 : 2;
  const both = [heir, number].sort((a, b) => a - b).flatMap((station) => plan[station - 1].tasks);
  const tasks = [...new Map(both.map((task) => [task.id, task])).values()];
  const left = plan[number - 1].tasks.length;
  const note = ` Station ${Math.max(1, number - 1)} has its ${counted(left, "task")}.`;
  const stations = pins.stations.filter((station) => station !== number);
  return {
    problem: resized(problem, plan, plan.length - 1),
    plan: withTasks(plan, new Map([[heir, tasks]])).toSpliced(number - 1, 1),
    pins: { ...pins, stations: stations.map((station) => (station < number ? station : station - 1)) },
    words: `Removed station ${number}.${left ? note : ""}`,
  };
}

/** The limit on copies rises to allow them. `ownCopyLimit` is what it falls back to, lest a solver use the room. */
export function addCopies({ problem, plan, ownCopyLimit }, number, added) {
  const copies = (plan[number - 1].copies ?? 1) + added;
  const changed = plan.with(number - 1, { ...plan[number - 1], copies: copies > 1 ? copies : undefined });
  const { max_station_copies: limit = 1, ...line } = problem;
  const own = limit === ownCopyLimit?.raisedTo ? ownCopyLimit.limit : limit;
  const needed = added < 0 && own === limit ? limit : Math.max(own, ...changed.map((station) => station.copies ?? 1));
  const note = needed > limit ? " The settings now allow that." : "";
  return {
    problem: needed === limit ? problem : { ...line, ...(needed > 1 && { max_station_copies: needed }) },
    plan: changed,
    ownCopyLimit: { limit: own, raisedTo: needed },
    words: `Station ${number} has ${copies} ${copies > 1 ? "copies" : "copy"}.${note}`,
  };
}

export function staff({ plan }, number, worker) {
  const words = `Station ${number} has ${worker ? `worker ${worker}` : "no worker"}.`;
  return { plan: plan.with(number - 1, { ...plan[number - 1], worker }), words };
}

/** Pins or unpins one of the "tasks" or of the "stations". */
export function togglePin({ plan, pins }, kind, one) {
  if (kind === "tasks" && !stationsOf(plan).has(one)) return { words: `Place ${one} before you pin it.` };
  const isPinned = pins[kind].includes(one);
  const changed = isPinned ? pins[kind].filter((each) => each !== one) : [...pins[kind], one];
  const words = `${isPinned ? "Unpinned" : "Pinned"} ${kind === "tasks" ? one : `station ${one}`}.`;
  return { pins: { ...pins, [kind]: changed }, words };
}

export const unpinAll = () => ({ pins: { tasks: [], stations: [] }, words: "Nothing is pinned." });

/** Empty stations, enough for the work. */
export function startByHand({ problem }) {
  const enough = Math.max(1, Math.min(stationsForTheWork(problem) || 3, problem.tasks.length));
  const count = problem.stations ?? Math.min(enough, problem.max_stations ?? enough);
  return { plan: Array.from({ length: count }, emptyStation), words: "Drag the tasks onto the stations." };
}
