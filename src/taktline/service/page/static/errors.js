import { byId, element, listItems } from "./dom.js";

const MOST_FAULTS = 50;

function clearError() {
  byId("error").hidden = true;
}

/** A heading, and the faults that the service named. */
export function explained(error) {
  const faults = (error.faults ?? []).map(({ pointer, message }) => (pointer ? `${message} (${pointer})` : message));
  const heading = error.status === 422 ? "This needs mending first" : error.message;
  const listed = faults.slice(0, MOST_FAULTS).filter((fault) => fault !== heading);
  if (faults.length > MOST_FAULTS) listed.push(`…and ${faults.length - MOST_FAULTS} more.`);
  if (!listed.length && heading !== error.message) listed.push(error.message);
  return [element("strong", {}, heading), element("ul", {}, listItems(listed))];
}

export function showError(error) {
  if (error.name === "AbortError") return;
  byId("error").replaceChildren(...explained(error));
  byId("error").hidden = false;
  byId("error").scrollIntoView({ block: "nearest" });
}

/** Wraps an event handler so that its failure is shown. */
export const guarded = (action) => async (event) => {
  clearError();
  try {
    await action(event);
  } catch (error) {
    showError(error);
  }
};
