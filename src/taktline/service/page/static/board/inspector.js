// The bar for the selected task and its station. It also reaches tasks that are too thin to grab.

import { byId, element, listItems } from "../dom.js";
import { withUnit } from "../formatting.js";
import { hasTeams, stationsOf } from "../plan.js";
import { current } from "../scenarios.js";
import { blockOf, isAt, placeOf, slots } from "./chart.js";
import { apply, select, selection } from "./editing.js";
import * as edits from "./edits.js";
import { allowedFor, graphOf } from "./precedence.js";
import { evaluation, shownPlan } from "./scoring.js";

const capital = (words) => words[0].toUpperCase() + words.slice(1);

export function setUpInspector() {
  const on = (id, kind, action) =>
    byId(id).addEventListener(kind, ({ target }) => {
      action(selection(), target.value);
      if (target.closest("[hidden]")) byId("chart").focus({ preventScroll: true });
    });
  on("deselect", "click", () => select(null));
  on("pin-task", "click", ({ id }) => apply(edits.togglePin, "tasks", id));
  on("move-to", "change", (task, place) => move(task, JSON.parse(place)));
  on("double-at", "change", (task, place) => apply(edits.doubleTask, task, JSON.parse(place).station));
  on("pin-station", "click", ({ station }) => apply(edits.togglePin, "stations", station));
  on("worker", "change", ({ station }, worker) => apply(edits.staff, station, worker || undefined));
  on("add-copy", "click", ({ station }) => apply(edits.addCopies, station, 1));
  on("remove-copy", "click", ({ station }) => apply(edits.addCopies, station, -1));
  on("insert-station", "click", ({ station }) => apply(edits.addStation, station));
  on("remove-station", "click", ({ station }) => {
    apply(edits.removeStation, station);
    select(null);
  });
}

function move(task, to) {
  apply(edits.moveTask, task, to);
  select({ id: task.id, station: to.station });
}

export function chip(id, station) {
  const { problem, pins } = current();
  const { name, time } = graphOf(problem).task.get(id);
  const words = [pins.tasks.includes(id) && "Pinned: ", id, " ", element("small", {}, withUnit(time, problem))];
  const node = element("button", { title: name ?? "" }, words);
  Object.assign(node.dataset, { task: id, station: station ?? "" });
  return node;
}

/** In words, for those who cannot see the board. */
export function describe({ id, station }) {
  if (id === undefined) return `Station ${station}.`;
  const { problem, pins } = current();
  const said = blockOf({ id, station })?.querySelector("title").textContent ?? id;
  const operator = shownPlan()[station - 1]?.tasks.find((task) => task.id === id).operator;
  const where = station ? capital(edits.placeName({ station, operator }, problem)) : "Not placed";
  return `${where}${pins.tasks.includes(id) ? ", pinned" : ""}. ${said}`;
}

export function showInspector(selected) {
  byId("inspector").hidden = !selected;
  if (!selected) return;
  byId("chosen-task").hidden = selected.id === undefined;
  byId("chosen-station").hidden = !selected.station;
  if (selected.id !== undefined) showTask(selected, current(), shownPlan());
  if (selected.station) showStation(selected.station, current(), shownPlan());
}

function showTask({ id, station }, { problem, pins }, plan) {
  const { name, time, parallel } = graphOf(problem).task.get(id);
  byId("task-title").textContent = [id, name, withUnit(time, problem)].filter(Boolean).join(" · ");
  byId("pin-task").textContent = pins.tasks.includes(id) ? "Unpin task" : "Pin task";
  byId("pin-task").hidden = !station;

  const isAllowed = allowedFor(id, problem, plan);
  const own = { station, operator: plan[station - 1]?.tasks.find((task) => task.id === id).operator };
  const choices = (title) => [
    new Option(title, ""),
    ...slots().map(placeOf).filter((place) => !isAt(place, own)).map((place) => {
      const words = capital(edits.placeName(place, problem));
      return new Option(isAllowed(place) ? `${words} ✓` : words, JSON.stringify(place));
    }),
  ];
  byId("move-to").replaceChildren(...choices("Move to…"));
  const mayDouble = problem.max_parallel_tasks > 0 && parallel !== false && stationsOf(plan).get(id)?.length === 1;
  byId("double-at").hidden = !mayDouble;
  if (mayDouble) byId("double-at").replaceChildren(...choices("Double at…"));

  const faults = evaluation()?.violations.filter(({ ids }) => ids.includes(id)) ?? [];
  byId("task-faults").replaceChildren(...listItems(faults.slice(0, 3).map(({ message }) => message)));
}

function showStation(station, { problem, pins }, plan) {
  const { worker = "", copies = 1, tasks } = plan[station - 1];
  byId("station-title").textContent = `Station ${station}`;
  byId("pin-station").textContent = pins.stations.includes(station) ? "Unpin station" : "Pin station";
  const workers = problem.workers ?? [];
  byId("worker").hidden = !workers.length;
  byId("worker").replaceChildren(new Option("No worker", ""), ...workers.map(({ id }) => new Option(id, id)));
  byId("worker").value = worker;
  byId("add-copy").hidden = !tasks.length || hasTeams(problem) || problem.max_parallel_tasks > 0;
  byId("remove-copy").hidden = copies === 1;
  byId("remove-station").hidden = plan.length === 1;
  byId("station-tasks").replaceChildren(...tasks.map(({ id }) => chip(id, station)));
}
