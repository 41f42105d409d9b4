// The board by keyboard. The arrows move the selection, or a task that has been picked up.

import { byId } from "../dom.js";
import { tell } from "../news.js";
import { current } from "../scenarios.js";
import { aimAt, carriedTask, giveUp, isAllowed, pickUp, putDown, target } from "./carrying.js";
import { isAt, placeOf, slots } from "./chart.js";
import { apply, select, selection } from "./editing.js";
import { placeName, togglePin } from "./edits.js";
import { describe } from "./inspector.js";
import { shownPlan } from "./scoring.js";

// Steps along the line, and up a column.
const STEPS = {
  ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1],
  PageUp: [-10, 0], PageDown: [10, 0], Home: [-Infinity, 0], End: [Infinity, 0],
};
const ACTIONS = { " ": pickUpOrPutDown, Enter: pickUpOrPutDown, p: pin, P: pin };

export function setUpKeyboard() {
  byId("chart").addEventListener("keydown", (event) => {
    const action = event.key in STEPS ? () => step(...STEPS[event.key]) : ACTIONS[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey || !slots().length) return;
    event.preventDefault();
    action();
  });
  document.addEventListener("keydown", ({ key, target: focused }) => {
    if (key !== "Escape") return;
    if (carriedTask()) tell(`${carriedTask().id} stays where it was.`);
    else if (byId("editor").contains(focused)) select(null);
    if (carriedTask()) giveUp();
  });
  byId("chart").addEventListener("blur", () => byId("carried").hidden && carriedTask() && giveUp());
}

const within = (value, last) => Math.max(0, Math.min(value, last));

const idsAt = (place) =>
  shownPlan()[place.station - 1].tasks.filter((task) => task.operator === place.operator).map((task) => task.id);

function workplaceOf({ id, station }) {
  const operator = shownPlan()[station - 1].tasks.find((task) => task.id === id)?.operator;
  return id === undefined ? slots().map(placeOf).find((place) => place.station === station) : { station, operator };
}

function step(along, up) {
  const places = slots().map(placeOf);
  if (carriedTask()) return carry(places, along, up);
  const selected = selection();
  // An operator with no tasks has nothing to select, but an empty station does.
  const stops = places.filter((place) => idsAt(place).length || isAt(place, workplaceOf({ station: place.station })) && !shownPlan()[place.station - 1].tasks.length);
  const from = selected?.station ? workplaceOf(selected) : null;
  const index = from ? stops.findIndex((place) => isAt(place, from) || (selected.id === undefined && place.station === from.station)) : -1;
  const to = stops[index < 0 ? 0 : within(index + along, stops.length - 1)];
  const level = index < 0 ? 0 : idsAt(from).indexOf(selected.id) + up;
  const ids = idsAt(to);
  select({ id: ids[within(level, ids.length - 1)], station: to.station });
  tell(describe(selection()));
}

function carry(places, along, up) {
  const others = (place) => idsAt(place).filter((id) => id !== carriedTask().id);
  const from = target();
  const to = places[within(places.findIndex((place) => isAt(place, from)) + along, places.length - 1)];
  const level = from.before === undefined ? others(from).length : others(from).indexOf(from.before);
  aim({ ...to, before: along ? undefined : others(to)[Math.max(0, level + up)] });
}

function aim(place) {
  aimAt(place)?.scrollIntoView({ block: "nearest" });
  const turn = place.before === undefined ? "last" : `before ${place.before}`;
  const allowed = isAllowed(place) ? "allowed" : "not allowed";
  tell(`Carrying ${carriedTask().id}: ${placeName(place, current().problem)}, ${turn}, ${allowed}.`);
}

function pickUpOrPutDown() {
  if (carriedTask()) return putDown();
  const task = selection();
  if (task?.id === undefined) return step(0, 0);
  pickUp(task);
  const place = task.station ? workplaceOf(task) : placeOf(slots()[0]);
  const ids = idsAt(place);
  return aim({ ...place, before: task.station && ids[ids.indexOf(task.id) + 1] });
}

function pin() {
  const selected = selection();
  if (selected && !carriedTask()) apply(togglePin, ...(selected.id === undefined ? ["stations", selected.station] : ["tasks", selected.id]));
}
