// The columns of the task table: how each field is written in a cell, and read back from one.
//
// A field: { key, title, path, width, isNumber, text(value), parse(text, context) }. `parse` gets text that is not
// blank, and throws an Error that gives the cause. `context` has the line's task `ids` and its `kinds` of equipment.

import { numberText, parseNumber } from "../numbers.js";

const LAST_STATION = 10_000;
const NOTHING = /^([-–—0]|none)$/i;

const TEXT = { width: 120, text: (value) => value, parse: (text) => text };
const NUMBER = { width: 80, isNumber: true, text: numberText, parse: amount };
const LIST = { width: 140, text: listText };

const field = (name, title, kind, more = {}) => ({ key: name, title, path: [name], ...kind, ...more });

export const ID = field("id", "Id", TEXT, { width: 100 });

const USUAL = [
  ID,
  field("name", "Name", TEXT, { width: 220 }),
  field("time", "Time", NUMBER),
  field("predecessors", "Predecessors", LIST, { parse: (text, { ids }) => list(text, ids, true) }),
  field("current_station", "Current station", NUMBER, { text: String, parse: station }),
  field("category", "Category", TEXT),
];

const FURTHER = [
  field("equipment", "Equipment", LIST, { parse: equipment }),
  field("side", "Side", TEXT, { width: 80, parse: oneOf({ left: "l", right: "r", either: "e" }) }),
  field("zone", "Zone", TEXT),
  field("time_sd", "Standard deviation", NUMBER),
  field("setup_group", "Setup group", TEXT),
  field("energy_rate", "Energy rate", NUMBER),
  field("allowed_stations", "Allowed stations", LIST, { text: rangesText, parse: ranges }),
  field("parallel", "May be doubled", TEXT, {
    text: (value) => (value ? "yes" : "no"),
    parse: (text) => oneOf({ yes: "y", no: "n" })(text) === "yes",
  }),
];

const entry = (name, label, title, kind) => ({ ...kind, key: `${name}/${label}`, title, path: [name, label] });

export const noteField = (label) => entry("notes", label, `Note: ${label}`, TEXT);

/** The fields that are `shown`, being usual, in use or among the `added` keys; and the `spare` ones. */
export function fieldsOf({ tasks, models = [], layout, time_unit }, added) {
  const labels = new Set(tasks.flatMap((task) => Object.keys(task.notes ?? {})));
  for (const key of added) if (key.startsWith("notes/")) labels.add(key.slice("notes/".length));
  const optional = [
    ...FURTHER,
    ...models.map(({ id }) => entry("model_times", id, `Model: ${id}`, NUMBER)),
    ...[...labels].map(noteField),
  ];
  const isWanted = (each) =>
    added.has(each.key) ||
    each.path[0] === "model_times" ||
    (each.key === "side" && layout === "two_sided") ||
    tasks.some((task) => valueOf(task, each) !== undefined);
  const withUnit = (each) => (each.key === "time" && time_unit ? { ...each, title: `Time (${time_unit})` } : each);
  const wanted = optional.filter(isWanted);
  return { shown: [...USUAL.map(withUnit), ...wanted], spare: optional.filter((each) => !wanted.includes(each)) };
}

function valueOf(task, { path: [name, label] }) {
  if (label === undefined) return task[name];
  return Object.hasOwn(task[name] ?? {}, label) ? task[name][label] : undefined;
}

export function cellText(task, each) {
  const value = valueOf(task, each);
  return value === undefined ? "" : each.text(value);
}

/** A copy of the task with the value in it; undefined takes the field out. */
export function withValue(task, { path: [name, label] }, value) {
  if (label === undefined) return withEntry(task, name, value);
  const entries = withEntry(task[name] ?? {}, label, value);
  return withEntry(task, name, Object.keys(entries).length ? entries : undefined);
}

export function withEntry(object, name, value) {
  const copy = { ...object, [name]: value };
  if (value === undefined) delete copy[name];
  return copy;
}

function amount(text) {
  const value = parseNumber(text);
  if (value < 0) throw new Error(`${text} is below 0.`);
  return value;
}

function station(text) {
  if (/^\d+$/.test(text) && text >= 1 && text <= LAST_STATION) return Number(text);
  throw new Error(`“${text}” is no station. Give a whole number from 1 to ${LAST_STATION}.`);
}

function ranges(text) {
  const numbers = text.replace(/\s*[-–]\s*/g, "-").split(/[,;\s]+/).filter(Boolean).flatMap((part) => {
    const ends = /^\d+-\d+$/.test(part) ? part.split("-").map(station) : [station(part)];
    if (ends.at(-1) < ends[0]) throw new Error(`${part} runs backwards. Write stations like 1-3, 7.`);
    return Array.from({ length: ends.at(-1) - ends[0] + 1 }, (_, step) => ends[0] + step);
  });
  return numbers.length ? [...new Set(numbers)] : undefined;
}

function rangesText(numbers) {
  const runs = [];
  for (const number of numbers) {
    if (runs.at(-1)?.at(-1) === number - 1) runs.at(-1).push(number);
    else runs.push([number]);
  }
  return runs.map((run) => (run.length > 2 ? `${run[0]}-${run.at(-1)}` : run.join(", "))).join(", ");
}

/** `choices` gives each word its short form. */
function oneOf(choices) {
  return (text) => {
    const found = Object.entries(choices).find((forms) => forms.includes(text.toLowerCase()));
    if (!found) throw new Error(`“${text}” is not one of ${Object.keys(choices).join(", ")}.`);
    return found[0];
  };
}

/** As in a file, ids that hold separators are listed as JSON. */
function listText(names) {
  return names.some((name) => /[,;\n]|^[\s[]|\s$/.test(name)) ? JSON.stringify(names) : names.join(", ");
}

function list(text, known, splitsAtSpaces) {
  if (NOTHING.test(text) && !known.has(text)) return undefined;
  const words = (part) => {
    const each = part.split(/\s+/);
    const areIds = splitsAtSpaces && each.every((word) => known.has(word) || /^\d+$/.test(word));
    return areIds && !known.has(part) ? each : [part];
  };
  const names = text.startsWith('["') ? fromJson(text) : text.split(/\s*[,;\n]\s*/).filter(Boolean).flatMap(words);
  return names.length ? [...new Set(names)] : undefined;
}

function fromJson(text) {
  try {
    return JSON.parse(text).map(String);
  } catch {
    throw new Error('Write a list in brackets like ["a,1", "b 2"].');
  }
}

/** "Press" is the line's "press", and not a second kind. */
function equipment(text, { kinds }) {
  const usual = (name) => [...kinds].find((kind) => kind.toLowerCase() === name.toLowerCase());
  const names = list(text, kinds, false)?.map((name) => (kinds.has(name) ? name : (usual(name) ?? name)));
  for (const name of names ?? []) kinds.add(name);
  return names && [...new Set(names)];
}
