// The scenarios' tabs, undo and redo, and the warnings from reading a file.

import { byId, element, keepingFocus, listItems } from "./dom.js";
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
  if (scenario.id !== shown.id) tell("");
  if (scenario.warnings !== shown.warnings) showWarnings(scenario);
  shown = scenario;
}

function showWarnings({ warnings, isEdited }) {
  const [summary, list] = byId("warnings").children;
  summary.textContent = `${counted(warnings.length, "warning")} from reading the file`;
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
  scenarios.open({ ...scenarios.current(), job: null, warnings: [] });
  tell("This is a copy. Change it, then compare the two.");
}

function rename() {
  const name = prompt("The scenario's name", scenarios.current().name)?.trim();
  if (name) scenarios.amend({ name });
}

function close() {
  const { id, name, isEdited } = scenarios.current();
  if (isEdited && !confirm(`Close "${name}" and lose its edits?`)) return;
  scenarios.close(id);
  if (!scenarios.current()) showSide(true);
}
