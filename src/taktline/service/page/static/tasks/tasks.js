// The Tasks view: a line's tasks to edit, and the rest of the problem to check.

import { byId, changeWatcher } from "../dom.js";
import { showError } from "../errors.js";
import { restOf, summaryOf } from "./overview.js";
import { showTable } from "./table.js";

const hasChanged = changeWatcher();

export function showTasks(scenario) {
  const { problem } = scenario;
  byId("task-editor").hidden = !problem.tasks;
  if (problem.tasks) showTable(scenario).catch(showError);
  if (!hasChanged(problem)) return;
  byId("read-summary").textContent = summaryOf(problem);
  byId("read-tables").replaceChildren(...restOf(problem));
  byId("read-tables").hidden = !byId("read-tables").hasChildNodes();
}
