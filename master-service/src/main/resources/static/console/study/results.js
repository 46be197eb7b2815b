/** What a study found, analysis by analysis. */

/** @import { Child } from "../dom.js" */
/** @import { Field } from "../parts/table.js" */
/** @import { Analysis, AnalysisResult, ColumnSummary, Inference, Term } from "./types.js" */

import { h } from "../dom.js";
import { figure, jobType, percent, whole } from "../format.js";
import { link } from "../parts/actions.js";
import { panel } from "../parts/layout.js";
import { warnings } from "../parts/states.js";
import { table } from "../parts/table.js";

const ROWS_AT_FIRST = 25;

/** A figure, or a dash for one that an aliased term or a failed fit lacks. */
const shown = (/** @type {number | null | undefined} */ value, digits = 4) =>
  value == null ? "–" : figure(value, digits);

const named = (/** @type {string} */ name) => h("bdi", {}, name);

/**
 * @param {Analysis} analysis as the plan has it
 * @param {AnalysisResult} result
 */
export function analysisPanel({ name, type, label }, result) {
  return panel(
    {
      title: name,
      note: [jobType(type), label && [" of ", named(label)]],
      actions: result.model && link("Model", `#/models/${result.model}`),
    },
    warnings(result.warnings ?? []),
    h("div", {}, numbers(name, result)),
  );
}

/**
 * @param {string} name
 * @param {AnalysisResult} result
 * @returns {Child}
 */
function numbers(name, { inference, columns, matrix, components, features = [], ...more }) {
  if (inference) {
    return inferenceTable(name, inference);
  }
  if (columns) {
    return summaryTable(name, columns);
  }
  if (components) {
    const titles = (more.explainedVarianceRatio ?? []).map((r, k) => `PC${k + 1}, ${percent(r)}`);
    return grid(name, features, titles, (i, k) => components[k][i]);
  }
  return matrix && grid(name, features, features, (i, j) => matrix[i][j]);
}

/**
 * @param {string} name
 * @param {Inference} inference
 */
function inferenceTable(name, { terms, ratio, distribution, deviance, residualDegrees }) {
  /** @type {(value: number | null) => string} */
  const scaled = (value) => {
    const size = value === null ? null : ratio ? Math.exp(value) : value;
    return size === Number.POSITIVE_INFINITY ? "∞" : shown(size, 3);
  };
  /** @type {Field<Term>[]} */
  const fields = [
    { title: "Term", cell: (term) => named(term.name) },
    { title: "Estimate", kind: "number", cell: (term) => shown(term.estimate) },
    { title: "Std. error", kind: "number", cell: (term) => shown(term.standardError) },
    { title: distribution, kind: "number minor", cell: (term) => shown(term.statistic, 3) },
    {
      title: "p",
      kind: "number",
      cell: ({ pValue }) => (pValue === 0 ? "< 10⁻³⁰⁰" : shown(pValue, 2)),
    },
  ];
  if (ratio) {
    const title = ratio.charAt(0).toUpperCase() + ratio.slice(1);
    fields.push({ title, kind: "number minor", cell: (term) => scaled(term.estimate) });
  }
  fields.push({
    title: ratio ? "Its 95% interval" : "95% interval",
    kind: "number minor",
    cell: ({ lower, upper }) => (lower === null ? "–" : `${scaled(lower)} to ${scaled(upper)}`),
  });
  const fit = `Deviance ${shown(deviance, 6)}, with ${whole(residualDegrees)} degrees of freedom left.`;
  return [...table(name, fields, terms, ROWS_AT_FIRST), h("p", { class: "note after" }, fit)];
}

/**
 * @param {string} name
 * @param {ColumnSummary[]} columns
 */
function summaryTable(name, columns) {
  /** @type {Field<ColumnSummary>[]} */
  const fields = [
    { title: "Column", cell: (column) => named(column.name) },
    { title: "Mean", kind: "number", cell: (column) => shown(column.mean) },
    { title: "Deviation", kind: "number", cell: (column) => shown(column.deviation) },
    {
      title: "Rows by level",
      cell: ({ counts }) =>
        Object.entries(counts ?? {}).map(([level, rows], i) => [
          i > 0 && " · ",
          named(level),
          `: ${whole(rows)}`,
        ]),
    },
  ];
  return table(name, fields, columns, ROWS_AT_FIRST);
}

/**
 * @param {string} name
 * @param {string[]} rows
 * @param {string[]} titles
 * @param {(row: number, column: number) => number | null} entry
 */
function grid(name, rows, titles, entry) {
  /** @type {Field<number>[]} */
  const fields = titles.map((title, j) => ({
    title,
    kind: "number",
    cell: (i) => shown(entry(i, j)),
  }));
  fields.unshift({ title: "Feature", cell: (i) => named(rows[i]) });
  return table(name, fields, [...rows.keys()], ROWS_AT_FIRST);
}
