// Elements are built, never parsed from strings, so a user's text cannot become markup.

export const byId = (id) => document.getElementById(id);

export function element(name, { style, ...properties } = {}, ...children) {
  const node = Object.assign(document.createElement(name), properties);
  Object.assign(node.style, style);
  node.append(...children.flat().filter((child) => child || child === 0));
  return node;
}

/** Numbers align to the right, and columns with nothing in them are left out. */
export function table(rows, columns) {
  const used = Object.entries(columns).filter(([, value]) => rows.some((row) => (value(row) ?? "") !== ""));
  const classes = used.map(([, value]) => (rows.some((row) => typeof value(row) === "number") ? "number" : ""));
  const heads = used.map(([name], index) => element("th", { scope: "col", className: classes[index] }, name));
  const cells = (row) => used.map(([, value], index) => element("td", { className: classes[index] }, value(row)));
  return element(
    "table",
    {},
    element("thead", {}, element("tr", {}, heads)),
    element("tbody", {}, rows.map((row) => element("tr", {}, cells(row)))),
  );
}

export const listItems = (texts) => texts.map((text) => element("li", {}, text));

/** The first of a long list, and an item that counts the rest. `make` gives an entry's item. */
export function firstItems(entries, most, make = (text) => element("li", {}, text)) {
  const rest = entries.length > most ? [`…and ${entries.length - most} more.`] : [];
  return [...entries.slice(0, most).map((entry) => make(entry)), ...listItems(rest)];
}

/** Replaces a list of buttons. The focus stays with the one of the same `value`. */
export function keepingFocus(parent, buttons) {
  const focused = parent.contains(document.activeElement) && document.activeElement.value;
  parent.replaceChildren(...buttons);
  buttons.find((button) => button.value === focused)?.focus();
}

/** Whether any of these differs from what the last call was given. */
export function changeWatcher() {
  let last = null;
  return (...values) => {
    const hasChanged = !last || values.some((value, index) => value !== last[index]);
    last = values;
    return hasChanged;
  };
}
