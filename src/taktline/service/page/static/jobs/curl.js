// The curl line that posts the same problem as a job.

import { jobPath, key, ROUTES } from "../api.js";
import { byId } from "../dom.js";
import { postedRequests } from "./solving.js";

const LONGEST_INLINE = 20_000; // characters; a longer problem is unwieldy in a shell

export function showCurl(job) {
  byId("command").hidden = !job?.id;
  if (!job?.id) return;
  const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
  const address = (path) => quoted(new URL(path, document.baseURI).href);
  const curl = key.get() ? 'curl -sS -H "Authorization: Bearer $TAKTLINE_API_KEY"' : "curl -sS";
  const post = (query) => `${curl} ${address(`${ROUTES[job.kind].solve}?wait=60${query}`)} --data-binary`;
  const body = JSON.stringify(postedRequests.get(job.id));
  // The stored request still holds any callback, which would tell another system of a job that is not its own.
  const noCallback = job.callback ? "&callback_url=none" : "";
  const piped = `${curl} ${address(`${jobPath(job.id)}/request`)} | ${post(noCallback)} @-`;
  byId("curl").textContent = body?.length <= LONGEST_INLINE ? `${post("")} ${quoted(body)}` : piped;
  byId("copied").textContent = "";
}

export async function copyCurl() {
  try {
    await navigator.clipboard.writeText(byId("curl").textContent);
    byId("copied").textContent = "Copied";
  } catch {
    // Browsers keep the clipboard from pages on plain HTTP, other than localhost.
    getSelection().selectAllChildren(byId("curl"));
    byId("copied").textContent = document.execCommand("copy") ? "Copied" : "Selected: press Ctrl+C";
  }
}
