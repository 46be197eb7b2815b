/** Tables of any length. */

/** @import { Child } from "../dom.js" */
/** @import { Page } from "../types.js" */

import { fill, h } from "../dom.js";
import { button } from "./actions.js";

/**
 * @template T
 * @typedef {object} Field
 * @property {string} title
 * @property {(item: T) => Child} cell
 * @property {"number" | "minor" | "number minor" | "bar" | "amount" | "forest"} [kind] a phone leaves out the minor
 */

/**
 * A box that scrolls sideways, by keyboard too, so that the page never has to.
 *
 * @param {string} name
 * @param {Child} content
 */
export function scroller(name, content) {
  return h("div", { class: "scroller", role: "group", "aria-label": name, tabindex: 0 }, content);
}

/**
 * A table that shows one page, and adds the next on request.
 *
 * @template T
 * @param {string} name
 * @param {Field<T>[]} fields
 * @param {Page<T>} first
 * @param {(cursor: string) => Promise<Page<T>>} fetchPage
 */
export function pagedTable(name, fields, first, fetchPage) {
  const body = h("tbody");
  const footer = h("div", { class: "more" });
  let next = first.next;

  /** @param {Page<T>} page */
  function add(page) {
    const rows = page.items.map((item) =>
      h(
        "tr",
        { tabindex: -1 },
        fields.map(({ cell, kind }) => h("td", { class: kind }, cell(item))),
      ),
    );
    body.append(...rows);
    next = page.next;
    if (!next) {
      fill(footer);
    }
    return rows[0];
  }

  fill(
    footer,
    button("Show more", async () => next && add(await fetchPage(next))?.focus()),
  );
  add(first);
  const titles = fields.map(({ title, kind }) => h("th", { scope: "col", class: kind }, title));
  return [scroller(name, h("table", {}, h("thead", {}, h("tr", {}, titles)), body)), footer];
}

/**
 * A table of items that are all at hand. It starts with a few, and grows faster each time.
 *
 * @template T
 * @param {string} name
 * @param {Field<T>[]} fields
 * @param {T[]} items
 */
export function table(name, fields, items, atFirst = 10) {
  /** @param {number} from */
  const pageFrom = (from) => {
    const to = from === 0 ? atFirst : 10 * from;
    return { items: items.slice(from, to), next: to < items.length ? `${to}` : null };
  };
  return pagedTable(name, fields, pageFrom(0), async (cursor) => pageFrom(Number(cursor)));
}
