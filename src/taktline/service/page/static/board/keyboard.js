// The board by keyboard. The arrows move the selection, or a task that has been picked up.

import { byId } from "../dom.js";
import { tell } from "../news.js";
import { current } from "../scenarios.js";
import { aimAt, carriedTask, giveUp, isAllowed, pickUp, putDown, target } from "./carrying.js";
import { isAt, placeOf, slots, slotsOf } from "./chart.js";
import { apply, seek, select, selection } from "./editing.js";
import { placeName, togglePin, turnsAt } from "./edits.js";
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
    if (carriedTask()) {
      tell(`${carriedTask().id} stays where it was.`);
      giveUp();
    } else if (byId("editor").contains(focused)) select(null);
  });
  byId("chart").addEventListener("blur", () => byId("carried").hidden && carriedTask() && giveUp());
}

const within = (value, last) => Math.max(0, Math.min(value, last));

const idsAt = (place) => turnsAt(shownPlan(), place);

/** Of a task, or the first of a station. */
function workplaceOf({ id, station }) {
  const own = slotsOf(station).map(placeOf);
  return own.find((place) => idsAt(place).some((each) => id === undefined || each === id)) ?? own[0];
}

function step(along, up) {
  const places = slots().map(placeOf);
  if (carriedTask()) return carry(places, along, up);
  // An operator with no tasks has nothing to select, but an empty station is selected itself.
  const isEmpty = ({ station }) => !shownPlan()[station - 1]?.tasks.length;
  const stops = places.filter((place) => (isEmpty(place) ? place.operator !== 2 : idsAt(place).length));
  const selected = selection();
  const from = selected?.station ? workplaceOf(selected) : null;
  const index = from ? stops.findIndex((place) => isAt(place, from)) : -1;
  const to = stops[from ? within(index + along, stops.length - 1) : 0];
  const level = from ? idsAt(from).indexOf(selected.id) + up : 0;
  // Below the first task is its station.
  const id = up < 0 && level < 0 ? undefined : idsAt(to)[within(level, idsAt(to).length - 1)];
  seek({ id, station: to.station });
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
  if (!selected || carriedTask()) return;
  if (selected.id === undefined) apply(togglePin, "stations", selected.station);
  else apply(togglePin, "tasks", selected.id);
}
