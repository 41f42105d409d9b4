// The few fields that a planner changes between runs. All others pass through as they were read.

import { kindOf } from "./api.js";
import { byId, numberIn } from "./dom.js";
import { editedLine, showLineSettings } from "./line-settings.js";

const form = byId("settings");
const fields = form.elements;
let read = null;

const isLine = () => kindOf(read) === "line_balance";

/** `kind` marks a sweep, which over stations looks like a line with a range of them. */
export function showSettings(problem, kind) {
  read = problem;
  byId("line-settings").hidden = byId("line-settings").disabled = !isLine();
  byId("workload-settings").hidden = isLine();
  fields.time_limit.value = problem.options?.time_limit ?? "";
  fields.whole_units.checked = problem.whole_units ?? false;
  fields.allow_backlog.checked = problem.allow_backlog ?? false;
  if (isLine()) showLineSettings(problem, kind);
  form.hidden = false;
}

/** Returns `{ kind, problem }`. Fields that end up undefined are left out of the JSON. */
export function editedProblem() {
  const { kind, problem } = isLine() ? editedLine() : editedWorkload();
  const options = { ...problem.options, time_limit: numberIn(fields.time_limit) };
  const hasOptions = Object.values(options).some((value) => value !== undefined);
  return { kind, problem: { ...problem, options: hasOptions ? options : undefined } };
}

function editedWorkload() {
  const allowed = fields.allow_backlog.checked;
  let goals = read.goals;
  if (goals && allowed && !goals.includes("backlog")) goals = ["backlog", ...goals];
  if (goals && !allowed && read.allow_backlog) goals = goals.filter((goal) => goal !== "backlog");
  const changes = { whole_units: fields.whole_units.checked, allow_backlog: allowed };
  return { kind: "workload_plan", problem: { ...read, ...changes, goals: goals?.length ? goals : undefined } };
}
