// A sweep's curves. Every coordinate is a percentage, so that they reflow like the other charts.

import { key } from "./charts.js";
import { element } from "./dom.js";
import { number, percent, withUnit } from "./formatting.js";

const MOST_LABELS = 10; // under a curve; they fit on a phone
const MARKS = { infeasible: "×", unknown: "?" };

export function sweepCharts(problem, { counted, points }) {
  if (points.every((point) => point.status in MARKS)) return [];
  const has = (status) => points.some((point) => point.status === status);
  const keys = [
    has("optimal") && key("dot proved", "Proved the shortest"),
    has("feasible") && key("dot", "Not proved"),
    has("feasible") && key("limit", "Lower bound"),
    has("infeasible") && element("span", {}, "× no plan exists"),
    has("unknown") && element("span", {}, "? no plan found"),
  ];
  const figure = (name, drawing, legend = []) => {
    const title = `${name} by number of ${counted}`;
    drawing.ariaLabel = title;
    return element("figure", {}, element("figcaption", {}, element("b", {}, title), legend), drawing);
  };
  const longest = Math.max(...points.map((point) => point.cycle_time));
  return [
    figure("Cycle time", curve(points, "cycle_time", longest, (time) => withUnit(time, problem), number), keys),
    figure("Efficiency", curve(points, "efficiency", 1, percent, percent)),
  ];
}

function curve(points, field, peak, inWords, onAxis) {
  const ticks = ticksUpTo(peak || 1);
  const x = (index) => `${(100 * (index + 0.5)) / points.length}%`;
  const y = (value) => `${100 * (1 - value / ticks.at(-1))}%`;
  const every = Math.ceil(points.length / MOST_LABELS);
  const r = points.length > 50 ? 2 : 4.5;
  const grid = ticks.flatMap((tick) => [
    shape("line", { class: "grid", x2: "100%", y1: y(tick), y2: y(tick) }),
    shape("text", { class: "tick", x: -6, y: y(tick), dy: 4 }, onAxis(tick)),
  ]);
  const links = points.slice(1).map((point, index) => {
    const [from, to] = [points[index][field], point[field]];
    const ends = { x1: x(index), y1: y(from), x2: x(index + 1), y2: y(to) };
    return from !== null && to !== null && shape("line", { class: "link", ...ends });
  });
  const marks = points.flatMap(({ count, status, bound, [field]: value }, index) => [
    index % every === 0 && shape("text", { x: x(index), y: "100%", dy: 16 }, count),
    status === "feasible" && field === "cycle_time" &&
      shape("line", { class: "bound", x1: x(index - 0.25), x2: x(index + 0.25), y1: y(bound), y2: y(bound) }),
    status in MARKS
      ? shape("text", { class: "planless", x: x(index), y: "100%", dy: -6 }, MARKS[status])
      : shape("circle", { class: status === "optimal" ? "proved" : "", cx: x(index), cy: y(value), r },
          shape("title", {}, `${count}: ${inWords(value)}`),
        ),
  ]);
  return shape("svg", { class: "curve", role: "img" }, ...grid, ...links, ...marks);
}

function ticksUpTo(peak) {
  const power = 10 ** Math.floor(Math.log10(peak / 5));
  const step = power * [1, 2, 5, 10].find((factor) => 5 * factor * power >= peak);
  return Array.from({ length: Math.ceil(peak / step) + 1 }, (_, index) => index * step);
}

function shape(name, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [attribute, value] of Object.entries(attributes)) node.setAttribute(attribute, value);
  node.append(...children.filter(Boolean));
  return node;
}
