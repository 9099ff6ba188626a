// The first rows of a chosen file, as they were understood.

import { h } from "./dom.js";
import { capitalised, day, number } from "./format.js";
import { table } from "./parts.js";

/** @typedef {{ line: number, kind: string, values: Record<string, string> }} Row */

const SHOWN = 6;
const DATES = ["date", "from", "in_service", "sale_date"];
const MONEY = ["amount", "price", "sale_amount"];

/**
 * Dates get their month in words, which shows at a glance whether day and month were swapped.
 *
 * @param {string} field
 * @param {string | undefined} value
 */
function shown(field, value) {
  if (value === undefined) return "";
  if (DATES.includes(field)) return day(value);
  if (MONEY.includes(field)) return number(Number(value), 2);
  return field === "meter" && Number.isFinite(Number(value)) ? number(Number(value)) : value;
}

/**
 * Rejected rows are left out, since the summary lists them with their reasons.
 *
 * @param {{ rows: Row[], menu: { field: string, label: string }[] }} preview
 */
export function firstRows({ rows, menu }) {
  const taken = rows.filter(({ kind }) => kind !== "rejected").slice(0, SHOWN);
  const fields = [...new Set(taken.flatMap(({ values }) => Object.keys(values)))];
  const columns = fields.map((field) => ({
    title: menu.find((choice) => choice.field === field)?.label ?? capitalised(field),
    style: MONEY.includes(field) || field === "meter" ? "num" : null,
    cell: (/** @type {Row} */ row) => shown(field, row.values[field]),
  }));
  const line = { title: "Line", style: "wide", cell: (/** @type {Row} */ row) => h("span.hint", row.line) };
  return taken.length > 0 && [h("h3", "The first rows, as understood"), table("First rows", [line, ...columns], taken)];
}
