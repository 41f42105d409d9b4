// What each operator of a station does in a cycle: tasks, setups, the return, and waits.

export const hasTeams = (problem) => problem.layout === "two_sided" || problem.max_station_operators > 1;

/** A station's copies count as one workplace. Each has `steps`, of `{ kind, start, time, task }`. */
export function workplacesOf(station) {
  const { tasks, workplaces = [] } = station;
  if (!tasks[0]?.operator) return [{ ...workplaces[0], station, load: station.load, steps: tour(tasks) }];
  return workplaces.map((workplace) => {
    const own = tasks.filter((task) => task.operator === workplace.operator);
    const role = own[0].side === "front" ? `operator ${workplace.operator}` : own[0].side;
    return { ...workplace, station, role, steps: timetable(own) };
  });
}

/** A result puts the return before the first task. Here that task opens the cycle, and the return ends it. */
function tour(tasks) {
  const steps = [];
  const add = (kind, time, task) => {
    const last = steps.at(-1);
    steps.push({ kind, start: last ? last.start + last.time : 0, time, task });
  };
  for (const task of tasks) {
    if (task.setup && task !== tasks[0]) add("setup", task.setup, task);
    add("task", task.time, task);
  }
  if (tasks[0]?.setup) add("return", tasks[0].setup, tasks[0]);
  return steps;
}

function timetable(tasks) {
  const steps = [];
  let free = 0;
  for (const task of tasks) {
    const { start, time } = task;
    // A task of no time occupies nobody, and the noise in a sum of floats is no wait.
    if (time && start - free > 1e-12 * start) steps.push({ kind: "wait", start: free, time: start - free, task });
    if (time) free = start + time;
    steps.push({ kind: "task", start, time, task });
  }
  return steps;
}
