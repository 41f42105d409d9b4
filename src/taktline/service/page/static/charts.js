// The live charts. They are plain boxes rather than SVG, so that they reflow on a narrow screen.

import { element } from "./dom.js";
import { number, percent, withUnit } from "./formatting.js";

const COLOURS = 10; // the station-N classes of charts.css
const CATEGORIES = 7; // its category-N classes
const MOST_TASKS = 2000; // beyond this a station is drawn as one bar

const share = (value, whole) => `${whole ? (100 * value) / whole : 0}%`;
const box = (className, properties, ...children) => element("div", { className, ...properties }, ...children);

export function stationChart(problem, { stations, kpis, work_by_category = {} }) {
  const given = new Map(problem.tasks.map((task) => [String(task.id), task]));
  const fills = categoryFills(work_by_category);
  const tasks = stations.flatMap((station) => station.tasks);
  // A share below 1 does not tell a doubled task, as copies of one station have it too.
  const places = Map.groupBy(tasks, (task) => task.id);
  const isDoubled = (task) => places.get(task.id).length > 1;
  const block = (task) => {
    const { name, category } = given.get(task.id) ?? {};
    const fill = fills.size ? (fills.get(String(category))?.className ?? "no-category") : "";
    const classes = ["task", task.side, fill, isDoubled(task) ? "doubled" : ""].join(" ");
    const details = [withUnit(task.time, problem), category].filter(Boolean).join(", ");
    const title = `${task.id} ${name ?? ""}`.trim() + `: ${details}`;
    return box(classes, { title, style: { width: share(task.time, kpis.takt_time) } }, element("span", {}, task.id));
  };
  const bar = (station) =>
    given.size > MOST_TASKS
      ? box("task", { style: { width: share(station.load, kpis.takt_time) } })
      : station.tasks.map(block);
  const rows = stations.map((station) =>
    box(`station station-${(station.number - 1) % COLOURS}`, { role: "listitem" },
      box("who", { title: holdings(station) }, element("b", {}, station.number), ` ${holdings(station)}`.trimEnd()),
      box("bar", {}, bar(station)),
      box("load", {}, number(station.load)),
      box("chance", {}, "on_time" in station && `${percent(station.on_time)} on time`),
    ),
  );
  const named = new Map([...fills.values()].map(({ className, words }) => [className, words]));
  if (fills.size && problem.tasks.some((task) => !task.category)) named.set("no-category", "No category");
  const keys = [
    ...(given.size > MOST_TASKS ? [] : [...named].map(([className, words]) => key(`task ${className}`, words))),
    tasks.some((task) => task.side === "back") && key("task back", "Back of the U"),
    tasks.some(isDoubled) && key("task doubled", "Doubled"),
    stations.some((station) => station.copies > 1) && element("span", {}, "Each copy has the load shown"),
  ];
  const limit = `${problem.takt_time || problem.takt_from ? "Takt" : "Cycle"} ${withUnit(kpis.takt_time, problem)}`;
  return element("figure", { id: "chart" },
    element("figcaption", {}, element("b", {}, "Station loads"), keys, key("limit", limit)),
    box(stations.length > 20 ? "stations dense" : "stations", { role: "list" }, rows),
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

function holdings({ worker, copies, workplaces = [] }) {
  const equipment = new Set(workplaces.flatMap((workplace) => workplace.equipment));
  const held = [worker, ...equipment].filter(Boolean).join(", ");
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
