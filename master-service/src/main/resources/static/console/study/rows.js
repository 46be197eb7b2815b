/** A part of a form that the user repeats. */

/** @import { Child } from "../dom.js" */

import { h } from "../dom.js";
import { button } from "../parts/actions.js";

/**
 * Rows that can be added and removed. Each is a group with a number, so that a screen reader tells
 * one row's fields from the next's.
 *
 * @template {{content: Child}} R
 * @param {{noun: string, least: number, onRemove?: () => void}} options
 * @param {() => R} make
 */
export function repeated({ noun, least, onRemove }, make) {
  /** @type {{row: R, element: HTMLElement, remove: HTMLElement}[]} */
  const entries = [];
  const list = h("div", { class: "rows" });
  const more = button(`Add ${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`, () =>
    add().querySelector("input")?.focus(),
  );

  function renumber() {
    entries.forEach(({ element, remove }, i) => {
      element.ariaLabel = `${noun} ${i + 1}`;
      remove.ariaLabel = `Remove ${noun} ${i + 1}`;
      remove.hidden = entries.length <= least;
    });
  }

  function add() {
    const row = make();
    const remove = button("Remove", () => {
      entries.splice(entries.indexOf(entry), 1);
      element.remove();
      renumber();
      onRemove?.();
      more.focus();
    });
    const element = h(
      "fieldset",
      { class: "row" },
      h("div", { class: "stack" }, row.content),
      remove,
    );
    const entry = { row, element, remove };
    entries.push(entry);
    list.append(element);
    renumber();
    return element;
  }

  while (entries.length < least) {
    add();
  }
  return {
    element: h("div", { class: "stack" }, list, h("div", { class: "actions" }, more)),
    rows: () => entries.map((entry) => entry.row),
  };
}

/** A box for a name or a key, which the browser must not correct or complete. */
export function textBox(required = true) {
  return h("input", { type: "text", required, autocomplete: "off", spellcheck: "false" });
}
