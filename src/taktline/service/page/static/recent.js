import { recentJobs } from "./api.js";
import { byId, element } from "./dom.js";
import { label } from "./formatting.js";

export const jobLink = (id) => `#job=${encodeURIComponent(id)}`;

export async function showRecent(openId) {
  const jobs = await recentJobs();
  const focused = byId("jobs").contains(document.activeElement) && document.activeElement.hash;
  byId("jobs").replaceChildren(...jobs.map((job) => entry(job, job.id === openId)));
  byId("recent").hidden = jobs.length === 0;
  [...byId("jobs").querySelectorAll("a")].find((link) => link.hash === focused)?.focus();
}

function entry(job, isOpen) {
  const time = new Date(job.created_at).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  const link = element("a", { href: jobLink(job.id), ariaCurrent: isOpen ? "true" : null },
    element("span", {}, job.name ?? label(job.kind)),
    element("small", {}, `${time} · ${job.status === "succeeded" ? "done" : job.status}`),
  );
  return element("li", {}, link);
}
