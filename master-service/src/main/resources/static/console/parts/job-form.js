/** A form that starts a job, beside the plan that its choices lead to. */

/** @import { Child } from "../dom.js" */
/** @import { Dataset, Profile } from "../types.js" */

import * as api from "../api.js";
import { fill, h } from "../dom.js";
import { whileBusy } from "./actions.js";
import { form } from "./fields.js";
import { latest } from "./latest.js";
import { columns, panel } from "./layout.js";
import { levelChoice } from "./level.js";
import { planInWords } from "./plan.js";
import { failure, loading, messageOf, notice } from "./states.js";

/**
 * @param {() => Promise<object>} request the job that the choices now describe
 * @param {string} action the words on the button
 * @param {Child[]} controls
 */
export function jobForm(request, action, controls) {
  const plan = h("div", { class: "stack", "aria-live": "polite" }, loading("Planning"));
  const replan = latest(plan, async () => planInWords(await api.jobs.plan(await request())));
  const outcome = h("div");
  const submit = h("button", { class: "button primary" }, action);
  const start = async () => {
    location.hash = `#/jobs/${(await api.jobs.create(await request())).id}`;
  };
  /** @param {unknown} error */
  const refused = (error) => {
    // A refusal that the plan already shows is announced again, not shown twice.
    fill(plan.textContent === messageOf(error) ? plan : outcome, failure(error));
  };
  const choices = form(
    () => whileBusy(submit, start).catch(refused),
    columns(
      panel({ title: "Model" }, ...controls),
      panel({ title: "The plan", note: "Nothing is sent until you start." }, plan, outcome, submit),
    ),
  );
  choices.addEventListener("change", () => {
    fill(outcome);
    replan();
  });
  replan();
  return choices;
}

/**
 * The choice of a privacy level, where the dataset leaves one.
 *
 * @param {Dataset} dataset
 * @param {Profile[]} profiles
 */
export function datasetPrivacy({ profile }, profiles) {
  if (profile === null) {
    return levelChoice(profiles);
  }
  const words = `This dataset exists only as shares, so it keeps the privacy of the profile "${profile}".`;
  return { element: notice("info", h("p", {}, words)), profile: async () => profile };
}
