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
  const { callback_url, ...problem } = request;
  postedRequests.set(id, problem);
  const { kind, name, warnings = [] } = job;
  const followed = { id, kind, status: "queued", purpose: "solve" };
  await follow(scenarios.open({ name: name ?? label(kind), kind, problem, warnings, job: followed }).id, job);
}
