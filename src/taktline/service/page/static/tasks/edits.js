// What typing or pasting makes of a problem. An edit is taken whole or not at all.

import { ID, cellText, withValue } from "./fields.js";
import { withEquipment, withRenamed } from "./references.js";

export class Refusal extends Error {
  /** Each of `faults` is { row, field, message }. */
  constructor(faults) {
    super(faults[0].message);
    this.faults = faults;
  }
}

/**
 * `cells` are { row, field, text }; a row past the last task makes a new one.
 * Returns { problem, renamed }, or null if nothing changes. Throws a Refusal that has every bad cell.
 */
export function withCells(before, cells) {
  const shown = ({ row, field }) => (before.tasks[row] ? cellText(before.tasks[row], field) : "");
  const changed = cells.filter((cell) => ![cell.text, cell.text.trim()].includes(shown(cell)));
  const typed = changed.map((cell) => ({ ...cell, text: cell.text.trim() }));
  if (!typed.length) return null;

  const faults = [];
  const ids = idsByRow(before.tasks, typed.filter(({ field }) => field === ID), faults);
  const renamed = new Map(before.tasks.flatMap(({ id }, row) => (ids.has(row) ? [[id, ids.get(row)]] : [])));
  const problem = withRenamed(before, renamed);
  const taken = new Set([...problem.tasks.map((task) => task.id), ...ids.values()]);
  const tasks = new Map(problem.tasks.entries());
  let last = problem.tasks.at(-1)?.id;
  for (const { row } of typed) {
    if (tasks.has(row)) continue;
    last = ids.get(row) ?? nextId(last, taken);
    taken.add(last);
    tasks.set(row, { id: last });
  }

  const context = { ids: taken, kinds: new Set(problem.equipment?.map((kind) => kind.id)) };
  for (const { row, field, text } of typed.filter((cell) => cell.field !== ID)) {
    try {
      tasks.set(row, withValue(tasks.get(row), field, text ? field.parse(text, context) : undefined));
    } catch ({ message }) {
      faults.push({ row, field, message });
    }
  }
  if (faults.length) throw new Refusal(faults.sort((one, other) => one.row - other.row));
  return { problem: withEquipment({ ...problem, tasks: [...tasks.values()] }, before), renamed };
}

/** A new task, with no time yet, at this row. */
export function withNewTask(problem, row) {
  const id = nextId(problem.tasks.at(-1)?.id, new Set(problem.tasks.map((task) => task.id)));
  return { ...problem, tasks: problem.tasks.toSpliced(row, 0, { id }) };
}

// An id is never passed from one task to another. The same rows pasted in another order would look like that, and
// each task would get another's station, rules and workers' times.
function idsByRow(tasks, cells, faults) {
  const rows = new Map(tasks.map((task, row) => [task.id, row]));
  const ids = new Map();
  for (const { row, field, text } of cells) {
    if (!text) faults.push({ row, field, message: "A task needs an id. To take the task out, use Delete rows." });
    else if (rows.has(text)) faults.push({ row, field, message: `Row ${rows.get(text) + 1} has the id “${text}”.` });
    else {
      rows.set(text, row);
      ids.set(row, text);
    }
  }
  return ids;
}

/** After OP09 comes OP10. */
function nextId(last, taken) {
  const [, stem, digits] = last?.match(/^(.*?)(\d{1,9})$/) ?? [null, "", String(taken.size)];
  for (let count = Number(digits) + 1; ; count++) {
    const id = stem + String(count).padStart(digits.length, "0");
    if (!taken.has(id)) return id;
  }
}
