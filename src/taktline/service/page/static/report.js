// The report under the board, or in its place. It is the service's own, so the page shows whatever the report does.

import { byId, changeWatcher } from "./dom.js";
import { fetchFile, isOnOffer } from "./downloads.js";
import { showDrawing } from "./drawing.js";
import { showError } from "./errors.js";
import { offerPoints } from "./jobs/sweep.js";
import { planOf } from "./plan.js";

const PAUSE = 400; // ms; a report is slower to draw than the board, and must not hold up the next move

const host = byId("report");
const hasChanged = changeWatcher();
const isOfAnother = changeWatcher();
let stale = null; // the scenario whose report is still to be fetched
let isInSight = false;
let timer;
let fetching = new AbortController();

new IntersectionObserver((entries) => {
  isInSight = entries.at(-1).isIntersecting;
  fetchSoon();
}, { rootMargin: "400px" }).observe(host);

export function showReport(scenario) {
  const { id, kind, problem, job } = scenario;
  const plan = planOf(scenario);
  const standing = plan ?? JSON.stringify([job?.id, job?.status, job?.result?.goals, job?.result?.points]);
  if (!hasChanged(id, problem, standing)) return;
  fetching.abort();
  if (isOfAnother(id, kind)) host.shadowRoot?.lastElementChild.replaceChildren();
  // Without a plan, the page has said all there is.
  host.hidden = !isOnOffer(scenario, "result.csv");
  host.className = plan ? "under-board" : "";
  host.ariaBusy = true;
  stale = host.hidden ? null : scenario;
  fetchSoon(plan ? PAUSE : 0);
}

function fetchSoon(pause = PAUSE) {
  clearTimeout(timer);
  if (stale && isInSight) timer = setTimeout(() => fetchReport(stale), pause);
}

async function fetchReport(scenario) {
  stale = null;
  fetching = new AbortController();
  try {
    const answer = await fetchFile({ ...scenario, ...(planOf(scenario) && { job: null }) }, "report", fetching.signal);
    const root = showDrawing(host, await answer.text());
    if (scenario.kind === "line_sweep") offerPoints(root, scenario);
    host.ariaBusy = false;
  } catch (error) {
    if (error.name === "AbortError") return;
    host.hidden = true;
    if (!planOf(scenario)) showError(error); // the board says why a plan cannot be scored
  }
}
