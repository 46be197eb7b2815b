/** One model. It stands alone, because its job and its dataset may be gone. */

/** @import { FullModel, View } from "../types.js" */
/** @import { Field } from "../parts/table.js" */

import * as api from "../api.js";
import { h } from "../dom.js";
import { count, datasetName, figure, jobType, moment } from "../format.js";
import { orNull } from "../http.js";
import { confirmedButton, link } from "../parts/actions.js";
import { isFromStudy } from "../parts/dataset-links.js";
import { heading, panel } from "../parts/layout.js";
import { notice } from "../parts/states.js";
import { table } from "../parts/table.js";
import { centresPanel } from "../structure/clusters.js";
import { modelDownloads } from "../training/result.js";

/** @type {View} */
export async function modelView({ id }) {
  const model = await api.models.get(id);
  const [job, dataset] = await Promise.all([
    orNull(api.jobs.get(model.job)),
    orNull(api.datasets.get(model.dataset)),
  ]);
  const source = dataset
    ? h("a", { href: `#/datasets/${dataset.id}` }, datasetName(dataset))
    : isFromStudy(model)
      ? await studyOf(model)
      : "a dataset that is now deleted";
  const unlabelled = model.centers ? "Finds a row's cluster from " : "Projects ";
  const purpose =
    model.label === null ? unlabelled : ["Predicts ", h("bdi", {}, model.label), " from "];
  return [
    heading({
      above: h("a", { href: "#/models" }, "Models"),
      title: jobType(model.type),
      lead: [
        purpose,
        `${count(model.features.length, "feature")}. Trained on `,
        source,
        `, ${moment(model.createdAt)}.`,
      ],
      actions: [
        job && link("See its job", `#/jobs/${job.id}`),
        modelDownloads(id),
        deleteButton(id),
      ],
    }),
    !job &&
      !isFromStudy(model) &&
      notice("info", h("p", {}, "Its job is deleted, and the scores and the plan with it.")),
    model.centers
      ? centresPanel(model.features, model.centers)
      : panel({ title: "Coefficients", note: "In the file's own units." }, coefficients(model)),
  ];
}

/** @param {FullModel} model */
async function studyOf({ job }) {
  const study = (await api.studies.all()).find(({ id }) => id.startsWith(job.replaceAll("-", "")));
  return study
    ? h("span", {}, "the rows of the study ", h("a", { href: `#/studies/${study.id}` }, study.name))
    : "the rows of a study that is now deleted";
}

/** @param {FullModel} model */
function coefficients({ label, classes, features, coefficients, intercepts }) {
  /** @param {number} k */
  function title(k) {
    if (label === null) {
      return `Component ${k + 1}`;
    }
    return classes ? `Toward ${intercepts.length > 1 ? classes[k] : classes[1]}` : "Coefficient";
  }

  /** @type {Field<number>[]} a row is a feature's position, or −1 for the intercept */
  const fields = [{ title: "Feature", cell: (j) => features[j] ?? h("em", {}, "Intercept") }];
  for (const [k, row] of coefficients.entries()) {
    fields.push({ title: title(k), kind: "number", cell: (j) => figure(row[j] ?? intercepts[k]) });
  }
  return table("Coefficients", fields, [-1, ...features.keys()], 16);
}

/** @param {string} id */
function deleteButton(id) {
  const consequence = "It can no longer be downloaded or used for predictions.";
  return confirmedButton(
    { label: "Delete", question: "Delete this model?", consequence, tone: "danger" },
    async () => {
      await api.models.remove(id);
      location.replace("#/models");
    },
  );
}
