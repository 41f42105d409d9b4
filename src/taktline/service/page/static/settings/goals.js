// The goals and their order. A problem with none shows its default ones, and a change makes them its own.

import { byId, changeWatcher, element } from "../dom.js";
import { number, spaced } from "../formatting.js";
import { hasTakt, hasTeams } from "../plan.js";

const LINE = {
  stations: "Fewest stations",
  operators: "Fewest operators",
  cycle_time: "Shortest cycle time",
  line_time: "Highest efficiency",
  deviation: "Most level loads",
  squared_idle: "Least squared idle time",
  moves: "Fewest moves",
  cost: "Lowest cost",
  extra_copies: "Fewest extra copies",
  peak_energy: "Lowest peak energy",
};
const WORKLOAD = {
  backlog: "Least backlog",
  demand_deviation: "Closest to demand",
  overtime_hours: "Least overtime",
  idle_hours: "Fewest idle hours",
  cost: "Lowest cost",
};
const WORKLOAD_DEFAULT = ["demand_deviation", "overtime_hours", "cost"];

const hasChanged = changeWatcher();
let own = {};
let order = [];
let onChange;

/** `{ goals, goal_weights }`, of which at most one is set. */
export const editedGoals = () => ({ goals: own.goals, goal_weights: own.goal_weights });

export function fillGoals({ goals, goal_weights }) {
  own = { goals, goal_weights };
}

/** As the service chooses them. */
function defaultGoals(problem) {
  if (!problem.tasks) return problem.allow_backlog ? ["backlog", ...WORKLOAD_DEFAULT] : WORKLOAD_DEFAULT;
  const hasCopies = problem.max_station_copies > 1;
  if (!hasTakt(problem)) {
    if (hasCopies || hasTeams(problem) || problem.max_operators) return ["cycle_time", "operators"];
    return [problem.stations ? "cycle_time" : "line_time", "deviation"];
  }
  if (hasTeams(problem)) return ["operators", "stations"];
  if (hasCopies) return ["operators", "extra_copies", "deviation"];
  return problem.stations ? ["deviation"] : ["stations", "deviation"];
}

/** `problem` has the limits that the default goals depend on, or is null while there are none. */
export function showGoals(problem, isLine) {
  const weights = Object.entries(own.goal_weights ?? {}).filter(([, weight]) => weight > 0);
  const isWeighted = weights.length > 0;
  order = isWeighted ? weights.sort((a, b) => b[1] - a[1]).map(([name]) => name) : own.goals;
  order ??= problem ? defaultGoals(problem) : [];
  // To draw them again would take a button from under the finger that has just left a field for it.
  const state = JSON.stringify([own, order, isLine, problem?.allow_backlog]);
  if (!hasChanged(state)) return;

  const words = isLine ? LINE : WORKLOAD;
  const needed = problem?.allow_backlog && "backlog";
  const others = Object.keys(words).filter((name) => !order.includes(name) && name !== "backlog");
  const sum = weights.map(([name, weight]) => `${number(weight)} × ${spaced(name)}`).join(" + ");
  const origin = problem ? "by default, in this order" : "follow from the limits";
  byId("goals-note").textContent = isWeighted ? "weighted" : own.goals ? "in this order" : origin;
  const rows = isWeighted ? [] : order.map((name) => row(name, words[name], name === needed));
  byId("goal-list").replaceChildren(...rows);
  byId("goal-weights").textContent = isWeighted ? `The least sum of ${sum}.` : "";
  const options = others.map((name) => new Option(words[name], name));
  byId("new-goal").replaceChildren(new Option("Choose a goal…", ""), ...options);
  byId("goal-adding").hidden = isWeighted || !others.length;
  byId("order-goals").hidden = !isWeighted;
  byId("default-goals").hidden = !isWeighted && !own.goals;
}

function row(name, words, isNeeded) {
  const place = order.indexOf(name);
  const rest = order.filter((other) => other !== name);
  const button = (action, sign, title, isPossible, onclick) => {
    const id = `${action}-${name}`;
    return element("button", { type: "button", id, title, ariaLabel: title, disabled: !isPossible, onclick }, sign);
  };
  const mover = (action, sign, to) =>
    button(action, sign, `Move ${action}: ${words}`, to >= 0 && to < order.length, () => {
      const goals = [...rest.slice(0, to), name, ...rest.slice(to)];
      setGoals(goals, `${words} is goal ${to + 1}.`, `#${action}-${name}`, `#goal-${name} button`);
    });
  const remove = () => setGoals(rest, `${words} is removed.`, "#new-goal");
  return element(
    "li",
    { id: `goal-${name}` },
    element("span", {}, words),
    mover("up", "↑", place - 1),
    mover("down", "↓", place + 1),
    button("remove", "×", `Remove: ${words}`, rest.length > 0 && !isNeeded, remove),
  );
}

/** The focus goes to the first of the selectors that finds something to take it. */
function setGoals(goals, news, ...selectors) {
  fillGoals({ goals });
  onChange();
  byId("goal-news").textContent = news;
  const takers = selectors.flatMap((selector) => [...byId("goal-settings").querySelectorAll(`${selector}:enabled`)]);
  takers.find((taker) => taker.offsetParent)?.focus();
}

export function setUpGoals(listener) {
  onChange = listener;
  const actions = {
    "add-goal": () => {
      const { value, text } = byId("new-goal").selectedOptions[0];
      if (value) setGoals([...order, value], `${text} is goal ${order.length + 1}.`, `#up-${value}`, "#new-goal");
      else byId("new-goal").focus();
    },
    "order-goals": () => setGoals(order, "The goals are in the order of their weights.", "li button", "#new-goal"),
    "default-goals": () => setGoals(undefined, "The goals are the default ones.", "#new-goal"),
    cheapest: () => setGoals(["cost", "operators", "deviation"], "The lowest cost is goal 1."),
  };
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
}
