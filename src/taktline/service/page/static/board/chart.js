// Finds things in the service's drawing of the plan, and lays the page's own signs over it.

import { byId } from "../dom.js";
import { parsed, rootFor } from "../drawing.js";
import { markupOf, patch } from "./patching.js";

const PIN = "M2 0h8v1.5L8.5 2.5V6L11 8v1H6.7L6 13l-.7-4H1V8l2.5-2V2.5L2 1.5z";

let root = null;
let prepared = null;
let blocks = new Map(); // by task; a doubled task has two

/** Does as much as can be done before the chart is wanted. */
export function prepareChart(html) {
  if (prepared?.html === html) return;
  prepared = { html, page: parsed(html) };
  prepared.page.querySelectorAll("figure > svg > *").forEach(markupOf);
}

export function drawChart(html) {
  prepareChart(html);
  root = rootFor(byId("chart"), prepared.page);
  patch(root, prepared.page.body);
  prepared = null;
  blocks = Map.groupBy(root.querySelectorAll("[data-task]"), (block) => block.dataset.task);
}

/** The columns, in the line's order. */
export const slots = () => [...(root?.querySelectorAll(".slot") ?? [])];

/** The `{ id, station, operator }` of a block, a chip or a column, as far as it has them. */
export function placeOf({ dataset: { task, station, operator } }) {
  return { id: task, station: Number(station) || undefined, operator: Number(operator) || undefined };
}

/** A task of no time has none. */
export const blockOf = ({ id, station }) => blocks.get(id)?.find((block) => placeOf(block).station === station);

export const slotsOf = (station) => slots().filter((slot) => placeOf(slot).station === station);

export const isAt = (one, other) => one.station === other.station && one.operator === other.operator;

export const slotOf = (place) => slots().find((slot) => isAt(placeOf(slot), place));

/** From the foot up. */
export const blocksIn = (slot) =>
  [...slot.ownerSVGElement.querySelectorAll("[data-task]")].filter((block) => isAt(placeOf(block), placeOf(slot)));

export const slotAt = (x, y) => byId("chart").shadowRoot.elementsFromPoint(x, y).find((each) => each.matches(".slot"));

/** Read from its attributes, as measuring it would lay the page out. */
export function boxOf(node) {
  const rect = node.matches("rect") ? node : node.querySelector("rect");
  return Object.fromEntries(["x", "y", "width", "height"].map((name) => [name, Number(rect.getAttribute(name))]));
}

export const footOf = (slot) => Number(slot.ownerSVGElement.querySelector(".axis").getAttribute("y1"));

export function clearSigns(kind) {
  for (const sign of root?.querySelectorAll(`.sign.${kind}`) ?? []) sign.remove();
}

export function addSign(kind, beside, shape, attributes) {
  const sign = document.createElementNS(beside.namespaceURI, shape);
  for (const [name, value] of Object.entries({ ...attributes, class: `sign ${kind}` })) sign.setAttribute(name, value);
  beside.ownerSVGElement.append(sign);
  return sign;
}

export function showPins({ tasks, stations }) {
  clearSigns("pin");
  const pin = (node, x, y) => addSign("pin", node, "path", { d: PIN, transform: `translate(${x} ${y})` });
  for (const block of tasks.flatMap((id) => blocks.get(id) ?? [])) {
    const { x, y, width, height } = boxOf(block);
    pin(block, x + (width > 50 ? 2 : -3), y + Math.min(2, (height - 13) / 2));
  }
  for (const slot of stations.flatMap(slotsOf)) {
    const { x, y, width, height } = boxOf(slot);
    addSign("pin frame", slot, "rect", { x: x + 1, y: y + 1, width: width - 2, height: height - 2, rx: 5 });
    pin(slot, x + 3, y + 4);
  }
}

/** Returns the outline, if there is anything to outline. */
export function showSelected(selected) {
  clearSigns("selected");
  const block = selected && blockOf(selected);
  const nodes = block ? [block] : selected ? slotsOf(selected.station) : [];
  // Clear of the outline that marks a broken rule.
  const around = ({ x, y, width, height }) => ({ x: x - 3, y: y - 3, width: width + 6, height: height + 6, rx: 3 });
  return nodes.map((node) => addSign("selected", node, "rect", block ? around(boxOf(node)) : boxOf(node)))[0];
}
