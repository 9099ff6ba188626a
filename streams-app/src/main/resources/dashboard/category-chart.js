// Where an asset's money has gone: by year of its life, and in total.

import { levels, ticks } from "./chart.js";
import { h } from "./dom.js";
import { capitalised, money, number } from "./format.js";
import { card, nothing, table } from "./parts.js";

const COLOURS = 6;
const YEARS_LABELLED = 13;

const sum = (values) => values.reduce((a, b) => a + b, 0);
const name = (row) => capitalised(row.category || "uncategorised");

/** As many as there are colours, the smallest being gathered in the last. */
function gathered(categories) {
  if (categories.length <= COLOURS) return categories;
  const rest = categories.slice(COLOURS - 1);
  const byYear = rest[0].byYear.map((_, year) => sum(rest.map((row) => row.byYear[year] ?? 0)));
  return [
    ...categories.slice(0, COLOURS - 1),
    { category: `${rest.length} others`, total: sum(rest.map((row) => row.total)), byYear },
  ];
}

export function categoryChart({ assessment: { currency }, categories }) {
  const title = "Costs by category";
  if (categories.length === 0) return card({ title }, nothing("No costs are booked yet."));
  const rows = gathered(categories);
  const total = sum(rows.map((row) => row.total));
  const label = (row) => [
    h("i.swatch", { class: `series-${rows.indexOf(row)}` }),
    name(row),
    row.excluded && h("small", "Not counted in the decision"),
  ];
  return card(
    { title, hint: "Its bills in each year of its life, without its price." },
    rows[0].byYear.length > 1 && yearColumns(rows, currency),
    table(
      title,
      [
        { title: "Category", cell: label },
        total > 0 && { title: "Share", style: "num", cell: (row) => `${number((100 * row.total) / total)}%` },
        { title: "Total", style: "num", cell: (row) => money(row.total, currency) },
      ],
      rows,
    ),
  );
}

function yearColumns(rows, currency) {
  const years = rows[0].byYear.map((_, year) => rows.map((row) => row.byYear[year] ?? 0));
  const height = (amounts) => sum(amounts.filter((amount) => amount > 0));
  const scale = ticks(0, Math.max(1, ...years.map(height)), 3);
  const stride = Math.ceil(years.length / YEARS_LABELLED);
  const part = (amount, index) =>
    h("i", { class: `series-${index}`, style: { height: `${(100 * Math.max(0, amount)) / scale.at(-1)}%` } });
  return h(
    "div.columns.short",
    { role: "img", "aria-label": "Costs in each year of its life" },
    levels(scale, currency),
    years.map((amounts, year) =>
      h(
        "div.pile",
        { title: `Year ${year + 1}: ${money(sum(amounts), currency)}` },
        amounts.map(part),
        year % stride === 0 && h("span", year + 1),
      ),
    ),
  );
}
