/** How far a study's owners are, and what its plan says. */

/** @import { Field } from "../parts/table.js" */
/** @import { Analysis, Owner, PlanColumn, Study, StudyPlan } from "./types.js" */

import { h } from "../dom.js";
import { jobType } from "../format.js";
import { downloadButton } from "../parts/actions.js";
import { badge, columns, panel } from "../parts/layout.js";
import { table } from "../parts/table.js";

const MOST_OWNERS = 64;

/** @type {Field<{name: string, fingerprint: string}>} */
const FINGERPRINT = {
  title: "Key's fingerprint",
  kind: "minor",
  cell: ({ fingerprint }) => h("code", {}, fingerprint),
};

/** @param {Study} study */
export function isOpen({ state }) {
  return state === "waiting" || state === "running";
}

/**
 * Names with commas between. Each is isolated, so that none can reorder the text around it.
 *
 * @param {string[]} names
 */
export function listed(names) {
  return names.flatMap((name, i) => [i > 0 && ", ", h("bdi", {}, name)]);
}

/** @param {Study} study */
export function ownersTable(study) {
  /** @type {(owner: Owner) => string} */
  const standing = ({ round }) =>
    round === 0 ? "invited" : isOpen(study) && round < study.round ? "working" : "sent";
  /** @type {Field<Owner>[]} */
  const fields = [
    { title: "Owner", cell: ({ name }) => h("bdi", {}, name) },
    FINGERPRINT,
    { title: "State", cell: (owner) => badge(standing(owner)) },
    { title: "Rounds sent", kind: "number", cell: ({ round }) => round },
  ];
  return table("Owners", fields, study.owners, MOST_OWNERS);
}

/**
 * @param {Study} study
 * @param {StudyPlan} plan
 */
export function planPanel({ id, parties }, plan) {
  /** @type {Field<Analysis>[]} */
  const analyses = [
    { title: "Analysis", cell: ({ name }) => h("bdi", {}, name) },
    { title: "Type", cell: ({ type }) => jobType(type) },
    { title: "Of", cell: roles },
    { title: "Features", kind: "minor", cell: ({ features }) => listed(features) },
  ];
  /** @type {Field<PlanColumn>[]} */
  const planned = [
    { title: "Column", cell: ({ name }) => h("bdi", {}, name) },
    { title: "Levels", cell: ({ levels }) => (levels ? listed(levels) : "none: a number") },
  ];
  return panel(
    {
      title: "The plan",
      note: ["Owners should compare its id with each other: ", h("code", {}, id)],
      actions: downloadButton("Plan", `/studies/${id}/plan`, `plan-${id.slice(0, 12)}.json`),
    },
    h("div", {}, table("Analyses", analyses, plan.analyses)),
    columns(
      h("div", {}, table("Columns", planned, plan.columns)),
      h(
        "div",
        {},
        table("Parties", [{ title: "Party", cell: ({ name }) => name }, FINGERPRINT], parties),
      ),
    ),
    h("p", { class: "note" }, `It stops if a level has from 1 to ${plan.minCell - 1} rows.`),
  );
}

/** @param {Analysis} analysis */
function roles(analysis) {
  const others = /** @type {const} */ (["event", "exposure", "offset"]).flatMap((role) => {
    const column = analysis[role];
    return column ? [`, ${role} `, h("bdi", {}, column)] : [];
  });
  return [analysis.label ? h("bdi", {}, analysis.label) : "–", ...others];
}
