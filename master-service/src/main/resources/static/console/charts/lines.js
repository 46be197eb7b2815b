/** A line chart. It is drawn in real pixels, so that its text is as legible on a phone. */

/** @import { Axis } from "./axis.js" */

import { fill, h, svg } from "../dom.js";
import { scale } from "./axis.js";

/**
 * @typedef {object} Series
 * @property {string} name
 * @property {"data" | "noise" | "guide"} tone
 * @property {number[][]} points each an x and a y
 * @property {boolean} [shaded]
 * @property {boolean} [dotted] whether every point gets a small dot
 * @property {number} [marked] the x of a point to draw a dot on
 *
 * @typedef {object} Plot
 * @property {string} summary the chart in a sentence, for those who cannot see it
 * @property {Axis} x
 * @property {Axis} y
 * @property {Series[]} series
 */

const HEIGHT = 250;
const TOP = 28;
const BOTTOM = HEIGHT - 42;
const CHARACTER_WIDTH = 7;

export function lineChart() {
  const canvas = svg("svg", { role: "img", height: HEIGHT });
  const legend = h("figcaption", { class: "legend" });
  const element = h("figure", { class: "chart" }, canvas, legend);
  /** @type {Plot | undefined} */
  let current;

  function draw() {
    if (current && element.clientWidth > 0) {
      fill(canvas, shapes(current, element.clientWidth));
    }
  }

  new ResizeObserver(draw).observe(element);
  return {
    element,
    /** @param {Plot} plot */
    show(plot) {
      current = plot;
      canvas.setAttribute("aria-label", plot.summary);
      const keys = plot.series.map(({ name, tone }) => h("span", { class: tone }, name));
      fill(legend, keys.length > 1 && keys);
      draw();
      return element;
    },
  };
}

/**
 * @param {Plot} plot
 * @param {number} width
 */
function shapes({ x, y, series }, width) {
  const left = 12 + CHARACTER_WIDTH * Math.max(...y.ticks.map((tick) => y.format(tick).length));
  const right = width - 18;
  const across = scale(x, left, right);
  const up = scale(y, BOTTOM, TOP);
  return [
    y.ticks.map((tick) => [
      svg("path", { class: "grid", d: `M${left} ${up(tick)}H${right}` }),
      svg("text", { x: left - 8, y: up(tick) + 4, "text-anchor": "end" }, y.format(tick)),
    ]),
    x.ticks.map((tick) => [
      svg("path", { class: "grid", d: `M${across(tick)} ${TOP}V${BOTTOM}` }),
      svg("text", { x: across(tick), y: BOTTOM + 18, "text-anchor": "middle" }, x.format(tick)),
    ]),
    svg("text", { class: "title", x: 0, y: 12 }, y.title),
    svg("text", { class: "title", x: right, y: HEIGHT - 4, "text-anchor": "end" }, x.title),
    series.filter(({ points }) => points.length > 0).map((line) => trace(line, across, up)),
  ];
}

/**
 * @param {Series} series
 * @param {(x: number) => number} across
 * @param {(y: number) => number} up
 */
function trace({ points, tone, shaded, dotted, marked }, across, up) {
  const line = `M${points.map(([x, y]) => `${across(x)} ${up(y)}`).join("L")}`;
  const dot = points.find(([x]) => x === marked);
  return svg(
    "g",
    { class: tone },
    shaded && svg("path", { class: "shade", d: `${line}V${BOTTOM}H${across(points[0][0])}z` }),
    svg("path", { class: "line", d: line }),
    dotted &&
      points.map(([x, y]) => svg("circle", { class: "dot", cx: across(x), cy: up(y), r: 4 })),
    dot && svg("circle", { class: "dot", cx: across(dot[0]), cy: up(dot[1]), r: 5 }),
  );
}
