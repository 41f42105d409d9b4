// Carries out an edit of the open plan, and keeps what is selected on the board.

import { tell } from "../news.js";
import { stationsOf } from "../plan.js";
import * as scenarios from "../scenarios.js";
import { shownPlan } from "./scoring.js";

let chosen = null;
let onChoice;

/** `edit` is one of edits.js. */
export function apply(edit, ...details) {
  const { job, ...scenario } = scenarios.current();
  const { words, ...changes } = edit({ ...scenario, plan: shownPlan() }, ...details);
  // Pins alone change neither the plan nor what was proved without any.
  const keepsJob = !changes.plan && !job?.isPinned;
  if (Object.keys(changes).length) scenarios.edit({ ...changes, ...(keepsJob && { job }) });
  tell(words);
}

export function watchSelection(listener) {
  onChoice = listener;
}

/** A task's `{ id, station }`, a station's `{ station }`, or null. */
export function select(what, isSought = false) {
  chosen = what && { ...what, scenario: scenarios.current().id };
  onChoice(isSought);
}

/** Selects it, and brings it into sight. */
export const seek = (what) => select(what, true);

/** What is selected, where it is now. A task that is not placed has no `station`. */
export function selection() {
  const { id, problem } = scenarios.current();
  const plan = shownPlan();
  if (chosen?.scenario !== id || !plan) return null;
  if (chosen.id === undefined) return chosen.station <= plan.length ? { station: chosen.station } : null;
  if (!problem.tasks.some((task) => task.id === chosen.id)) return null;
  const stations = stationsOf(plan).get(chosen.id) ?? [];
  return { id: chosen.id, station: stations.includes(chosen.station) ? chosen.station : stations[0] };
}
