// The few fields that a planner changes between runs. All others pass through as they were read.

import { kindOf } from "../api.js";
import { byId, numberIn } from "../dom.js";
import { withProblem } from "../plan.js";
import { current, edit } from "../scenarios.js";
import { editedLine, showLineSettings } from "./line-settings.js";

const form = byId("settings");
const fields = form.elements;
const LIMITS = ["time_limit", "gap", "stall_time"];
let read = null;

const isLine = () => kindOf(read) === "line_balance";

/** `kind` marks a sweep, which over stations looks like a line with a range of them. */
export function setUpSettings() {
  form.addEventListener("change", () => {
    const { kind, problem } = editedProblem();
    edit({ kind, ...withProblem(current(), problem) });
  });
}

export function showSettings(scenario) {
  form.hidden = !scenario;
  if (!scenario || scenario.problem === read) return;
  const { problem, kind } = scenario;
  read = problem;
  byId("line-settings").hidden = byId("line-settings").disabled = !isLine();
  byId("workload-settings").hidden = isLine();
  for (const name of LIMITS) fields[name].value = problem.options?.[name] ?? "";
  byId("stop-early").open = Boolean(fields.gap.value || fields.stall_time.value);
  fields.whole_units.checked = problem.whole_units ?? false;
  fields.allow_backlog.checked = problem.allow_backlog ?? false;
  if (isLine()) showLineSettings(problem, kind);
  form.hidden = false;
}

/** Returns `{ kind, problem }`. Fields that end up undefined are left out of the JSON. */
export function editedProblem() {
  const { kind, problem } = isLine() ? editedLine() : editedWorkload();
  const options = { ...problem.options };
  for (const name of LIMITS) options[name] = numberIn(fields[name]);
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
