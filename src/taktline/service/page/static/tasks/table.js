// The table in which a line's tasks are typed, pasted, added and deleted.

import { byId, element, firstItems } from "../dom.js";
import { guarded } from "../errors.js";
import { counted } from "../formatting.js";
import { withProblem } from "../plan.js";
import * as scenarios from "../scenarios.js";
import { readPasted } from "../source/source.js";
import { cellsText, parseCells, withPlainDecimals } from "./clipboard.js";
import { Refusal, withCells, withNewTask } from "./edits.js";
import { columnOf, faultsOf } from "./faults.js";
import { cellText, fieldsOf, noteField } from "./fields.js";
import { createGrid } from "./grid.js";
import { withoutTasks } from "./references.js";

const CHECK_DELAY = 250; // ms, so that a run of edits is checked once
const MOST_LISTED = 20;
const NEW_NOTE = "note";

const addedKeys = new Map(); // by scenario: columns stay while the page is open, even if they are empty
let loading = null;
let grid = null;
let scenario = null;
let fields = [];
let faults = [];
let checking = null;

export async function showTable(shown) {
  if (!grid) {
    loading ??= setUp().finally(() => (loading = null));
    await loading;
  }
  const [isOther, isChanged] = [shown.id !== scenario?.id, shown.problem !== scenario?.problem];
  // Faults stay up until the next check, unless their rows may be gone.
  if (isOther || shown.problem.tasks.length < scenario.problem.tasks.length) faults = [];
  scenario = shown;
  if (!isOther && !isChanged) return;
  grid.stopEditing();
  say("");
  clearTimeout(checking);
  checking = setTimeout(check, CHECK_DELAY);
  await draw();
  if (isOther && document.activeElement === byId("new-line")) await grid.goTo(0, 0);
}

async function setUp() {
  grid = await createGrid(byId("task-grid"), { onTyped, onClear, onCancel: () => say("") });
  byId("add-task").addEventListener("click", guarded(addTask));
  byId("delete-tasks").addEventListener("click", guarded(deleteTasks));
  byId("new-column").addEventListener("change", askForLabel);
  byId("add-column").addEventListener("submit", guarded(addColumn));
  document.addEventListener("copy", onCopy);
  document.addEventListener("cut", (event) => onCopy(event) && onClear());
  document.addEventListener("paste", (event) => isForTheTable(event) && guarded(onPaste)(event));
}

function draw() {
  const { id, problem } = scenario;
  const { shown, spare } = fieldsOf(problem, addedKeys.get(id) ?? new Set());
  fields = shown;
  addedKeys.set(id, new Set(shown.map((field) => field.key)));
  const rows = [...problem.tasks, {}].map((task, row) => ({
    label: row < problem.tasks.length ? String(row + 1) : "new",
    texts: fields.map((field) => cellText(task, field)),
    faults: [],
  }));
  const marked = faults.map((fault) => ({ ...fault, field: fields[columnOf(fault, fields)] }));
  for (const { row, field, message } of marked) rows[row].faults[fields.indexOf(field)] ??= message;
  byId("row-faults").replaceChildren(...listed(marked, true));
  offerColumns(spare);
  byId("task-grid").parentElement.style.setProperty("--rows", rows.length);
  return grid.show(fields, rows);
}

async function check() {
  const { problem } = scenario;
  const found = await faultsOf(problem).catch((error) => error);
  if (problem !== scenario.problem) return;
  if (found instanceof Error) say(`The tasks could not be checked. ${found.message}`);
  faults = found instanceof Error ? [] : found;
  draw();
}

function commit({ problem, renamed }) {
  scenarios.edit(withProblem(scenario, problem, renamed), scenario.id);
}

/** The action that makes the edit, or null if it is refused. */
function attempt(cells, heading) {
  try {
    const edit = withCells(scenario.problem, cells);
    return () => (edit ? commit(edit) : say(""));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refuse(heading, error.faults);
    return null;
  }
}

const onTyped = (row, column, text) =>
  attempt([{ row, field: fields[column], text }], "Not taken. Mend the cell, or press Esc to leave it as it was.");

function onClear() {
  attempt(filled(""), "Nothing was cleared.")?.();
}

const filled = (text) => chosenCells().flat().map((cell) => ({ ...cell, text }));

function chosenCells() {
  const { top, bottom, left, right } = grid.selection;
  const chosen = fields.slice(left, right + 1);
  const last = Math.max(top, Math.min(bottom, scenario.problem.tasks.length - 1)); // filling a column adds no task
  return Array.from({ length: last - top + 1 }, (_, step) => chosen.map((field) => ({ row: top + step, field })));
}

