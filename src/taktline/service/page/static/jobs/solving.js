// Posts a scenario as a job, and follows the job until it ends.
//
// A scenario's `job` is the job's last answer without its plan. It also has the `purpose`, "solve" or "repair",
// whether it `isPinned`, and whether this page has posted it (`isOwn`). A repair or a solve around pins has the plan
// `from` which it started, and once it has ended, its `changes` in words.

import * as api from "../api.js";
import { evaluation, isScoring, shownPlan } from "../board/scoring.js";
import { byId } from "../dom.js";
import { guarded, showError } from "../errors.js";
import { tell } from "../news.js";
import { planIn, planOf, withProblem } from "../plan.js";
import * as scenarios from "../scenarios.js";
import { showResult } from "../views.js";
import { showRecent } from "./recent.js";
import { addedLimit, hasPins, remedied, requestFor } from "./requests.js";
import { settle } from "./settling.js";

const WAIT = 0.5; // seconds that the service holds each poll; it answers at once when the job ends
const RETRY = 2000; // ms

/** By job, for the curl line. */
export const postedRequests = new Map();

export const isRunning = ({ job }) => ["posting", "queued", "running"].includes(job?.status);

export function setUpSolving() {
  byId("settings").addEventListener("submit", (event) => {
    event.preventDefault();
    guarded(() => start("solve"))();
  });
  byId("repair").addEventListener("click", guarded(() => byId("settings").reportValidity() && start("repair")));
  byId("stop").addEventListener("click", guarded(() => api.stop(scenarios.current().job.id)));
  for (const { id, job } of scenarios.all().filter(isRunning)) {
    if (job.id) follow(id).catch(showError);
    else scenarios.amend({ job: null }, id);
  }
}

export function showSolving(scenario) {
  const isBusy = isRunning(scenario);
  if (!isBusy && document.activeElement === byId("stop")) byId("status").focus();
  byId("stop").hidden = !isBusy || !scenario.job.id;
  byId("solve").textContent = hasPins(scenario) ? "Solve the rest" : "Solve";
  byId("solve").ariaDisabled = byId("repair").ariaDisabled = isBusy;
  byId("repair").hidden = !planOf(scenario);
}

export function applyRemedy(remedy) {
  const scenario = scenarios.current();
  scenarios.edit(withProblem(scenario, remedied(scenario.problem, remedy)));
  return start(scenario.job.purpose);
}

async function start(purpose) {
  const scenario = { ...scenarios.current(), plan: shownPlan() ?? scenarios.current().plan };
  if (isRunning(scenario)) return;
  const { id, kind, job: earlier } = scenario;
  const typo = document.querySelector("#tasks:not([hidden]) [aria-invalid=true]");
  if (typo) throw new Error("A cell of the tasks is not valid. Mend it, or press Escape in it.");
  if (purpose === "repair" && evaluation()?.feasible) return tell("This plan keeps every rule, and needs no repair.");
  const isPinned = hasPins(scenario);
  const request = requestFor(scenario, purpose);
  scenarios.amend({ job: { status: "posting" } }, id);
  let job;
  try {
    job = await api.submit(kind, request);
  } finally {
    if (scenarios.withId(id)) scenarios.amend({ job: earlier }, id); // it is what Undo returns to
  }
  if (!scenarios.withId(id)) return;
  postedRequests.set(job.id, request);
  const from = purpose === "repair" || isPinned ? planOf(scenario) : null;
  const asked = { purpose, isPinned, from, limit: addedLimit(scenario), isOwn: true };
  scenarios.edit({ job: { id: job.id, kind, status: "queued", ...asked } }, id);
  if (scenarios.current().id === id) showResult();
  tell("");
  await follow(id, job);
}

/** Follows the scenario's job, from its first answer if that is at hand. */
export async function follow(id, first = null) {
  const followed = scenarios.withId(id).job;
  let job = first ?? (await nextAnswer(id, followed));
  while (awaits(id, followed) && isRunning({ job })) {
    // A large board may be slower to draw than the solver is to improve.
    if (job === first || !isScoring()) note(id, followed, job);
    if (job === first) showRecent().catch(showError);
    job = await nextAnswer(id, job);
  }
  const settled = awaits(id, followed) && followed.from && (await settle(scenarios.withId(id), job));
  const { plan, result = job.result, ...told } = settled || {};
  if (awaits(id, followed)) note(id, { ...followed, ...told, from: null }, { ...job, result }, plan);
  await showRecent();
}

/** Not once the scenario is closed, or another tab has seen the job end. */
function awaits(id, job) {
  const scenario = scenarios.withId(id);
  return scenario?.job?.id === job.id && isRunning(scenario);
}

async function nextAnswer(id, job) {
  try {
    return await api.job(job.id, WAIT);
  } catch (error) {
    if (!error.mayPass) return { status: "failed", error: { message: error.message } };
    const outage = `${error.message} The job is kept; trying again.`;
    if (awaits(id, job)) scenarios.amend({ job: { ...scenarios.withId(id).job, outage } }, id);
    await new Promise((resume) => setTimeout(resume, RETRY));
    return awaits(id, job) ? nextAnswer(id, job) : job;
  }
}

function note(id, followed, { kind, status, compiling, error, callback, result }, settled) {
  const scenario = scenarios.withId(id);
  const job = { ...followed, outage: null, status, compiling, error, callback, result: result && outcome(result) };
  const found = settled ?? (kind === "line_balance" && result?.stations?.length ? planIn(result.stations) : null);
  const isNew = found && JSON.stringify(found) !== JSON.stringify(scenario.plan);
  const pins = { ...scenario.pins, stations: scenario.pins.stations.filter((station) => station <= found?.length) };
  scenarios.amend({ job, ...(isNew && { plan: found, pins }) }, id);
}

function outcome({ status, goals, stop_reason, seconds, conflict, remedies, points }) {
  const standings = points?.map((point) => [point.status, point.cycle_time, point.bound]);
  return { status, goals, stop_reason, seconds, conflict, remedies, points: standings };
}
