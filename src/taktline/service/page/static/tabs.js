// The scenarios' tabs, undo and redo, and their warnings.

import { stop } from "./api.js";
import { byId, element, keepingFocus, listItems } from "./dom.js";
import { showError } from "./errors.js";
import { counted } from "./formatting.js";
import { isRunning } from "./jobs/solving.js";
import { tell } from "./news.js";
import * as scenarios from "./scenarios.js";
import { showSide } from "./views.js";

const choose = ({ target }) => scenarios.select(target.value);

let shown = {};

export function setUpTabs() {
  byId("duplicate").addEventListener("click", duplicate);
  byId("rename").addEventListener("click", rename);
  byId("close").addEventListener("click", close);
  for (const direction of ["undo", "redo"]) byId(direction).addEventListener("click", () => go(direction));
  document.addEventListener("keydown", undoByKey);
}

export function showTabs(scenario) {
  const tab = ({ id, name }) =>
    element("button", { value: id, title: name, ariaPressed: id === scenario.id, onclick: choose }, name);
  keepingFocus(byId("scenarios"), scenarios.all().map(tab));
  for (const direction of ["undo", "redo"]) byId(direction).disabled = !canGo(direction);
  if (scenario.id !== shown.id || scenario.problem !== shown.problem) tell("");
  if (scenario.warnings !== shown.warnings) showWarnings(scenario);
  shown = scenario;
}

function showWarnings({ warnings, isEdited }) {
  const [summary, list] = byId("warnings").children;
  summary.textContent = counted(warnings.length, "warning");
  list.replaceChildren(...listItems(warnings));
  Object.assign(byId("warnings"), { hidden: !warnings.length, open: !isEdited });
}

const canGo = (direction) => scenarios.canGo(direction) && !isRunning(scenarios.current());

function go(direction) {
  if (!canGo(direction)) return;
  scenarios.go(direction);
  tell(direction === "undo" ? "Undone." : "Redone.");
}

function undoByKey(event) {
  const key = event.key?.toLowerCase();
  const isTyping = event.target.matches("input:not([type=checkbox], [type=file]), textarea");
  if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || isTyping || !scenarios.current()) return;
  event.preventDefault();
  go(key === "y" || event.shiftKey ? "redo" : "undo");
}

function duplicate() {
  setName(scenarios.open({ ...scenarios.current(), job: null, warnings: [] }).name);
  tell("This is a copy. Change it, then compare the two.");
}

function rename() {
  const name = prompt("The scenario's name", scenarios.current().name)?.trim();
  if (name) setName(name);
}

/** It is the problem's name too, so that the sheets of two scenarios can be told apart. */
const setName = (name) => scenarios.amend({ name, problem: { ...scenarios.current().problem, name } });

function close() {
  const { id, name, isEdited, job } = scenarios.current();
  if (isEdited && !confirm(`Close "${name}" and lose its edits?`)) return;
  if (job?.isOwn && isRunning({ job })) stop(job.id).catch(showError);
  scenarios.close(id);
  if (!scenarios.current()) showSide(true);
}
