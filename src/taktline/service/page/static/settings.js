// The few fields that a planner changes between runs. All others pass through as they were read.

import { kindOf } from "./api.js";
import { byId } from "./dom.js";
import { number, spaced } from "./formatting.js";

const form = byId("settings");
const fields = form.elements;
let problem = null;

form.addEventListener("input", explain);

export function showSettings(read) {
  problem = read;
  const isLine = kindOf(problem) === "line_balance";
  byId("line-settings").hidden = byId("line-settings").disabled = !isLine;
  byId("workload-settings").hidden = isLine;
  byId("takt-label").textContent = problem.time_unit ? `Takt time (${problem.time_unit})` : "Takt time";
  fields.takt_time.value = problem.takt_time ?? "";
  fields.takt_time.placeholder = problem.takt_from ? `${number(taktFromDemand(problem.takt_from))}, from demand` : "";
  fields.stations.value = problem.stations ?? "";
  fields.layout.value = problem.layout ?? "straight";
  fields.max_parallel_tasks.value = problem.max_parallel_tasks ?? "";
  fields.time_limit.value = problem.options?.time_limit ?? "";
  fields.whole_units.checked = problem.whole_units ?? false;
  fields.allow_backlog.checked = problem.allow_backlog ?? false;

  const goals = problem.goals ?? Object.keys(problem.goal_weights ?? {});
  fields.keep_goals.checked = goals.length > 0;
  byId("own-goals").hidden = goals.length === 0;
  byId("own-goals").lastElementChild.textContent = `Keep its goals: ${goals.map(spaced).join(", ")}`;
  explain();
  form.hidden = false;
}

/** Fields that end up undefined are left out of the JSON. */
export function editedProblem() {
  const changes = kindOf(problem) === "line_balance" ? lineChanges() : workloadChanges();
  const options = { ...problem.options, time_limit: numberIn(fields.time_limit) };
  return { ...problem, ...changes, options: Object.values(options).some((v) => v !== undefined) ? options : undefined };
}

const taktFromDemand = ({ available_time, demand, efficiency = 1 }) => (available_time * efficiency) / demand;

const numberIn = (input) => (input.value === "" ? undefined : input.valueAsNumber);

function lineChanges() {
  const stations = numberIn(fields.stations);
  return {
    takt_time: numberIn(fields.takt_time),
    stations,
    layout: fields.layout.value,
    max_parallel_tasks: numberIn(fields.max_parallel_tasks),
    ...(fields.takt_time.value && { takt_from: undefined }),
    ...(stations && { min_stations: undefined, max_stations: undefined }),
    ...(!fields.keep_goals.checked && { goals: undefined, goal_weights: undefined }),
  };
}

function workloadChanges() {
  const allowed = fields.allow_backlog.checked;
  let goals = problem.goals;
  if (goals && allowed && !goals.includes("backlog")) goals = ["backlog", ...goals];
  if (goals && !allowed && problem.allow_backlog) goals = goals.filter((goal) => goal !== "backlog");
  return { whole_units: fields.whole_units.checked, allow_backlog: allowed, goals: goals?.length ? goals : undefined };
}

function explain() {
  const [takt, stations] = [fields.takt_time.value || problem.takt_from, fields.stations.value];
  const missing = !takt && !stations && !problem.max_stations && !problem.max_operators;
  const hasCopies = problem.max_station_copies > 1;
  fields.takt_time.setCustomValidity(missing ? "Give a takt time or a number of stations." : "");
  let aim = "Give a takt time, a number of stations, or both.";
  if (takt && hasCopies) aim = "Finds the fewest operators for this takt.";
  else if (takt && stations) aim = "Finds the most level plan that keeps both.";
  else if (takt) aim = "Finds the fewest stations for this takt.";
  else if (stations) aim = "Finds the shortest cycle time on these stations.";
  else if (problem.max_operators) aim = `Finds the shortest cycle time for up to ${problem.max_operators} operators.`;
  else if (!missing && hasCopies) aim = `Finds the shortest cycle time on up to ${problem.max_stations} stations.`;
  else if (!missing) aim = `Finds the most efficient line of up to ${problem.max_stations} stations.`;
  byId("aim").textContent = fields.keep_goals.checked && !missing ? "" : aim;
}
