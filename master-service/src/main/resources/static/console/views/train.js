/** A training job's options, beside the plan that they lead to. */

/** @import { Dataset, View } from "../types.js" */

import * as api from "../api.js";
import { h } from "../dom.js";
import { datasetName, sentenceCase } from "../format.js";
import { cards, field, fieldRow, select } from "../parts/fields.js";
import { datasetPrivacy, jobForm } from "../parts/job-form.js";
import { disclosure, heading } from "../parts/layout.js";

/** @type {View} */
export async function trainView({ id }) {
  const [dataset, recent, profiles, families] = await Promise.all([
    api.datasets.get(id),
    api.datasets.page(),
    api.profiles.all(),
    api.families(),
  ]);
  const kinds = families.items.map(({ type, name, label }) => ({
    value: type,
    title: sentenceCase(name),
    text: `The label is ${label}`,
  }));
  const type = cards("Kind of regression", kinds, dataset.suggestedType ?? "linear-regression");
  const purpose = select([
    ["", "A model to predict with"],
    ["inference", "A table with intervals and p-values"],
  ]);
  const level = datasetPrivacy(dataset, profiles);
  const test = testChoice(dataset, recent.items);
  const solver = solverChoice();
  const request = async () => ({
    type: type.value(),
    dataset: id,
    testDataset: test.value || undefined,
    profile: await level.profile(),
    inference: purpose.value === "inference" || undefined,
    ...solver.options(),
  });

  const hint = "Without one, the scores are those on the training rows.";
  const choices = jobForm(request, "Start training", [
    type.element,
    field("Result", purpose),
    level.element,
    field("Test dataset", test, hint),
    solver.element,
  ]);
  return [
    heading({
      above: h("a", { href: `#/datasets/${id}` }, datasetName(dataset)),
      title: "Train a model",
      lead: dataset.label !== null && [
        "To predict ",
        h("bdi", {}, dataset.label),
        " from the other columns.",
      ],
    }),
    choices,
  ];
}

/**
 * @param {Dataset} dataset
 * @param {Dataset[]} recent
 */
function testChoice(dataset, recent) {
  /** @type {[string, string][]} */
  const others = recent
    .filter((other) => other.id !== dataset.id && other.label !== null && other.state === "ready")
    .map((other) => [other.id, datasetName(other)]);
  return select([["", "None"], ...others]);
}

function solverChoice() {
  const method = select([
    ["", "Automatic"],
    ["gradient-descent", "Gradient descent"],
    ["one-round", "One-round descent"],
  ]);
  const iterations = h("input", { type: "number", min: 1, placeholder: "1000" });
  const rate = h("input", {
    type: "number",
    min: 0,
    step: "any",
    placeholder: "0.1",
    disabled: true,
  });
  const l2 = h("input", { type: "number", min: 0, step: "any", placeholder: "Default" });
  const l1 = h("input", { type: "number", min: 0, step: "any", placeholder: "0" });
  const classWeight = select([
    ["", "As they come"],
    ["balanced", "Balanced"],
  ]);
  method.addEventListener("change", () => {
    rate.disabled = method.value === "";
  });
  /** @type {(input: HTMLInputElement) => number | undefined} */
  const given = (input) => (input.disabled || input.value === "" ? undefined : input.valueAsNumber);
  return {
    element: disclosure(
      "Solver",
      fieldRow(
        field("Method", method),
        field("Iterations", iterations),
        field("Learning rate", rate),
      ),
      fieldRow(
        field("L2 penalty", l2),
        field("L1 penalty", l1),
        field("Class weights", classWeight),
      ),
    ),
    options: () => ({
      protocol: method.value === "one-round" ? "one-round" : undefined,
      optimizer: method.value === "" ? undefined : "gradient-descent",
      iterations: given(iterations),
      learningRate: given(rate),
      l2: given(l2),
      l1: given(l1),
      classWeight: classWeight.value || undefined,
    }),
  };
}
