// A scenario's job as it stands: its state, how far its goals are proved, or why it has no plan.

import { byId, changeWatcher, element, listItems } from "../dom.js";
import { guarded } from "../errors.js";
import { label, number } from "../formatting.js";
import { applyRemedy } from "./solving.js";

const VERDICTS = {
  optimal: "Proved optimal",
  feasible: "Valid plan, not proved optimal",
  infeasible: "No plan exists",
  unknown: "No plan found, and none ruled out",
};
const SWEEP_VERDICTS = { ...VERDICTS, optimal: "Every point proved", feasible: "Valid plans, not every point proved" };
const REPAIR_VERDICTS = {
  ...VERDICTS,
  optimal: "Repaired with the fewest moves",
  feasible: "Repaired; fewer moves may do",
};
const ENDINGS = {
  proved: "Finished in",
  time_limit: "Reached the time limit after",
  stalled: "Stopped improving after",
  iteration_limit: "Reached the iteration limit after",
  stopped: "Stopped after",
  gap: "Came within the allowed gap after",
  stall_time: "Found no better plan for the stall time, and ended after",
};
const GOAL_ORDER = "Goals count in this order, so each proof takes the values before it as given.";

const hasChanged = changeWatcher();

export function showJob({ job, problem }) {
  if (!hasChanged(job)) return;
  const state = job?.status === "succeeded" ? job.result.status : job?.status;
  const words = job ? verdict(job, state) : "";
  if (byId("status").textContent !== words) byId("status").textContent = words; // or it would be spoken again
  Object.assign(byId("status"), { hidden: !job, className: `pill ${job?.isTooFar ? "failed" : state}` });
  byId("progress").textContent = job ? (job.changes ?? progress(job, problem)) : "";
  byId("goals").textContent = job?.result?.goals ? proofs(job) : "";
  byId("reasons").replaceChildren(...(state === "infeasible" ? reasons(job) : []));
}

function verdict({ kind, purpose, isPinned, isTooFar }, state) {
  if (isTooFar) return "Repaired, but for the limit on moves";
  const verdicts = kind === "line_sweep" ? SWEEP_VERDICTS : purpose === "repair" ? REPAIR_VERDICTS : VERDICTS;
  if (!(state in verdicts)) return label(state);
  // What is proved holds only for these pins.
  return isPinned && ["optimal", "infeasible"].includes(state) ? `${verdicts[state]} for these pins` : verdicts[state];
}

function progress({ status, compiling, result, error, outage }, problem) {
  if (outage) return outage;
  if (status === "posting") return "";
  if (status === "queued") return "Waiting for a free worker.";
  if (compiling) return "Compiling the solvers. This happens once, and is not part of the time limit.";
  if (status === "cancelled") return "Stopped before it started.";
  if (status === "failed") return error.message;
  if (status === "succeeded") return `${ENDINGS[result.stop_reason]} ${result.seconds.toFixed(2)} s.`;
  const limit = problem.options?.time_limit;
  const searching = limit ? `Searching for up to ${number(limit)} s.` : "Searching.";
  if (result?.points) return `${searching} These are the points so far; stopping keeps them.`;
  return result?.goals?.length ? `${searching} This is the best plan so far; stopping keeps it.` : searching;
}

function proofs({ limit, changes, isTooFar, result: { status, goals } }) {
  return [
    changes,
    isTooFar && "That is too far from today's line. Solve keeps to the most moves.",
    ...goals.map((goal) => `${label(goal.name)} ${number(goal.value)}, ${proof(goal)}.`),
    status === "feasible" && goals.length > 1 && GOAL_ORDER,
    limit && `Around the pinned stations, lines of up to ${limit} stations were searched.`,
  ].filter(Boolean).join(" ");
}

const reasons = ({ isPinned, result: { conflict = [], remedies = [] } }) => [
  ...listed("Rules that cannot hold together", listItems(conflict.map((entry) => entry.message))),
  element("p", {}, isPinned && "Pins count here as the stations that a task may have. Removing one may give a plan."),
  ...listed("Changes that give a plan", remedies.map(remedyItem)),
];

const listed = (title, items) => (items.length ? [element("h3", {}, title), element("ul", {}, items)] : []);

function remedyItem(remedy) {
  const button = { onclick: guarded(() => applyRemedy(remedy)), ariaLabel: `Apply: ${remedy.message}` };
  return element("li", { className: "remedy" }, element("button", button, "Apply"), remedy.message);
}

function proof({ optimal, value, bound }) {
  if (optimal) return "proved";
  return bound > 0 ? `at most ${number(value - bound)} above the best possible` : "not proved";
}
