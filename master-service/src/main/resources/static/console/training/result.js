/** What a training job found. */

/** @import { Dataset, Metrics, Training } from "../types.js" */

import { confusionMatrix } from "../charts/confusion.js";
import { lineChart } from "../charts/lines.js";
import { figure, percent, score } from "../format.js";
import { downloadButton } from "../parts/actions.js";
import { columns, figures, panel } from "../parts/layout.js";
import { pictureShape, samplePanel } from "../parts/sample.js";
import { coefficientsPanel } from "./coefficients.js";
import { forestPanel } from "./forest.js";

/** @type {[Exclude<keyof Metrics, "confusionMatrix" | "roc">, string, (value: number) => string][]} */
const SCORES = [
  ["accuracy", "Accuracy", percent],
  ["auc", "AUC", score],
  ["logLoss", "Log loss", figure],
  ["r2", "R²", score],
  ["rmse", "RMSE", figure],
  ["concordance", "Concordance", score],
];

/**
 * @param {Training} training
 * @param {HTMLElement | null} loss
 * @param {Dataset | null} dataset null if it is deleted
 */
export function trainingResult(training, loss, dataset) {
  const { train, test } = training.metrics;
  const shown = test ?? train;
  const rows = test ? "On the test rows." : "On the training rows.";
  const caveat = test ? "" : " New rows may score worse.";
  const roc = rocPanel(train, test);
  const confusion =
    shown.confusionMatrix &&
    panel(
      { title: "Confusion matrix", note: `${rows} True class down, predicted across.` },
      confusionMatrix(training.classes ?? [], shown.confusionMatrix),
    );
  const { inference } = training;
  const coefficients = !inference && coefficientsPanel(training, dataset && pictureShape(dataset));
  const sample = dataset?.state === "ready" && samplePanel(dataset);
  const actions = modelDownloads(training.model);
  return [
    panel({ title: "The model", note: rows + caveat, actions }, scores(training)),
    inference && columns(forestPanel(inference)),
    columns(sample),
    columns(loss, roc || confusion),
    columns(coefficients, roc && confusion),
  ];
}

/** @param {string} id */
export function modelDownloads(id) {
  const stem = `model-${id.slice(0, 8)}`;
  return [
    downloadButton("ONNX", `/models/${id}/onnx`, `${stem}.onnx`),
    downloadButton("JSON", `/models/${id}`, `${stem}.json`),
  ];
}

/** @param {Training} training */
function scores({ metrics: { train, test }, iterations, converged }) {
  /** @type {Parameters<typeof figures>[0]} */
  const entries = SCORES.map(([key, name, format]) => {
    const value = (test ?? train)[key];
    const trained = train[key];
    return (
      value != null && [
        name,
        format(value),
        test && trained != null && `${format(trained)} in training`,
      ]
    );
  });
  const ending = converged ? "converged" : "stopped before converging";
  return figures([...entries, iterations > 0 && ["Iterations", figure(iterations), ending]]);
}

/**
 * @param {Metrics} train
 * @param {Metrics | null | undefined} test
 */
function rocPanel(train, test) {
  const { roc, auc } = test ?? train;
  if (!roc?.length || auc == null) {
    return null;
  }
  const ticks = [0, 0.25, 0.5, 0.75, 1];
  const points = roc.map((point) => [point.falsePositiveRate, point.truePositiveRate]);
  const diagonal = ticks.map((rate) => [rate, rate]);
  const area = `The area under it is ${score(auc)}`;
  const chart = lineChart().show({
    summary: `The ROC curve. ${area}`,
    x: { title: "False positive rate", ticks, format: figure },
    y: { title: "True positive rate", ticks, format: figure },
    series: [
      { name: test ? "Test rows" : "Training rows", tone: "data", points, shaded: true },
      { name: "Guessing", tone: "guide", points: diagonal },
    ],
  });
  return panel({ title: "ROC curve", note: area }, chart);
}
