// The live charts. They are plain boxes rather than SVG, so that they reflow on a narrow screen.

import { element } from "./dom.js";
import { number, percent, withUnit } from "./formatting.js";
import { workplacesOf } from "./workplaces.js";

const COLOURS = 10; // the station-N classes of charts.css
const CATEGORIES = 7; // its category-N classes
const MOST_TASKS = 2000; // beyond this a workplace is drawn as one bar
const PAUSES = { setup: "Setup or walk", return: "Return", wait: "Waiting" };

const share = (value, whole) => `${whole ? (100 * value) / whole : 0}%`;
const box = (className, properties, ...children) => element("div", { className, ...properties }, ...children);

export function stationChart(problem, { stations, kpis, work_by_category = {} }) {
  const given = new Map(problem.tasks.map((task) => [String(task.id), task]));
  const fills = categoryFills(work_by_category);
  const tasks = stations.flatMap((station) => station.tasks);
  // A share below 1 does not tell a doubled task, as copies of one station have it too.
  const places = Map.groupBy(tasks, (task) => task.id);
  const isDoubled = (task) => places.get(task.id).length > 1;
  const workplaces = stations.flatMap(workplacesOf);
  const block = ({ kind, time, task }) => {
    const style = { width: share(time, kpis.takt_time) };
    if (kind !== "task") {
      return box(kind, { title: `${PAUSES[kind]} before ${task.id}: ${withUnit(time, problem)}`, style });
    }
    const { name, category } = given.get(task.id) ?? {};
    const fill = fills.size ? (fills.get(String(category))?.className ?? "no-category") : "";
    const classes = ["task", task.side, fill, isDoubled(task) ? "doubled" : ""].join(" ");
    const start = "start" in task && `starts at ${withUnit(task.start, problem)}`;
    const details = [withUnit(time, problem), start, category].filter(Boolean).join(", ");
    const title = `${task.id} ${name ?? ""}`.trim() + `: ${details}`;
    return box(classes, { title, style }, element("span", {}, task.id));
  };
  const isDetailed = given.size <= MOST_TASKS;
  const bar = ({ load, steps }) =>
    isDetailed ? steps.map(block) : box("task", { style: { width: share(load, kpis.takt_time) } });
  const rows = workplaces.map((workplace) => {
    const { station, role, load } = workplace;
    return box(`station station-${(station.number - 1) % COLOURS}`, { role: "listitem" },
      box("who", { title: holdings(workplace) }, element("b", {}, station.number), ` ${holdings(workplace)}`.trimEnd()),
      box("bar", {}, bar(workplace)),
      box("load", {}, number(load)),
      box("chance", {}, "on_time" in station && `${role ? "station " : ""}${percent(station.on_time)} on time`),
    );
  });
  const kinds = new Set(workplaces.flatMap(({ steps }) => steps.map((step) => step.kind)));
  const named = new Map([...fills.values()].map(({ className, words }) => [className, words]));
  if (fills.size && problem.tasks.some((task) => !task.category)) named.set("no-category", "No category");
  const keys = [
    ...(isDetailed ? [...named].map(([className, words]) => key(`task ${className}`, words)) : []),
    ...Object.entries(PAUSES).map(([kind, words]) => isDetailed && kinds.has(kind) && key(kind, words)),
    tasks.some((task) => task.side === "back") && key("task back", "Back of the U"),
    tasks.some(isDoubled) && key("task doubled", "Doubled"),
    stations.some((station) => station.copies > 1) && element("span", {}, "Each copy has the load shown"),
  ];
  const limit = `${problem.takt_time || problem.takt_from ? "Takt" : "Cycle"} ${withUnit(kpis.takt_time, problem)}`;
  return element("figure", { id: "chart" },
    element("figcaption", {}, element("b", {}, "Station loads"), keys, key("limit", limit)),
    box(rows.length > 20 ? "stations dense" : "stations", { role: "list" }, rows),
  );
}

/** As in the report, the categories with the most work have a colour each, and the others share one. */
function categoryFills(work) {
  const ranked = Object.keys(work).sort((one, other) => work[other] - work[one]);
  const others = { className: "other-category", words: "Other categories" };
  return new Map(
    ranked.map((name, rank) => [name, rank < CATEGORIES ? { className: `category-${rank}`, words: name } : others]),
  );
}

function holdings({ station: { worker, copies }, role, equipment = [] }) {
  const held = [role, worker, ...equipment].filter(Boolean).join(", ");
  return copies > 1 ? `(${copies} copies) ${held}` : held;
}

export function cellChart({ cells }) {
  const charts = [...Map.groupBy(cells, (load) => load.cell)].map(([cell, loads]) => {
    const peak = Math.max(...loads.map((load) => load.regular_capacity + load.overtime_capacity));
    const ends = [...new Set([loads[0].period, loads.at(-1).period])];
    return box("cell", {},
      element("h3", {}, cell, element("small", {}, ` up to ${number(peak)} h`)),
      box("periods", {}, loads.map((load) => periodColumn(load, peak))),
      box("ends", {}, ends.map((period) => element("span", {}, period))),
    );
  });
  const keys = [
    key("regular", "Regular time"),
    key("overtime", "Overtime"),
    key("soft-limit", "Regular capacity"),
    key("limit", "With overtime"),
  ];
  return element("figure", { id: "chart" },
    element("figcaption", {}, element("b", {}, "Hours by period"), keys),
    box("cells", {}, charts),
  );
}

function periodColumn(load, peak) {
  const title = `${load.period}: ${number(load.regular_hours)} h regular, ${number(load.overtime_hours)} h overtime`;
  return box("period", { title, role: "img" },
    box("regular", { style: { height: share(load.regular_hours, peak) } }),
    box("overtime", { style: { height: share(load.overtime_hours, peak) } }),
    box("soft-limit", { style: { bottom: share(load.regular_capacity, peak) } }),
    box("limit", { style: { bottom: share(load.regular_capacity + load.overtime_capacity, peak) } }),
  );
}

export const key = (className, words) => element("span", { className: "key" }, element("i", { className }), words);
