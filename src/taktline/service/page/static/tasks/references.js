// Keeps the rest of a problem in step with its tasks.

import { withEntry } from "./fields.js";

const MATRICES = ["setup_times", "return_times"];

const groupOf = (task) => task.setup_group ?? task.id;

/** `renamed` maps old ids to new ones, which no task has yet. */
export function withRenamed(problem, renamed) {
  if (!renamed.size) return problem;
  const newId = (id) => renamed.get(id) ?? id;
  // A task with no setup group is a group of its own, under its id. If either id is also another group's name, the
  // task keeps its old group, or its setups would change with its name.
  const given = new Set(problem.tasks.map((task) => task.setup_group));
  const listed = groupsIn(problem);
  const isTaken = (name) => given.has(name) || listed.has(name);
  const regrouped = new Map();
  const tasks = problem.tasks.map((task) => {
    if (!renamed.has(task.id)) return task;
    const id = newId(task.id);
    if (task.setup_group || !listed.size) return { ...task, id };
    if (given.has(task.id) || isTaken(id)) return { ...task, id, setup_group: task.id };
    regrouped.set(task.id, id);
    return { ...task, id };
  });
  const mended = withReferences({ ...problem, tasks }, (id) => [newId(id)]);
  return withGroups(mended, (group) => [regrouped.get(group) ?? group]);
}

/** What waited for a deleted task then waits for that task's predecessors, so the order of the rest is kept. */
export function withoutTasks(problem, ids) {
  const gone = new Map(problem.tasks.filter((task) => ids.has(task.id)).map((task) => [task.id, task]));
  const bridged = (task) => {
    if (!task.predecessors?.some((id) => gone.has(id))) return task;
    const earlier = new Set(task.predecessors);
    for (const id of earlier) gone.get(id)?.predecessors?.forEach((before) => earlier.add(before));
    earlier.delete(task.id);
    return { ...task, predecessors: [...earlier] };
  };
  const tasks = problem.tasks.filter((task) => !gone.has(task.id)).map(bridged);
  const inUse = new Set(tasks.map(groupOf));
  const unused = new Set([...gone.values()].map(groupOf).filter((group) => !inUse.has(group)));
  const mended = withReferences({ ...problem, tasks }, (id) => (gone.has(id) ? [] : [id]));
  return withEquipment(withGroups(mended, (group) => (unused.has(group) ? [] : [group])), problem);
}

/** Declares the kinds that the tasks name, and drops one that nothing is known of once its last task lets it go. */
export function withEquipment(problem, before) {
  const [needed, wasNeeded] = [problem, before].map(({ tasks }) => new Set(tasks.flatMap((t) => t.equipment ?? [])));
  const isKept = (kind) => needed.has(kind.id) || !wasNeeded.has(kind.id) || Object.keys(kind).length > 1;
  const kinds = (problem.equipment ?? []).filter(isKept);
  const declared = new Set(kinds.map((kind) => kind.id));
  kinds.push(...[...needed].filter((id) => !declared.has(id)).map((id) => ({ id })));
  return withList(problem, "equipment", kinds);
}

/** `become` gives the ids that take the place of one: itself, another or none. */
function withReferences(problem, become) {
  const mend = (ids) => [...new Set(ids.flatMap(become))];
  const mendList = (owner, name) => (owner[name] ? withList(owner, name, mend(owner[name])) : owner);
  const mendWorker = (worker) =>
    withEntry(mendList(worker, "cannot_do"), "task_times", worker.task_times && rekeyed(worker.task_times, become));
  let mended = { ...problem, tasks: problem.tasks.map((task) => mendList(task, "predecessors")) };
  for (const rule of ["apart", "together"]) {
    mended = withList(mended, rule, problem[rule]?.map(mend).filter((ids) => ids.length > 1));
  }
  return withList(mended, "workers", problem.workers?.map(mendWorker));
}

function withGroups(problem, become) {
  const matrices = MATRICES.filter((name) => problem[name]);
  const mend = (matrix) => rekeyed(matrix, become, (times) => rekeyed(times, become));
  return { ...problem, ...Object.fromEntries(matrices.map((name) => [name, mend(problem[name])])) };
}

function groupsIn(problem) {
  const groups = new Set();
  for (const [from, times] of MATRICES.flatMap((name) => Object.entries(problem[name] ?? {}))) {
    for (const group of [from, ...Object.keys(times)]) groups.add(group);
  }
  return groups;
}

const rekeyed = (object, become, mend = (value) => value) =>
  Object.fromEntries(Object.entries(object).flatMap(([key, value]) => become(key).map((name) => [name, mend(value)])));

const withList = (owner, name, items) => withEntry(owner, name, items?.length ? items : undefined);
