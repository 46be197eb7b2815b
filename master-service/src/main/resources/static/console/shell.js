/** What surrounds every page: navigation, the parties' health, and the local-cluster warning. */

/** @import { ComputeNode } from "./types.js" */

import * as api from "./api.js";
import { dial } from "./charts/dial.js";
import { onOneMachine, partiesOf } from "./cluster.js";
import { h, redrawing } from "./dom.js";
import { icon, logo } from "./parts/icons.js";
import { poll } from "./poll.js";
import { signOut } from "./session.js";
import { switchTheme } from "./theme.js";

const SECTIONS = /** @type {const} */ ([
  ["datasets", "Datasets"],
  ["studies", "Studies"],
  ["jobs", "Jobs"],
  ["models", "Models"],
  ["parties", "Parties"],
  ["tradeoff", "Trade-off"],
]);

/** @param {AbortSignal} signal */
export function shell(signal) {
  const outlet = h("main", { tabindex: -1 });
  const health = h("a", { class: "health", href: "#/parties" }, "Asking the parties…");
  const caution = h("div");
  watchParties(health, caution, signal);
  const frame = [
    h("button", { class: "skip", onclick: () => outlet.focus() }, "Skip to the content"),
    h(
      "header",
      { class: "rail" },
      h("a", { class: "brand", href: "#/datasets" }, logo(), "Phasor"),
      navigation(signal),
      health,
      h(
        "div",
        { class: "tools" },
        h("a", { href: "swagger-ui.html", title: "API reference" }, icon("code", "API reference")),
        h(
          "button",
          { title: "Light or dark", onclick: switchTheme },
          icon("theme", "Light or dark"),
        ),
        h("button", { title: "Sign out", onclick: () => signOut() }, icon("leave", "Sign out")),
      ),
    ),
    h("div", { class: "stage" }, caution, outlet),
  ];
  return { frame, outlet };
}

/** @param {AbortSignal} signal */
function navigation(signal) {
  const links = SECTIONS.map(([path, name]) => h("a", { href: `#/${path}` }, icon(path), name));
  const mark = () => {
    const section = location.hash.split("/")[1] || "datasets";
    for (const link of links) {
      link.setAttribute("aria-current", link.hash === `#/${section}` ? "page" : "false");
    }
  };
  addEventListener("hashchange", mark, { signal });
  mark();
  return h("nav", { "aria-label": "Sections" }, links);
}

/**
 * @param {HTMLElement} health
 * @param {HTMLElement} caution
 * @param {AbortSignal} signal
 */
function watchParties(health, caution, signal) {
  const showHealth = redrawing(health, summary);
  const showCaution = redrawing(caution, (/** @type {boolean} */ local) => local && localWarning());
  const silent = () => showHealth(null);
  const look = async () => {
    const nodes = await api.nodes.all();
    showHealth(nodes);
    showCaution(onOneMachine(nodes));
    return true;
  };
  look().catch(silent);
  poll(signal, 5000, look, silent);
}

/** @param {ComputeNode[] | null} nodes */
function summary(nodes) {
  const parties = partiesOf(nodes ?? []);
  const up = parties.filter((party) => party.state === "up").length;
  const words = nodes ? `${up} of ${parties.length} parties up` : "The master is silent";
  return [dial(parties), h("span", {}, words)];
}

function localWarning() {
  return h(
    "aside",
    { class: "local" },
    icon("warning"),
    h(
      "p",
      {},
      h("strong", {}, "This cluster protects nothing. "),
      "All parties run on one machine, whose owner can read the data.",
    ),
  );
}
