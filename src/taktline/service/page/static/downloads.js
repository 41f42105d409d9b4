// A scenario's files: those of its job while that describes it, and else those of its plan as it stands.

import { call, EVALUATIONS, jobPath, key, posting } from "./api.js";
import { byId, element } from "./dom.js";
import { guarded } from "./errors.js";
import { copyCurl, showCurl } from "./jobs/curl.js";
import { evaluationRequest, planOf } from "./plan.js";
import { current } from "./scenarios.js";

const BLOB_LIFE = 10 * 60_000; // ms; long enough to reload or print an opened report

const fileButtons = () => byId("downloads").querySelectorAll("[data-file]");

export function setUpDownloads() {
  for (const button of fileButtons()) {
    const { file, suffix, opens } = button.dataset;
    const fetched = async () => (await fetchFile(current(), file)).blob();
    const deliver = async () => (opens === undefined ? save(await fetched(), named(suffix)) : open(fetched));
    button.addEventListener("click", guarded(deliver));
  }
  byId("save-problem").addEventListener("click", () => saveJson(current().problem, ".json"));
  byId("save-plan").addEventListener("click", () => {
    const { problem } = current();
    saveJson({ ...evaluationRequest(problem, planOf(current())), options: problem.options }, "-plan.json");
  });
  byId("copy").addEventListener("click", guarded(copyCurl));
  // A plain link, such as a template's, cannot send a key.
  document.addEventListener("click", (event) => {
    const link = event.target.closest('a[href^="v1/"]');
    if (!link || !key.get()) return;
    event.preventDefault();
    guarded(async () => save(await (await call(link.href)).blob(), link.download))();
  });
}

export function showDownloads(scenario) {
  for (const button of fileButtons()) button.hidden = !isOnOffer(scenario, button.dataset.file);
  byId("save-plan").hidden = !planOf(scenario);
  showCurl(scenario.job);
}

const hasPlan = (job) => ["optimal", "feasible"].includes(job?.result?.status);

export function isOnOffer(scenario, file) {
  const { kind, job } = scenario;
  if (planOf(scenario)) return true;
  if (file === "operator-sheets") return false;
  return hasPlan(job) || (job?.result?.status === "infeasible" && (file !== "result.csv" || kind === "line_sweep"));
}

export async function fetchFile(scenario, file, signal = null) {
  const { problem, job } = scenario;
  const plan = planOf(scenario);
  const ofPlan = () => call(`${EVALUATIONS}/${file}`, { ...posting(evaluationRequest(problem, plan)), signal });
  // The request of a repair, or of a solve with pins, is not the planner's problem.
  if (plan && !(hasPlan(job) && job.purpose === "solve" && !job.isPinned)) return ofPlan();
  return call(`${jobPath(job.id)}/${file}`, { signal }).catch((error) => {
    if (plan && error.status === 404) return ofPlan(); // a scenario may outlive its job
    throw error;
  });
}

function named(suffix) {
  const words = current().name.match(/[\p{L}\p{N}]+/gu) ?? ["plan"];
  return words.join("-").slice(0, 60) + suffix;
}

function addressOf(blob) {
  const address = URL.createObjectURL(blob);
  setTimeout(() => URL.revokeObjectURL(address), BLOB_LIFE);
  return address;
}

const save = (blob, name) => element("a", { href: addressOf(blob), download: name }).click();

const saveJson = (value, suffix) => save(new Blob([JSON.stringify(value, null, 1)]), named(suffix));

async function open(fetched) {
  const tab = window.open(); // at once, while the click still permits it
  try {
    tab.location = addressOf(await fetched());
  } catch (error) {
    tab?.close();
    throw error;
  }
}
