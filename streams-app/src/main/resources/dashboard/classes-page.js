// The classes side by side.

import { get } from "./api.js";
import { legend } from "./chart.js";
import { classLink } from "./class-link.js";
import { h } from "./dom.js";
import { NONE, STATUSES, count, money, number, years } from "./format.js";
import { heading, nothing, table } from "./parts.js";

const IN_USE = Object.keys(STATUSES).filter((status) => status !== "RETIRED");

export const title = () => "Classes";

export const load = () => get("/classes");

export function view({ items, unlistedAssets }) {
  const columns = [
    {
      title: "Class",
      cell: (row) => [
        h("a.name", { href: classLink(row.class, row.currency ?? "none") }, row.class),
        h("small.tight", `${number(row.inUse)} in use`),
      ],
    },
    { title: "Standing", style: "fill", cell: standing },
    { title: "Average age", style: "num wide", cell: (row) => years(row.meanAgeYears) },
    { title: "Average best age", style: "num", cell: bestAge },
    { title: "Cost per asset and year", style: "num wide", cell: (row) => money(row.meanCostPerYear, row.currency) },
    {
      title: "Cost of waiting",
      style: "num wide",
      cell: (row) => (row.costOfWaiting ? h("strong", money(row.costOfWaiting, row.currency)) : NONE),
    },
  ];
  return [
    heading("Classes", "How long each kind of asset is worth keeping, and what it costs to own."),
    h(
      "section.card",
      items.length
        ? [
            table("Classes", columns, items, (row) => `${row.currency} ${row.class}`),
            legend(IN_USE.map((status) => [`share ${status}`, STATUSES[status]])),
          ]
        : nothing("There are no assets yet. ", h("a", { href: "#/data" }, "Load data")),
      unlistedAssets > 0 && h("p.hint", `Further classes, with ${count(unlistedAssets, "asset")}, are not listed.`),
    ),
  ];
}

/** Where only the dearest assets have a best age, their average says little about the class. */
function bestAge({ meanOptimalAgeYears, withOptimalAge, inUse }) {
  if (withOptimalAge === 0) return NONE;
  if (2 * withOptimalAge < inUse) return ["Most have none", h("small", `${number(withOptimalAge)} at ${years(meanOptimalAgeYears)}`)];
  return [years(meanOptimalAgeYears), withOptimalAge < inUse && h("small", `${number(inUse - withOptimalAge)} with none`)];
}

function standing({ statuses }) {
  const present = IN_USE.filter((status) => statuses[status] > 0);
  return [
    h(
      "div.shares",
      present.map((status) => h("i.share", { key: status, class: status, style: { flexGrow: statuses[status] } })),
    ),
    h(
      "small.counts",
      present.map((status) => h("span", `${number(statuses[status])} ${STATUSES[status].toLowerCase()}`)),
    ),
  ];
}
