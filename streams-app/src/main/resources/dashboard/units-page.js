// Groups of like items that are replaced all at once, and lines of machines that wear together.

import { get } from "./api.js";
import { h } from "./dom.js";
import { NONE, day, money, number, years } from "./format.js";
import { assetLink, badge, card, cursorPager, figure, heading, nothing, table } from "./parts.js";

const PAGE = 50;

export const title = () => "Groups and lines";

export const load = ({ params }) => get("/units", { limit: PAGE, cursor: params.after });

export function view({ items, next }, { params }) {
  return [
    heading(
      "Groups and lines",
      "A group is many like items, such as lamps or batteries, that may be cheaper to replace all at once. A line is a set of machines that wear each other.",
    ),
    items.length
      ? h("div.pair.top", items.map(unit))
      : h("section.card", nothing("This fleet has no groups or lines. They appear here once their events arrive.")),
    cursorPager({ next }, "after", params, "First page", "Next"),
  ];
}

function unit({ kind, id, name, status, reason, warnings, asOf, group, line }) {
  const about = [
    group ? `Group of ${number(group.items)}` : kind === "line" ? "Line" : "Group",
    name && id,
    `as of ${day(asOf)}`,
  ];
  return card(
    { key: `${kind} ${id}`, title: name ?? id, hint: about.filter(Boolean).join(" · "), action: badge(status) },
    h("p", reason),
    warnings.map((warning) => h("p.notice", warning)),
    group && groupFigures(group),
    line && machines(id, line),
  );
}

function groupFigures(group) {
  return h(
    "dl.figures",
    figure("Since all were new", years(group.ageYears), `${number(group.failuresThisCycle)} failed since`),
    group.replaceBy && figure("Replace all by", day(group.replaceBy), `every ${years(group.intervalYears)}`),
    group.costRate !== null && figure("All at once", money(group.costRate), "a year"),
    group.runToFailureCostRate !== null && figure("Only as they fail", money(group.runToFailureCostRate), "a year"),
  );
}

function machines(id, line) {
  return table(
    `Machines of ${id}`,
    [
      { title: "Machine", cell: (row) => assetLink(row.asset) },
      { title: "Wear (1 is as new)", style: "num", cell: (row) => number(row.level) },
      {
        title: "Decision",
        style: "num",
        cell: (row) => (row.action ? badge(row.action === "replace" ? "REPLACE_NOW" : "KEEP") : NONE),
      },
    ],
    line.machines,
    (row) => row.asset,
  );
}
