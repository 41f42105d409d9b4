// The plans' charts, as the service has drawn them.

import { byId, element, firstItems } from "../dom.js";
import { showDrawing } from "../drawing.js";
import { counted } from "../formatting.js";

const GAP = 16; // px, as in the style sheet
const [AXIS, COLUMN] = [120, 56];
const MOST_RULES = 20;

/** Short lines stand abreast, and long ones under each other. Returns the `count` abreast and each chart's `width`. */
export function chartGrid(plans, room) {
  const columns = ({ plan, problem }) =>
    plan.length * (problem.layout === "two_sided" ? 2 : (problem.max_station_operators ?? 1));
  const least = Math.max(340, AXIS + COLUMN * Math.max(...plans.map(columns)));
  const count = Math.max(1, Math.min(plans.length, Math.floor((room + GAP) / (least + GAP))));
  return { count, width: Math.min(Math.max(Math.floor((room + GAP) / count - GAP), 300), 4000) };
}

export function showCharts(plans, abreast) {
  const grid = byId("compare-charts");
  grid.style.setProperty("--abreast", abreast);
  while (grid.children.length > plans.length) grid.lastElementChild.remove();
  plans.forEach(({ name, problem, score }, index) => {
    // A host is used again, since a new one would flash while its style sheet loads.
    const [title, host, rules] = (grid.children[index] ?? grid.appendChild(frame())).children;
    title.replaceChildren(name, " ", element("small", {}, problem.time_unit && `times in ${problem.time_unit}`));
    // Legends differ in height. Below the plots, they leave those level with each other.
    const legend = showDrawing(host, score.chart).querySelector(".lead");
    legend.parentElement.append(legend);
    legend.style.breakAfter = "auto";
    showRules(rules, score.violations);
  });
}

const frame = () => element("div", {}, element("h3"), element("div", { className: "bare" }), element("details"));

function showRules(fold, violations) {
  const messages = violations.map(({ message }) => message);
  const summary = element("summary", {}, counted(violations.length, "broken rule"));
  fold.replaceChildren(summary, element("ul", {}, firstItems(messages, MOST_RULES)));
  fold.hidden = !violations.length;
  fold.open = violations.length <= 3;
}
