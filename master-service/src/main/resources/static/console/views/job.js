/** One job, followed live to its result. */

/** @import { Dataset, Job, View } from "../types.js" */

import * as api from "../api.js";
import { fill, h, redrawing } from "../dom.js";
import { bytes, count, datasetName, duration, jobType } from "../format.js";
import { orNull } from "../http.js";
import { button, confirmedButton, downloadButton, link } from "../parts/actions.js";
import { latest } from "../parts/latest.js";
import { badge, heading, panel } from "../parts/layout.js";
import { planInWords } from "../parts/plan.js";
import { failure, loading, notice, warnings } from "../parts/states.js";
import { poll } from "../poll.js";
import { clustersResult } from "../structure/clusters.js";
import { componentsResult } from "../structure/components.js";
import { lossPanel } from "../training/loss.js";
import { trainingResult } from "../training/result.js";

/** @typedef {Pick<Job, "state" | "error" | "warnings">} Ending */

/** @param {Job} job */
export function isActive(job) {
  return job.state === "queued" || job.state === "running";
}

/** @param {Job} job */
function trains(job) {
  return job.type.endsWith("-regression");
}

/**
 * Least squares is solved in one step, and one point makes no curve.
 *
 * @param {Job} job
 */
function hasCurve({ history }) {
  return (history?.length ?? 0) > 1;
}

/** @type {View} */
export async function jobView({ id, signal }) {
  const first = await api.jobs.get(id);
  const dataset = first.datasets[0] ? await orNull(api.datasets.get(first.datasets[0])) : null;
  const state = h("span", { role: "status" });
  const cost = h("span");
  const actions = h("div", { class: "actions" });
  const trouble = h("div");
  const notices = h("div", { class: "stack" });
  const bar = h("progress", { "aria-label": "Progress" });
  const loss = lossPanel();
  const iterates = trains(first) || first.type === "k-means";
  const body = h("div", { class: "stack" }, iterates && loss.element);
  const plan = h("div", { class: "stack across" });
  const showState = redrawing(state, badge);
  const showActions = redrawing(actions, (/** @type {boolean} */ active) =>
    active ? button("Cancel job", () => api.jobs.cancel(id), "danger") : deleteButton(id),
  );
  const again = trains(first) && dataset?.state === "ready" && `#/datasets/${dataset.id}/train`;
  const showNotices = redrawing(notices, (/** @type {Ending} */ job) => noticesOf(job, again));
  const showPlan = redrawing(plan, planInWords);

  /** @param {Job} job */
  function show(job) {
    fill(trouble);
    showState(job.state);
    fill(cost, costOf(job));
    showActions(isActive(job));
    showNotices({ state: job.state, error: job.error, warnings: job.warnings });
    showPlan(job.plan);
    bar.hidden = !isActive(job);
    bar.value = job.progress;
    loss.show(job.history ?? [], job.state === "queued");
    loss.element.hidden = !isActive(job) && !hasCurve(job);
    if (job.state === "succeeded") {
      body.append(loading("Fetching the result"));
      latest(body, () => result(job, dataset, loss.element))();
    }
    return isActive(job);
  }

  if (show(first)) {
    poll(
      signal,
      300,
      async () => show(await api.jobs.get(id)),
      (error) => fill(trouble, failure(error)),
    );
  }
  const source = dataset && [h("a", { href: `#/datasets/${dataset.id}` }, datasetName(dataset))];
  return [
    heading({
      above: [h("a", { href: "#/jobs" }, "Jobs"), source && [" / ", ...source]],
      title: jobType(first.type),
      lead: [state, cost],
      actions,
    }),
    bar,
    trouble,
    notices,
    body,
    panel({ title: "The plan", note: `Under the profile "${first.profile}".` }, plan),
  ];
}

/** @param {Job} job */
function costOf({ traffic, startedAt, finishedAt }) {
  const parts = [
    traffic.rounds > 0 && count(traffic.rounds, "round"),
    traffic.bytesSent > 0 && `${bytes(traffic.bytesSent)} sent`,
    startedAt && finishedAt && duration(startedAt, finishedAt),
  ];
  return ` ${parts.filter(Boolean).join(" · ")}`;
}

/**
 * @param {Ending} job
 * @param {string | false} again where the same dataset is trained on anew
 */
function noticesOf(job, again) {
  const detail = job.state === "failed" && job.error?.detail;
  const cures = [
    again && link("Train again", again),
    detail && /\b(part(y|ies)|nodes?)\b/.test(detail) && link("See the parties", "#/parties"),
  ];
  return [
    detail && failure(detail, cures),
    job.state === "cancelled" &&
      notice(
        "info",
        h("p", {}, "The job was cancelled, so it has no result."),
        h("div", { class: "actions" }, cures),
      ),
    warnings(job.warnings),
  ];
}

/** @param {string} id */
function deleteButton(id) {
  const consequence = "The job and its result go for good. A model that it made stays.";
  return confirmedButton(
    { label: "Delete", question: "Delete this job?", consequence, tone: "danger" },
    async () => {
      await api.jobs.remove(id);
      location.replace("#/jobs");
    },
  );
}

/**
 * @param {Job} job
 * @param {Dataset | null} dataset
 * @param {HTMLElement} loss
 */
async function result(job, dataset, loss) {
  if (trains(job)) {
    return trainingResult(await api.jobs.result(job.id), hasCurve(job) ? loss : null, dataset);
  }
  if (job.type === "pca") {
    return componentsResult(await api.jobs.result(job.id));
  }
  if (job.type === "k-means") {
    return clustersResult(await api.jobs.result(job.id), hasCurve(job) ? loss : null);
  }
  if (job.type === "refresh") {
    const back = dataset && link("See the ledger", `#/datasets/${dataset.id}`);
    const words = "Every party now holds a share with new noise.";
    return notice("info", h("p", {}, words), h("div", { class: "actions" }, back));
  }
  const actions = downloadButton("JSON", `/jobs/${job.id}/result`, `result-${job.id}.json`);
  return panel({ title: "Result", note: "The numbers, as the API gives them.", actions });
}
