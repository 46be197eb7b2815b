/** A table of inference, with each term's interval drawn beside its figures. */

/** @import { Inference, Term } from "../types.js" */
/** @import { Field } from "../parts/table.js" */

import { h } from "../dom.js";
import { count, figure, sentenceCase, whole } from "../format.js";
import { panel } from "../parts/layout.js";
import { table } from "../parts/table.js";

const INTERCEPT = "(intercept)";
const LEAST_P = 1e-300;

/** @param {Inference} inference */
export function forestPanel(inference) {
  const { ratio, terms } = inference;
  /** @type {(value: number) => string} */
  const shown = (value) => {
    const number = ratio ? Math.exp(value) : value;
    return Number.isFinite(number) ? figure(number, 3) : "∞";
  };
  // An intercept is on another scale, and would squeeze the effects into a point.
  const drawn = terms.filter((term) => term.name !== INTERCEPT && term.lower !== null);
  const low = Math.min(0, ...drawn.map((term) => term.lower ?? 0));
  const high = Math.max(0, ...drawn.map((term) => term.upper ?? 0));
  /** @type {(value: number) => number} */
  const place = (value) => (value - low) / (high - low || 1);
  /** @type {(term: Term) => string} */
  const range = ({ lower, upper }) =>
    lower === null || upper === null ? "–" : `${shown(lower)} to ${shown(upper)}`;

  /** @type {Field<Term>[]} */
  const fields = [
    { title: "Term", cell: ({ name }) => h("bdi", {}, name) },
    {
      title: drawn.length > 0 ? `${shown(low)} to ${shown(high)}` : "Plot",
      kind: "forest",
      cell: (term) => drawn.includes(term) && interval(term, place, range(term)),
    },
    {
      title: sentenceCase(ratio ?? "estimate"),
      kind: "number",
      cell: ({ estimate }) => (estimate === null ? "aliased" : shown(estimate)),
    },
    { title: "95% interval", kind: "number minor", cell: range },
    { title: "p", kind: "number", cell: ({ pValue }) => probability(pValue) },
  ];
  const line = ratio ? "a ratio of 1, on a logarithmic scale" : "0";
  const note = terms.some((term) => term.lower !== null)
    ? `For one unit of each column, or against a category's first level. The line marks ${line}.`
    : "This fit has no intervals. The warnings say why.";
  return panel(
    { title: "Forest plot", note },
    table("Terms", fields, terms, 30),
    h("p", { class: "note after" }, summary(inference)),
  );
}

/**
 * @param {Term} term
 * @param {(value: number) => number} place from 0 at the left to 1 at the right
 * @param {string} words
 */
function interval({ estimate, lower, upper }, place, words) {
  const clear = (lower ?? 0) > 0 || (upper ?? 0) < 0;
  return h(
    "span",
    {
      class: clear ? "interval clear" : "interval",
      role: "img",
      title: words,
      "--zero": place(0),
      "--from": place(lower ?? 0),
      "--at": place(estimate ?? 0),
      "--to": place(upper ?? 0),
    },
    h("span", { class: "whisker" }),
    h("span", { class: "point" }),
  );
}

/** @param {number | null} p */
function probability(p) {
  if (p === null) {
    return "–";
  }
  return p < LEAST_P ? `< ${figure(LEAST_P)}` : figure(p, 2);
}

/** @param {Inference} inference */
function summary({ observations, deviance, residualDegrees, aic, test }) {
  return [
    `${count(observations, "observation")}.`,
    deviance !== null &&
      ` Deviance ${figure(deviance, 6)} on ${whole(residualDegrees)} degrees of freedom.`,
    aic !== null && ` AIC ${figure(aic, 6)}.`,
    test && ` ${sentenceCase(test.name)} test against no features: p ${probability(test.pValue)}.`,
  ];
}
