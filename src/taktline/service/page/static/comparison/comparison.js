// Two or more plans side by side: their figures, their charts on one scale, and the tasks that moved.

import { byId, changeWatcher, listItems } from "../dom.js";
import { showError } from "../errors.js";
import { chartGrid, showCharts } from "./charts.js";
import { setUpChoices, showChoices } from "./choices.js";
import { showFigures } from "./figures.js";
import { filterMoves, showMoves } from "./moves.js";
import { scoreAll, unitOf } from "./scoring.js";

const ADVICE = [
  "No scenario has a plan yet. Solve a line, or open a file that has current stations.",
  "There is only one plan so far. Press Duplicate and change or solve the copy, or open another file.",
  "Tick at least two plans.",
];

const view = byId("comparison");
const hasChanged = changeWatcher();
let wanted = null;
let isScoring = false;
let drawnRoom = 0;

const room = () => byId("compare-controls").clientWidth;

export function showComparison() {
  const { offered, chosen } = showChoices();
  byId("compare-advice").textContent = chosen.length < 2 ? ADVICE[Math.min(offered, 2)] : "";
  wanted = chosen.length < 2 ? [] : chosen;
  if (!isScoring) catchUp().catch(showError);
}

/** One round of calls at a time, however fast a running job changes its plan. */
async function catchUp() {
  isScoring = true;
  view.ariaBusy = "true";
  try {
    while (wanted) {
      const plans = wanted;
      wanted = null;
      drawnRoom = room();
      const { count, width } = chartGrid(plans, drawnRoom);
      show(await scoreAll(plans, width), count);
    }
  } finally {
    isScoring = false;
    view.ariaBusy = null;
  }
}

function show(answers, abreast) {
  const parts = answers.flatMap(({ name, settingsOf, score, error }) => [name, settingsOf, score, error]);
  if (!hasChanged(answers.length, abreast, ...parts)) return;
  const plans = answers.filter(({ score }) => score);
  const units = new Set(plans.map(unitOf));
  const warnings = answers.filter(({ error }) => error).map(refusal);
  if (units.size > 1) {
    const each = plans.map((plan) => `“${plan.name}” has ${unitOf(plan) || "none"}`).join(", ");
    warnings.push(`The time units differ: ${each}. Times in different units are not compared.`);
  }
  byId("compare-warnings").replaceChildren(...listItems(warnings));
  byId("compared").hidden = byId("compare-print").disabled = plans.length < 2;
  if (plans.length < 2) return;
  byId("compare-scale").textContent = units.size > 1 ? "on a scale for each time unit" : "on one scale";
  showFigures(plans);
  showCharts(plans, abreast);
  showMoves(plans);
}

const refusal = ({ name, error }) => `“${name}” could not be scored. ${error.faults[0]?.message ?? error.message}`;

setUpChoices(showComparison);
byId("compare-filter").addEventListener("input", filterMoves);
byId("compare-print").addEventListener("click", () => window.print());
// A chart is scaled to its room, so only a large change calls for a new one. Paper has no time to wait for it.
new ResizeObserver(() => {
  if (room() && Math.abs(room() - drawnRoom) > 40) showComparison();
}).observe(view);
