// Asks for an API key when the service wants one.

import { key, onRefusedKey } from "./api.js";
import { byId } from "./dom.js";

export function setUpKey() {
  let waiting = [];
  onRefusedKey(() => {
    byId("key-message").textContent = key.get() ? "The service refused that key." : "This service needs an API key.";
    byId("key-form").hidden = false;
    byId("key").focus();
    return new Promise((resume) => waiting.push(resume));
  });

  byId("key-form").addEventListener("submit", (event) => {
    event.preventDefault();
    key.set(byId("key").value.trim());
    event.target.reset();
    event.target.hidden = true;
    byId("forget-key").hidden = false;
    byId("example").focus();
    waiting.forEach((resume) => resume());
    waiting = [];
  });

  byId("forget-key").hidden = !key.get();
  byId("forget-key").addEventListener("click", () => {
    key.forget();
    location.replace(location.pathname);
  });
}
