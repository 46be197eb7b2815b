/** @import { Field } from "../parts/table.js" */
/** @import { Study } from "../study/types.js" */
/** @import { View } from "../types.js" */

import * as api from "../api.js";
import { h, redrawing } from "../dom.js";
import { moment } from "../format.js";
import { link } from "../parts/actions.js";
import { badge, heading, panel } from "../parts/layout.js";
import { empty } from "../parts/states.js";
import { pagedTable } from "../parts/table.js";
import { poll } from "../poll.js";
import { isOpen } from "../study/progress.js";

/** @type {View} */
export async function studiesView({ signal }) {
  const first = await api.studies.page();
  /** @type {Map<string, (study: Study) => void>} */
  const cells = new Map();

  /** @param {Study} study */
  function stateCell(study) {
    const place = h("span");
    const show = redrawing(place, badge);
    cells.set(study.id, (now) => show(now.state));
    show(study.state);
    return place;
  }

  /** @type {Field<Study>[]} */
  const fields = [
    { title: "Study", cell: ({ id, name }) => h("a", { href: `#/studies/${id}` }, name) },
    { title: "State", cell: stateCell },
    { title: "Owners", kind: "number", cell: ({ owners }) => owners.length },
    { title: "Created", kind: "minor", cell: ({ createdAt }) => moment(createdAt) },
  ];

  async function follow() {
    const { items } = await api.studies.page();
    for (const study of items) {
      cells.get(study.id)?.(study);
    }
    return items.some(isOpen);
  }

  if (first.items.some(isOpen)) {
    // The shell says so when the master is silent.
    poll(signal, 2000, follow, () => {});
  }
  const draft = link("Draft a study", "#/studies/new", "primary");
  const any = first.items.length > 0;
  return [
    heading({
      title: "Studies",
      lead: "Several owners get one model from rows that none of them hands over.",
      actions: any && draft,
    }),
    any
      ? panel({ title: "Newest first" }, pagedTable("Studies", fields, first, api.studies.page))
      : empty("No studies yet", "You need the public keys of at least three owners.", draft),
  ];
}
