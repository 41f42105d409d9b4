// Links to the API's files, and the curl line.

import { call, jobPath, key, ROUTES } from "./api.js";
import { byId, element } from "./dom.js";
import { guarded } from "./errors.js";

const LONGEST_INLINE = 20_000; // characters; a longer problem is unwieldy in a shell
const BLOB_LIFE = 10 * 60_000; // ms; long enough to reload or print an opened report

export function setUpDownloads() {
  // A plain link cannot send a key, so with one the file is fetched first.
  document.addEventListener("click", (event) => {
    const link = event.target.closest('a[href^="v1/"]');
    if (!link || !key.get()) return;
    event.preventDefault();
    guarded(link.target ? open : save)(link);
  });
  byId("copy").addEventListener("click", guarded(copyCurl));
}

export function offerDownloads(job) {
  const hasPlan = ["optimal", "feasible"].includes(job.result?.status);
  const name = (job.name ?? "").replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "").slice(0, 60) || "plan";
  for (const link of byId("downloads").children) {
    const { file, suffix, needsPlan } = link.dataset;
    link.href = `${jobPath(job.id)}/${file}`;
    link.hidden = file !== "request" && !hasPlan && (needsPlan !== undefined || job.result?.status !== "infeasible");
    if (suffix) link.download = name + suffix;
  }
}

export function showCurl(job, problem) {
  const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
  const address = (path) => quoted(new URL(path, document.baseURI).href);
  const curl = key.get() ? 'curl -sS -H "Authorization: Bearer $TAKTLINE_API_KEY"' : "curl -sS";
  const post = (query) => `${curl} ${address(`${ROUTES[job.kind].solve}?wait=60${query}`)} --data-binary`;
  const body = JSON.stringify(problem);
  // The stored request still holds the callback that the page has taken out.
  const noCallback = job.callback && !problem.callback_url ? "&callback_url=none" : "";
  const piped = `${curl} ${address(`${jobPath(job.id)}/request`)} | ${post(noCallback)} @-`;
  byId("curl").textContent = body.length <= LONGEST_INLINE ? `${post("")} ${quoted(body)}` : piped;
  byId("copied").textContent = "";
}

async function copyCurl() {
  try {
    await navigator.clipboard.writeText(byId("curl").textContent);
    byId("copied").textContent = "Copied";
  } catch {
    // Browsers keep the clipboard from pages on plain HTTP, other than localhost.
    getSelection().selectAllChildren(byId("curl"));
    byId("copied").textContent = document.execCommand("copy") ? "Copied" : "Selected: press Ctrl+C";
  }
}

async function fetched(link) {
  const address = URL.createObjectURL(await (await call(link.href)).blob());
  setTimeout(() => URL.revokeObjectURL(address), BLOB_LIFE);
  return address;
}

async function save(link) {
  element("a", { href: await fetched(link), download: link.download }).click();
}

async function open(link) {
  const tab = window.open(); // at once, while the click still permits it
  try {
    tab.location = await fetched(link);
  } catch (error) {
    tab?.close();
    throw error;
  }
}
