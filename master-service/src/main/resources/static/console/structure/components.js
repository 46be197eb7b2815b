/** What a PCA job found. */

/** @import { Field } from "../parts/table.js" */

import { ticksAround } from "../charts/axis.js";
import { lineChart } from "../charts/lines.js";
import { fill, h } from "../dom.js";
import { count, figure, percent, whole } from "../format.js";
import { field, select } from "../parts/fields.js";
import { columns, figures, panel } from "../parts/layout.js";
import { table } from "../parts/table.js";
import { modelDownloads } from "../training/result.js";

/**
 * @typedef {object} Components
 * @property {string} model
 * @property {string[]} features
 * @property {number[][]} components
 * @property {number[]} explainedVariance
 * @property {number[]} explainedVarianceRatio
 */

/** Past these, a scree plot is a flat line that squeezes its elbow against the axis. */
const PLOTTED = 40;

const MOST_OF_THE_VARIANCE = 0.9;

/** @param {Components} result */
export function componentsResult(result) {
  const parts = result.explainedVarianceRatio;
  let sum = 0;
  const sums = parts.map((part) => {
    sum += part;
    return sum;
  });
  const enough = 1 + sums.findIndex((part) => part >= MOST_OF_THE_VARIANCE);
  return [
    panel(
      { title: "The model", actions: modelDownloads(result.model) },
      figures([
        ["Components", whole(parts.length), `of ${count(result.features.length, "feature")}`],
        ["In the first", percent(parts[0]), "of the variance"],
        ["In all", percent(sum), "of the variance"],
        enough > 0 && ["Needed", whole(enough), "for 90% of it"],
      ]),
    ),
    columns(screePanel(parts, sums), loadingsPanel(result)),
  ];
}

/**
 * @param {number[]} parts each component's part of the variance
 * @param {number[]} sums their running sum
 */
function screePanel(parts, sums) {
  const shown = Math.min(parts.length, PLOTTED);
  /** @type {(values: number[]) => number[][]} */
  const points = (values) => values.slice(0, shown).map((value, k) => [k + 1, value]);
  const first = parts.slice(0, 3).map(percent).join(", ");
  const chart = lineChart().show({
    summary: `The scree plot. The first components hold ${first} of the variance.`,
    x: { title: "Component", ticks: ticksAround(1, shown, 1), format: whole },
    y: {
      title: "Part of the variance",
      ticks: [0, 0.25, 0.5, 0.75, 1],
      format: (part) => `${100 * part}%`,
    },
    series: [
      { name: "All so far", tone: "noise", points: points(sums), dotted: true },
      { name: "Each component", tone: "data", points: points(parts), dotted: true },
    ],
  });
  const note = "Components past the bend add little.";
  return panel(
    { title: "Scree plot", note: shown < parts.length ? `The first ${shown}. ${note}` : note },
    chart,
  );
}

/** @param {Components} result */
function loadingsPanel({ features, components, explainedVariance }) {
  /** @param {number} k */
  function draw(k) {
    const loadings = components[k];
    const order = [...features.keys()].sort(
      (a, b) => Math.abs(loadings[b]) - Math.abs(loadings[a]),
    );
    const largest = Math.abs(loadings[order[0]]) || 1;
    /** @type {Field<number>[]} a row is a feature's position */
    const fields = [
      { title: "Feature", cell: (j) => features[j] },
      {
        title: "Size",
        kind: "bar",
        cell: (j) =>
          h("span", {
            class: loadings[j] < 0 ? "effect negative" : "effect",
            role: "img",
            title: figure(loadings[j]),
            "--size": Math.abs(loadings[j]) / largest,
          }),
      },
      { title: "Loading", kind: "number", cell: (j) => figure(loadings[j]) },
    ];
    const variance = `Its variance is ${figure(explainedVariance[k])}.`;
    return [...table("Loadings", fields, order, 6), h("p", { class: "note after" }, variance)];
  }

  const place = h("div", {}, draw(0));
  const choice = select(components.map((_, k) => [`${k}`, `${k + 1}`]));
  choice.addEventListener("change", () => fill(place, draw(choice.selectedIndex)));
  return panel(
    { title: "Loadings", note: "Largest first.", actions: field("Component", choice) },
    place,
  );
}
