/** From a dropped file to a stored dataset. */

/** @import { Profile, View } from "../types.js" */

import * as api from "../api.js";
import { fill, h } from "../dom.js";
import { bytes, count } from "../format.js";
import { button, link, whileBusy } from "../parts/actions.js";
import { field, form } from "../parts/fields.js";
import { latest } from "../parts/latest.js";
import { columns, disclosure, heading, panel } from "../parts/layout.js";
import { failure, loading } from "../parts/states.js";
import { reload } from "../reload.js";
import { columnChoices } from "../upload/columns.js";
import { curesFor } from "../upload/cures.js";
import { Draft } from "../upload/draft.js";
import { dropZone } from "../upload/drop-zone.js";
import { labelsFile, layoutChoices, likeChoice } from "../upload/layout.js";
import { storageChoice } from "../upload/storage.js";

const ADDRESS = "#/datasets/new";
const LONGEST_NAME = 200;

/** @type {File | undefined} on its way from a drop zone to this view */
let dropped;

/** @param {File} file */
export function beginUpload(file) {
  dropped = file;
  if (location.hash === ADDRESS) {
    reload();
  } else {
    location.hash = ADDRESS;
  }
}

/** @type {View} */
export async function uploadView({ signal }) {
  const file = dropped;
  dropped = undefined;
  const above = h("a", { href: "#/datasets" }, "Datasets");
  if (!file) {
    return [heading({ above, title: "New dataset" }), dropZone(beginUpload)];
  }
  const [profiles, recent] = await Promise.all([api.profiles.all(), api.datasets.page()]);
  const draft = new Draft(file);
  const lead = h("span", {}, `${bytes(file.size)} · nothing is stored yet`);
  const chosen = h("div", { class: "stack" }, loading("Reading the columns"));
  const redraw = () => fill(chosen, columnChoices(draft));
  const store = panel({ title: "Store" }, storeForm(draft, profiles, redraw, signal));
  store.hidden = true;
  const look = latest(chosen, async () => {
    try {
      await draft.look(signal);
    } catch (error) {
      return [failure(error), dropZone(beginUpload)];
    } finally {
      store.hidden = draft.preview === null;
    }
    const format = draft.preview?.format ?? "";
    labels.hidden = !["idx", "npy"].includes(format);
    const size = `${bytes(file.size)} · ${count(draft.columns.length, "column")}`;
    fill(lead, `${format.toUpperCase()} · ${size} · nothing is stored yet`);
    return columnChoices(draft);
  });
  const labels = labelsFile(draft, look);
  labels.hidden = true;
  look();
  return [
    heading({ above, title: file.name, lead, actions: link("Discard", "#/datasets") }),
    columns(
      panel(
        { title: "Columns" },
        labels,
        recent.items.length > 0 && likeChoice(draft, recent.items, redraw),
        chosen,
        disclosure("Not read right?", layoutChoices(draft, look)),
      ),
      store,
    ),
  ];
}

/**
 * @param {Draft} draft
 * @param {Profile[]} profiles
 * @param {() => void} onCured
 * @param {AbortSignal} signal
 */
function storeForm(draft, profiles, onCured, signal) {
  const value = [...draft.file.name].slice(0, LONGEST_NAME / 2).join("");
  const name = h("input", { value, maxlength: LONGEST_NAME });
  const classes = h("input", { placeholder: "All" });
  const storage = storageChoice(profiles);
  const outcome = h("div");
  const submit = h("button", { class: "button primary" }, "Store dataset");

  async function store() {
    const bar = h("progress", { "aria-label": "Upload" });
    const words = h("p", { class: "note", role: "status" }, "Sending the file…");
    fill(outcome, bar, words);
    const options = { name: name.value, classes: classes.value, ...(await storage.options()) };
    const dataset = await draft.store(options, signal, (fraction) => {
      bar.value = fraction;
      if (fraction === 1) {
        bar.removeAttribute("value");
        fill(words, "Reading and storing…");
      }
    });
    location.replace(`#/datasets/${dataset.id}`);
  }

  /** @param {unknown} error */
  function refused(error) {
    const cures = curesFor(error, draft).map(({ label, apply }) =>
      button(label, () => {
        apply();
        onCured();
        submit.focus();
        submit.click();
      }),
    );
    fill(outcome, failure(error, cures.length > 0 && cures));
  }

  return form(
    () => whileBusy(submit, store).catch(refused),
    field("Name", name),
    field("Classes to keep", classes, "Such as 3,7. Of two, the second is the positive one."),
    storage.element,
    outcome,
    submit,
  );
}
