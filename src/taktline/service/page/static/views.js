// Which of a scenario's views shows, and whether the side column does.

import { byId } from "./dom.js";
import { planOf } from "./plan.js";
import { current } from "./scenarios.js";

const VIEWS = ["board", "tasks", "comparison"];
const NARROW = matchMedia("(max-width: 1100px)");
const chosen = new Map(); // by scenario
let refresh;
let isSideOpen = null; // until the planner says

export function setUpViews(onChange) {
  refresh = onChange;
  for (const view of VIEWS) byId(`view-${view}`).addEventListener("click", () => showView(view));
  byId("toggle-side").addEventListener("click", () => showSide((isSideOpen = byId("side").hidden)));
  // The browser cannot point at a bad field while that is folded away.
  byId("settings").addEventListener("invalid", () => showSide((isSideOpen = true)), true);
}

export function showView(view) {
  chosen.set(current().id, view);
  refresh();
}

/** On a tablet, the board needs the side column's room. */
export function showResult() {
  if (isSideOpen === null && NARROW.matches) showSide(false);
  showView("board");
}

/** Shows the scenario's view, and names it. One that has nothing for the board yet opens at its tasks. */
export function viewOf(scenario) {
  const hasBoard = Boolean(planOf(scenario) || scenario.job);
  if (!chosen.has(scenario.id)) {
    chosen.set(scenario.id, hasBoard ? "board" : "tasks");
    if (isSideOpen === null && NARROW.matches) showSide(!hasBoard);
  }
  const open = chosen.get(scenario.id);
  for (const view of VIEWS) {
    byId(view).hidden = view !== open;
    byId(`view-${view}`).ariaPressed = view === open;
  }
  byId("view-board").textContent = scenario.kind === "line_balance" ? "Board" : "Result";
  byId("view-tasks").textContent = scenario.kind === "workload_plan" ? "Parts and cells" : "Tasks";
  return open;
}

export function showSide(isOpen) {
  byId("side").hidden = !isOpen;
  byId("toggle-side").ariaExpanded = isOpen;
}
