// The imports so far, newest first, each with a way to take it back.

import { get, post } from "./api.js";
import { ask } from "./dialog.js";
import { h } from "./dom.js";
import { NONE, count, day, number } from "./format.js";
import { button, card, cursorPager, nothing, table } from "./parts.js";

/**
 * @typedef {object} Import
 * @property {string} id
 * @property {string} time
 * @property {"unfinished" | "sent" | "undone"} state
 * @property {{ name: string, content: string }[]} files
 * @property {number} fileCount
 * @property {number} rows
 * @property {number} rejected
 * @property {number} total
 */

const PAGE = 8;
const FILES_NAMED = 3;
const CURSOR = "importsBefore";

/** @param {Record<string, string>} params */
export const loadImports = (params) => get("/imports", { limit: PAGE, cursor: params[CURSOR] });

/** @param {Import} each */
function fileNames({ files, fileCount }) {
  const names = files.slice(0, FILES_NAMED).map(({ name }) => name.replace(/^.*[/\\]/, ""));
  return names.join(", ") + (fileCount > names.length ? ` and ${number(fileCount - names.length)} more` : "");
}

/** @param {Import} each */
const when = ({ time }) => `${day(time)}, ${time.slice(11, 16)} UTC`;

/** @param {Import} each */
function undo(each) {
  ask({
    title: "Undo this import",
    text: `${fileNames(each)}: ${count(each.rows, "row")}, imported on ${when(each)}.`,
    fields: h(
      "p",
      "Every cost, price and sale will be as if it had never been sent. What you entered by hand is not undone, nor are rows that another import also brought. To have it back, import the file again.",
    ),
    confirm: "Undo import",
    submit: () => post(`/imports/${encodeURIComponent(each.id)}/undo`),
    done: "The import is being undone.",
  });
}

/**
 * @param {{ items: Import[], next: string | null }} page
 * @param {Record<string, string>} params
 * @param {boolean} mayWrite
 */
export function importList(page, params, mayWrite) {
  /** @type {{ title: unknown, style?: string, cell: (each: Import) => unknown }[]} */
  const columns = [
    {
      title: "File",
      cell: (each) => [
        h("strong", { title: each.files.map(({ name }) => name).join("\n") }, fileNames(each)),
        h("small", when(each), each.state === "unfinished" && " · still being sent, or cut short"),
      ],
    },
    {
      title: "Rows",
      style: "num",
      cell: (each) => [number(each.rows), each.rejected > 0 && h("small", `${number(each.rejected)} rejected`)],
    },
    { title: "Costs", style: "num", cell: (each) => (each.total === 0 ? NONE : number(each.total, 2)) },
    {
      title: h("span.unseen", "Action"),
      style: "num",
      cell: (each) =>
        each.state === "undone" ? h("span.badge.RETIRED", "Undone") : mayWrite && button("Undo", () => undo(each)),
    },
  ];
  return card(
    { title: "Imports", hint: "Each upload, and each run of tstar import. Any of them can be taken back." },
    page.items.length
      ? table("Imports", columns, page.items, (/** @type {Import} */ each) => each.id)
      : nothing("None yet."),
    cursorPager(page, CURSOR, params, "Newest", "Older"),
  );
}
