// The board: the plan as the service has drawn and judged it, with the tools to change it.

import { byId, changeWatcher, element } from "../dom.js";
import { explained } from "../errors.js";
import { counted } from "../formatting.js";
import { isRunning } from "../jobs/solving.js";
import { tell, tellAlso } from "../news.js";
import { planOf, stationsOf } from "../plan.js";
import * as scenarios from "../scenarios.js";
import { showView } from "../views.js";
import { showCarrying } from "./carrying.js";
import { drawChart, showPins, showSelected, slotsOf } from "./chart.js";
import { setUpDragging } from "./dragging.js";
import { apply, seek, selection, watchSelection } from "./editing.js";
import { addStation, startByHand, unpinAll } from "./edits.js";
import { chip, describe, setUpInspector, showInspector } from "./inspector.js";
import { setUpKeyboard } from "./keyboard.js";
import { evaluation, forgetScore, score, shownPlan } from "./scoring.js";

const MOST_VIOLATIONS = 200;
const MARGINS = 34; // of the card
const PATIENCE = 400; // ms
const hasOtherTasks = changeWatcher();
const isOfAnother = changeWatcher();
let width = 0; // measuring it lays the page out, so it is kept
let fading;
let known = new Set(); // the violations that were there before the last change

export function setUpBoard() {
  for (const setUp of [setUpDragging, setUpKeyboard, setUpInspector]) setUp();
  const refresh = () => scenarios.current() && showBoard(scenarios.current());
  new ResizeObserver(() => {
    width = 0;
    requestAnimationFrame(refresh);
  }).observe(byId("toolbar"));
  watchSelection((isSought) => {
    const outline = showSelection();
    if (!isSought) return;
    for (const each of [slotsOf(selection()?.station)[0], outline]) each?.scrollIntoView({ block: "nearest" });
  });
  byId("by-hand").addEventListener("click", () => apply(startByHand));
  byId("add-station").addEventListener("click", () => apply(addStation, shownPlan().length + 1));
  byId("unpin-all").addEventListener("click", () => apply(unpinAll));
  byId("find").addEventListener("change", find);
  byId("value-added").addEventListener("change", ({ target }) => {
    scenarios.amend({ valueAdded: target.value || undefined });
  });
  byId("verdict").addEventListener("click", () => {
    showView("board");
    byId(byId("violations").hidden ? "plan" : "violations").scrollIntoView({ block: "center" });
  });
  byId("score-again").addEventListener("click", () => {
    forgetScore();
    refresh();
  });
}

export function showBoard(scenario) {
  const plan = planOf(scenario);
  if (isOfAnother(scenario.id) || !plan) showNothing();
  byId("no-plan").hidden = Boolean(plan || scenario.job) || scenario.kind !== "line_balance";
  byId("no-result").hidden = Boolean(scenario.job) || scenario.kind === "line_balance";
  width ||= Math.max(300, Math.min(4000, byId("toolbar").clientWidth - MARGINS));
  if (score(scenario, width, showScored, showRefusal)) showBusy(true);
  else if (plan && evaluation()) showSigns(scenario);
}

/** The old figures fade if the new ones are slow to come. */
function showBusy(isBusy) {
  byId("plan").ariaBusy = isBusy;
  clearTimeout(fading);
  if (isBusy) fading = setTimeout(() => byId("bench").classList.add("stale"), PATIENCE);
  else byId("bench").classList.remove("stale");
}

function showNothing() {
  showBusy(false);
  for (const id of ["plan", "unscored", "verdict"]) byId(id).hidden = true;
}

function showRefusal(error) {
  showNothing();
  byId("unscored").firstElementChild.replaceChildren(...explained(error));
  byId("score-again").hidden = error.status === 422;
  byId("unscored").hidden = false;
  showVerdict("infeasible", "Cannot be scored");
}

function showVerdict(standing, words) {
  Object.assign(byId("verdict"), { hidden: false, className: `pill ${standing}`, textContent: words });
}

function showScored({ chart, feasible, violations }) {
  const scenario = scenarios.current();
  drawChart(chart);
  showBusy(false);
  byId("plan").hidden = false;
  byId("unscored").hidden = true;
  if (feasible) showVerdict("optimal", "✓ Keeps every rule");
  else showVerdict("infeasible", `! Breaks ${counted(violations.length, "rule")}`);
  showViolations(violations);
  showTray(scenario);
  showSigns(scenario);
  const fresh = violations.find(({ message }) => !known.has(message));
  if (fresh && !isRunning(scenario)) tellAlso(fresh.message);
  known = new Set(violations.map(({ message }) => message));
}

function showSigns(scenario) {
  const { pins, problem, valueAdded } = scenario;
  showPins(pins);
  showSelection();
  showCarrying();
  const pinned = pins.tasks.length + pins.stations.length;
  Object.assign(byId("unpin-all"), { hidden: !pinned, textContent: `Remove ${counted(pinned, "pin")}` });
  if (hasOtherTasks(problem.tasks)) offerTasks(problem.tasks);
  byId("value-added").value = valueAdded ?? "";
}

function showSelection() {
  const selected = selection();
  showInspector(selected);
  return showSelected(selected);
}

function showViolations(violations) {
  const tasks = new Set(scenarios.current().problem.tasks.map((task) => task.id));
  const item = ({ rule, station, ids, message }) => {
    const id = ids.length <= 2 && rule !== "workers" ? ids.findLast((each) => tasks.has(each)) : undefined;
    const link = element("button", { className: "link", onclick: () => seek({ id, station }) }, message);
    return element("li", {}, station || id !== undefined ? link : message);
  };
  const more = violations.length - MOST_VIOLATIONS;
  const rest = more > 0 ? [element("li", {}, `…and ${more} more, which the report lists.`)] : [];
  byId("violations").lastElementChild.replaceChildren(...violations.slice(0, MOST_VIOLATIONS).map(item), ...rest);
  byId("violations").hidden = !violations.length;
}

function showTray({ problem }) {
  const placed = stationsOf(shownPlan());
  const unplaced = problem.tasks.filter(({ id }) => !placed.has(id));
  byId("unplaced").replaceChildren(...unplaced.map(({ id }) => chip(id)));
  byId("tray").hidden = !unplaced.length;
}

function offerTasks(tasks) {
  byId("task-names").replaceChildren(...tasks.map(({ id, name }) => new Option(name ?? "", id)));
  const categories = [...new Set(tasks.map((task) => task.category).filter(Boolean))];
  const choices = categories.map((name) => new Option(name, name));
  byId("value-added").replaceChildren(new Option("told by its name", ""), ...choices);
  byId("value-added-choice").hidden = !categories.length;
}

function find({ target }) {
  const wanted = target.value.trim().toLowerCase();
  if (!wanted) return;
  const { tasks } = scenarios.current().problem;
  const task =
    tasks.find(({ id }) => id === target.value) ??
    tasks.find(({ id, name }) => `${id} ${name ?? ""}`.toLowerCase().includes(wanted));
  if (!task) return tell(`No task is called "${target.value}".`);
  target.value = "";
  byId("chart").focus({ preventScroll: true });
  seek({ id: task.id });
  tell(describe(selection()));
}
