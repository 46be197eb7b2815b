/** Shows the view that the address's fragment names. */

/** @import { View } from "./types.js" */

import { fill } from "./dom.js";
import { ApiError, hasStatus } from "./http.js";
import { button, link } from "./parts/actions.js";
import { heading } from "./parts/layout.js";
import { empty, failure, loading } from "./parts/states.js";
import { datasetView } from "./views/dataset.js";
import { datasetsView } from "./views/datasets.js";
import { jobView } from "./views/job.js";
import { jobsView } from "./views/jobs.js";
import { modelView } from "./views/model.js";
import { modelsView } from "./views/models.js";
import { partiesView } from "./views/parties.js";
import { structureView } from "./views/structure.js";
import { studiesView } from "./views/studies.js";
import { studyView } from "./views/study.js";
import { studyDraftView } from "./views/study-draft.js";
import { tradeoffView } from "./views/tradeoff.js";
import { trainView } from "./views/train.js";
import { uploadView } from "./views/upload.js";

/** @type {[RegExp, View][]} */
const ROUTES = [
  [/^(?:#\/?(?:datasets)?)?$/, datasetsView],
  [/^#\/datasets\/new$/, uploadView],
  [/^#\/datasets\/([\w-]+)$/, datasetView],
  [/^#\/datasets\/([\w-]+)\/train$/, trainView],
  [/^#\/datasets\/([\w-]+)\/structure$/, structureView],
  [/^#\/studies$/, studiesView],
  [/^#\/studies\/new$/, studyDraftView],
  [/^#\/studies\/(\w+)$/, studyView],
  [/^#\/jobs$/, jobsView],
  [/^#\/jobs\/([\w-]+)$/, jobView],
  [/^#\/models$/, modelsView],
  [/^#\/models\/([\w-]+)$/, modelView],
  [/^#\/parties$/, partiesView],
  [/^#\/tradeoff$/, tradeoffView],
];

/**
 * @param {HTMLElement} outlet
 * @param {AbortSignal} signedIn
 */
export function route(outlet, signedIn) {
  let visit = new AbortController();

  /** @param {boolean} moveFocus */
  async function show(moveFocus) {
    visit.abort();
    visit = new AbortController();
    const signal = visit.signal;
    fill(outlet, loading("Loading"));
    const content = await open(signal).catch((error) => unavailable(error, () => show(true)));
    if (!signal.aborted) {
      const title = fill(outlet, content).querySelector("h1");
      document.title = `${title?.textContent} · Phasor`;
      if (moveFocus) {
        scrollTo(0, 0);
        title?.focus({ preventScroll: true });
      }
    }
  }

  addEventListener("hashchange", () => show(true), { signal: signedIn });
  signedIn.addEventListener("abort", () => visit.abort());
  show(false);
}

/** @param {AbortSignal} signal */
async function open(signal) {
  for (const [pattern, view] of ROUTES) {
    const match = pattern.exec(location.hash);
    if (match) {
      return view({ id: match[1] ?? "", signal });
    }
  }
  throw new ApiError(404, "The console has no page at this address.");
}

/**
 * @param {unknown} error
 * @param {() => void} retry
 */
function unavailable(error, retry) {
  if (hasStatus(error, 404)) {
    const why = "It may have been deleted, or the address may be mistyped.";
    const back = link("Go to the datasets", "#/datasets", "primary");
    return [heading({ title: "Nothing here" }), empty("Not found", why, back)];
  }
  return [heading({ title: "This page did not load" }), failure(error, button("Try again", retry))];
}
