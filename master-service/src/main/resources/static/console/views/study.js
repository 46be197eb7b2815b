/** One study, followed live from its invitations to its results. */

/** @import { Study, StudyPlan } from "../study/types.js" */
/** @import { View } from "../types.js" */

import * as api from "../api.js";
import { fill, h, redrawing } from "../dom.js";
import { whole } from "../format.js";
import { confirmedButton, downloadButton } from "../parts/actions.js";
import { latest } from "../parts/latest.js";
import { badge, figures, heading, panel } from "../parts/layout.js";
import { failure, loading, notice, warnings } from "../parts/states.js";
import { poll } from "../poll.js";
import { invitationsPanel } from "../study/invitations.js";
import { isOpen, listed, ownersTable, planPanel } from "../study/progress.js";
import { analysisPanel } from "../study/results.js";

/** @type {View} */
export async function studyView({ id, signal }) {
  const [first, plan] = await Promise.all([api.studies.get(id), api.studies.plan(id)]);
  const invited = isOpen(first) && invitationsPanel((await api.studies.invitations(id)).items);
  const [state, actions] = [h("span", { role: "status" }), h("div", { class: "actions" })];
  const [trouble, owners] = [h("div"), h("div")];
  const [notices, results] = [h("div", { class: "stack" }), h("div", { class: "stack" })];
  const showActions = redrawing(actions, (/** @type {boolean} */ open) =>
    open ? cancelButton(id) : deleteButton(id),
  );
  const parts = [
    redrawing(state, standing),
    redrawing(notices, noticesOf),
    redrawing(owners, ownersTable),
  ];

  /** @param {Study} study */
  function show(study) {
    fill(trouble);
    showActions(isOpen(study));
    for (const part of parts) {
      part(study);
    }
    if (invited && !isOpen(study)) {
      invited.remove();
    }
    if (study.state === "succeeded") {
      fill(results, loading("Fetching the results"));
      latest(results, () => resultsOf(id, plan))();
    }
    return isOpen(study);
  }

  if (show(first)) {
    poll(
      signal,
      500,
      async () => show(await api.studies.get(id)),
      (error) => fill(trouble, failure(error)),
    );
  }
  const above = h("a", { href: "#/studies" }, "Studies");
  return [
    heading({ above, title: first.name, lead: state, actions }),
    trouble,
    notices,
    results,
    panel({ title: "Owners", note: "A round goes on once every owner has sent its part." }, owners),
    invited,
    planPanel(first, plan),
  ];
}

/** @param {Study} study */
function standing(study) {
  const waits = isOpen(study) && study.waitingFor.length > 0;
  return [
    badge(study.state),
    study.state !== "succeeded" && ` Round ${study.round}`,
    waits && [" waits for ", ...listed(study.waitingFor)],
  ];
}

/** @param {Study} study */
function noticesOf({ state, error, warnings: messages }) {
  const cancelled = h("p", {}, "The study was cancelled, so it has no result.");
  return [
    state === "cancelled" ? notice("info", cancelled) : error && failure(error.detail),
    warnings(messages),
  ];
}

/**
 * @param {string} id
 * @param {StudyPlan} plan
 */
async function resultsOf(id, plan) {
  const { rows, rounds, analyses } = await api.studies.result(id);
  const actions = downloadButton("JSON", `/studies/${id}/result`, `result-${id.slice(0, 12)}.json`);
  return [
    panel(
      { title: "Results", note: "Each owner works out the same figures itself.", actions },
      figures([
        ["Rows", whole(rows), "complete, over all owners"],
        ["Owners", plan.owners.length],
        ["Rounds", rounds],
      ]),
    ),
    ...plan.analyses.map((analysis) => analysisPanel(analysis, analyses[analysis.name])),
  ];
}

/** @param {string} id */
function cancelButton(id) {
  const consequence = "It ends for every owner, with no result. To go on, you need a new plan.";
  return confirmedButton(
    { label: "Cancel study", question: "Cancel this study?", consequence, tone: "danger" },
    () => api.studies.cancel(id),
  );
}

/** @param {string} id */
function deleteButton(id) {
  const consequence = "Its plan and results go from the master. Its models stay.";
  return confirmedButton(
    { label: "Delete", question: "Delete this study?", consequence, tone: "danger" },
    async () => {
      await api.studies.remove(id);
      location.replace("#/studies");
    },
  );
}
