// Loading data, and whatever in it needs a person's attention.

import { get } from "./api.js";
import { complete } from "./asset-actions.js";
import { h } from "./dom.js";
import { faultList } from "./faults.js";
import { capitalised, day, money, number } from "./format.js";
import { importList, loadImports } from "./import-list.js";
import { assetCell, button, card, cursorPager, heading, nothing, table } from "./parts.js";
import { fleetLink } from "./route.js";
import { uploader } from "./upload.js";

const SHOWN = 10;
const RECORD_CHARACTERS = 2_000;
const LACKING = { price: "price", inService: "in-service date" };

export const title = () => "Data";

export async function load({ params }) {
  const flagged = (flag, sort) => get("/assets", { flag, sort, limit: SHOWN });
  const [incomplete, stale, warnings, rejected, imports, faults] = await Promise.all([
    flagged("incomplete", "-totalCost"),
    flagged("stale", "asOf"),
    flagged("warnings", "worklist"),
    get("/rejected", { order: "newest", limit: SHOWN, cursor: params.before }),
    loadImports(params),
    get("/faults"),
  ]);
  return { incomplete, stale, warnings, rejected, imports, faults };
}

export function view({ incomplete, stale, warnings, rejected, imports, faults }, { params }, fleet) {
  const fix = (row) => fleet.mayWrite && button("Add", () => complete(row, fleet.today));
  return [
    heading("Data", "A decision is only as good as the bills behind it. This is what is missing or could not be used."),
    faultList(faults),
    uploader(fleet, "data"),
    importList(imports, params, fleet.mayWrite),
    h(
      "div.pair.top",
      assets(
        "incomplete",
        incomplete,
        { title: "No price or date", hint: "Their costs are kept, but they get no decision." },
        [
          {
            title: "Lacks",
            cell: (row) => capitalised(row.missing.map((name) => LACKING[name] ?? name).join(" and ")),
          },
          { title: "Costs so far", style: "num wide", cell: (row) => money(row.totalCost, row.currency) },
          fleet.mayWrite && { title: h("span.unseen", "Action"), style: "num", cell: fix },
        ],
      ),
      assets(
        "stale",
        stale,
        { title: "No recent records", hint: "Their clocks have stopped. Load the newer bills, or record the sale." },
        [{ title: "Last record", style: "num", cell: (row) => day(row.asOf) }],
      ),
    ),
    assets("warnings", warnings, { title: "Warnings", hint: "Readings that were set aside, and other doubts." }, [
      { title: "Warning", cell: (row) => row.warnings.slice(row.stale ? 1 : 0).join(" ") },
    ]),
    rejections(rejected, params),
  ];
}

function assets(flag, page, { title, hint }, columns) {
  return card(
    { title: [title, page.total > 0 && [" ", h("span.badge", number(page.total))]], hint },
    page.items.length
      ? table(
          title,
          [{ title: "Asset", style: "roomy", cell: (row) => assetCell(row) }, ...columns],
          page.items,
          (row) => row.asset,
        )
      : nothing("None."),
    page.total > SHOWN && h("div.pager", h("a", { href: fleetLink({ flag }) }, `See all ${number(page.total)}`)),
  );
}

function rejections({ items, next }, params) {
  const row = ({ reason, source, time, record }, index) =>
    h(
      "li",
      { key: `${time} ${items.slice(index).filter((other) => other.time === time).length}` },
      h("p", reason),
      h("small", `From ${source}, ${day(time)} at ${time.slice(11, 16)} UTC`),
      record && h("details", h("summary", "The record"), h("pre", record.slice(0, RECORD_CHARACTERS))),
    );
  return card(
    { title: "Rejected records", hint: "These were not counted. Mend them at their source and send them again." },
    items.length ? h("ul.rows", items.map(row)) : nothing("None."),
    cursorPager({ next }, "before", params, "Newest", "Older"),
  );
}
