// A point of a sweep's curve opens its plan as a scenario.

import * as api from "../api.js";
import { guarded } from "../errors.js";
import { counted } from "../formatting.js";
import { planIn } from "../plan.js";
import * as scenarios from "../scenarios.js";
import { tell } from "../news.js";

export function offerPoints(report, scenario) {
  const points = report.querySelectorAll("[data-count]");
  for (const point of points) {
    const open = guarded(() => openPoint(scenario, Number(point.dataset.count)));
    point.ownerSVGElement.role = "group"; // an image has no buttons
    Object.assign(point, { role: "button", tabIndex: 0, ariaLabel: `Open the plan of ${point.textContent}` });
    point.addEventListener("click", open);
    point.addEventListener("keydown", (event) => event.key === "Enter" && open());
  }
  if (points.length) tell("Click a point of the curve to open its plan.");
}

async function openPoint({ name, problem, job }, count) {
  const { result } = await api.job(job.id, 0);
  const { [`min_${result.counted}`]: first, [`max_${result.counted}`]: last, ...line } = problem;
  const [noun, field] = result.counted === "stations" ? ["station", "stations"] : ["operator", "max_operators"];
  scenarios.open({
    name: `${name}, ${counted(count, noun)}`,
    kind: "line_balance",
    problem: { ...line, [field]: count },
    plan: planIn(result.points.find((point) => point.count === count).stations),
  });
}
