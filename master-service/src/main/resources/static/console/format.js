/** Numbers, times and names in the words that the console shows. */

/** @import { Dataset } from "./types.js" */

const LOCALE = "en-US";
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** @type {Record<string, string>} */
const JOB_TYPES = {
  gram: "Gram matrix",
  "k-means": "Clusters by k-means",
  pca: "Principal components",
  refresh: "Share refresh",
};

/** @param {number} exponent */
export function power(exponent) {
  const digits = [...`${Math.abs(exponent)}`].map((digit) => SUPERSCRIPTS[Number(digit)]);
  return exponent === 0 ? "1" : `10${exponent < 0 ? "⁻" : ""}${digits.join("")}`;
}

/**
 * A number of any size, to so many significant digits.
 *
 * @param {number} value
 */
export function figure(value, digits = 4) {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e6)) {
    const whole = Math.floor(Math.log10(size || 1)) + 1;
    const maximumSignificantDigits = Math.max(digits, whole);
    return minus((value + 0).toLocaleString(LOCALE, { maximumSignificantDigits }));
  }
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split("e")
    .map(Number);
  return mantissa === 1 ? power(exponent) : `${minus(`${mantissa}`)}×${power(exponent)}`;
}

/**
 * An upper bound, to two digits. It rounds up, so that it promises no more than the planner does.
 *
 * @param {number} value
 */
export function bound(value) {
  const [mantissa, exponent] = value.toExponential(9).split("e");
  return figure(Number(`${Math.ceil(Number(`${mantissa}e1`))}e${Number(exponent) - 1}`), 2);
}

/** @param {number} fraction */
export function percent(fraction) {
  // Rounding down keeps 100% for the perfect.
  return `${(Math.floor(fraction * 1000 + 1e-9) / 10).toFixed(1)}%`;
}

/**
 * A score whose best is 1. As in `percent`, only the perfect rounds to it.
 *
 * @param {number} value
 */
export function score(value) {
  return figure(value < 1 ? Math.min(value, 0.9999) : value);
}

/** @param {number} value */
export function whole(value) {
  return value.toLocaleString(LOCALE);
}

/**
 * @param {number} amount
 * @param {string} one
 */
export function count(amount, one, many = `${one}s`) {
  return `${whole(amount)} ${amount === 1 ? one : many}`;
}

/** @param {number} amount */
export function bytes(amount) {
  const step = Math.min(4, Math.floor(Math.log10(amount || 1) / 3));
  return `${figure(amount / 1000 ** step, 3)} ${["bytes", "kB", "MB", "GB", "TB"][step]}`;
}

/**
 * @param {string} from
 * @param {string} to
 */
export function duration(from, to) {
  const seconds = Math.max(0, Date.parse(to) - Date.parse(from)) / 1000;
  return seconds < 120 ? `${figure(seconds, 2)} s` : `${figure(seconds / 60, 2)} min`;
}

/** @param {string} instant */
export function moment(instant) {
  return new Date(instant).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

/** @param {string} words */
export function sentenceCase(words) {
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** @param {string} type */
export function jobType(type) {
  return JOB_TYPES[type] ?? sentenceCase(type.replaceAll("-", " "));
}

/** @param {Dataset} dataset */
export function datasetName(dataset) {
  return dataset.name?.trim() || `Dataset ${dataset.id.slice(0, 8)}`;
}

/** @param {string} text */
function minus(text) {
  return text.replace("-", "−");
}
