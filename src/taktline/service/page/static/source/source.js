// Where a problem comes from: an example, or a file that the service reads.

import * as api from "../api.js";
import { byId } from "../dom.js";
import { guarded } from "../errors.js";
import { open } from "../scenarios.js";

const form = byId("reading-form");
let file = null;
let latest = 0;

/** `onStart()` is called as reading begins, and `onRead({ problem, kind, warnings, origin })` if it succeeds. */
export function setUpSource() {
  const load = async (read, origin) => {
    const turn = ++latest;
    const imported = await read();
    if (turn === latest) open({ name: imported.problem.name ?? origin, ...imported, kind: imported.kind ?? api.kindOf(imported.problem) });
  };
  const take = (chosen) => {
    if (!chosen) return null;
    forgetSource();
    return load(() => readFile(chosen), chosen.name);
  };

  byId("example").addEventListener("change", guarded(({ target }) => {
    const name = target.value;
    forgetSource();
    target.value = name;
    return name && load(() => readExample(name, target.selectedOptions[0].dataset.kind), name);
  }));
  byId("file").addEventListener("change", guarded(({ target }) => take(target.files[0])));
  form.elements.kind.addEventListener("change", showColumns);
  form.addEventListener("submit", guarded((event) => {
    event.preventDefault();
    return load(readAsTold, file.name);
  }));
  acceptDrops(guarded((event) => take(event.dataTransfer.files[0])));
}

export function forgetSource() {
  latest += 1;
  file = null;
  form.reset();
  showColumns();
  byId("example").value = "";
  byId("file").value = ""; // so that choosing the same file, once mended, reads it again
  byId("reading").hidden = true;
}

function showColumns() {
  const columns = byId("line-columns");
  columns.hidden = columns.disabled = form.elements.kind.value !== "line_balance";
}

function readFile(chosen) {
  file = chosen;
  byId("reading").hidden = false;
  return readAsEitherKind();
}

async function readExample(name, kind) {
  const example = await api.example(name);
  if (name.endsWith(".json")) return { problem: JSON.parse(await example.text()), kind, warnings: [] };
  return byId("example").value === name ? readFile(example) : null; // else another was chosen meanwhile
}

function readAsTold() {
  const { kind, ...fields } = Object.fromEntries(new FormData(form));
  return api.readFile(kind, file, Object.entries(fields).filter(([, value]) => value.trim()));
}

// A table of parts can pass for a table of tasks with some odd columns, so any doubt earns a second reading.
async function readAsEitherKind() {
  const chosen = file;
  const attempt = (kind) => api.readFile(kind, chosen, {}).catch((error) => error);
  let reading = await attempt("line_balance");
  if (reading.status === 422 || reading.warnings?.length) {
    const second = await attempt("workload_plan");
    const isWorkload = second.problem && !(reading.problem?.equipment && hasGuessedParts(second));
    if (isWorkload || reading.faults?.some((fault) => fault.pointer === "/parts")) {
      reading = second;
      form.elements.kind.value = "workload_plan";
      showColumns();
    }
  }
  byId("reading").open = reading instanceof Error;
  if (reading instanceof Error) throw reading;
  return reading;
}

// Tasks with their machines, beside a list of machines, have the shape of parts and cells. Only the headers differ.
const hasGuessedParts = ({ warnings }) => warnings.some((warning) => /\bid_column\b/.test(warning));

// The whole window takes drops: a near miss would otherwise leave the page for the file.
function acceptDrops(onDrop) {
  const highlight = (on) => byId("drop").classList.toggle("active", on);
  window.addEventListener("dragleave", () => highlight(false));
  window.addEventListener("dragover", (event) => {
    event.preventDefault();
    highlight(true);
  });
  window.addEventListener("drop", (event) => {
    event.preventDefault();
    highlight(false);
    onDrop(event);
  });
}
