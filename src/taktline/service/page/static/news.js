// The line under the toolbar that says what has just happened. Screen readers speak it.

import { byId } from "./dom.js";

export function tell(words) {
  byId("news").textContent = byId("news").title = words;
}

export const tellAlso = (words) => tell(`${byId("news").textContent} ${words}`.trim());
