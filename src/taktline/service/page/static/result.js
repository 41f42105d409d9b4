// A job as it stands: its state, figures and chart, or why it has no plan.

import { cellChart, stationChart } from "./charts.js";
import { byId, element, listItems, table } from "./dom.js";
import { offerDownloads } from "./downloads.js";
import { label, number, percent, withUnit } from "./formatting.js";
import { sweepCharts } from "./sweep-charts.js";
import { hasTeams, workplacesOf } from "./workplaces.js";

const VERDICTS = {
  optimal: "Proved optimal",
  feasible: "Valid plan, not proved optimal",
  infeasible: "No plan exists",
  unknown: "No plan found, and none ruled out",
};
const SWEEP_VERDICTS = { ...VERDICTS, optimal: "Every point proved", feasible: "Valid plans, not every point proved" };
const ENDINGS = {
  proved: "Finished in",
  time_limit: "Reached the time limit after",
  stalled: "Stopped improving after",
  iteration_limit: "Reached the iteration limit after",
  stopped: "Stopped after",
  gap: "Came within the allowed gap after",
  stall_time: "Found no better plan for the stall time, and ended after",
};
const GOAL_ORDER = "Goals count in this order, so each proof takes the values above it as given.";

let drawn = null;

export const hasEnded = (job) => !["queued", "running"].includes(job.status);

export function showJob(job, problem) {
  const state = job.status === "succeeded" ? job.result.status : job.status;
  const verdict = (job.kind === "line_sweep" ? SWEEP_VERDICTS : VERDICTS)[state] ?? label(state);
  if (byId("status").textContent !== verdict) {
    byId("status").className = state;
    byId("status").textContent = verdict;
  }
  byId("progress").textContent = progress(job, problem);
  if (hasEnded(job) && document.activeElement === byId("stop")) byId("result-title").focus();
  byId("stop").hidden = hasEnded(job);

  // Redrawing an unchanged plan would close its tooltips.
  const points = job.result?.points?.map((point) => [point.status, point.cycle_time, point.bound, point.efficiency]);
  const version = JSON.stringify([job.id, job.status, job.result?.status, job.result?.goals, points]);
  if (version !== drawn) byId("plan").replaceChildren(...(job.result ? outcome(job, problem) : []));
  drawn = version;
  offerDownloads(job);
  byId("result").hidden = false;
}

function progress({ status, compiling, result, error }, problem) {
  if (status === "queued") return "Waiting for a free worker.";
  if (compiling) return "Compiling the solvers. This happens once, and is not part of the time limit.";
  if (status === "cancelled") return "Stopped before it started.";
  if (status === "failed") return error.message;
  if (status === "succeeded") return `${ENDINGS[result.stop_reason]} ${result.seconds.toFixed(2)} s.`;
  const limit = problem.options?.time_limit;
  const searching = limit ? `Searching for up to ${number(limit)} s.` : "Searching.";
  if (result?.points) return `${searching} These are the points so far; stopping keeps them.`;
  return result?.goals?.length ? `${searching} This is the best plan so far; stopping keeps it.` : searching;
}

function outcome({ kind, result }, problem) {
  if (kind === "line_sweep") return sweepOutcome(result, problem);
  if (result.status === "infeasible") {
    return [
      ...reasons("Rules that cannot hold together", result.conflict),
      ...reasons("Changes that give a plan", result.remedies),
    ];
  }
  if (result.status === "unknown") return [];
  const isLine = kind === "line_balance";
  const figures = Object.entries(isLine ? lineFigures(result.kpis, problem) : workloadFigures(result.kpis));
  const tile = ([name, value]) => element("div", {}, element("dt", {}, name), element("dd", {}, value));
  return [
    element("dl", { className: "figures" }, figures.map(tile)),
    table(result.goals, { Goal: (goal) => label(goal.name), Value: (goal) => number(goal.value), Proof: proof }),
    element("p", { className: "hint" }, result.status === "feasible" && result.goals.length > 1 && GOAL_ORDER),
    isLine ? stationChart(problem, result) : cellChart(result),
    ...(isLine ? [...equipmentNeeded(result), ...timing(result, problem)] : []),
  ];
}

