// A file's first rows, with a choice above each column of what it holds.

import { byId, element } from "../dom.js";
import { guarded } from "../errors.js";
import { withId } from "../scenarios.js";
import { USES, pointedAt, shownUse } from "./uses.js";

const OF_ANY_FILE = ["decimal", "encoding"];
const OF_ONE_LAYOUT = ["header_row", "skip_rows", "keep_rows"];
const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const HINTS = {
  refused: "The file cannot be read as it stands. Say what its columns hold, and read it again.",
  guessed: "Some columns were guessed. Check them, and change any that is wrong.",
  read: "This is how the file was read.",
};

const form = byId("reading-form");
let parameters = {};
let columns = [];
let chosen = new Map(); // by column, the uses that were picked since the last reading
let selects = [];

/** `readAgain(kind, parameters)` shows the columns anew when it is done. */
export function setUpColumns(readAgain) {
  const submit = (pointed) => readAgain(form.elements.kind.value, { ...typedParameters(), ...pointed });
  form.addEventListener("submit", guarded((event) => {
    event.preventDefault();
    return submit(isLine() && pointedAt(columns, parameters, chosen));
  }));
  // These change what the rows and columns are, so what was said of the old ones goes.
  for (const name of ["kind", "sheet", "tasks_across"]) {
    form.elements[name].addEventListener("change", guarded(() => {
      for (const stale of OF_ONE_LAYOUT) form.elements[stale].value = "";
      return submit({});
    }));
  }
  byId("close-columns").addEventListener("click", () => {
    hideColumns();
    byId("show-columns").focus();
  });
}

export function hideColumns() {
  byId("columns").hidden = true;
}

export function showColumns(source, sheets) {
  const focused = document.activeElement.ariaLabel;
  const sheet = sheets.find((each) => each.has_tasks) ?? sheets.find(({ name }) => name === source.parameters.sheet);
  const shown = sheet ?? sheets[0];
  [parameters, columns, chosen] = [source.parameters, sheet?.columns ?? [], new Map()];
  offerSheets(sheets, sheet);
  const rows = shown?.rows.map(({ number }) => [rowLabel(shown, number), number]) ?? [];
  offer("header_row", [["none", "none"], ...rows]);
  for (const field of form.querySelectorAll("[name]")) field.value = parameters[field.name] ?? "";
  form.elements.kind.value = source.kind === "workload_plan" ? source.kind : "line_balance";
  for (const part of form.querySelectorAll("[data-of-tables]")) part.hidden = !sheets.length;

  const state = source.isRefused ? "refused" : columns.some((column) => column.guessed) ? "guessed" : "read";
  const lacksSheet = !sheet && sheets.length > 1;
  byId("columns-title").textContent = `How to read ${source.file.name}`;
  byId("columns-hint").textContent = lacksSheet ? "Choose the sheet that holds the tasks." : HINTS[state];
  byId("replaces-edits").hidden = !withId(source.scenarioId)?.isEdited;
  selects = columns.map(useSelect);
  byId("first-rows").replaceChildren(...(sheet ? [grid(sheet)] : sheets.map(captioned)));
  showUses();
  byId("columns").hidden = false;
  selects.find((select) => select.ariaLabel === focused)?.focus();
}

const isLine = () => form.elements.kind.value === "line_balance";

function typedParameters() {
  const { kind, ...fields } = Object.fromEntries(new FormData(form));
  const isMeant = ([name, value]) => value.trim() && (isLine() || OF_ANY_FILE.includes(name));
  return Object.fromEntries(Object.entries(fields).filter(isMeant));
}

function offer(name, choices, blank = "work it out") {
  form.elements[name].replaceChildren(...[[blank, ""], ...choices].map(([text, value]) => new Option(text, value)));
}

function offerSheets(sheets, ofTasks) {
  const choices = (some) => some.filter(({ name }) => name).map(({ name }) => [name, name]);
  offer("sheet", choices(sheets), ofTasks?.name && !parameters.sheet ? `work it out: ${ofTasks.name}` : undefined);
  for (const { name } of form.querySelectorAll("[name$=_sheet]")) {
    offer(name, [["none", "none"], ...choices(sheets.filter((sheet) => sheet !== ofTasks))]);
  }
  for (const field of form.querySelectorAll("[name$=sheet]")) field.closest("label").hidden = sheets.length < 2;
}

function useSelect(column) {
  const options = [["", "—"], ...Object.entries(USES)].map(([use, title]) => new Option(title, use));
  const select = element("select", { ariaLabel: `Column ${column.label} holds` }, options);
  select.addEventListener("change", () => {
    // Left to itself, the reader would give the column its use again.
    chosen.set(column, select.value || (column.read_as && column.read_as !== "skip_columns" ? "skip_columns" : ""));
    showUses();
  });
  return select;
}

function showUses() {
  selects.forEach((select, index) => {
    const column = columns[index];
    select.value = shownUse(column, parameters, chosen);
    const isGuess = column.guessed && !chosen.has(column) && select.value === column.read_as;
    select.closest("th").classList.toggle("guessed", isGuess);
    select.classList.toggle("used", !["", "skip_columns"].includes(select.value));
  });
  const hasModels = selects.some((select) => select.value === "model_columns");
  form.elements.model_demands.disabled = form.elements.model_demands.closest("label").hidden = !hasModels;
  byId("unread-choices").hidden = !chosen.size;
}

/** With tasks across, a row of the grid is a column of the file. */
const rowLabel = ({ tasks_across }, number) => (tasks_across ? letters(number - 1) : String(number));

const letters = (index) => (index < 0 ? "" : letters(Math.floor(index / 26) - 1) + ALPHABET[index % 26]);

function grid(sheet, rows = sheet.rows) {
  const head = (column, index) =>
    element("th", { scope: "col" }, column.label, element("small", {}, " guessed"), selects[index]);
  const line = ({ number, cells }) =>
    element(
      "tr",
      { className: number === sheet.header_row ? "headers" : "" },
      element("th", { scope: "row" }, rowLabel(sheet, number)),
      cells.map((text) => element("td", { title: text }, text)),
    );
  const heads = element("thead", {}, element("tr", {}, element("td"), sheet.columns.map(head)));
  return element("table", {}, heads, element("tbody", {}, rows.map(line)));
}

/** A glimpse of a sheet, to choose it by. */
function captioned(sheet) {
  const table = grid(sheet, sheet.rows.slice(0, 4));
  table.createCaption().textContent = sheet.name ?? "";
  return table;
}
