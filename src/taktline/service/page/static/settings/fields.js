// The form's fields: what each may hold, what is wrong with it, and how what it holds gets into a problem.

import { byId } from "../dom.js";
import { numberText, parseNumber } from "../numbers.js";

export const form = byId("settings");
export const fields = form.elements;

const LARGEST = 1e15;
const wholeFrom = (least, most) => [
  (value) => Number.isInteger(value) && value >= least && value <= most,
  `Must be a whole number from ${least} to ${most}.`,
];
const RULES = {
  count: wholeFrom(1, 100_000),
  whole: wholeFrom(0, 100_000),
  team: wholeFrom(1, 12),
  positive: [(value) => value > 0, "Must be above 0."],
  amount: [(value) => value >= 0, "Must be 0 or more."],
  efficiency: [(value) => value > 0 && value <= 1, "Must be above 0 and at most 1: write 85 % as 0.85."],
  chance: [(value) => value >= 0.5 && value < 1, "Must be from 0.5 to below 1: write 95 % as 0.95."],
  share: [(value) => value >= 0 && value <= 1, "Must be from 0 to 1: write 2 % as 0.02."],
};
const DEFAULTS = {
  layout: "straight",
  max_station_copies: 1,
  max_station_operators: 1,
  max_parallel_tasks: 0,
  operator_cost: 0,
  station_cost: 0,
  efficiency: 1,
  gap: 0,
  whole_units: false,
  allow_backlog: false,
};

const numberFields = [...form.querySelectorAll("[data-rule]")];

function read(input) {
  try {
    const value = parseNumber(input.value);
    if (value === undefined) return { fault: input.required && `Fill in “${input.labels[0].textContent}”.` };
    const [holds, fault] = RULES[input.dataset.rule];
    if (value > LARGEST) return { fault: "Is too large." };
    return holds(value) ? { value } : { fault };
  } catch (error) {
    return { fault: error.message };
  }
}

/** Undefined if the field is blank or bad. */
export const valueOf = (name) => read(fields[name]).value;

export const isSound = (name) => !fields[name].validity.customError;

/** The values of the named fields. A bad one is left out, so that the problem keeps what it had. */
export const typed = (names) => Object.fromEntries(names.filter(isSound).map((name) => [name, valueOf(name)]));

export function fill(names, values) {
  for (const name of names) fields[name].value = numberText(values[name]);
}

/** A setting that is not on offer is neither shown nor checked. */
export function offer(part, isOffered) {
  const isField = part.matches(".setting");
  part.hidden = (isField ? part.querySelector("input") : part).disabled = !isOffered;
}

export const setting = (name) => form.querySelector(`[data-setting=${name}]`);

/** Gives each field its own fault, or else the one that `clashes` has under its name. */
export function check(clashes) {
  for (const input of numberFields) {
    input.setCustomValidity((input.willValidate && (read(input).fault || clashes[input.name])) || "");
    // A fault goes as soon as it is mended, but does not come while a number is half typed.
    if (input.ariaInvalid) showFault(input);
  }
}

export function showFault(input, message = input.validationMessage) {
  byId(`fault-${input.name}`).textContent = message;
  input.ariaInvalid = message ? "true" : null;
  if (message) input.closest("details")?.setAttribute("open", "");
}

/** A blank field is no fault until the planner asks to solve. */
export function showFaults() {
  for (const input of numberFields) if (input.value) showFault(input);
}

export function clearFaults() {
  for (const input of numberFields) showFault(input, "");
}

/** `before` itself if nothing differs. A field that is cleared, or set to its default, is taken out. */
export function withChanges(before, changes) {
  const after = { ...before };
  const meaning = (name, value) => JSON.stringify(value ?? DEFAULTS[name]);
  const differs = ([name, value]) => meaning(name, value) !== meaning(name, before[name]);
  const changed = Object.entries(changes).filter(differs);
  for (const [name, value] of changed) {
    if (value === undefined || value === DEFAULTS[name]) delete after[name];
    else after[name] = value;
  }
  return changed.length ? after : before;
}
