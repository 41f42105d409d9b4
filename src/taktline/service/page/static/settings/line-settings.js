// A line's settings. What it starts from decides which fields show, and whether it is one line or a sweep.
//
// What a change takes out of the problem, such as the takt of a line that becomes a sweep, stays in the scenario's
// `setAside`, and is there when the planner comes back.

import { byId } from "../dom.js";
import { counted } from "../formatting.js";
import { hasTakt, planOf } from "../plan.js";
import { DEMAND, editedDemand, fillDemand, showTakt } from "./demand.js";
import { check, fields, fill, form, isSound, offer, setting, typed, valueOf, withChanges } from "./fields.js";
import { editedGoals, fillGoals, showGoals } from "./goals.js";

const STATIONS = ["stations", "min_stations", "max_stations"];
const ONE_LINE = [...STATIONS, "max_operators", "min_on_time", "goals", "goal_weights"];
const USED = {
  takt: ["takt_time", ...ONE_LINE],
  demand: ["takt_from", ...ONE_LINE],
  stations: ["first", "last", "max_operators"],
  operators: ["first", "last", ...STATIONS],
};
const BY_BASIS = [...new Set(Object.values(USED).flat())];
const NUMBERS_BY_BASIS = ["takt_time", "first", "last", ...STATIONS, "max_operators", "min_on_time"];
const OTHER_NUMBERS = [
  ...["max_moves", "max_station_operators", "max_station_copies", "max_parallel_tasks", "max_model_load"],
  ...["max_station_energy", "max_equipment_kinds", "operator_cost", "station_cost"],
];
const NO_LIMIT = "Give a takt time, a number of stations, or both.";

const isSweep = (basis) => USED[basis].includes("first");
const picked = (names, values) => Object.fromEntries(names.map((name) => [name, values[name]]));

function basisOf({ kind, problem }) {
  if (kind === "line_sweep") return problem.min_operators ? "operators" : "stations";
  return problem.takt_from ? "demand" : "takt";
}

/** The settings of every basis: the problem's for its own, and those set aside for the others. */
function settingsOf(scenario) {
  const { problem, setAside } = scenario;
  const basis = basisOf(scenario);
  const range = { first: problem[`min_${basis}`], last: problem[`max_${basis}`] };
  return { ...setAside, ...picked(USED[basis], { ...problem, ...range }) };
}

export function fillLine(scenario) {
  const { problem } = scenario;
  const settings = settingsOf(scenario);
  fields.basis.value = basisOf(scenario);
  fields.layout.value = problem.layout ?? "straight";
  fill(NUMBERS_BY_BASIS, settings);
  fill(OTHER_NUMBERS, problem);
  fillDemand(settings.takt_from ?? {}, problem.time_unit ?? "");
  fillGoals(settings);
}

/** Brings what is offered, the faults and the hints into step with what is typed. */
export function refreshLine(scenario) {
  const basis = fields.basis.value;
  offerSettings(scenario.problem, basis);
  const isOpen = basis === "takt" && !["takt_time", "stations", "max_stations", "max_operators"].some(isFilled);
  const stations = isOpen ? planOf({ ...scenario, kind: "line_balance" })?.length : undefined;
  const lacksLimit = isOpen && !stations;
  check({ ...clashes(USED[basis]), takt_time: lacksLimit && NO_LIMIT });
  showTakt();

  const line = { tasks: [], layout: fields.layout.value, ...typed(OTHER_NUMBERS), ...typedForBasis(basis) };
  fields.stations.placeholder = stations ?? "";
  byId("aim").textContent = aim(basis, isOpen, stations);
  showGoals(lacksLimit ? null : { ...line, stations: line.stations ?? stations }, true);
  // With no takt, the cheapest line is one operator who does everything.
  byId("cheapest").hidden = !hasTakt(line);
  byId("sides-note").hidden = line.layout === "two_sided" || !scenario.setAside?.sides?.length;
}

const isFilled = (name) => fields[name].value.trim() !== "";

function offerSettings({ tasks, models, time_unit }, basis) {
  for (const name of BY_BASIS.filter(setting)) offer(setting(name), USED[basis].includes(name));
  const bearsOnLine = {
    max_moves: tasks.some((task) => task.current_station),
    max_model_load: models?.length,
    max_station_energy: tasks.some((task) => task.energy_rate),
  };
  for (const [name, bears] of Object.entries(bearsOnLine)) {
    offer(setting(name), bears || isFilled(name) || fields[name] === document.activeElement);
  }
  for (const label of form.querySelectorAll("[data-timed]")) {
    label.textContent = label.dataset.timed + (time_unit ? ` (${time_unit})` : "");
  }
}

function clashes(used) {
  const value = (name) => (used.includes(name) ? valueOf(name) : undefined);
  const hasRange = value("min_stations") || value("max_stations");
  return {
    last: value("last") < value("first") && "Must not be below the first count.",
    max_stations: value("max_stations") < value("min_stations") && "Must not be below the fewest stations.",
    stations: value("stations") && hasRange && "Give this, or a range of stations under “More limits”; not both.",
  };
}

function aim(basis, isOpen, stations) {
  if (isSweep(basis)) return `Finds the shortest cycle time for each number of ${basis}.`;
  if (stations) return `With no other limit, Solve keeps the ${counted(stations, "station")} on the board.`;
  return isOpen && !fields.takt_time.ariaInvalid ? NO_LIMIT : "";
}

/** Every field that depends on the basis, undefined where this one has no use for it. */
function typedForBasis(basis, problem = {}) {
  const values = { ...typed(NUMBERS_BY_BASIS), ...editedGoals(), takt_from: editedDemand(problem.takt_from) };
  const { first, last, ...changes } = picked([...BY_BASIS, "min_operators"], picked(USED[basis], values));
  if (isSweep(basis)) return { ...changes, [`min_${basis}`]: first, [`max_${basis}`]: last };
  return basis === "demand" ? { ...changes, time_unit: fields.time_unit.value || undefined } : changes;
}

/** Returns `{ kind, problem, setAside }`. */
export function editedLine(scenario) {
  const basis = fields.basis.value;
  const { problem: before } = scenario;
  // These make sense only together. A line may lack a limit for now, though it cannot be solved so.
  const isSettled = [...NUMBERS_BY_BASIS, ...DEMAND].every(
    (name) => isSound(name) || fields[name].validationMessage === NO_LIMIT,
  );
  const layout = fields.layout.value;
  const changes = { ...typed(OTHER_NUMBERS), layout, ...(isSettled && typedForBasis(basis, before)) };
  const { tasks, sides } = withSides(before, layout, scenario.setAside?.sides);
  const problem = withChanges(before, changes);
  return {
    kind: isSettled ? (isSweep(basis) ? "line_sweep" : "line_balance") : scenario.kind,
    problem: tasks === before.tasks ? problem : { ...problem, tasks },
    setAside: { ...settingsOf(scenario), sides },
  };
}

/** Only a two-sided line may have sides. `sides` has those set aside, as `[id, side]`. */
function withSides({ tasks, layout: before }, layout, sides = []) {
  if (before === "two_sided" && layout !== "two_sided") {
    const own = tasks.filter((task) => task.side).map(({ id, side }) => [id, side]);
    return { tasks: own.length ? tasks.map(({ side, ...task }) => task) : tasks, sides: own };
  }
  if (before === "two_sided" || layout !== "two_sided" || !sides.length) return { tasks, sides };
  const sideOf = new Map(sides);
  return { tasks: tasks.map((task) => (sideOf.has(task.id) ? { ...task, side: sideOf.get(task.id) } : task)), sides };
}
