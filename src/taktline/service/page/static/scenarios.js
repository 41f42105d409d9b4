// The scenarios on the workbench, with their undo. Each is replaced when it changes, so `===` tells what has changed.
//
// A scenario: { id, name, warnings, kind, problem, plan, pins, job, valueAdded, setAside, ownCopyLimit, isEdited }.
// `plan` is null until the planner or a solver makes one; the board then shows the problem's current line.
// `setAside` has the settings that a sweep or another layout has taken out of the problem.

import * as storage from "./storage.js";

const UNDONE = ["kind", "problem", "plan", "pins", "job", "valueAdded", "warnings", "ownCopyLimit"];
const MOST_STEPS = 200;

export const NO_PINS = { tasks: [], stations: [] };

const scenarios = new Map(storage.storedScenarios().map((scenario) => [scenario.id, scenario]));
const histories = new Map();
const listeners = [];
let openId = storage.storedChoice();

// Or this tab's next edit would start from an old state, and undo the other's.
storage.watchOtherTabs((id, scenario) => {
  openId = current()?.id;
  histories.delete(id);
  if (scenario) scenarios.set(id, scenario);
  else scenarios.delete(id);
  announce();
});

export const all = () => [...scenarios.values()];

export const withId = (id) => scenarios.get(id);

export const current = () => withId(openId) ?? all().at(-1);

export function subscribe(listener) {
  listeners.push(listener);
}

export function select(id) {
  openId = id;
  storage.storeChoice(id);
  announce();
}

/** Adds a scenario with at least a `name`, a `kind` and a `problem`, and selects it. */
export function open(given) {
  const id = `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
  const blank = { warnings: [], plan: null, pins: NO_PINS, job: null, isEdited: false };
  keep({ ...blank, ...given, id, name: unusedName(given.name) });
  select(id);
  return current();
}

export function close(id) {
  scenarios.delete(id);
  histories.delete(id);
  storage.forgetScenario(id);
  select(current()?.id ?? "");
}

/** A change that can be undone. It parts the scenario from its job, whose answer no longer describes it. */
export function edit(changes, id = current().id) {
  const history = historyOf(id);
  history.undo = [...history.undo.slice(1 - MOST_STEPS), snapshot(id)];
  history.redo = [];
  amend({ job: null, isEdited: true, ...changes }, id);
}

/** A change that is no step of its own, such as a name, or a job's progress. */
export function amend(changes, id = current().id) {
  keep({ ...withId(id), ...changes });
  announce();
}

/** `direction` is "undo" or "redo". */
export const canGo = (direction) => historyOf(current().id)[direction].length > 0;

export function go(direction) {
  if (!canGo(direction)) return;
  const { id } = current();
  const history = historyOf(id);
  history[direction === "undo" ? "redo" : "undo"].push(snapshot(id));
  amend(history[direction].pop(), id);
}

function historyOf(id) {
  if (!histories.has(id)) histories.set(id, { undo: [], redo: [] });
  return histories.get(id);
}

const snapshot = (id) => Object.fromEntries(UNDONE.map((field) => [field, withId(id)[field]]));

function keep(scenario) {
  scenarios.set(scenario.id, scenario);
  storage.storeScenario(scenario);
}

function announce() {
  for (const listener of listeners) listener(current());
}

function unusedName(wanted) {
  const taken = new Set(all().map((scenario) => scenario.name));
  const stem = wanted.replace(/ \(\d+\)$/, "");
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${stem} (${count})`;
  return name;
}
