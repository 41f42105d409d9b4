// The public API. Paths are relative, so that the page also works under a proxy's prefix.

import { storageName } from "./storage-names.js";

const KEY = storageName("key");

export const ROUTES = {
  line_balance: { solve: "v1/line-balances", read: "v1/line-imports" },
  line_sweep: { solve: "v1/line-sweeps" },
  workload_plan: { solve: "v1/workload-plans", read: "v1/workload-imports" },
};

export const EVALUATIONS = "v1/line-evaluations";

export const kindOf = (problem) => ("tasks" in problem ? "line_balance" : "workload_plan");

export class ApiError extends Error {
  /** `status` is 0 if no answer came; `problem` is the answer's RFC 9457 body. */
  constructor(status, problem) {
    super(problem.detail ?? problem.title ?? `The service answered ${status}.`);
    this.status = status;
    this.faults = problem.errors ?? [];
  }

  get mayPass() {
    return this.status === 0 || this.status >= 502;
  }
}

// Kept for the tab only, so that a shared computer does not keep it.
export const key = {
  get: () => sessionStorage.getItem(KEY),
  set: (value) => sessionStorage.setItem(KEY, value),
  forget: () => sessionStorage.removeItem(KEY),
};

let askForKey;

/** `ask` resolves once a new key is set; the refused call is then made again. */
export function onRefusedKey(ask) {
  askForKey = ask;
}

export async function call(path, options = {}) {
  for (;;) {
    const sent = key.get();
    const headers = { ...options.headers, ...(sent && { Authorization: `Bearer ${sent}` }) };
    const response = await fetch(path, { ...options, headers }).catch((error) => {
      throw options.signal?.aborted ? error : new ApiError(0, { title: "The service cannot be reached." });
    });
    if (response.ok) return response;
    if (response.status !== 401) throw new ApiError(response.status, await response.json().catch(() => ({})));
    // A slow answer may refuse a key that has been replaced since.
    if (key.get() === sent) await askForKey();
  }
}

const json = async (path, options) => (await call(path, options)).json();

export const jobPath = (id) => `v1/jobs/${encodeURIComponent(id)}`;

export const example = async (name) => new File([await (await call(`page/examples/${name}`)).blob()], name);

export const readFile = (kind, file, parameters) =>
  json(`${ROUTES[kind].read}?${new URLSearchParams(parameters)}`, { method: "POST", body: file });

export const posting = (body) => ({
  method: "POST",
  headers: { "Content-Type": "application/json" },
  body: JSON.stringify(body),
});

export const submit = (kind, problem) => json(ROUTES[kind].solve, posting(problem));

export const job = (id, wait, signal) => json(`${jobPath(id)}?wait=${wait}`, { signal });

export const request = (id, signal) => json(`${jobPath(id)}/request`, { signal });

export const stop = (id) => json(`${jobPath(id)}/stop`, { method: "POST" });

export const recentJobs = async () => (await json("v1/jobs?limit=10")).jobs;

/** With `chart_width` in the query, the answer also has the plan's `chart`. */
export const evaluate = (request, query = {}, signal = null) =>
  json(`${EVALUATIONS}?${new URLSearchParams(query)}`, { ...posting(request), signal });
