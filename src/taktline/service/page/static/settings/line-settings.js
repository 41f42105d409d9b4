// A line's settings. What it starts from decides which fields show, and whether it is one line or a sweep.

import { byId, numberIn } from "../dom.js";
import { counted, spaced, withUnit } from "../formatting.js";
import { hasTeams } from "../workplaces.js";

const fields = byId("settings").elements;
const FURTHER = ["max_equipment_kinds", "operator_cost", "station_cost", "min_on_time"];
const SHARING = ["max_station_copies", "max_station_operators", "max_parallel_tasks"];
const NUMBERS = ["takt_time", "stations", "max_operators", ...SHARING, ...FURTHER];
const DEMAND = ["available_time", "demand", "efficiency"];

let line = null;

const isSweep = () => ["stations", "operators"].includes(fields.basis.value);
const ownGoals = () => line.goals ?? Object.keys(line.goal_weights ?? {});
// Only a two-sided line may have sides, and the page has no other way to take them off.
const losesSides = () => line.layout === "two_sided" && fields.layout.value !== "two_sided";
const typed = (names) => Object.fromEntries(names.map((name) => [name, numberIn(fields[name])]));

export function showLineSettings(problem, kind) {
  const range = kind === "line_sweep" && ("min_operators" in problem ? "operators" : "stations");
  // A sweep's range must not live on as a hidden limit once the planner starts from something else.
  const { [`min_${range}`]: first, [`max_${range}`]: last, ...rest } = problem;
  line = rest;
  fields.basis.value = range || (line.takt_from ? "demand" : "takt");
  const values = { ...line, ...line.takt_from, first, last };
  for (const name of [...NUMBERS, ...DEMAND, "first", "last"]) fields[name].value = values[name] ?? "";
  fields.layout.value = line.layout ?? "straight";
  fields.cheapest.checked = false;
  fields.keep_goals.checked = ownGoals().length > 0;
  byId("own-goals").lastElementChild.textContent = `Keep its goals: ${ownGoals().map(spaced).join(", ")}`;
  byId("more-settings").open = FURTHER.some((name) => name in line);
  for (const words of byId("line-settings").querySelectorAll("[data-timed]")) {
    words.textContent = words.dataset.timed + (line.time_unit ? ` (${line.time_unit})` : "");
  }
  refresh();
}

export function editedLine() {
  const basis = fields.basis.value;
  const problem = { ...line, ...typed(NUMBERS), layout: fields.layout.value };
  problem.takt_from = basis === "demand" ? typed(DEMAND) : undefined;
  if (losesSides()) problem.tasks = line.tasks.map(({ side, ...task }) => task);
  if (problem.stations) problem.min_stations = problem.max_stations = undefined;
  if (!isOn(fields.keep_goals)) problem.goals = problem.goal_weights = undefined;
  if (isOn(fields.cheapest)) problem.goals = ["cost", "operators", "deviation"];
  if (!isSweep()) return { kind: "line_balance", problem };
  const { first, last } = typed(["first", "last"]);
  return { kind: "line_sweep", problem: { ...problem, [`min_${basis}`]: first, [`max_${basis}`]: last } };
}

const isOn = (box) => box.checked && !box.disabled;

const hasTakt = (problem) => Boolean(problem.takt_time || problem.takt_from);

function offer(label, isOffered) {
  label.hidden = label.control.disabled = !isOffered;
}

function refresh() {
  for (const label of byId("line-settings").querySelectorAll("[data-basis]")) {
    offer(label, label.dataset.basis.split(" ").includes(fields.basis.value));
  }
  // With no takt, the cheapest line is one operator who does everything.
  offer(byId("cheapest"), hasTakt(editedLine().problem));
  offer(byId("own-goals"), ownGoals().length > 0 && !isSweep() && !isOn(fields.cheapest));
  const { problem } = editedLine();
  const missing = !hasTakt(problem) && !problem.stations && !problem.max_stations && !problem.max_operators;
  fields.takt_time.setCustomValidity(missing ? "Give a takt time or a number of stations." : "");
  fields.last.min = fields.first.value || 1;
  const advice = missing && !isSweep() ? "Give a takt time, a number of stations, or both." : aim(problem);
  byId("aim").textContent = `${taktFromDemand(problem)} ${advice}`.trim();
  byId("sides-note").hidden = !losesSides();
}

function taktFromDemand({ takt_from: { available_time, demand, efficiency = 1 } = {} }) {
  return available_time && demand ? `The takt is ${withUnit((available_time * efficiency) / demand, line)}.` : "";
}

/** The default goals, in words. */
function aim(problem) {
  const { stations, max_stations, max_operators } = problem;
  const hasCopies = problem.max_station_copies > 1;
  const hasTeam = hasTeams(problem);
  if (isSweep()) return `Finds the shortest cycle time for each number of ${fields.basis.value}.`;
  if (isOn(fields.cheapest)) return "Finds the cheapest line for this takt.";
  if (isOn(fields.keep_goals)) return "";
  if (hasTakt(problem) && hasTeam) return "Finds the fewest operators for this takt, then the fewest stations.";
  if (hasTakt(problem) && hasCopies) return "Finds the fewest operators for this takt.";
  if (hasTakt(problem) && stations) return "Finds the most level plan that keeps both.";
  if (hasTakt(problem)) return "Finds the fewest stations for this takt.";
  if (max_operators) return `Finds the shortest cycle time for up to ${counted(max_operators, "operator")}.`;
  if (stations) return "Finds the shortest cycle time on these stations.";
  if (hasCopies || hasTeam) return `Finds the shortest cycle time on up to ${counted(max_stations, "station")}.`;
  return `Finds the most efficient line of up to ${counted(max_stations, "station")}.`;
}

byId("line-settings").addEventListener("input", refresh);
// The browser cannot point at a bad field while that is folded away.
byId("more-settings").addEventListener("invalid", () => (byId("more-settings").open = true), true);
