/** The options for a file whose layout the master misjudges. */

/** @import { Dataset } from "../types.js" */
/** @import { Draft } from "./draft.js" */

import { h } from "../dom.js";
import { datasetName, sentenceCase } from "../format.js";
import { field, fieldRow, select } from "../parts/fields.js";

/**
 * @param {Draft} draft
 * @param {() => void} onChange
 */
export function layoutChoices(draft, onChange) {
  /** @type {(option: string, label: string, control: HTMLInputElement | HTMLSelectElement) => HTMLElement} */
  const bound = (option, label, control) => {
    control.addEventListener("change", () => {
      draft.layout[option] = control.value;
      onChange();
    });
    return field(label, control);
  };
  const header = select([
    ["", "Detect"],
    ["true", "Names the columns"],
    ["false", "Is data"],
  ]);
  return fieldRow(
    bound("header", "First row", header),
    bound("delimiter", "Delimiter", detectOr("comma", "semicolon", "tab", "bar", "space")),
    bound("decimal", "Decimal mark", detectOr("point", "comma")),
    bound(
      "skip",
      "Rows above the table",
      h("input", { type: "number", min: 0, placeholder: "Detect" }),
    ),
    bound("encoding", "Encoding", h("input", { placeholder: "Detect" })),
    bound("sheet", "Sheet", h("input", { placeholder: "Detect" })),
  );
}

/**
 * For formats that keep their labels in a second file.
 *
 * @param {Draft} draft
 * @param {() => void} onChange
 */
export function labelsFile(draft, onChange) {
  const input = h("input", { type: "file" });
  input.addEventListener("change", () => {
    draft.labels = input.files?.[0] ?? null;
    draft.label = "";
    onChange();
  });
  return field("File of labels", input, "IDX or NPY, with one label for each row.");
}

/**
 * For test data, which must be read as the training data was.
 *
 * @param {Draft} draft
 * @param {Dataset[]} datasets
 * @param {() => void} onChange
 */
export function likeChoice(draft, datasets, onChange) {
  /** @type {[string, string][]} */
  const others = datasets.map((dataset) => [dataset.id, `Like ${datasetName(dataset)}`]);
  const like = select([["", "On its own"], ...others]);
  like.addEventListener("change", () => {
    draft.like = like.value;
    onChange();
  });
  return field("Read it", like, "Read test data like the data that you train on.");
}

/** @param {...string} values */
function detectOr(...values) {
  /** @type {[string, string][]} */
  const named = values.map((value) => [value, sentenceCase(value)]);
  return select([["", "Detect"], ...named]);
}
