import { byId, element, listItems } from "./dom.js";

const MOST_FAULTS = 50;

export function clearError() {
  byId("error").hidden = true;
}

export function showError(error) {
  const faults = (error.faults ?? []).map(({ pointer, message }) => (pointer ? `${message} (${pointer})` : message));
  const heading = error.status === 422 ? "This needs mending first" : error.message;
  const listed = faults.slice(0, MOST_FAULTS).filter((fault) => fault !== heading);
  if (faults.length > MOST_FAULTS) listed.push(`…and ${faults.length - MOST_FAULTS} more.`);
  byId("error").replaceChildren(element("strong", {}, heading), element("ul", {}, listItems(listed)));
  byId("error").hidden = false;
  byId("error").scrollIntoView({ block: "nearest" });
}

/** Wraps an event handler so that its failure is shown. */
export const guarded = (action) => async (event) => {
  clearError();
  try {
    await action(event);
  } catch (error) {
    if (error.name !== "AbortError") showError(error);
  }
};
