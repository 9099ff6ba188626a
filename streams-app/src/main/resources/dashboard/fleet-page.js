// The first page: how the fleet stands, and what to deal with first.

import { get } from "./api.js";
import { h } from "./dom.js";
import { STATUSES, count, day, money, number } from "./format.js";
import { alertList, assetLink, badge, card, heading, nothing } from "./parts.js";
import { fleetLink } from "./route.js";
import { welcome } from "./welcome.js";
import { loadWorklist, worklist } from "./worklist.js";

const ALERTS_SHOWN = 8;
const UNITS_SHOWN = 4;

export const title = () => "Fleet";

export async function load({ params }) {
  const [list, classes, alerts, units] = await Promise.all([
    loadWorklist(params),
    get("/classes"),
    get("/alerts", { order: "newest", limit: ALERTS_SHOWN }),
    get("/units"),
  ]);
  return {
    list,
    classes: [...new Set(classes.items.map((row) => row.class))],
    alerts: alerts.items,
    units: units.items,
  };
}

export function view({ list, classes, alerts, units }, { params }, fleet) {
  const guide = welcome(fleet);
  if (guide) return guide;
  return [
    heading(headline(fleet), stakes(fleet), h("a.button", { href: "#/plan" }, "Plan the budget")),
    h(
      "div.tiles",
      Object.keys(STATUSES).map((status) => tile(status, fleet, params)),
    ),
    dataNotice(fleet.flags, fleet.faults),
    h(
      "div.with-side",
      worklist(list, classes, params, fleet),
      h(
        "div.stack",
        dueUnits(units),
        card({ title: "Latest alerts" }, alerts.length ? alertList(alerts, subject) : nothing("None so far.")),
      ),
    ),
  ];
}

function headline({ statuses, catchingUp, loading }) {
  if (statuses.REPLACE_NOW) return `${count(statuses.REPLACE_NOW, "asset")} should be replaced now`;
  if (catchingUp || loading?.heldAssets) return "The fleet is being assessed";
  return statuses.KEEP + statuses.REPLACE_SOON === 0 && statuses.NEEDS_DATA
    ? "More data is needed for a first decision"
    : "Nothing needs replacing now";
}

function stakes({ currencies, statuses, today }) {
  const sums = currencies
    .filter((each) => each.costOfWaiting >= 1)
    .map((each) => money(each.costOfWaiting, each.currency));
  return [
    sums.length > 0 && [
      "Waiting another year would cost about ",
      h("strong", sums.join(" and ")),
      " more than replacing. ",
    ],
    `${count(Object.values(statuses).reduce((a, b) => a + b) - statuses.RETIRED, "asset")} in use on ${day(today)}.`,
  ];
}

function tile(status, fleet, params) {
  const chosen = params.status === status;
  return h(
    "a.tile",
    {
      class: status,
      href: fleetLink({ ...params, from: null, after: null, status: chosen ? null : status }),
      "aria-current": chosen && "true",
    },
    h("span", STATUSES[status]),
    h("strong", number(fleet.statuses[status])),
  );
}

function dataNotice({ incomplete, stale }, failures) {
  const faults = [
    failures > 0 && `${count(failures, "fault")} in tstar`,
    incomplete > 0 && `${count(incomplete, "asset")} with no price or in-service date`,
    stale > 0 && `${count(stale, "asset")} with no recent records`,
  ].filter(Boolean);
  return (
    faults.length > 0 &&
    h("p.notice", `To check: ${faults.join(", and ")}. `, h("a", { href: "#/data" }, "Review the data"))
  );
}

function dueUnits(units) {
  const due = units.filter((unit) => unit.status.startsWith("REPLACE")).slice(0, UNITS_SHOWN);
  const row = (unit) => h("li", h("div", badge(unit.status)), h("a.name", { href: "#/groups" }, unit.name ?? unit.id));
  return due.length > 0 && card({ title: "Groups and lines due" }, h("ul.rows", due.map(row)));
}

function subject(alert) {
  const link = alert.kind === "asset" ? assetLink(alert.asset) : h("a.name", { href: "#/groups" }, alert.asset);
  return h("p", link, " ", h("span.hint", alert.name ?? alert.class));
}
