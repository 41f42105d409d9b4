// Has the service read a file. A reading is { kind, problem, warnings }, with a `plan` if the file has one.

import * as api from "../api.js";

const PREVIEWS = "v1/line-imports/preview";

export const readAs = async (kind, file, parameters) => ({ kind, ...(await api.readFile(kind, file, parameters)) });

/** The file's sheets, with their first rows and the use of each column. */
export async function sheetsOf(file, parameters) {
  const answer = await api.call(`${PREVIEWS}?${new URLSearchParams(parameters)}`, { method: "POST", body: file });
  return (await answer.json()).sheets;
}

/** A refusal also has the `kind` that the file was taken for. */
export async function readAsAnyKind(file) {
  const attempt = (kind) => readAs(kind, file, {}).catch((error) => Object.assign(error, { kind }));
  let reading = await attempt("line_balance");
  const isAtFault = (pointer) => reading.faults?.some((fault) => fault.pointer === pointer);
  if (isAtFault("/plan")) return readWithPlan(file);
  if (isAtFault("/min_operators")) return readSweep(file, reading);
  // A table of parts can pass for a table of tasks with some odd columns, so any doubt earns a second reading.
  if (reading.status === 422 || reading.warnings?.length) {
    const second = await attempt("workload_plan");
    const isWorkload = second.problem && !(reading.problem?.equipment && hasGuessedParts(second));
    if (isWorkload || isAtFault("/parts")) reading = second;
  }
  if (reading instanceof Error) throw reading;
  return reading;
}

// Tasks with their machines, beside a list of machines, have the shape of parts and cells. Only the headers differ.
const hasGuessedParts = ({ warnings }) => warnings.some((warning) => /\bid_column\b/.test(warning));

async function readWithPlan(file) {
  await api.call(api.EVALUATIONS, { method: "POST", body: file }); // it refuses a malformed plan
  const { plan, ...line } = await documentIn(file);
  return { ...(await readAs("line_balance", JSON.stringify(line), {})), plan: plan.map(plannedStation) };
}

function plannedStation({ worker, copies, tasks }) {
  const placement = (task) => {
    const { id, side, operator, start } = typeof task === "object" ? task : { id: task };
    return given({ id: String(id), side, operator, start });
  };
  return given({ worker: worker?.toString(), copies, tasks: tasks.map(placement) });
}

const given = (object) => Object.fromEntries(Object.entries(object).filter(([, value]) => (value ?? null) !== null));

/** A sweep over operators is a line with one field more. */
async function readSweep(file, refusal) {
  const { min_operators, ...line } = await documentIn(file).catch(() => Promise.reject(refusal));
  const { problem, warnings } = await readAs("line_balance", JSON.stringify(line), {});
  const kind = min_operators === null ? "line_balance" : "line_sweep";
  return { kind, problem: given({ ...problem, min_operators }), warnings };
}

/** Windows' own tools save JSON as UTF-16. */
async function documentIn(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0]] ?? "utf-8";
  return JSON.parse(new TextDecoder(encoding).decode(bytes));
}
