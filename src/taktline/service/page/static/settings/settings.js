// The settings of the open scenario. Each change goes into its problem at once; all other fields pass through.

import { byId } from "../dom.js";
import { spaced } from "../formatting.js";
import { withProblem } from "../plan.js";
import * as scenarios from "../scenarios.js";
import { setUpDemand } from "./demand.js";
import { clearFaults, fill, form, offer, showFault, showFaults, typed, withChanges } from "./fields.js";
import { setUpGoals } from "./goals.js";
import { editedLine, fillLine, refreshLine } from "./line-settings.js";
import { editedWorkload, fillWorkload, refreshWorkload, setUpWorkload } from "./workload-settings.js";

const OPTIONS = ["time_limit", "gap", "stall_time"];
const LINE = { fill: fillLine, refresh: refreshLine, edited: editedLine };
const WORKLOAD = { fill: fillWorkload, refresh: refreshWorkload, edited: editedWorkload };

const folds = [...form.querySelectorAll("details")];
let shown;

const part = () => (shown.kind === "workload_plan" ? WORKLOAD : LINE);
const countSet = (fold) => [...fold.querySelectorAll("input:enabled")].filter((input) => input.value.trim()).length;

export function setUpSettings() {
  setUpDemand();
  setUpWorkload();
  setUpGoals(commit);
  form.addEventListener("input", refresh);
  form.addEventListener("change", commit);
  // Before the listener that solves. Not every browser reports a change on Enter, or on a tap on a button.
  form.addEventListener("submit", commit, true);
  form.addEventListener("invalid", pointAtFault, true);
}

function pointAtFault(event) {
  event.preventDefault(); // the browser's bubble would cover the same words
  showFault(event.target);
  refresh();
  // By then the form is unfolded.
  setTimeout(() => form.querySelector("input:invalid")?.focus());
}

export function showSettings(scenario) {
  const before = shown;
  shown = scenario;
  form.hidden = !scenario;
  if (!scenario) return;
  const isAnother = scenario.id !== before?.id;
  if (isAnother || scenario.problem !== before.problem || scenario.kind !== before.kind) fillForm();
  refresh();
  if (isAnother) for (const fold of folds) fold.open = countSet(fold) > 0;
  // What is wrong with a file's own settings shows too. What is being typed is left in peace.
  if (scenario.problem !== before?.problem) showFaults();
}

function fillForm() {
  for (const id of ["line-settings", "more-line-settings"]) offer(byId(id), part() === LINE);
  offer(byId("workload-settings"), part() === WORKLOAD);
  clearFaults();
  part().fill(shown);
  const options = shown.problem.options ?? {};
  fill(OPTIONS, options);
  const others = Object.keys(options).filter((name) => !OPTIONS.includes(name) && typeof options[name] !== "object");
  const words = others.map((name) => `${spaced(name)} ${options[name]}`).join(", ");
  byId("other-options").textContent = words && `The search also has: ${words}.`;
}

function refresh() {
  part().refresh(shown);
  for (const fold of folds) {
    const count = countSet(fold);
    fold.querySelector("small").textContent = count ? `(${count}\u00a0set)` : "";
  }
}

function commit() {
  if (!shown) return;
  refresh();
  showFaults();
  const scenario = shown;
  const { problem: edited, ...changes } = part().edited(scenario);
  const problem = withOptions(edited);
  if (problem === scenario.problem && changes.kind === scenario.kind) return;
  // The form already shows this problem, so the store's news of it leaves the fields alone.
  shown = { ...scenario, ...changes, problem };
  scenarios.edit({ ...changes, ...withProblem(scenario, problem) }, scenario.id);
}

function withOptions(problem) {
  const before = problem.options ?? {};
  const options = withChanges(before, typed(OPTIONS));
  if (options === before) return problem;
  return withChanges(problem, { options: Object.keys(options).length ? options : undefined });
}
