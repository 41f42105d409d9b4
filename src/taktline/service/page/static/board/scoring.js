// Has the evaluation route judge and draw the open plan whenever it changes. The page judges nothing itself.

import { evaluate } from "../api.js";
import { changeWatcher } from "../dom.js";
import { evaluationRequest, planIn, planOf } from "../plan.js";
import { current } from "../scenarios.js";
import { prepareChart } from "./chart.js";

const REST = 30; // ms that a carried task stays over a place before that move is scored
const MOST_KEPT = 8;

let hasChanged = changeWatcher();
let query = {};
let answers = []; // { problem, asked, answer }, the latest first
let wanted = null;
let scored = null; // { problem, plan, evaluation }
let foreseen = null;
let isForeseeing = false;

/** Answers are kept, for a move that was scored ahead of its drop, and for Undo. */
function answerFor(problem, plan) {
  const request = evaluationRequest(problem, plan);
  const asked = JSON.stringify([query, request.plan]);
  const known = answers.find((each) => each.problem === problem && each.asked === asked);
  const entry = known ?? { problem, asked, answer: evaluate(request, query) };
  answers = [entry, ...answers.filter((each) => each !== entry)].slice(0, MOST_KEPT);
  entry.answer.catch(() => (answers = answers.filter((each) => each !== entry)));
  return entry.answer;
}

/** Calls `onScored(evaluation)` or `onRefused(error)`, unless a later plan has come. Returns whether it asked. */
export function score(scenario, width, onScored, onRefused) {
  const { id, problem, valueAdded } = scenario;
  const plan = planOf(scenario);
  if (!hasChanged(id, problem, plan, valueAdded, width)) return false;
  query = { chart_width: width, ...(valueAdded && { value_added: valueAdded }) };
  foreseen = null;
  const turn = (wanted = plan && { problem, plan });
  if (!plan) return false;
  answerFor(problem, plan).then(
    (evaluation) => {
      if (turn !== wanted) return;
      wanted = null;
      scored = { ...turn, evaluation };
      onScored(evaluation);
    },
    (error) => {
      if (turn !== wanted) return;
      wanted = null;
      onRefused(error);
    },
  );
  return true;
}

/** Scores a plan that may come next, or none. One at a time, so that a wandering hand does not swamp the service. */
export function foresee(plan) {
  foreseen = plan;
  const { problem } = current();
  setTimeout(async () => {
    if (!plan || plan !== foreseen || isForeseeing) return;
    isForeseeing = true;
    await answerFor(problem, plan).then(({ chart }) => plan === foreseen && prepareChart(chart), () => null);
    isForeseeing = false;
    if (plan !== foreseen && current()) foresee(foreseen);
  }, REST);
}

export const isScoring = () => Boolean(wanted);

export function forgetScore() {
  hasChanged = changeWatcher();
}

/** Null while the open plan is still being scored. */
export function evaluation() {
  const scenario = current();
  return scored && scored.problem === scenario?.problem && scored.plan === planOf(scenario) ? scored.evaluation : null;
}

/** The open plan as it is drawn, with the order and the operators that the evaluation has worked out. */
export function shownPlan() {
  if (!evaluation()) return planOf(current());
  return (scored.shown ??= planIn(scored.evaluation.stations));
}
