/** Drafts a plan, or takes one from a file, and creates its study. */

/** @import { Study } from "../study/types.js" */
/** @import { View } from "../types.js" */

import * as api from "../api.js";
import { partiesOf } from "../cluster.js";
import { fill, h } from "../dom.js";
import { upload } from "../http.js";
import { whileBusy } from "../parts/actions.js";
import { field, form } from "../parts/fields.js";
import { disclosure, heading } from "../parts/layout.js";
import { failure } from "../parts/states.js";
import { planForm } from "../study/plan-form.js";

const MOST_PLAN_BYTES = 256 * 1024;

/** @type {View} */
export async function studyDraftView({ signal }) {
  const plan = planForm(partiesOf(await api.nodes.all()));

  /**
   * A form whose bytes become a study. They are sent as they are, since their hash is its id.
   *
   * @param {string} label
   * @param {() => Promise<Blob>} bytes
   * @param {HTMLElement[]} content
   */
  function creating(label, bytes, content) {
    const trouble = h("div");
    const submit = h("button", { class: "button primary" }, label);
    const create = async () => {
      try {
        /** @type {Study} */
        const study = await upload("/studies", await bytes(), signal, () => {});
        location.hash = `#/studies/${study.id}`;
      } catch (error) {
        fill(trouble, failure(error));
      }
    };
    return form(() => whileBusy(submit, create), content, trouble, submit);
  }

  const file = h("input", { type: "file", accept: ".json", required: true });
  const hint = "Such as one that the command line has drafted. It is used byte for byte.";
  const drafted = async () => new Blob([JSON.stringify(plan.value(), null, 2), "\n"]);
  return [
    heading({
      above: h("a", { href: "#/studies" }, "Studies"),
      title: "Draft a study",
      lead: "The plan is fixed once it is created, and each owner consents to it before anything is sent.",
    }),
    disclosure(
      "Use a plan file",
      creating("Create from the file", () => planIn(file), [field("Plan file", file, hint)]),
    ),
    creating("Create the study", drafted, plan.content),
  ];
}

/**
 * An owner's data file, chosen by mistake, must not reach the master.
 *
 * @param {HTMLInputElement} input
 */
async function planIn(input) {
  const file = input.files?.[0];
  const text = file && file.size <= MOST_PLAN_BYTES ? await file.text() : "";
  if (!file || !/^\s*\{/.test(text) || !text.includes('"analyses"')) {
    throw new Error("This is not a plan, or is over 256 kB, so it was not sent.");
  }
  return file;
}
