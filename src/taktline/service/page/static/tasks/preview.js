// What was read, so that a planner can check it before solving.

import { kindOf } from "../api.js";
import { byId, element, listItems, table } from "../dom.js";
import { counted, label, spaced, withUnit } from "../formatting.js";

const MOST_ROWS = 500;
const LISTS = ["tasks", "workers", "models", "equipment", "parts", "cells"];
const MATRICES = ["setup_times", "return_times"];
const MOST_PAIRS = 100;

export function showPreview({ problem, origin }) {
  byId("read-title").textContent = problem.name ?? origin;
  const summary = kindOf(problem) === "line_balance" ? lineSummary : workloadSummary;
  byId("read-summary").textContent = summary(problem);
  byId("read-tables").replaceChildren(...LISTS.flatMap((name) => listing(name, problem[name] ?? [])), ...rest(problem));
  byId("read-details").open = true;
}

function lineSummary(problem) {
  const { tasks, workers, models, equipment } = problem;
  const sum = (value) => tasks.reduce((total, task) => total + value(task), 0);
  return [
    counted(tasks.length, "task"),
    counted(sum((task) => task.predecessors?.length ?? 0), "precedence link"),
    workers?.length && counted(workers.reduce((total, worker) => total + (worker.count ?? 1), 0), "worker"),
    models?.length && counted(models.length, "model"),
    equipment?.length && `${counted(equipment.length, "kind")} of equipment`,
    `${withUnit(sum((task) => task.time), problem)} of work`,
    `longest task ${withUnit(Math.max(...tasks.map((task) => task.time)), problem)}`,
  ].filter(Boolean).join(", ");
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
  const fields = Object.keys(problem).filter((field) => ![...LISTS, "name"].includes(field));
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
