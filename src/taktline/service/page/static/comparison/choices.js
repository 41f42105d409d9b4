// Which plans are compared, and which is the baseline. A plan on offer: { key, name, problem, plan, valueAdded }.

import { byId, changeWatcher, element } from "../dom.js";
import { currentPlan, planOf } from "../plan.js";
import * as scenarios from "../scenarios.js";

const TODAY = "today";

const hasChanged = changeWatcher();
const ticks = new Map(); // the planner's own; a plan that came later follows the default
let baseline;

const outline = (plan) => JSON.stringify(plan.map(({ tasks, copies }) => [tasks.map(({ id }) => id).sort(), copies]));

function onOffer() {
  const offers = scenarios.all().map((scenario) => ({ ...scenario, key: scenario.id, plan: planOf(scenario) }));
  const planned = offers.filter(({ plan }) => plan?.length);
  const open = scenarios.current();
  const today = open?.kind === "line_balance" && open.plan && currentPlan(open.problem);
  if (!today || outline(today) === outline(open.plan)) return planned;
  return [{ ...open, key: TODAY, name: "Today's line", plan: today, settingsOf: open.name }, ...planned];
}

/** The open scenario against today's line, or else against its neighbour. */
function usualKeys(offers) {
  const keys = offers.map(({ key }) => key);
  const open = keys.indexOf(scenarios.current()?.id);
  if (open < 0) return keys.slice(-2);
  return [keys[open], keys[0] === TODAY ? TODAY : keys[open ? open - 1 : 1]];
}

/** Shows the choices. Returns how many are on offer, and those that are ticked, with the baseline first. */
export function showChoices() {
  const offers = onOffer();
  const usual = usualKeys(offers);
  const ticked = offers.filter(({ key }) => ticks.get(key) ?? usual.includes(key));
  const first = ticked.find(({ key }) => key === baseline) ?? ticked[0];

  // Boxes that are drawn again lose the focus.
  const names = JSON.stringify(offers.map(({ key, name }) => [key, name]));
  if (hasChanged(names)) byId("compare-choices").replaceChildren(...offers.map(choice));
  for (const box of boxes()) box.checked = ticked.some(({ key }) => key === box.value);
  const options = ticked.map(({ key, name }) => new Option(name, key, false, key === first.key));
  byId("compare-baseline").replaceChildren(...options);
  byId("compare-controls").hidden = offers.length < 2;
  return { offered: offers.length, chosen: first ? [first, ...ticked.filter((offer) => offer !== first)] : [] };
}

const choice = ({ key, name }) =>
  element("label", { className: "check" }, element("input", { type: "checkbox", value: key }), name);

const boxes = () => byId("compare-choices").querySelectorAll("input");

export function setUpChoices(onChange) {
  byId("compare-choices").addEventListener("change", () => {
    for (const box of boxes()) ticks.set(box.value, box.checked);
    onChange();
  });
  byId("compare-baseline").addEventListener("change", ({ target }) => {
    baseline = target.value;
    onChange();
  });
}
