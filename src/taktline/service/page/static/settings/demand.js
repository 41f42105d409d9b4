// A takt from demand. People give a shift in hours; the problem has it in the unit of the task times.

import { byId } from "../dom.js";
import { withUnit } from "../formatting.js";
import { taktFrom } from "../plan.js";
import { fields, fill, typed, valueOf, withChanges } from "./fields.js";

export const DEMAND = ["available_time", "demand", "efficiency"];

const UNITS = [
  { symbol: "h", name: "hours", inAnHour: 1, spelt: /^(h|hrs?|hours?)$/i },
  { symbol: "min", name: "minutes", inAnHour: 60, spelt: /^(mins?|minutes?)$/i },
  { symbol: "s", name: "seconds", inAnHour: 3600, spelt: /^(s|secs?|seconds?)$/i },
  { symbol: "cmin", name: "cmin", inAnHour: 6000, spelt: /^cmin$/i },
  { symbol: "TMU", name: "TMU", inAnHour: 100_000, spelt: /^tmu$/i },
  { symbol: "ms", name: "ms", inAnHour: 3_600_000, spelt: /^ms$/i },
];
const OF_A_CLOCK = UNITS.slice(0, 3);

const unitCalled = (label) => UNITS.find((unit) => unit.spelt.test(label.trim()));
const tasksUnit = () => unitCalled(fields.time_unit.value);
// 7.4 × 3600 is not quite 26640 in floating point.
const converted = (time, from, to) => (from === to ? time : +((time * to.inAnHour) / from.inAnHour).toPrecision(15));

export function fillDemand(source, label) {
  const own = unitCalled(label);
  const units = UNITS.map((unit) => new Option(`in ${unit.name}`, unit === own ? label : unit.symbol));
  fields.time_unit.replaceChildren(...(own ? [] : [new Option(`in ${label || "no stated unit"}`, label)]), ...units);
  fields.time_unit.value = label;
  const time = source.available_time;
  const isRound = (unit) => {
    const there = +converted(time, own, unit).toFixed(2);
    return there >= 1 && converted(there, unit, own) === time;
  };
  const unit = own && time ? (OF_A_CLOCK.find(isRound) ?? own) : own && UNITS[0];
  offerShiftUnits(unit);
  fill(DEMAND, { ...source, available_time: time && converted(time, own, unit) });
}

/** Hours cannot be turned into a unit that is not known. */
function offerShiftUnits(chosen) {
  const own = tasksUnit();
  const units = own ? [...new Set([...OF_A_CLOCK, own, chosen])] : [];
  const options = units.map((unit) => new Option(unit.name, unit.symbol, false, unit === chosen));
  fields.shift_unit.replaceChildren(...(own ? options : [new Option(fields.time_unit.value || "as tasks", "")]));
}

function availableTime() {
  const time = valueOf("available_time");
  return time && converted(time, unitCalled(fields.shift_unit.value), tasksUnit());
}

export const editedDemand = (before) =>
  withChanges(before ?? {}, { ...typed(DEMAND), available_time: availableTime() });

export function showTakt() {
  const source = editedDemand();
  const isComplete = DEMAND.every((name) => fields[name].validity.valid) && source.available_time && source.demand;
  const takt = () => withUnit(taktFrom(source), { time_unit: fields.time_unit.value });
  const words = [
    isComplete ? `The takt is ${takt()}.` : "Give the shift time and the demand.",
    tasksUnit() ? "" : "To give the shift in hours, choose the unit of the task times.",
  ];
  const text = words.join(" ").trim();
  if (byId("takt-from").textContent !== text) byId("takt-from").textContent = text;
}

export function setUpDemand() {
  fields.time_unit.addEventListener("input", () => {
    const meant = fields.available_time.value ? tasksUnit() : UNITS[0];
    offerShiftUnits(unitCalled(fields.shift_unit.value) ?? meant);
  });
}
