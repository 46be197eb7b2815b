/** Turns the cures that come with a refusal into things to press. */

/** @import { Draft } from "./draft.js" */

import { ApiError } from "../http.js";

/** @typedef {{label: string, apply: () => void}} Cure */

/** @type {Record<string, string>} by an option, or an option and its value */
const WORDS = {
  "missing=drop": "drop such rows",
  "missing=mean": "fill in the mean",
  "decimal=comma": "read commas as decimal marks",
  "decimal=point": "read commas as thousands marks",
  "header=true": "take the first row as names",
  categorical: "treat it as categories",
  ignore: "leave the column out",
};

/**
 * @param {unknown} error
 * @param {Draft} draft
 * @returns {Cure[]}
 */
export function curesFor(error, draft) {
  if (!(error instanceof ApiError)) {
    return [];
  }
  return error.cures.map((cure) => {
    const options = Object.entries(cure);
    const words = options.map((option) => describe(option, error.columns.length)).join(" and ");
    return {
      label: words[0].toUpperCase() + words.slice(1),
      apply: () => {
        for (const [option, value] of options) {
          draft.set(option, value);
        }
      },
    };
  });
}

/**
 * @param {[string, string]} option
 * @param {number} columns how many are at fault
 */
function describe([option, value], columns) {
  const words = WORDS[`${option}=${value}`] ?? WORDS[option] ?? `use ${option}=${value}`;
  return columns > 1 ? words.replace("the column", "those columns") : words;
}
