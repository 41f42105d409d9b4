// Shows what the service has drawn. The page draws no chart itself, so it cannot drift from the report.

import { element } from "./dom.js";

/**
 * Puts a report, or the `chart` of an evaluation, into the host's shadow tree, where its styles stay its own.
 * The service escapes every text in it, and the page's policy would run no script of it. Returns its root.
 */
export function showDrawing(host, html) {
  const parsed = new DOMParser().parseFromString(html, "text/html");
  if (!host.shadowRoot) {
    const own = element("link", { rel: "stylesheet", href: "page/drawing.css" });
    host.attachShadow({ mode: "open" }).append(parsed.querySelector("style"), own, element("div"));
  }
  const root = host.shadowRoot.lastElementChild;
  root.replaceChildren(...parsed.body.childNodes);
  return root;
}
