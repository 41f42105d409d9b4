// The open scenario's job is named in the address, so that it can be bookmarked or shared.

import * as api from "../api.js";
import { guarded, showError } from "../errors.js";
import { label } from "../formatting.js";
import * as scenarios from "../scenarios.js";
import { jobLink, markRecent, showRecent } from "./recent.js";
import { follow, postedRequests } from "./solving.js";

const namedJob = () => new URLSearchParams(location.hash.slice(1)).get("job");

let opening = null;

export function setUpAddress() {
  window.addEventListener("hashchange", guarded(openNamedJob));
  guarded(openNamedJob)();
  showRecent().catch(showError);
}

export function showAddress(scenario) {
  const id = scenario?.job?.id;
  markRecent(id);
  if (!opening && namedJob() !== (id ?? null)) history.replaceState(null, "", id ? jobLink(id) : location.pathname);
}

async function openNamedJob() {
  const id = namedJob();
  if (!id) return;
  const known = scenarios.all().find((scenario) => scenario.job?.id === id);
  if (known) return scenarios.select(known.id);
  opening = id;
  const [job, request] = await Promise.all([api.job(id, 0), api.request(id)]).finally(() => {
    if (opening === id) opening = null;
  });
  if (namedJob() !== id) return;
  // Trying a variant of another system's job must not call that system back.
  const { callback_url, ...posted } = request;
  postedRequests.set(id, posted);
  const { kind, name } = job;
  const { problem, notes, purpose, isPinned } = asPlannersProblem(posted);
  const followed = { id, kind, status: "queued", purpose, isPinned };
  const warnings = [...notes, ...(job.warnings ?? [])];
  await follow(scenarios.open({ name: name ?? label(kind), kind, problem, warnings, job: followed }).id, job);
}

/** The current stations of a repair are those of a hand-made plan, and must not pass for today's line. */
function asPlannersProblem(request) {
  const { metadata, ...problem } = request;
  const { purpose, isPinned } = metadata?.workbench ?? {};
  if (!problem.tasks || (purpose !== "repair" && !isPinned)) return { problem: request, notes: [], purpose: "solve" };
  const notes = isPinned ? ["This job had pins. They show here as the allowed stations of tasks and workers."] : [];
  if (purpose !== "repair") return { problem, notes, purpose: "solve", isPinned };
  const { goals, tasks, ...line } = problem;
  notes.push("This job repaired a hand-made plan. It knows neither today's line nor the planner's goals.");
  return { problem: { ...line, tasks: tasks.map(({ current_station, ...task }) => task) }, notes, purpose, isPinned };
}