function equipmentNeeded({ stations }) {
  const units = stations.flatMap(({ workplaces = [] }) => workplaces.flatMap((workplace) => workplace.equipment));
  const totals = [...Map.groupBy(units, (kind) => kind)].map(([kind, all]) => `${all.length} × ${kind}`);
  return totals.length ? [element("p", { id: "equipment" }, element("b", {}, "Equipment: "), totals.join(", "))] : [];
}

/** The tasks as a list, where their order and timing are part of the plan. */
function timing({ stations, kpis }, problem) {
  if (!hasTeams(problem) && !("setup_time" in kpis)) return [];
  const rows = stations.flatMap(workplacesOf).flatMap(({ station, steps }) =>
    steps.filter((step) => step.kind === "task").map(({ task, start }) => ({ ...task, start, station })),
  );
  const timed = (field) => (row) => (field in row ? withUnit(row[field], problem) : null);
  const tasks = table(rows, {
    Station: (row) => row.station.number,
    Operator: (row) => (row.side === "front" ? row.operator : row.side),
    Task: (row) => row.id,
    "Setup or return before it": timed("setup"),
    Start: timed("start"),
    Time: timed("time"),
  });
  const listing = element("div", { className: "scroll", tabIndex: 0, role: "group", ariaLabel: "Tasks" }, tasks);
  return [element("details", { id: "timing" }, element("summary", {}, "Tasks in working order"), listing)];
}

function sweepOutcome(result, problem) {
  const standing = ({ status, cycle_time, bound, conflict }) => {
    if (status === "infeasible") return ["No plan exists.", ...conflict.map((entry) => entry.message)].join(" ");
    if (status === "unknown") return result.stop_reason ? "no plan found" : "no plan yet";
    return proof({ optimal: status === "optimal", value: cycle_time, bound });
  };
  const points = table(result.points, {
    [label(result.counted)]: (point) => point.count,
    "Cycle time": (point) => point.cycle_time && withUnit(point.cycle_time, problem),
    Efficiency: (point) => point.efficiency && percent(point.efficiency),
    Cost: (point) => (point.kpis?.cost ? number(point.kpis.cost) : null),
    Proof: standing,
  });
  const listing = { className: "scroll", id: "points", tabIndex: 0, role: "group", ariaLabel: "Points" };
  return [...sweepCharts(problem, result), element("div", listing, points)];
}

function reasons(title, entries) {
  if (!entries?.length) return [];
  return [element("h3", {}, title), element("ul", {}, listItems(entries.map((entry) => entry.message)))];
}

const lineFigures = (kpis, problem) => ({
  Stations: number(kpis.stations),
  ...((problem.max_station_copies > 1 || hasTeams(problem) || problem.max_operators || kpis.cost > 0) && {
    Operators: number(kpis.operators),
  }),
  "Cycle time": withUnit(kpis.cycle_time, problem),
  Efficiency: percent(kpis.efficiency),
  "Idle time": withUnit(kpis.idle_time, problem),
  ...("setup_time" in kpis && { "Setups and walking": withUnit(kpis.setup_time, problem) }),
  ...("on_time" in kpis && { "All stations on time": percent(kpis.on_time) }),
  ...(kpis.cost > 0 && { Cost: number(kpis.cost) }),
});

const workloadFigures = (kpis) => ({
  "Hours worked": number(kpis.hours_worked),
  "Overtime hours": number(kpis.overtime_hours),
  "Idle hours": number(kpis.idle_hours),
  Cost: number(kpis.cost),
});

function proof({ optimal, value, bound }) {
  if (optimal) return "proved";
  return bound > 0 ? `at most ${number(value - bound)} above the best possible` : "not proved";
}
