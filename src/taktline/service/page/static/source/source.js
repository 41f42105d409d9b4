// Where a scenario comes from: an example, a file, cells that are pasted into an empty line, or nothing at all.
//
// A source: { file, kind, parameters, isRefused, scenarioId, read }. `read` is the problem that the file last gave.
// An example also has its name as `example`, and may have a kind to `openAs`, or `settings` that a table lacks.

import * as api from "../api.js";
import { byId } from "../dom.js";
import { guarded } from "../errors.js";
import * as scenarios from "../scenarios.js";
import { hideColumns, setUpColumns, showColumns } from "./columns.js";
import { readAs, readAsAnyKind, sheetsOf } from "./reading.js";

// A file decides these. Any other field is a setting, which the planner may have changed since.
const TABLES = [
  ...["tasks", "workers", "models", "equipment", "apart", "together", "setup_times", "return_times"],
  ...["parts", "cells", "periods"],
];

const LARGEST_KEPT = 100e6; // bytes

const sources = new Map(); // by scenario
let atHand = null; // the open scenario's source, or a file that was refused
let exampleId = null;
let latest = 0;

export function setUpSource() {
  byId("example").addEventListener("change", guarded(({ target }) => openExample(target.selectedOptions[0])));
  byId("file").addEventListener("change", guarded(({ target }) => {
    const [file] = target.files;
    target.value = ""; // so that choosing the same file, once mended, reads it again
    return openFile(file);
  }));
  acceptDrops(guarded((event) => openFile(event.dataTransfer.files[0])));
  byId("new-line").addEventListener("click", guarded(() => {
    latest += 1;
    scenarios.open({ name: "New line", kind: "line_balance", problem: { tasks: [] } });
  }));
  byId("show-columns").addEventListener("click", guarded(async () => {
    await offerColumns(atHand, () => true);
    byId("columns-title").focus();
  }));
  setUpColumns((kind, parameters) => read(Object.assign(atHand, { kind, parameters }), true));

  let openId = scenarios.current()?.id;
  scenarios.subscribe((scenario) => {
    if (scenario?.id === openId) return;
    openId = scenario?.id;
    for (const id of sources.keys()) if (!scenarios.withId(id)) sources.delete(id);
    takeInHand(sources.get(openId));
  });
}

/** Reads a whole table, as it would be read from a file, into a line that has no tasks. */
export function readPasted(text, { id }) {
  const file = new File([text], "Pasted cells");
  return read({ file, kind: "line_balance", parameters: {}, scenarioId: id, read: {} });
}

async function openFile(chosen) {
  if (!chosen) return;
  // A browser will not send a file again once it has changed on disk.
  const file = chosen.size < LARGEST_KEPT ? new File([await chosen.arrayBuffer()], chosen.name) : chosen;
  await read({ file, parameters: {} });
}

async function openExample({ value: name, dataset }) {
  if (!name) return;
  const turn = ++latest;
  const source = { file: await api.example(name), parameters: {}, openAs: dataset.kind, example: name };
  if (dataset.takt) source.settings = { takt_time: Number(dataset.takt) };
  if (turn === latest) await read(source);
}

async function read(source, isAsked = false) {
  const turn = ++latest;
  const { file, kind, parameters } = source;
  const reading = await (kind ? readAs(kind, file, parameters) : readAsAnyKind(file)).catch((error) => error);
  if (turn !== latest) return;
  source.kind ??= reading.kind;
  const isRefused = (source.isRefused = reading instanceof Error);
  if (!isRefused) (scenarios.withId(source.scenarioId) ? replaceProblem : openScenario)(source, reading);
  if (source !== atHand) takeInHand(source);
  const mayBeMisread = isRefused && (reading.status === 422 || /\bencoding\b/.test(reading.message));
  const hasGuess = (sheets) => sheets.some(({ columns }) => columns.some((column) => column.guessed));
  const isWanted = (sheets) => isAsked || mayBeMisread || (!source.example && hasGuess(sheets));
  if (!isRefused || mayBeMisread) await offerColumns(source, isWanted);
  if (isRefused) throw reading;
}

function openScenario(source, { kind, problem: read, warnings, plan = null }) {
  const name = read.name ?? source.file.name.replace(/(?<=.)\.\w+$/, "");
  // A table's sheets and jobs go by its file's name.
  const problem = hasChoices(source) ? { name, ...read, ...source.settings } : read;
  const previous = source.example && scenarios.withId(exampleId);
  if (previous && !previous.isEdited) scenarios.close(previous.id);
  const { id } = scenarios.open({ name, kind: source.openAs ?? kind, problem, warnings, plan });
  if (source.example) exampleId = id;
  remember(source, id, read);
}

function replaceProblem(source, reading) {
  const { id, kind: oldKind, problem: old } = scenarios.withId(source.scenarioId);
  const isSameSort = api.kindOf(old) === api.kindOf(reading.problem);
  const problem = isSameSort ? withOwnSettings(reading.problem, old, source.read) : reading.problem;
  const kind = isSameSort ? oldKind : reading.kind;
  scenarios.edit({ kind, problem, warnings: reading.warnings, plan: null, pins: scenarios.NO_PINS }, id);
  remember(source, id, reading.problem);
}

/** A takt that was typed after the first reading outlasts the second. */
function withOwnSettings(problem, edited, read) {
  const isOwn = (name) => !TABLES.includes(name) && JSON.stringify(edited[name]) !== JSON.stringify(read[name]);
  const own = Object.keys({ ...read, ...edited }).filter(isOwn).map((name) => [name, edited[name]]);
  const merged = Object.entries({ ...problem, ...Object.fromEntries(own) });
  return Object.fromEntries(merged.filter(([, value]) => value !== undefined));
}

function remember(source, scenarioId, problem) {
  sources.set(scenarioId, Object.assign(source, { scenarioId, read: problem }));
}

function takeInHand(source) {
  atHand = source;
  hideColumns();
  byId("example").value = source?.example ?? "";
  byId("show-columns").hidden = !hasChoices(source);
}

const hasChoices = (source) => Boolean(source) && !/\.json$/i.test(source.file.name);

/** Shows the file's first rows if `isWanted(sheets)`. With no rows to show, another encoding may still help. */
async function offerColumns(source, isWanted) {
  if (!hasChoices(source)) return;
  const turn = latest;
  const { file, kind, parameters } = source;
  const sheets = kind === "workload_plan" ? [] : await sheetsOf(file, parameters).catch(() => []);
  if (turn === latest && source === atHand && isWanted(sheets)) showColumns(source, sheets);
}

// The whole window takes drops: a near miss would otherwise leave the page for the file.
function acceptDrops(onDrop) {
  const highlight = (on) => byId("drop").classList.toggle("active", on);
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  window.addEventListener("dragleave", () => highlight(false));
  window.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    highlight(true);
  });
  window.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    highlight(false);
    onDrop(event);
  });
}
