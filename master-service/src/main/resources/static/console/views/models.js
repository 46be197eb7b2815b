/** @import { Model, View } from "../types.js" */
/** @import { Field } from "../parts/table.js" */

import * as api from "../api.js";
import { h } from "../dom.js";
import { jobType, moment } from "../format.js";
import { link } from "../parts/actions.js";
import { datasetLinks, isFromStudy } from "../parts/dataset-links.js";
import { heading, panel } from "../parts/layout.js";
import { empty } from "../parts/states.js";
import { pagedTable } from "../parts/table.js";
import { modelDownloads } from "../training/result.js";

/** @type {View} */
export async function modelsView() {
  const [first, datasetLink] = await Promise.all([api.models.page(), datasetLinks()]);
  /** @type {Field<Model>[]} */
  const fields = [
    { title: "Model", cell: ({ id, type }) => h("a", { href: `#/models/${id}` }, jobType(type)) },
    {
      title: "Dataset",
      cell: (model) =>
        isFromStudy(model)
          ? h("a", { class: "quiet", href: "#/studies" }, "a study")
          : datasetLink(model.dataset),
    },
    { title: "Trained", kind: "minor", cell: (model) => moment(model.createdAt) },
    {
      title: "Download",
      kind: "number minor",
      cell: ({ id }) => h("div", { class: "actions" }, modelDownloads(id)),
    },
  ];
  return [
    heading({
      title: "Models",
      lead: "A model outlives its dataset and its job. As ONNX it runs without Phasor.",
    }),
    first.items.length > 0
      ? panel({ title: "Newest first" }, pagedTable("Models", fields, first, api.models.page))
      : empty(
          "No models yet",
          "Train one on a dataset that has a label.",
          link("Go to the datasets", "#/datasets", "primary"),
        ),
  ];
}
