// A workload plan's settings.

import { check, fields, offer, setting, withChanges } from "./fields.js";
import { editedGoals, fillGoals, showGoals } from "./goals.js";

export function fillWorkload({ problem }) {
  fields.whole_units.checked = problem.whole_units ?? false;
  fields.allow_backlog.checked = problem.allow_backlog ?? false;
  fillGoals(problem);
}

export function refreshWorkload() {
  offer(setting("goals"), true);
  check({});
  showGoals({ allow_backlog: fields.allow_backlog.checked }, false);
}

export function editedWorkload({ kind, problem }) {
  const changes = { whole_units: fields.whole_units.checked, allow_backlog: fields.allow_backlog.checked };
  return { kind, problem: withChanges(problem, { ...changes, ...editedGoals() }) };
}

/** If backlog is allowed and is no goal, the best plan may make nothing. */
export function setUpWorkload() {
  fields.allow_backlog.addEventListener("input", ({ target }) => {
    const others = editedGoals().goals?.filter((goal) => goal !== "backlog");
    const goals = others && target.checked ? ["backlog", ...others] : others;
    fillGoals({ goals: goals?.length ? goals : undefined });
  });
}
