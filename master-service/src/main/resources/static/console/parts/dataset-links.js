/** Links to datasets, for jobs and models, which know only an id. */

import * as api from "../api.js";
import { fill, h } from "../dom.js";
import { datasetName } from "../format.js";
import { orNull } from "../http.js";

/**
 * A study's model has neither a job nor a dataset. Both ids are then the start of the study's.
 *
 * @param {{job: string, dataset: string}} model
 */
export function isFromStudy({ job, dataset }) {
  return job === dataset;
}

/** Gives the function that makes such a link. It asks for each dataset once. */
export async function datasetLinks() {
  const recent = await api.datasets.page();
  const known = new Map(recent.items.map((set) => [set.id, orNull(Promise.resolve(set))]));

  /** @param {string | undefined} id */
  return (id) => {
    if (!id) {
      return "–";
    }
    const dataset = known.get(id) ?? (recent.next ? orNull(api.datasets.get(id)) : null);
    const deleted = h("span", { class: "note" }, "deleted");
    if (!dataset) {
      return deleted;
    }
    known.set(id, dataset);
    const link = h("a", { class: "quiet", href: `#/datasets/${id}` }, id.slice(0, 8));
    // If the name cannot be had, the id stands in for it.
    dataset.then(
      (found) => (found ? fill(link, datasetName(found)) : link.replaceWith(deleted)),
      () => {},
    );
    return link;
  };
}
