// A move changes two columns of hundreds. Keeping the others spares the browser most of its layout and painting.

const FRAMES = "section, div, figure, svg"; // they hold elements, and no text of their own

/** Gives `old` the children of `fresh`. */
export function patch(old, fresh) {
  const [kept, wanted] = [[...old.children], [...fresh.children]];
  if (old.matches("svg")) return patchShapes(old, kept, wanted);
  if (kept.length !== wanted.length) return old.replaceChildren(...wanted);
  return wanted.forEach((node, index) => {
    const isSameFrame = node.matches(FRAMES) && node.cloneNode().isEqualNode(kept[index].cloneNode());
    if (isSameFrame) patch(kept[index], node);
    else kept[index].replaceWith(node);
  });
}

const markups = new WeakMap();

export function markupOf(shape) {
  if (!markups.has(shape)) markups.set(shape, shape.outerHTML);
  return markups.get(shape);
}

function patchShapes(drawing, kept, wanted) {
  const stays = new Set(wanted.map(markupOf));
  for (const shape of kept) if (!stays.has(markupOf(shape))) shape.remove();
  let next = drawing.firstElementChild;
  for (const shape of wanted) {
    if (next && markupOf(next) === markupOf(shape)) next = next.nextElementSibling;
    else drawing.insertBefore(shape, next);
  }
  while (drawing.childElementCount > wanted.length) drawing.lastElementChild.remove();
}
