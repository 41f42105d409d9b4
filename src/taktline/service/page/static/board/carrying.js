// A task between being picked up and put down, by pointer or by keyboard.

import { byId } from "../dom.js";
import { current } from "../scenarios.js";
import { addSign, blockOf, blocksIn, boxOf, clearSigns, footOf, placeOf, slotOf, slots } from "./chart.js";
import { apply, select } from "./editing.js";
import { moveTask } from "./edits.js";
import { allowedFor } from "./precedence.js";
import { foresee, shownPlan } from "./scoring.js";

const TICK = "M-5 0l3.5 4L5-4";

let carried = null; // { task, problem, plan, isAllowed, target, mark }

export const carriedTask = () => carried?.task;

export const target = () => carried?.target;

export const isAllowed = (place) => carried.isAllowed(place);

export function pickUp(task) {
  const { problem, plan } = current();
  carried = { task, problem, plan, isAllowed: allowedFor(task.id, problem, shownPlan()), target: null };
  showCarrying();
}

/** Lights the stations that the task may go to. A plan that changes meanwhile takes it out of the hand. */
export function showCarrying() {
  if (carried && ["problem", "plan"].some((field) => carried[field] !== current()[field])) carried = null;
  byId("editor").classList.toggle("carrying", Boolean(carried));
  clearSigns("light");
  clearSigns("target");
  if (!carried) return;
  for (const slot of slots()) {
    const [isLit, box] = [isAllowed(placeOf(slot)), boxOf(slot)];
    const area = isLit ? { ...box, y: -7, height: box.height + 7 } : box; // with room for the tick
    const light = addSign(`light ${isLit ? "lit" : "dim"}`, slot, "rect", area);
    light.dataset.lights = placeOf(slot).station;
    if (isLit) addSign("light tick", slot, "path", { d: TICK, transform: `translate(${box.x + box.width / 2} 0)` });
  }
  const block = blockOf(carried.task);
  if (block) addSign("light lifted", block, "rect", boxOf(block));
  aimAt(carried.target);
}

/** Marks a `{ station, operator, before }`, or no place. Returns the mark. */
export function aimAt(place) {
  const { task, target: last, mark } = carried;
  if (mark?.isConnected && JSON.stringify(place) === JSON.stringify(last)) return mark;
  carried.target = place;
  foresee(place && moveTask({ ...current(), plan: shownPlan() }, task, place).plan);
  clearSigns("target");
  const slot = place && slotOf(place);
  if (!slot) return null;
  const stack = blocksIn(slot);
  const next = stack.findIndex((block) => block.dataset.task === place.before);
  const under = next < 0 ? stack.at(-1) : stack[next - 1];
  const { x, width } = boxOf(slot);
  const y = under ? boxOf(under).y : footOf(slot);
  return (carried.mark = addSign("target", slot, "path", { d: `M${x + 2} ${y - 4}v8v-4h${width - 4}v-4v8` }));
}

export function putDown() {
  const { task, target: to } = carried;
  giveUp();
  if (!to) return;
  apply(moveTask, task, to);
  select({ id: task.id, station: to.station });
}

export function giveUp() {
  carried = null;
  showCarrying();
}
