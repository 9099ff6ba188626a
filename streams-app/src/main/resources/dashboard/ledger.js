// An asset's bills and readings, newest first.

import { assetPath, get } from "./api.js";
import { h } from "./dom.js";
import { capitalised, count, day, money, number } from "./format.js";
import { card, nothing, pager, select, table } from "./parts.js";
import { setParams } from "./route.js";

const PAGE = 12;

const offset = (params) => Math.max(0, parseInt(params.from) || 0);

export const loadLedger = (id, params) =>
  get(`${assetPath(id)}/ledger`, { limit: PAGE, cursor: offset(params), type: params.entries });

function describe(entry) {
  switch (entry.type) {
    case "cost":
      return capitalised(entry.category ?? "cost");
    case "quote":
      return "Quote, not paid";
    case "meter":
      return entry.reset ? "New meter" : "Meter reading";
    case "downtime":
      return `Out of service for ${entry.days % 1 ? `${number(entry.days, 1)} days` : count(entry.days, "day")}`;
    case "condition":
      return `Inspected: level ${entry.level}${entry.replaced ? ", renewed" : ""}`;
    default:
      return capitalised(entry.type);
  }
}

export function ledger(page, asset, params) {
  const columns = [
    { title: "Date", style: "tight", cell: (entry) => [day(entry.date), entry.from && h("small", `from ${day(entry.from)}`)] },
    { title: "Entry", cell: describe },
    { title: "Reference", style: "wide", cell: ({ id }) => h("small.clipped", { title: id }, id) },
    asset.meter !== null && {
      title: `Meter, ${asset.meterUnit}`,
      style: "num wide",
      cell: (entry) => number(entry.meter),
    },
    { title: "Amount", style: "num", cell: (entry) => money(entry.amount, entry.currency ?? asset.currency, 2) },
  ];
  return card(
    {
      title: "Ledger",
      action: select(
        "Entries",
        params.entries,
        [
          ["", "All entries"],
          ["cost", "Costs only"],
        ],
        (entries) => setParams({ entries, from: null }),
      ),
    },
    page.items.length ? table("Ledger", columns, page.items) : nothing("Nothing is booked yet."),
    pager(offset(params), PAGE, page.total, (from) => setParams({ from })),
  );
}
