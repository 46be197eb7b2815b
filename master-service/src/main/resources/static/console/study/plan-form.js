/** The fields of a study's plan. It takes no data file: an owner's rows never reach the master. */

/** @import { Party } from "../cluster.js" */
/** @import { ColumnRow, StudyPlan } from "./types.js" */

import { h } from "../dom.js";
import { field, fieldRow } from "../parts/fields.js";
import { badge, columns, panel } from "../parts/layout.js";
import { analysisRow } from "./analysis-row.js";
import { repeated, textBox } from "./rows.js";

const LEAST_OWNERS = 3;
const MOST_PARTIES = 4;
const LEAST_CELL = 10;

/** @param {Party[]} parties */
export function planForm(parties) {
  const name = textBox();
  const minCell = h("input", {
    type: "number",
    min: LEAST_CELL,
    value: LEAST_CELL,
    required: true,
  });
  // One for each draft, so that sending a draft twice cannot make two studies.
  const nonce = crypto.getRandomValues(new Uint32Array(4)).join("-");
  const owners = repeated({ noun: "owner", least: LEAST_OWNERS }, ownerRow);
  const adders = partyChoice(parties);
  const planColumns = repeated({ noun: "column", least: 1, onRemove: redraw }, columnRow);
  const named = () => planColumns.rows().filter((row) => row.name());
  const analyses = repeated({ noun: "analysis", least: 1 }, () => analysisRow(named));

  function redraw() {
    for (const row of analyses.rows()) {
      row.redraw();
    }
  }

  planColumns.element.addEventListener("input", redraw);
  const content = [
    columns(
      panel(
        { title: "Study" },
        field("Name of the study", name),
        field(
          "Smallest group",
          minCell,
          "The study stops if a level has some rows, but fewer than this.",
        ),
      ),
      panel(
        { title: "Parties", note: "Three or four add the owners' shares. A fourth is a spare." },
        adders.element,
      ),
    ),
    panel(
      {
        title: "Owners",
        note: [
          "At least three. Each sends you what ",
          h("code", {}, "phasor study key"),
          " prints.",
        ],
      },
      owners.element,
    ),
    panel(
      {
        title: "Columns",
        note:
          "Every owner's file must have them. Give a category its levels, with commas between: " +
          "the first is the reference, and of two the second means yes.",
      },
      planColumns.element,
    ),
    panel(
      { title: "Analyses", note: "All use the rows that have a value in every column above." },
      analyses.element,
    ),
  ];
  return {
    content,
    /** @returns {StudyPlan} */
    value: () => ({
      version: 1,
      name: name.value.trim(),
      nonce,
      minCell: minCell.valueAsNumber,
      owners: owners.rows().map((row) => row.value()),
      parties: adders.value(),
      columns: planColumns.rows().map((row) => row.value()),
      analyses: analyses.rows().map((row) => row.value()),
    }),
  };
}

function ownerRow() {
  const [name, key] = [textBox(), textBox()];
  return {
    content: fieldRow(field("Name", name), field("Public key", key)),
    value: () => ({ name: name.value.trim(), key: key.value.trim() }),
  };
}

/** @returns {ColumnRow} */
function columnRow() {
  const [name, levels] = [textBox(), textBox(false)];
  levels.placeholder = "none: a number";
  return {
    content: fieldRow(field("Name", name), field("Levels", levels)),
    name: () => name.value.trim(),
    value: () => {
      const listed = levels.value
        .split(",")
        .map((level) => level.trim())
        .filter(Boolean);
      return { name: name.value.trim(), levels: listed.length > 0 ? listed : undefined };
    },
  };
}

/** @param {Party[]} parties */
function partyChoice(parties) {
  let room = MOST_PARTIES;
  const choices = parties.map(({ name, state, nodes }) => {
    const keys = [...new Set(nodes.flatMap((node) => node.studyKey ?? []))];
    const checked = keys.length === 1 && state === "up" && room-- > 0;
    const box = h("input", { type: "checkbox", checked, disabled: keys.length !== 1 });
    const trouble = keys.length > 1 ? "Its replicas have different keys." : "It has given no key.";
    const why = keys.length !== 1 && h("span", { class: "note" }, trouble);
    return { name, key: keys[0], box, element: h("label", {}, box, name, badge(state), why) };
  });
  return {
    element: h(
      "div",
      { class: "choices down" },
      choices.map((choice) => choice.element),
    ),
    value: () => choices.filter(({ box }) => box.checked).map(({ name, key }) => ({ name, key })),
  };
}
