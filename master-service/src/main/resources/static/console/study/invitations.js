/** The addresses with which owners join. */

/** @import { Invitation } from "./types.js" */

import { fill, h } from "../dom.js";
import { button } from "../parts/actions.js";
import { field } from "../parts/fields.js";
import { panel } from "../parts/layout.js";
import { notice } from "../parts/states.js";

/** @param {Invitation[]} invitations */
export function invitationsPanel(invitations) {
  const outcome = h("p", { class: "note", role: "status" });
  const local = invitations.some(({ url }) => /^https?:\/\/(localhost|127\.|\[::1\])/.test(url));
  return panel(
    {
      title: "Invitations",
      note: [
        "Each is a secret: send it to its owner alone, who runs ",
        h("code", {}, "phasor study join INVITATION FILE"),
        ".",
      ],
    },
    local &&
      notice(
        "info",
        h(
          "p",
          {},
          "These addresses work on this machine only. For owners elsewhere, set the master's ",
          h("code", {}, "phasor.public-url"),
          ".",
        ),
      ),
    invitations.map((invitation) => line(invitation, outcome)),
    outcome,
  );
}

/**
 * @param {Invitation} invitation
 * @param {HTMLElement} outcome
 */
function line({ owner, url }, outcome) {
  const box = h("input", { type: "text", readonly: true, value: url });
  const copy = button("Copy", async () => {
    try {
      await navigator.clipboard.writeText(url);
      fill(outcome, "Copied the invitation of ", h("bdi", {}, owner), ".");
    } catch {
      // A page over plain HTTP has no clipboard, and a browser may refuse it.
      box.focus();
      box.select();
      fill(outcome, "The browser did not allow that. The address is selected: copy it yourself.");
    }
  });
  copy.ariaLabel = `Copy the invitation of ${owner}`;
  return h("div", { class: "with-button" }, field(owner, box), copy);
}
