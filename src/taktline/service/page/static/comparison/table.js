import { element } from "../dom.js";

/** A table with a column for each plan, the baseline's first. A row is its heading and then its cells. */
export function planTable(corner, plans, rows) {
  const heads = plans.map(({ name }, index) => [name, " ", !index && element("small", {}, "baseline")]);
  const row = ([heading, ...cells]) =>
    element("tr", {}, element("th", { scope: "row" }, heading), cells.map((cell) => element("td", {}, cell)));
  return element(
    "table",
    {},
    element("thead", {}, element("tr", {}, [corner, ...heads].map((head) => element("th", { scope: "col" }, head)))),
    element("tbody", {}, rows.map(row)),
  );
}
