import { recentJobs } from "../api.js";
import { byId, element } from "../dom.js";
import { label } from "../formatting.js";

export const jobLink = (id) => `#job=${encodeURIComponent(id)}`;

const links = () => [...byId("jobs").querySelectorAll("a")];

let openId = null;

export async function showRecent() {
  const jobs = await recentJobs();
  const focused = byId("jobs").contains(document.activeElement) && document.activeElement.hash;
  byId("jobs").replaceChildren(...jobs.map(entry));
  byId("recent").hidden = jobs.length === 0;
  markRecent(openId);
  links().find((link) => link.hash === focused)?.focus();
}

export function markRecent(id) {
  openId = id;
  for (const link of links()) link.ariaCurrent = link.hash === jobLink(id) ? "true" : null;
}

function entry(job) {
  const time = new Date(job.created_at).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  const link = element("a", { href: jobLink(job.id) },
    element("span", {}, job.name ?? label(job.kind)),
    element("small", {}, `${time} · ${job.status === "succeeded" ? "done" : job.status}`),
  );
  return element("li", {}, link);
}
