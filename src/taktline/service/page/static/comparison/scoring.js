// Has the service score and draw the plans, with all charts of one time unit on one scale.

import * as api from "../api.js";
import { parsed } from "../drawing.js";
import { evaluationRequest } from "../plan.js";

const PLOT_HEIGHT = 240;

export const unitOf = ({ problem }) => problem.time_unit ?? "";

let answers = [];

/** Gives each plan its evaluation as `score`, with the chart's `peak` and the `valueShare`, or else an `error`. */
export async function scoreAll(plans, width) {
  const earlier = answers;
  answers = [];
  const drawn = (plan, peak) => {
    const query = { chart_width: width, chart_height: PLOT_HEIGHT };
    if (peak) query.chart_peak = peak;
    if (plan.valueAdded) query.value_added = plan.valueAdded;
    return scored(plan, query, earlier);
  };
  // Only a drawn chart tells how high its takt, its teams and its whiskers reach.
  const alone = await Promise.all(plans.map((plan) => drawn(plan)));
  return Promise.all(
    alone.map((own, index) => {
      const peak = Math.max(...alone.filter((other) => unitOf(other) === unitOf(own)).map((other) => other.peak ?? 0));
      return own.peak < peak ? drawn(plans[index], peak) : own;
    }),
  );
}

/** The last round's answers are used again, so that a change to one plan costs no call for the others. */
async function scored(offer, query, earlier) {
  const { problem, plan } = offer;
  const asked = JSON.stringify(query);
  try {
    const known = earlier.find((each) => each.problem === problem && each.plan === plan && each.asked === asked);
    const answer = known?.answer ?? withChartFigures(await api.evaluate(evaluationRequest(problem, plan), query));
    answers.push({ problem, plan, asked, answer });
    return { ...offer, ...answer };
  } catch (error) {
    if (!(error instanceof api.ApiError)) throw error;
    return { ...offer, error };
  }
}

function withChartFigures(score) {
  const chart = parsed(score.chart);
  const peaks = [...chart.querySelectorAll("svg[data-peak]")].map((svg) => Number(svg.dataset.peak));
  const tile = [...chart.querySelectorAll(".figures dt")].find((name) => name.textContent === "Value added");
  return { score, peak: Math.max(...peaks), valueShare: tile && parseFloat(tile.nextElementSibling.textContent) / 100 };
}