function onCopy(event) {
  if (!grid.hasFocus || grid.isEditing) return false;
  const { tasks } = scenario.problem;
  const texts = chosenCells().map((cells) => cells.map(({ row, field }) => cellText(tasks[row] ?? {}, field)));
  event.clipboardData.setData("text/plain", cellsText(texts));
  event.preventDefault();
  return true;
}

/** An open editor takes one cell's text. An empty line takes a paste without a click on it first. */
function isForTheTable({ clipboardData }) {
  const text = clipboardData.getData("text/plain");
  if (!text || !byId("task-grid").offsetParent || byId("task-grid").closest("[inert]")) return false;
  if (grid.hasFocus) return !grid.isEditing || /[\t\n]/.test(text.trim());
  return !scenario.problem.tasks.length && !document.activeElement.matches("input, textarea");
}

function onPaste(event) {
  event.preventDefault();
  const text = event.clipboardData.getData("text/plain");
  const rows = parseCells(text);
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  const { top, left } = grid.selection;
  grid.stopEditing();
  if (!scenario.problem.tasks.length && left === 0 && rows.length > 1 && width > 1) return readPasted(text, scenario);
  if (rows.some((cells) => cells.slice(fields.length - left).some((cell) => cell.trim()))) {
    const room = `${counted(fields.length - left, "column")} from “${fields[left].title}” on`;
    return refuse(`Nothing was pasted: it is ${width} cells wide, and the table has ${room}. Add a column first.`, []);
  }
  const cells = rows.length === 1 && width === 1 ? filled(rows[0][0]) : laid(rows, top, left);
  return attempt(cells, "Nothing was pasted. Mend these cells in the spreadsheet, and paste again.")?.();
}

/** The pasted rows as cells of the table, row by row. */
function laid(rows, top, left) {
  const columns = fields.slice(left).map((field, column) => {
    const texts = rows.map((cells) => cells[column] ?? "");
    return field.isNumber && field.key !== "current_station" ? withPlainDecimals(texts) : texts;
  });
  const cell = (step, column) => ({ row: top + step, field: fields[left + column], text: columns[column][step] });
  return rows.flatMap((cells, step) => cells.slice(0, columns.length).map((_, column) => cell(step, column)));
}

async function addTask() {
  const row = Math.min(grid.selection.bottom + 1, scenario.problem.tasks.length);
  faults = [];
  commit({ problem: withNewTask(scenario.problem, row) });
  await draw();
  await grid.goTo(row, 0);
}

function deleteTasks() {
  const { top, bottom } = grid.selection;
  const ids = new Set(scenario.problem.tasks.slice(top, bottom + 1).map((task) => task.id));
  if (!ids.size) return say("Choose the rows to delete first.");
  commit({ problem: withoutTasks(scenario.problem, ids) });
  const what = ids.size === 1 ? `task ${[...ids][0]}` : counted(ids.size, "task");
  return say(`Deleted ${what}. The other tasks keep their order of precedence.`);
}

function offerColumns(spare) {
  const choice = byId("new-column");
  const chosen = choice.value;
  const options = [["Choose one…", ""], ...spare.map(({ title, key }) => [title, key]), ["A note…", NEW_NOTE]];
  choice.replaceChildren(...options.map(([title, key]) => new Option(title, key, false, key === chosen)));
  askForLabel();
}

function askForLabel() {
  byId("note-label").hidden = byId("note-label").disabled = byId("new-column").value !== NEW_NOTE;
}

async function addColumn(event) {
  event.preventDefault();
  const chosen = byId("new-column").value;
  const key = chosen === NEW_NOTE ? noteField(byId("note-label").value.trim()).key : chosen;
  addedKeys.get(scenario.id).add(key);
  event.target.reset();
  await draw();
  await grid.goTo(grid.selection.top, fields.findIndex((field) => field.key === key));
}

function say(text) {
  byId("task-status").textContent = text;
  byId("task-refusal").hidden = true;
}

function refuse(heading, causes) {
  say("");
  byId("task-refusal").replaceChildren(element("strong", {}, heading), element("ul", {}, listed(causes, false)));
  byId("task-refusal").hidden = false;
}

function listed(found, areLinks) {
  return firstItems(found, MOST_LISTED, ({ row, field, message }) => {
    const place = `Row ${row + 1}, ${field.title}`;
    const onclick = () => grid.goTo(row, fields.indexOf(field));
    const label = areLinks ? element("button", { className: "link", onclick }, place) : place;
    return element("li", {}, label, `: ${message}`);
  });
}
