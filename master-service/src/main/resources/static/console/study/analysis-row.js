/** One analysis of a plan that is being drafted. */

/** @import { Analysis, ColumnRow, Role } from "./types.js" */

import { fill, h } from "../dom.js";
import { jobType } from "../format.js";
import { field, fieldRow, select } from "../parts/fields.js";
import { textBox } from "./rows.js";

/** @type {Record<string, Role[]>} the columns that each type takes besides its features */
const ROLES = {
  "logistic-regression": ["label", "offset"],
  "linear-regression": ["label", "offset"],
  "poisson-regression": ["label", "exposure", "offset"],
  "gamma-regression": ["label", "exposure", "offset"],
  "cox-regression": ["label", "event", "offset"],
  summary: [],
  covariance: [],
  correlation: [],
  pca: [],
};

const TITLES = { label: "Outcome", event: "Event", exposure: "Exposure", offset: "Offset" };

/**
 * Choices are kept by a column's row and not by its name, so they outlast a renaming.
 *
 * @param {() => ColumnRow[]} columns those that have a name
 */
export function analysisRow(columns) {
  const name = textBox();
  const type = select(Object.keys(ROLES).map((value) => [value, jobType(value)]));
  const components = h("input", { type: "number", min: 1, step: 1, placeholder: "all" });
  const settings = fieldRow();
  const features = h("div", { class: "choices" });
  /** @type {Map<Role, ColumnRow | undefined>} */
  const roles = new Map();
  /** @type {Set<ColumnRow>} */
  const chosen = new Set();

  const columnOf = (/** @type {Role} */ role) => columns().find((row) => row === roles.get(role));
  const free = () =>
    columns().filter((row) => ROLES[type.value].every((role) => columnOf(role) !== row));

  /** @param {Role} role */
  function roleField(role) {
    const needed = role === "label" || role === "event";
    const all = columns();
    /** @type {[string, string][]} */
    const options = all.map((row, i) => [`${i}`, row.name()]);
    const current = columnOf(role);
    const now = current ? `${all.indexOf(current)}` : "";
    const choice = select([["", needed ? "Choose…" : "None"], ...options], now);
    choice.required = needed;
    choice.addEventListener("change", () => {
      roles.set(role, choice.value ? all[Number(choice.value)] : undefined);
      drawFeatures();
    });
    const isTime = role === "label" && type.value === "cox-regression";
    return field(isTime ? "Time" : TITLES[role], choice);
  }

  /** @param {ColumnRow} row */
  function featureBox(row) {
    const box = h("input", { type: "checkbox", checked: chosen.has(row) });
    box.addEventListener("change", () => (box.checked ? chosen.add(row) : chosen.delete(row)));
    return h("label", {}, box, h("bdi", {}, row.name()));
  }

  function drawFeatures() {
    const none = h("p", { class: "note" }, "Name the columns first.");
    fill(features, free().length > 0 ? free().map(featureBox) : none);
  }

  function redraw() {
    const pca = type.value === "pca";
    fill(settings, ROLES[type.value].map(roleField), pca && field("Components", components));
    drawFeatures();
  }

  type.addEventListener("change", redraw);
  redraw();
  return {
    content: [
      fieldRow(field("Name", name), field("Type", type)),
      settings,
      h("fieldset", {}, h("legend", {}, "Features"), features),
    ],
    redraw,
    /** @returns {Analysis} */
    value: () => ({
      name: name.value.trim(),
      type: type.value,
      ...Object.fromEntries(ROLES[type.value].map((role) => [role, columnOf(role)?.name()])),
      features: free()
        .filter((row) => chosen.has(row))
        .map((row) => row.name()),
      components: type.value === "pca" && components.value ? components.valueAsNumber : undefined,
    }),
  };
}
