/** A file's columns, and what is to become of each. */

/** @import { FileColumn } from "../types.js" */
/** @import { Field } from "../parts/table.js" */
/** @import { Draft, Role } from "./draft.js" */

import { fill, h } from "../dom.js";
import { count } from "../format.js";
import { field, fieldRow, select } from "../parts/fields.js";
import { badge } from "../parts/layout.js";
import { notice, warnings } from "../parts/states.js";
import { table } from "../parts/table.js";

/** @type {[Role, string][]} */
const ROLES = [
  ["number", "Numbers"],
  ["categorical", "Categories"],
  ["ignore", "Leave out"],
  ["weights", "Row weights"],
  ["offset", "Offset"],
  ["exposure", "Exposure"],
  ["event", "Event or censored"],
];

/** @type {[string, string][]} */
const MISSING = [
  ["", "Fill in the column's mean"],
  ["drop", "Drop the row"],
  ["refuse", "Stop and tell me"],
];

/** @param {Draft} draft */
export function columnChoices(draft) {
  if (draft.like) {
    const words = "The file gets that dataset's label, columns, categories and means for gaps.";
    return notice("info", h("p", {}, words));
  }
  const label = select(
    [["", "None: all columns are features"], ...draft.columns.map(({ name }) => pair(name))],
    draft.label,
  );
  const missing = select(MISSING, draft.missing);
  const summary = h("p", { class: "note", role: "status" });
  const list = h("div");
  const summarise = () => fill(summary, usesInWords(draft));

  function draw() {
    summarise();
    // The columns that may call for a choice come first.
    /** @type {(column: FileColumn) => number} */
    const rank = (column) => {
      const plain = column.kind === "number" && draft.roleOf(column) === "number";
      return column.name === draft.label ? 0 : plain ? 2 : 1;
    };
    const ordered = draft.columns.toSorted((a, b) => rank(a) - rank(b));
    fill(list, table("Columns", fields(draft, summarise), ordered, 8));
  }

  label.addEventListener("change", () => {
    draft.label = label.value;
    draw();
  });
  missing.addEventListener("change", () => {
    draft.missing = missing.value;
  });
  draw();
  return [
    warnings(draft.preview?.warnings ?? []),
    fieldRow(
      field("Label", label, "The column to predict."),
      field("If a value is missing", missing),
    ),
    summary,
    list,
  ];
}

/**
 * @param {string} name
 * @returns {[string, string]}
 */
function pair(name) {
  return [name, name];
}

/**
 * @param {Draft} draft
 * @param {() => void} onChange
 * @returns {Field<FileColumn>[]}
 */
function fields(draft, onChange) {
  /** @param {FileColumn} column */
  function role(column) {
    // Text cannot be made into numbers by asking.
    const offered = ROLES.filter(
      ([role]) => column.use === "number" || ["categorical", "ignore", "event"].includes(role),
    );
    const choice = select(offered, draft.roleOf(column));
    choice.ariaLabel = `Use of ${column.name}`;
    choice.addEventListener("change", () => {
      draft.roles.set(column.name, offered[choice.selectedIndex][0]);
      onChange();
    });
    return choice;
  }

  return [
    { title: "Column", cell: (column) => column.name },
    { title: "Holds", kind: "minor", cell: (column) => column.holds },
    {
      title: "Use as",
      cell: (column) => (column.name === draft.label ? badge("label") : role(column)),
    },
  ];
}

/** @param {Draft} draft */
function usesInWords(draft) {
  const roles = draft.columns
    .filter(({ name }) => name !== draft.label)
    .map((column) => draft.roleOf(column));
  /** @type {(role: Role) => number} */
  const those = (role) => roles.filter((given) => given === role).length;
  const numbers = count(those("number"), "column");
  return `${numbers} of numbers, ${those("categorical")} of categories, ${those("ignore")} left out.`;
}
