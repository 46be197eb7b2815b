/** What a k-means job found. */

/** @import { Field } from "../parts/table.js" */

import { h } from "../dom.js";
import { count, figure, percent, whole } from "../format.js";
import { columns, figures, panel } from "../parts/layout.js";
import { table } from "../parts/table.js";
import { modelDownloads } from "../training/result.js";

/**
 * @typedef {object} Clustering
 * @property {string} model
 * @property {string[]} features
 * @property {number[][]} centers
 * @property {number[]} sizes
 * @property {number} inertia
 * @property {number} totalInertia
 * @property {number} iterations
 * @property {boolean} converged
 */

const CENTRES_SHOWN = 50;

/**
 * @param {Clustering} result
 * @param {HTMLElement | null} loss
 */
export function clustersResult(result, loss) {
  const { sizes, inertia, totalInertia, iterations, converged } = result;
  const rows = sizes.reduce((sum, size) => sum + size, 0);
  return [
    panel(
      { title: "The model", actions: modelDownloads(result.model) },
      figures([
        ["Clusters", whole(sizes.length), `of ${count(rows, "row")}`],
        ["Inertia", figure(inertia), "squared distances to the centres"],
        totalInertia > 0 && [
          "Explained",
          percent(Math.max(0, 1 - inertia / totalInertia)),
          "of the variance",
        ],
        ["Iterations", whole(iterations), converged ? "converged" : "stopped before converging"],
      ]),
    ),
    columns(sizesPanel(sizes, rows), loss),
    centresPanel(result.features, result.centers),
  ];
}

/**
 * @param {number[]} sizes
 * @param {number} rows
 */
function sizesPanel(sizes, rows) {
  const largest = sizes.reduce((most, size) => Math.max(most, size));
  /** @type {Field<number>[]} a row is a cluster's number */
  const fields = [
    { title: "Cluster", cell: (k) => `${k}` },
    {
      title: "Size",
      kind: "amount",
      cell: (k) =>
        h("span", {
          class: "length",
          role: "img",
          title: count(sizes[k], "row"),
          "--size": sizes[k] / largest,
        }),
    },
    { title: "Rows", kind: "number", cell: (k) => whole(sizes[k]) },
    { title: "Part", kind: "number minor", cell: (k) => percent(sizes[k] / rows) },
  ];
  return panel(
    { title: "Cluster sizes", note: "Numbered from 0, as in predictions." },
    table("Cluster sizes", fields, [...sizes.keys()], 10),
  );
}

/**
 * @param {string[]} features
 * @param {number[][]} centers
 */
export function centresPanel(features, centers) {
  /** @type {Field<number>[]} a row is a feature's position */
  const fields = [{ title: "Feature", cell: (j) => features[j] }];
  for (const [k, center] of centers.slice(0, CENTRES_SHOWN).entries()) {
    fields.push({ title: `Cluster ${k}`, kind: "number", cell: (j) => figure(center[j]) });
  }
  const rest = centers.length > CENTRES_SHOWN && ` The JSON has all ${whole(centers.length)}.`;
  return panel(
    { title: "Centres", note: ["In the file's own units.", rest] },
    table("Centres", fields, [...features.keys()], 8),
  );
}
