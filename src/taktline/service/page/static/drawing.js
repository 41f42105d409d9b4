// Shows what the service has drawn. The page draws no chart itself, so it cannot drift from the report.

import { element } from "./dom.js";

/**
 * Puts a report, or the `chart` of an evaluation, into the host's shadow tree, where its styles stay its own.
 * The service escapes every text in it, and the page's policy would run no script of it. Returns its root.
 */
export function showDrawing(host, html) {
  const page = parsed(html);
  const root = rootFor(host, page);
  root.replaceChildren(...page.body.childNodes);
  return root;
}

export const parsed = (html) => new DOMParser().parseFromString(html, "text/html");

/** The element of the host that takes a parsed page's body. */
export function rootFor(host, page) {
  if (!host.shadowRoot) {
    const own = element("link", { rel: "stylesheet", href: "page/drawing.css" });
    host.attachShadow({ mode: "open" }).append(page.querySelector("style"), own, element("div"));
  }
  return host.shadowRoot.lastElementChild;
}
