// A problem's summary, and all of it but a line's tasks, for a planner to check before solving.

import { kindOf } from "../api.js";
import { element, table } from "../dom.js";
import { counted, label, spaced, withUnit } from "../formatting.js";

const MOST_ROWS = 500;
const LISTS = ["workers", "models", "equipment", "parts", "cells"];
const MATRICES = ["setup_times", "return_times"];
const MOST_PAIRS = 100;

export const summaryOf = (problem) => (kindOf(problem) === "line_balance" ? lineSummary : workloadSummary)(problem);

export const restOf = (problem) => [...LISTS.flatMap((name) => listing(name, problem[name] ?? [])), ...rest(problem)];

function lineSummary(problem) {
  const { tasks, workers, models, equipment } = problem;
  if (!tasks.length) return "No tasks yet. Type them in, or paste a whole table from a spreadsheet, headers and all.";
  const untimed = tasks.filter((task) => task.time === undefined).length;
  const timeOf = (task) => meanTime(task, models);
  const sum = (value) => tasks.reduce((total, task) => total + value(task), 0);
  return [
    counted(tasks.length, "task"),
    counted(sum((task) => task.predecessors?.length ?? 0), "precedence link"),
    workers?.length && counted(workers.reduce((total, worker) => total + (worker.count ?? 1), 0), "worker"),
    models?.length && counted(models.length, "model"),
    equipment?.length && `${counted(equipment.length, "kind")} of equipment`,
    `${withUnit(sum(timeOf), problem)} of work`,
    `longest task ${withUnit(Math.max(...tasks.map(timeOf)), problem)}`,
    untimed && `${counted(untimed, "task")} with no time`,
  ].filter(Boolean).join(", ");
}

/** With several models, a task takes the mean of their times, weighted by demand. */
function meanTime({ time = 0, model_times = {} }, models = []) {
  const total = models.reduce((sum, { demand }) => sum + demand, 0);
  const weighted = ({ id, demand }) => demand * (Object.hasOwn(model_times, id) ? model_times[id] : time);
  return total ? models.reduce((sum, model) => sum + weighted(model), 0) / total : time;
}

const workloadSummary = (problem) =>
  ["part", "cell", "period"].map((noun) => counted(problem[`${noun}s`].length, noun)).join(", ");

function listing(name, rows) {
  if (!rows.length) return [];
  const fields = new Set(["id", "name", ...rows.flatMap(Object.keys)]);
  const columns = Object.fromEntries([...fields].map((field) => [label(field), (row) => plain(row[field])]));
  const title = rows.length > MOST_ROWS ? `${label(name)}, the first ${MOST_ROWS}` : label(name);
  return [element("h3", {}, title), table(rows.slice(0, MOST_ROWS), columns)];
}

function rest(problem) {
  const fields = Object.keys(problem).filter((field) => ![...LISTS, "tasks", "name"].includes(field));
  if (!fields.length) return [];
  const columns = { Field: spaced, Value: (field) => `${(MATRICES.includes(field) ? pairs : plain)(problem[field])}` };
  return [element("h3", {}, "Other fields"), table(fields, columns)];
}

/** A matrix may have a million entries. */
function pairs(matrix) {
  const shown = [];
  let count = 0;
  for (const [from, times] of Object.entries(matrix)) {
    for (const [to, time] of Object.entries(times)) if (count++ < MOST_PAIRS) shown.push(`${from} → ${to}: ${time}`);
  }
  if (count > MOST_PAIRS) shown.push(`and ${counted(count - MOST_PAIRS, "more pair")}`);
  return shown.join(", ") || "none";
}

function plain(value) {
  if (Array.isArray(value)) return value.map(plain).join(Array.isArray(value[0]) ? "; " : ", ");
  if (value && typeof value === "object") {
    return Object.entries(value).map(([name, inner]) => `${name}: ${plain(inner)}`).join(", ");
  }
  return typeof value === "boolean" ? (value ? "yes" : "no") : value;
}
