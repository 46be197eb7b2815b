/** A plan in plain words. */

/** @import { Child } from "../dom.js" */
/** @import { Plan } from "../types.js" */
/** @import { IconName } from "./icons.js" */

import { h } from "../dom.js";
import { bound, count, figure } from "../format.js";
import { icon } from "./icons.js";
import { coalition } from "./level.js";
import { warnings } from "./states.js";

/** An advantage that a patient colluder could notice. */
const WEAK = 0.01;

/** @param {Plan} plan */
export function planInWords(plan) {
  const { leakage, hessian } = plan;
  const spare = plan.nodes - plan.nodesNeeded;
  const weak = Math.max(leakage.dataset, leakage.model) >= WEAK;
  return [
    weak &&
      warnings(["This much noise does not hide the dataset as a whole. Choose a stricter level."]),
    h(
      "ul",
      { class: "plan" },
      point(
        "parties",
        `Split among ${count(plan.nodes, "party", "parties")}`,
        `Each share is under noise ${figure(plan.noiseRatio, 2)} times the size of the data. `,
        `Any ${plan.colluders + 1} parties together could recover it.`,
      ),
      point(
        "shield",
        `${weak ? "Only partly hidden" : "Hidden"} from ${coalition(plan.colluders)}`,
        "In guessing between two candidates, they beat a coin toss by at most ",
        [h("b", {}, bound(leakage.entry)), " for one value and "],
        [h("b", {}, bound(leakage.dataset)), " for the whole dataset."],
        leakage.model > 0 && [" What the job sends adds ", h("b", {}, bound(leakage.model)), "."],
      ),
      point(
        "target",
        `Right to ${count(digits(plan.errorBound), "digit")} in each step`,
        [`On ${plan.shareBits}-bit ${plan.arithmetic} shares, an operation is off by at most `],
        [h("b", {}, bound(plan.errorBound)), " of its largest possible result."],
      ),
      point(
        "refresh",
        spare > 0 ? `${count(spare, "party", "parties")} to spare` : "No party to spare",
        spare > 0
          ? `Any ${plan.nodesNeeded} answers give the result, and each result is checked.`
          : `All ${plan.nodes} must answer, and each result is checked.`,
      ),
      hessian &&
        point(
          "target",
          `${count(hessian.rounds, "round")} for each Hessian of ${count(hessian.terms, "term")}`,
          `Each party gets ${count(hessian.entries, "secret number")}. `,
          hessian.showsColumns
            ? "The master sees each column in turn."
            : "The master gets back only the matrix.",
        ),
      point(
        "eye",
        "What the parties do learn",
        "The table's size, the operations, and the number and timing of rounds.",
      ),
    ),
  ];
}

/** @param {number} error */
function digits(error) {
  return Math.min(16, Math.floor(-Math.log10(error)));
}

/**
 * @param {IconName} symbol
 * @param {string} claim
 * @param {...Child} detail
 */
function point(symbol, claim, ...detail) {
  return h("li", {}, icon(symbol), h("strong", {}, claim), h("p", {}, ...detail));
}
