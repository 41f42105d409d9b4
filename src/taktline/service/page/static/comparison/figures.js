// The plans' figures, and how each differs from the baseline's.

import { byId, element } from "../dom.js";
import { counted, number, percent, withUnit } from "../formatting.js";
import { currentPlan, hasTakt } from "../plan.js";
import { unitOf } from "./scoring.js";
import { planTable } from "./table.js";

const LOWER = -1;
const HIGHER = 1;

const kpi = (name) => (plan) => plan.score.kpis[name];
// A line that states no costs or energy has not got them for nothing.
const ifAny = (name) => (plan) => plan.score.kpis[name] || undefined;
const keepsTakt = ({ score: { kpis } }) => kpis.cycle_time <= kpis.takt_time;
const keepsOtherRules = ({ score }) => score.violations.every(({ rule }) => ["takt_time", "takt_from"].includes(rule));

// `better` is the direction of a gain. A saving is no gain if the plan that makes it misses its takt.
const FIGURES = [
  { name: "Stations", of: kpi("stations"), better: LOWER, isSaving: true },
  { name: "Operators", of: kpi("operators"), better: LOWER, isSaving: true },
  { name: "Takt time", of: (plan) => (hasTakt(plan.problem) ? plan.score.kpis.takt_time : undefined), isTime: true },
  { name: "Cycle time", of: kpi("cycle_time"), better: LOWER, isTime: true },
  { name: "Efficiency", of: kpi("efficiency"), better: HIGHER, isShare: true, isSaving: true },
  { name: "Idle time", of: kpi("idle_time"), better: LOWER, isTime: true, isSaving: true },
  { name: "Smoothness index", of: kpi("smoothness_index"), better: LOWER, isTime: true },
  { name: "Total work", of: kpi("total_work"), isTime: true },
  { name: "Of which setups", of: kpi("setup_time"), better: LOWER, isTime: true },
  { name: "Value added", of: (plan) => plan.valueShare, better: HIGHER, isShare: true },
  { name: "All stations on time", of: kpi("on_time"), better: HIGHER, isShare: true },
  { name: "Units of equipment", of: unitsOfEquipment, better: LOWER, isSaving: true },
  { name: "Cost", of: ifAny("cost"), better: LOWER, isSaving: true },
  { name: "Peak energy", of: ifAny("peak_energy"), better: LOWER },
  { name: "Moves from today's line", of: (plan) => (currentPlan(plan.problem) ? plan.score.kpis.moves : undefined) },
];

function unitsOfEquipment({ score }) {
  const units = score.stations.flatMap(({ workplaces }) => workplaces).flatMap(({ equipment }) => equipment);
  return units.length || undefined;
}

/** `plans` are scored, and the first is the baseline. */
export function showFigures(plans) {
  const used = FIGURES.filter((figure) => plans.some((plan) => figure.of(plan) !== undefined));
  const rows = used.map((figure) => [figure.name, ...plans.map((plan) => cell(figure, plan, plans[0]))]);
  byId("compare-figures").replaceChildren(planTable("Figure", plans, [["Rules", ...plans.map(validity)], ...rows]));
  const today = plans.find((plan) => plan.settingsOf);
  byId("compare-figures-note").textContent = [
    today ? `Today's line has the settings of “${today.settingsOf}”.` : "",
    plans.every(keepsTakt) ? "" : "What a line saves by missing its takt is not called better.",
    plans.every(keepsOtherRules) ? "" : "A plan that breaks a rule other than the takt is not called better.",
  ].join(" ").trim();
}

function validity({ score: { feasible, violations } }) {
  const words = feasible ? "✓ Valid" : `✗ ${counted(violations.length, "broken rule")}`;
  return element("strong", { className: feasible ? "better" : "worse" }, words);
}

function cell(figure, plan, baseline) {
  const value = figure.of(plan);
  if (value === undefined) return "none";
  const words = figure.isShare ? percent(value) : withUnit(value, figure.isTime ? plan.problem : {});
  return [element("b", {}, words), " ", plan !== baseline && difference(figure, plan, baseline)];
}

function difference({ of, better = 0, isTime, isShare, isSaving }, plan, baseline) {
  if (of(baseline) === undefined) return null;
  if (isTime && unitOf(plan) !== unitOf(baseline)) return element("small", {}, "another unit");
  const change = of(plan) - of(baseline);
  if (Math.abs(change) <= 1e-9 * Math.abs(of(baseline))) return element("small", {}, "same");
  const size = isShare ? points(Math.abs(change)) : withUnit(Math.abs(change), isTime ? plan.problem : {});
  const [leader, word] = change * better > 0 ? [plan, "better"] : [baseline, "worse"];
  const verdict = better && keepsOtherRules(leader) && (!isSaving || keepsTakt(leader)) ? word : "";
  return element("small", { className: verdict }, `${change > 0 ? "+" : "−"}${size}`, verdict && `, ${verdict}`);
}

const points = (share) => (share < 0.0005 ? "<0.1 points" : `${number(Math.round(1000 * share) / 10)} points`);
