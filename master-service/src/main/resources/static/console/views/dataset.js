/** One dataset: what it holds, what the parties hold of it, and what that has cost. */

/** @import { Column, Dataset, Ledger, View } from "../types.js" */
/** @import { Field } from "../parts/table.js" */

import * as api from "../api.js";
import { h } from "../dom.js";
import { bound, count, datasetName, figure, whole } from "../format.js";
import { confirmedButton, downloadButton, link } from "../parts/actions.js";
import { badge, figures, heading, panel } from "../parts/layout.js";
import { samplePanel } from "../parts/sample.js";
import { failure, warnings } from "../parts/states.js";
import { table } from "../parts/table.js";

const CLASSES_NAMED = 10;

/** @type {Field<Column>[]} */
const FIELDS = [
  { title: "Feature", cell: (column) => column.name },
  { title: "From", kind: "number minor", cell: (column) => figure(column.min) },
  { title: "To", kind: "number minor", cell: (column) => figure(column.max) },
  { title: "Mean", kind: "number", cell: (column) => figure(column.mean) },
  { title: "Deviation", kind: "number", cell: (column) => figure(column.deviation) },
];

/** @type {View} */
export async function datasetView({ id }) {
  const [dataset, ledger] = await Promise.all([api.datasets.get(id), api.datasets.ledger(id)]);
  const lost = dataset.state === "lost";
  const sharesOnly = dataset.storage === "shares-only";
  const size = `${count(dataset.rows, "row")} · ${count(dataset.features, "feature")}`;
  return [
    heading({
      above: h("a", { href: "#/datasets" }, "Datasets"),
      title: datasetName(dataset),
      lead: [badge(lost ? "lost" : dataset.storage), ` ${size} · `, labelInWords(dataset)],
      actions: [!lost && uses(dataset), deleteButton(dataset)],
    }),
    lost &&
      failure(
        "Too few parties still hold this dataset's shares, so it is lost. " +
          "Restore a party's disk, or delete the dataset and upload the file again.",
        link("See the parties", "#/parties"),
      ),
    warnings(dataset.warnings),
    !lost && samplePanel(dataset),
    ledgerPanel(ledger, sharesOnly && !lost && refreshButton(dataset)),
    panel(
      {
        title: "Features",
        note:
          sharesOnly &&
          "The ranges are rounded outward, because a true minimum is some row's value.",
      },
      table("Features", FIELDS, dataset.columns),
    ),
  ];
}

/** @param {Dataset} dataset */
function labelInWords({ label, classes }) {
  if (label === null) {
    return "no label, so there is nothing to train a model on";
  }
  const few = classes && classes.length <= CLASSES_NAMED;
  return ["label ", h("bdi", {}, label), few && h("bdi", {}, ` (${classes.join(", ")})`)];
}

/** @param {Dataset} dataset */
function uses(dataset) {
  const stem = datasetName(dataset).replace(/(\.\w{1,6})?(\.gz)?$/, "");
  return [
    dataset.label !== null && link("Train a model", `#/datasets/${dataset.id}/train`, "primary"),
    link("Find structure", `#/datasets/${dataset.id}/structure`),
    downloadButton("CSV", `/datasets/${dataset.id}/content`, `${stem}.csv`),
  ];
}

/** @param {Dataset} dataset */
function deleteButton(dataset) {
  const consequence =
    "It is removed from the master and its shares from every party, for good. Models trained on it stay.";
  const question = `Delete ${datasetName(dataset)}?`;
  return confirmedButton({ label: "Delete", question, consequence, tone: "danger" }, async () => {
    await api.datasets.remove(dataset.id);
    location.replace("#/datasets");
  });
}

/** @param {Dataset} dataset */
function refreshButton(dataset) {
  const consequence =
    "Every share gets new noise, so one that was stolen before is of no use with one stolen after. " +
    "It does not help against a party that is still compromised, and it adds to the ledger.";
  return confirmedButton(
    { label: "Refresh shares", question: "Refresh the shares?", consequence },
    async () => {
      location.hash = `#/jobs/${(await api.datasets.refresh(dataset.id)).id}`;
    },
  );
}

/**
 * @param {Ledger} ledger
 * @param {HTMLElement | false} actions
 */
function ledgerPanel({ sharings, refreshes, leakage, vectors }, actions) {
  const note =
    "All that this dataset has leaked so far: the most by which colluding parties could beat a coin toss " +
    "in guessing between two candidates.";
  return panel(
    { title: "Privacy ledger", note, actions },
    figures([
      [
        "Sharings",
        whole(sharings),
        refreshes > 0 && `and ${count(refreshes, "refresh", "refreshes")}`,
      ],
      ["One value", bound(leakage.entry)],
      ["One row", bound(leakage.row)],
      ["Whole dataset", bound(leakage.dataset)],
      ["Sent by jobs", bound(vectors), "weights and residuals"],
    ]),
  );
}
