// Dragging by mouse, pen or finger, with interact.js. A finger holds a task first, so that a swipe still scrolls.

import { byId } from "../dom.js";
import { current } from "../scenarios.js";
import { aimAt, carriedTask, giveUp, pickUp, putDown } from "./carrying.js";
import { blocksIn, placeOf, slotAt } from "./chart.js";
import { select } from "./editing.js";
import { graphOf } from "./precedence.js";

const HOLD = 250; // ms

/** The block, chip or column under an event. The drawing is in a shadow tree, which hides it from `target`. */
const under = (event, selector) => event.composedPath().find((node) => node.matches?.(selector));

export function setUpDragging() {
  const editor = byId("editor");
  let grabbed = null;
  let wasDragged = false;
  const start = ({ interaction, interactable }) => {
    if (grabbed && !interaction.interacting()) interaction.start({ name: "drag" }, interactable, editor);
  };
  editor.addEventListener("pointerdown", (event) => {
    const node = event.button === 0 && under(event, "[data-task]");
    [grabbed, wasDragged] = [node ? placeOf(node) : null, false];
  });
  editor.addEventListener("click", (event) => wasDragged || choose(event));
  for (const kind of ["touchmove", "contextmenu"]) {
    editor.addEventListener(kind, (event) => carriedTask() && event.preventDefault(), { passive: false });
  }
  interact.pointerMoveTolerance(5);
  interact(editor, { styleCursor: false, preventDefault: "never" })
    .pointerEvents({ holdDuration: HOLD })
    .draggable({ manualStart: true, autoScroll: { margin: 90, speed: 700 } })
    .on("hold", (event) => event.pointerType === "touch" && start(event))
    .on("move", (event) => event.pointerType !== "touch" && event.interaction.pointerIsDown && start(event))
    .on("dragstart", (event) => {
      wasDragged = true;
      pickUp(grabbed);
      follow(event);
    })
    .on("dragmove", follow)
    .on("cancel", giveUp)
    .on("dragend", () => {
      byId("carried").hidden = true;
      if (carriedTask()) putDown();
    });
}

function choose(event) {
  const node = under(event, "[data-task], .slot");
  if (!node) return;
  giveUp();
  select(placeOf(node));
  byId("chart").focus({ preventScroll: true });
}

function follow({ clientX: x, clientY: y }) {
  const task = carriedTask();
  const label = byId("carried");
  label.hidden = !task; // Escape has given it up
  if (!task) return;
  label.textContent = `${task.id} ${graphOf(current().problem).task.get(task.id).name ?? ""}`;
  label.style.translate = `${x}px ${y}px`;
  const slot = slotAt(x, y);
  aimAt(slot && { ...placeOf(slot), before: firstAbove(y, slot, task)?.dataset.task });
}

function firstAbove(y, slot, task) {
  return blocksIn(slot).find((block) => {
    const { top, height } = block.getBoundingClientRect();
    return block.dataset.task !== task.id && top + height / 2 < y;
  });
}
