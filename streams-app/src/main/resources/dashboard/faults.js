// Failures of tstar's own code, for the Data page. The card is shown only when there are some.

import { h } from "./dom.js";
import { capitalised, day, number } from "./format.js";
import { assetLink, card } from "./parts.js";

/**
 * @typedef {object} Fault
 * @property {string} kind
 * @property {string} id
 * @property {string} error
 * @property {number | null} partition
 * @property {number | null} offset
 * @property {boolean} eventsWait
 * @property {string} time
 */

const SHOWN = 10;

/** @param {{ items: Fault[], total: number, tooManyClasses: boolean }} faults */
export function faultList({ items, total, tooManyClasses }) {
  return [
    tooManyClasses &&
      h(
        "p.notice",
        "There are more classes than the monitor has memory for, so some assets learn from their own records alone. Check that the class is not taken from a column of ids.",
      ),
    total > 0 &&
      card(
        {
          title: ["Faults ", h("span.badge", number(total))],
          hint: "tstar failed on these; your data is not to blame. Their alerts stay as they were, and they are tried again after an upgrade. The monitor's log has the details to report.",
        },
        h("ul.rows", items.slice(0, SHOWN).map(row)),
      ),
  ];
}

/** @param {Fault} fault */
function row({ kind, id, error, partition, offset, eventsWait, time }) {
  const place = offset === null ? "" : `, at offset ${offset} of partition ${partition}`;
  return h(
    "li",
    { key: `${kind} ${id}` },
    h(
      "p",
      `${capitalised(kind)} `,
      kind === "asset" ? assetLink(id) : h("strong", id),
      eventsWait ? ": its new records are kept, but not yet counted." : ": it gets no new advice.",
    ),
    h("small", `${day(time)} at ${time.slice(11, 16)} UTC${place}: ${error}`),
  );
}
