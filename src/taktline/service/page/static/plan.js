// A scenario's plan, in the form that the evaluation route takes: [{ worker, copies, tasks: [{ id, operator, … }] }].

const MOST_STATIONS = 100_000; // a higher number is a slip, which the service will name

export const hasTakt = (problem) => Boolean(problem.takt_time || problem.takt_from);

export const hasTeams = (problem) => problem.layout === "two_sided" || problem.max_station_operators > 1;

export const taktFrom = ({ available_time, demand, efficiency }) => (available_time * (efficiency ?? 1)) / demand;

/** The work over the takt, rounded up. NaN with no takt. */
export function stationsForTheWork({ takt_time, takt_from, tasks }) {
  const takt = takt_from ? taktFrom(takt_from) : takt_time;
  return Math.ceil(tasks.reduce((total, task) => total + task.time, 0) / takt);
}

export const emptyStation = () => ({ tasks: [] });

/** What the board shows: the scenario's own plan, or else today's line. Null if there is neither. */
export const planOf = ({ kind, plan, problem }) => (kind === "line_balance" ? (plan ?? currentPlan(problem)) : null);

const currentPlans = new WeakMap();

/** The line that the tasks' current stations describe, or null. */
export function currentPlan(problem) {
  if (!currentPlans.has(problem)) currentPlans.set(problem, byCurrentStation(problem.tasks ?? []));
  return currentPlans.get(problem);
}

const isStation = (number) => Number.isInteger(number) && number > 0 && number <= MOST_STATIONS;

function byCurrentStation(tasks) {
  const placed = tasks.filter(({ current_station }) => isStation(current_station));
  if (!placed.length) return null;
  const plan = Array.from({ length: Math.max(...placed.map((task) => task.current_station)) }, emptyStation);
  // A file gives no order of work, so its rows are followed as far as precedence allows.
  const waiting = new Map(placed.map((task) => [task.id, task]));
  const place = ({ id, predecessors, current_station }) => {
    if (!waiting.delete(id)) return;
    for (const earlier of predecessors ?? []) {
      if (waiting.get(earlier)?.current_station === current_station) place(waiting.get(earlier));
    }
    plan[current_station - 1].tasks.push({ id });
  };
  placed.forEach(place);
  return plan;
}

/** The plan in a result's or an evaluation's `stations`, without the figures. */
export const planIn = (stations) =>
  stations.map(({ worker, copies, tasks }) => ({
    worker: worker ?? undefined,
    copies: copies > 1 ? copies : undefined,
    tasks: tasks.map(({ id, side, operator, start }) => ({ id, side, operator, start })),
  }));

/** A line with no limit yet is taken to keep the stations of its plan. */
export function withLimit(problem, plan) {
  const hasLimit = hasTakt(problem) || problem.stations || problem.max_stations || problem.max_operators;
  return hasLimit ? problem : { ...problem, stations: plan.length };
}

/** The body for the evaluation routes. */
export function evaluationRequest({ callback_url, options, ...problem }, plan) {
  const plainSide = problem.layout === "u" ? undefined : "front";
  // A bare id is much the quicker to validate.
  const isBare = ({ id, ...more }) => Object.values(more).every((each) => each === undefined || each === plainSide);
  const stations = plan.map((each) => ({ ...each, tasks: each.tasks.map((task) => (isBare(task) ? task.id : task)) }));
  return { ...withLimit(problem, plan), plan: stations };
}

/** Each placed task's station, or its two if it is doubled. */
export function stationsOf(plan) {
  const numbers = new Map();
  plan.forEach(({ tasks }, index) => {
    for (const { id } of tasks) numbers.set(id, [...(numbers.get(id) ?? []), index + 1]);
  });
  return numbers;
}

/**
 * The changes that give a scenario another problem, with its plan and pins kept in step.
 * `renamed` maps the old ids of tasks to their new ones.
 */
export function withProblem({ plan, pins, valueAdded, problem: before }, problem, renamed = new Map()) {
  if (!problem.tasks) return { problem };
  const known = new Set(problem.tasks.map((task) => task.id));
  const workers = new Set(problem.workers?.map((worker) => worker.id));
  const newId = (id) => renamed.get(id) ?? id;
  const keepsCrews = ["layout", "max_station_operators"].every((field) => before[field] === problem[field]);
  // Starts and the sides of a U were worked out for the old times and arrows.
  const isRetimed = before.tasks !== problem.tasks;
  const placement = (task) => {
    if (!keepsCrews) return { id: newId(task.id) };
    return isRetimed ? { id: newId(task.id), operator: task.operator } : task;
  };
  const station = ({ worker, copies, tasks }) => ({
    worker: workers.has(worker) ? worker : undefined,
    copies,
    tasks: tasks.map(placement).filter((task) => known.has(task.id)),
  });
  const tasks = pins.tasks.map(newId).filter((id) => known.has(id));
  const category = problem.tasks.some((task) => task.category === valueAdded) ? valueAdded : undefined;
  return { problem, plan: plan && plan.map(station), pins: { ...pins, tasks }, valueAdded: category };
}
