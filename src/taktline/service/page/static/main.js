// Ties the page's parts together. The open job is named in the address, so that it survives a reload.

import * as api from "./api.js";
import { byId } from "./dom.js";
import { setUpDownloads, showCurl } from "./downloads.js";
import { guarded, showError } from "./errors.js";
import { setUpKey } from "./key.js";
import { showPreview } from "./tasks/preview.js";
import { jobLink, showRecent } from "./recent.js";
import { hasEnded, showJob } from "./result.js";
import { editedProblem, showSettings } from "./settings/settings.js";
import { forgetSource, setUpSource } from "./source/source.js";

const WAIT = 0.5; // seconds that the service holds each poll; it answers at once when the job ends
const RETRY = 2000; // ms

let watching = new AbortController();
let submitting = false;

const openId = () => new URLSearchParams(location.hash.slice(1)).get("job");

function stopWatching() {
  watching.abort();
  watching = new AbortController();
  return watching.signal;
}

function clear() {
  stopWatching();
  for (const id of ["read", "settings", "result"]) byId(id).hidden = true;
  byId("welcome").hidden = false;
}

function startAfresh() {
  clear();
  leaveJob();
}

function leaveJob() {
  if (openId()) history.pushState(null, "", location.pathname);
  byId("jobs").querySelector("[aria-current]")?.removeAttribute("aria-current");
}

function showProblem(imported) {
  byId("welcome").hidden = true;
  showPreview(imported);
  showSettings(imported.problem, imported.kind);
}

async function solve(event) {
  event.preventDefault();
  if (submitting) return;
  submitting = true;
  const { kind, problem } = editedProblem();
  const signal = stopWatching();
  byId("result").hidden = true;
  leaveJob();
  const job = await api.submit(kind, problem).finally(() => (submitting = false));
  signal.throwIfAborted();
  history.replaceState(null, "", jobLink(job.id));
  await watch(job, problem, signal);
}

async function reopen() {
  const id = openId();
  clear();
  forgetSource();
  if (!id) return showRecent();
  const { signal } = watching;
  const [job, request] = await Promise.all([api.job(id, 0, signal), api.request(id, signal)]);
  // Trying a variant of another system's job must not call that system back.
  const { callback_url, ...problem } = request;
  showProblem({ problem, kind: job.kind, warnings: job.warnings ?? [], origin: "Earlier job" });
  await watch(job, problem, signal);
}

async function watch(job, problem, signal) {
  byId("read-details").open = false;
  showJob(job, problem);
  showCurl(job, problem);
  byId("result-title").focus();
  if (!hasEnded(job)) showRecent(job.id).catch(showError);
  while (!hasEnded(job)) {
    try {
      job = await api.job(job.id, WAIT, signal);
      showJob(job, problem);
    } catch (error) {
      if (!error.mayPass) throw error;
      byId("progress").textContent = `${error.message} The job is kept; trying again.`;
      await new Promise((resume) => setTimeout(resume, RETRY));
    }
  }
  await showRecent(job.id);
}

setUpKey();
setUpDownloads();
setUpSource(startAfresh, showProblem);
byId("settings").addEventListener("submit", guarded(solve));
byId("stop").addEventListener("click", guarded(() => api.stop(openId())));
window.addEventListener("hashchange", guarded(reopen));
showRecent(openId()).catch(showError);
if (openId()) guarded(reopen)();
