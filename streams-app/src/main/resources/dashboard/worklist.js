// The fleet's assets, filtered, sorted and paged on the server.

import { get, query } from "./api.js";
import { h } from "./dom.js";
import { NONE, STATUSES, day, money, month, number } from "./format.js";
import { ground } from "./grounds.js";
import { assetCell, badge, button, card, cursorPager, nothing, pager, select, table } from "./parts.js";
import { fleetLink, setParams } from "./route.js";

const PAGE = 25;
const DEEPEST_ROW = 100_000;
const TYPING_MILLIS = 200;
const FLAGS = [
  ["", "All assets"],
  ["-acknowledged", "Not acknowledged"],
  ["acknowledged", "Acknowledged"],
  ["snoozed", "Snoozed"],
  ["stale", "No recent records"],
  ["incomplete", "No price or date"],
  ["warnings", "With warnings"],
  ["underused", "Consider not replacing"],
];

let typing;

const offset = (params) => Math.min(DEEPEST_ROW, Math.max(0, parseInt(params.from) || 0));
const isPlain = (params) => !params.q && !params.status && !params.flag;
const change = (changes) => setParams({ ...changes, from: null, after: null });

/** The plain worklist leaves out what is retired or snoozed; a search or a filter finds those too. */
function selection(params) {
  const inUse = Object.keys(STATUSES)
    .filter((status) => status !== "RETIRED")
    .join();
  return {
    q: params.q,
    class: params.class,
    status: isPlain(params) ? inUse : params.status,
    flag: isPlain(params) ? "-snoozed" : params.flag,
    sort: params.sort ?? "worklist",
  };
}

/** In order of id the server pages by id; in any other order, by offset. */
export const loadWorklist = (params) =>
  get("/assets", {
    ...selection(params),
    limit: PAGE,
    cursor: params.sort === "asset" ? params.after : offset(params) || null,
  });

export function worklist(list, classes, params, fleet) {
  const filtered = !isPlain(params) || params.class || params.sort;
  return card(
    {
      title: STATUSES[params.status] ?? "Worklist",
      hint: [
        !params.sort && "The most pressing first, then by what a year of waiting would cost. ",
        isPlain(params) &&
          fleet.flags.snoozed > 0 &&
          h("a", { href: fleetLink({ flag: "snoozed" }) }, `Show ${number(fleet.flags.snoozed)} snoozed`),
        filtered && [" ", h("a", { href: "#/" }, "Clear filters")],
      ],
      action: h("a.button", { href: `/api/v1/assets.csv${query(selection(params))}`, download: true }, "Export CSV"),
    },
    h(
      "div.filters",
      h("input", {
        type: "search",
        placeholder: "Search by id, name or class",
        "aria-label": "Search assets",
        value: params.q,
        oninput: search,
      }),
      select("Class", params.class, [["", "All classes"], ...classes.map((name) => [name, name])], (name) =>
        change({ class: name }),
      ),
      select("Show", params.flag, FLAGS, (flag) => change({ flag })),
    ),
    list.items.length
      ? table("Assets", columns(params, fleet.today), list.items, (row) => row.asset)
      : nothing("No asset matches."),
    params.sort === "asset"
      ? cursorPager(list, "after", params, "First page", "Next")
      : pager(offset(params), PAGE, list.total, (from) => setParams({ from })),
  );
}

function search({ target }) {
  clearTimeout(typing);
  typing = setTimeout(() => target.isConnected && change({ q: target.value.trim() }), TYPING_MILLIS);
}

function columns(params, today) {
  const sorted = (title, first, style, cell) => {
    const name = first.replace("-", "");
    const direction = { [name]: "ascending", [`-${name}`]: "descending" }[params.sort];
    const other = first === name ? `-${name}` : name;
    const sort = params.sort === first ? other : direction ? null : first;
    return { title: button(title, () => change({ sort }), "sort"), head: { "aria-sort": direction }, style, cell };
  };
  return [
    sorted("Asset", "asset", null, (row) => assetCell(row)),
    sorted("Status", "status", null, (row) => [badge(row.status), remark(row, today)]),
    sorted("Age / best age", "-ageYears", "wide", ageGauge),
    sorted("Planned", "plannedDate", "wide tight", (row) => [
      month(row.plannedDate),
      h("small", ground(row.plannedBecause)),
    ]),
    sorted("Cost per year", "-costPerYear", "num wide", (row) => money(row.costPerYear, row.currency)),
    sorted("Cost of waiting", "-costOfWaiting", "num", waiting),
  ];
}

function remark(row, today) {
  if (row.status === "RETIRED") return null;
  if (row.snoozedUntil > today) return h("small", `Snoozed to ${day(row.snoozedUntil)}`);
  if (row.acknowledged) return h("small", "Acknowledged");
  if (row.figures.considerNotReplacing) return h("small", "Consider not replacing");
  return row.stale && h("small", `As of ${month(row.asOf)}`);
}

function waiting({ costOfWaiting, currency }) {
  if (costOfWaiting === null) return NONE;
  return costOfWaiting < 0
    ? h("span.hint", `saves ${money(-costOfWaiting, currency)}`)
    : h("strong", money(costOfWaiting, currency));
}

/** The tick is the best age, two thirds of the way along. */
function ageGauge({ ageYears, optimalAgeYears, status }) {
  if (ageYears === null) return NONE;
  return [
    h(
      "span.tight",
      number(ageYears, 1),
      h("span.hint", optimalAgeYears ? ` / ${number(optimalAgeYears, 1)} years` : " years"),
    ),
    optimalAgeYears > 0 &&
      h(
        "div.gauge",
        { class: status },
        h("i", { style: { width: `${Math.min(100, (200 / 3) * (ageYears / optimalAgeYears))}%` } }),
      ),
  ];
}
