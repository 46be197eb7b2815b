import { svg } from "../dom.js";

const RING = "M12 3a9 9 0 1 0 0 18a9 9 0 0 0 0-18";

const PATHS = {
  datasets: "M4 5h16v14H4zM4 10h16M4 14.5h16M10 5v14",
  studies: "M4 5l8 7M4 12h16M4 19l8-7M17 9l3 3-3 3",
  jobs: "M4 4v16h16M7.5 6c1.5 7 4 9.5 12 10",
  models: "M12 3v18M12 7h8M12 12H5M12 17h5",
  parties: `${RING}M12 12l6-6M12 12h.01`,
  tradeoff: "M3 12c3-10 6-10 9 0s6 10 9 0",
  code: "M8 7l-5 5 5 5M16 7l5 5-5 5",
  theme: `${RING}M12 3v18M12 8h8M12 12h9M12 16h8`,
  leave: "M10 4H5v16h5M15 8l4 4-4 4M9 12h10",
  warning: "M12 4l9.5 16h-19zM12 10v4.5M12 17.3v.01",
  info: `${RING}M12 11v5.5M12 7.7v.01`,
  error: `${RING}M9 9l6 6M15 9l-6 6`,
  upload: "M12 16V4M7 9l5-5 5 5M4 15v5h16v-5",
  download: "M12 4v12M7 11l5 5 5-5M4 20h16",
  refresh: "M20 4v5h-5M19.5 9A8 8 0 1 0 20 13",
  shield: "M12 3l8 3v6c0 4.5-3.5 7.5-8 9c-4.5-1.5-8-4.5-8-9V6z",
  target: `${RING}M12 8a4 4 0 1 0 0 8a4 4 0 0 0 0-8M12 12h.01`,
  eye: "M2 12c5-9 15-9 20 0c-5 9-15 9-20 0M12 9.5a2.5 2.5 0 1 0 0 5a2.5 2.5 0 0 0 0-5",
};

/** @typedef {keyof typeof PATHS} IconName */

/**
 * @param {IconName} name
 * @param {string} [label] for an icon that stands without words
 */
export function icon(name, label) {
  const meaning = label ? { role: "img", "aria-label": label } : { "aria-hidden": "true" };
  return svg(
    "svg",
    { class: "icon", viewBox: "0 0 24 24", ...meaning },
    svg("path", { d: PATHS[name] }),
  );
}

export function logo() {
  return svg(
    "svg",
    { class: "logo", viewBox: "-14 -14 28 28", "aria-hidden": "true" },
    svg("circle", { class: "ring", r: 10.5 }),
    svg("path", { d: "M0 0 7.4-7.4" }),
    svg("circle", { class: "tip", cx: 7.4, cy: -7.4, r: 3.4 }),
  );
}
