// Has the evaluation route judge and draw the open plan whenever it changes. The page judges nothing itself.

import { evaluate } from "../api.js";
import { changeWatcher } from "../dom.js";
import { evaluationRequest, planIn, planOf } from "../plan.js";
import { current } from "../scenarios.js";

let hasChanged = changeWatcher();
let asking = new AbortController();
let scored = null; // { problem, plan, evaluation }

/** Calls `onScored(evaluation)` or `onRefused(error)`, unless a later plan has come. Returns whether it asked. */
export function score(scenario, width, onScored, onRefused) {
  const { id, problem, valueAdded } = scenario;
  const plan = planOf(scenario);
  if (!hasChanged(id, problem, plan, valueAdded, width)) return false;
  asking.abort();
  asking = new AbortController();
  if (!plan) return false;
  const { signal } = asking;
  const query = { chart_width: width, ...(valueAdded && { value_added: valueAdded }) };
  evaluate(evaluationRequest(problem, plan), query, signal).then(
    (evaluation) => {
      if (signal.aborted) return;
      scored = { problem, plan, evaluation };
      onScored(evaluation);
    },
    (error) => signal.aborted || onRefused(error),
  );
  return true;
}

export function forgetScore() {
  hasChanged = changeWatcher();
}

/** Null while the open plan is still being scored. */
export function evaluation() {
  const scenario = current();
  return scored && scored.problem === scenario.problem && scored.plan === planOf(scenario) ? scored.evaluation : null;
}

/** The open plan as it is drawn, with the order and the operators that the evaluation has worked out. */
export function shownPlan() {
  if (!evaluation()) return planOf(current());
  return (scored.shown ??= planIn(scored.evaluation.stations));
}
