// Scenarios in the browser's storage. Each has an entry of its own, so that two tabs do not erase each other's.

import { byId } from "./dom.js";
import { storageName } from "./storage-names.js";

const PREFIX = storageName("scenario-1:"); // a later layout takes another number, and reads this one too
const CHOICE = storageName("open-scenario");
const unstored = new Set();

/** A browser may deny its storage, or have no room left. The work then goes on in memory. */
function attempt(action, otherwise) {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

export function storedScenarios() {
  const names = attempt(() => Object.keys(localStorage), []).filter((name) => name.startsWith(PREFIX));
  return names.sort().map((name) => attempt(() => JSON.parse(localStorage.getItem(name)))).filter((each) => each?.id);
}

export function storeScenario(scenario) {
  const stored = attempt(() => localStorage.setItem(PREFIX + scenario.id, JSON.stringify(scenario)) ?? true, false);
  note(scenario.id, stored);
}

export function forgetScenario(id) {
  attempt(() => localStorage.removeItem(PREFIX + id));
  note(id, true);
}

/** Calls `listener(id, scenario)` when another tab stores one, and with null when it closes one. */
export function watchOtherTabs(listener) {
  window.addEventListener("storage", ({ key, newValue }) => {
    if (key?.startsWith(PREFIX)) listener(key.slice(PREFIX.length), JSON.parse(newValue));
  });
}

export const storedChoice = () => attempt(() => sessionStorage.getItem(CHOICE));

export const storeChoice = (id) => attempt(() => sessionStorage.setItem(CHOICE, id));

function note(id, isSafe) {
  unstored[isSafe ? "delete" : "add"](id);
  byId("unstored").hidden = unstored.size === 0;
}

window.addEventListener("beforeunload", (event) => unstored.size && event.preventDefault());
