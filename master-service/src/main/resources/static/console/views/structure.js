/** The options of a job that needs no label, beside the plan that they lead to. */

/** @import { View } from "../types.js" */

import * as api from "../api.js";
import { h } from "../dom.js";
import { datasetName } from "../format.js";
import { cards, field, fieldRow, select } from "../parts/fields.js";
import { datasetPrivacy, jobForm } from "../parts/job-form.js";
import { heading } from "../parts/layout.js";

const TYPES = [
  { value: "pca", title: "Components", text: "The directions in which rows vary most, by PCA" },
  { value: "k-means", title: "Clusters", text: "Groups of rows that are alike, by k-means" },
];

const USUAL_CLUSTERS = 3;

/** @type {View} */
export async function structureView({ id }) {
  const [dataset, profiles] = await Promise.all([api.datasets.get(id), api.profiles.all()]);
  const type = cards("What to find", TYPES, "pca");
  const level = datasetPrivacy(dataset, profiles);
  const amount = h("input", { type: "number", min: 1, placeholder: "All" });
  const units = select([
    ["standardize", "Scaled to deviation 1"],
    ["own", "In their own units"],
  ]);
  const clusters = Math.min(USUAL_CLUSTERS, dataset.rows);
  type.element.addEventListener("change", () => {
    amount.placeholder = type.value() === "pca" ? "All" : `${clusters}`;
  });
  const request = async () => {
    const given = amount.value === "" ? undefined : amount.valueAsNumber;
    return {
      type: type.value(),
      dataset: id,
      profile: await level.profile(),
      standardize: units.value === "standardize",
      ...(type.value() === "pca" ? { components: given } : { clusters: given ?? clusters }),
    };
  };
  return [
    heading({
      above: h("a", { href: `#/datasets/${id}` }, datasetName(dataset)),
      title: "Find structure",
      lead: dataset.label !== null && [h("bdi", {}, dataset.label), ", the label, plays no part."],
    }),
    jobForm(request, "Start", [
      type.element,
      fieldRow(field("How many", amount), field("Columns", units)),
      level.element,
    ]),
  ];
}
