// The tasks that are not where the baseline has them.

import { byId, element, listItems } from "../dom.js";
import { counted } from "../formatting.js";
import { currentPlan, hasTeams } from "../plan.js";
import { planTable } from "./table.js";

const CHANGES = ["moved", "added", "removed"];

/** What tells a station's workplaces apart in this plan, if anything. Today's line states only the stations. */
function partOf({ problem, plan }) {
  if (plan === currentPlan(problem)) return null;
  if (problem.layout === "u" || problem.layout === "two_sided") return problem.layout;
  return hasTeams(problem) ? "team" : null;
}

/** Each task's places, `{ station, part }`: none if the plan leaves it out, and two if it is doubled. */
function placesIn(plan) {
  const kind = partOf(plan);
  const places = new Map(plan.problem.tasks.map(({ id }) => [id, []]));
  for (const { number, tasks } of plan.score.stations) {
    for (const { id, side, operator } of tasks) {
      places.get(id)?.push({ station: number, part: kind && (kind === "team" ? `operator ${operator}` : side) });
    }
  }
  return { kind, places };
}

function inWords(places, withParts = true) {
  const each = places.map(({ station, part }) => (part && withParts ? `${station}, ${part}` : station));
  return places.length ? `Station ${each.join(" and ")}` : "No station";
}

function changeOf(id, before, after) {
  const [from, to] = [before.places.get(id), after.places.get(id)];
  if (!from || !to) return from ? "removed" : to && "added";
  const withParts = before.kind === after.kind;
  return inWords(from, withParts) === inWords(to, withParts) ? undefined : "moved";
}

/** `plans` are scored, and the first is the baseline. */
export function showMoves(plans) {
  const lines = plans.map(placesIn);
  const names = new Map(plans.flatMap(({ problem }) => problem.tasks.map(({ id, name }) => [id, name])));
  const changesOf = (id) => lines.map((line) => changeOf(id, lines[0], line));
  const tasks = [...names].map(([id, name]) => ({ id, name, changes: changesOf(id) }));
  const changed = tasks.filter(({ changes }) => changes.some(Boolean));

  const summaries = plans.map(({ name }, index) => `${name}: ${summary(changed.map((task) => task.changes[index]))}`);
  byId("compare-counts").replaceChildren(...listItems(summaries.slice(1)));
  const row = ({ id, name, changes }) => [
    [element("b", {}, id), " ", name],
    ...lines.map(({ places }, index) => cell(places.get(id), changes[index])),
  ];
  byId("compare-moves").replaceChildren(planTable("Task", plans, changed.map(row)));
  byId("compare-moves").hidden = !changed.length;
  byId("compare-filter").hidden = changed.length <= 15;
  filterMoves();
}

function summary(changes) {
  const counts = CHANGES.map((change) => [changes.filter((each) => each === change).length, change]);
  const words = counts.filter(([count]) => count).map(([count, change]) => `${counted(count, "task")} ${change}`);
  return `${words.join(", ") || "every task is where the baseline has it"}.`;
}

function cell(places, change) {
  const words = places ? inWords(places) : "Not in this line";
  return change ? [element("b", {}, words), " ", element("small", {}, change)] : words;
}

export function filterMoves() {
  const filter = byId("compare-filter");
  const wanted = filter.hidden ? "" : filter.value.trim().toLowerCase();
  const rows = [...byId("compare-moves").querySelectorAll("tbody tr")];
  for (const row of rows) row.hidden = !row.cells[0].textContent.toLowerCase().includes(wanted);
  const found = rows.filter((row) => !row.hidden).length;
  byId("compare-found").textContent = wanted && `${found} of ${counted(rows.length, "task")} with “${wanted}”.`;
}
