// One asset: the decision, the reason, and the figures behind it.

import { assetPath, get } from "./api.js";
import { actions } from "./asset-actions.js";
import { costChart, estimateChart } from "./asset-charts.js";
import { categoryChart } from "./category-chart.js";
import { classLink } from "./class-link.js";
import { h } from "./dom.js";
import { count, day, money, month, number, years } from "./format.js";
import { ground } from "./grounds.js";
import { ledger, loadLedger } from "./ledger.js";
import { alertList, badge, card, figure, heading } from "./parts.js";
import { loadRepair, repairCard } from "./repair.js";
import { loadWhatIf, whatIf } from "./what-if.js";

const ALERTS_SHOWN = 10;

export const title = (route) => route.id;

export async function load({ id, params }) {
  if (!id) throw new Error("The address names no asset.");
  const [asset, detail, alerts, entries, tried, repair] = await Promise.all([
    get(assetPath(id)),
    get(`${assetPath(id)}/detail`),
    get("/alerts", { asset: id, order: "newest", limit: ALERTS_SHOWN }),
    loadLedger(id, params),
    loadWhatIf(id, params),
    loadRepair(id, params),
  ]);
  // The committed assessment is the one that the worklist shows, so it stands in the detail too.
  return {
    detail: { ...detail, assessment: asset },
    alerts: alerts.items.filter((alert) => alert.kind === "asset"),
    entries,
    tried,
    repair,
  };
}

export function view({ detail, alerts, entries, tried, repair }, { params }, fleet) {
  const asset = detail.assessment;
  const about = [
    asset.name,
    asset.inService && `In service since ${day(asset.inService)}`,
    asset.meter !== null && `${number(asset.meter)} ${asset.meterUnit}`,
  ];
  const decided = detail.curve.length > 0;
  const estimates = estimateChart(detail);
  const drawn = decided || detail.observed.length > 1;
  return [
    h(
      "p.crumbs",
      h("a", { href: "#/" }, "Fleet"),
      " / ",
      h("a", { href: classLink(asset.class, asset.currency ?? "none") }, asset.class),
    ),
    heading(
      [asset.asset, " ", badge(asset.status)],
      about.filter(Boolean).join(" · "),
      fleet.mayWrite && actions(asset, alerts[0], fleet.today),
    ),
    h(
      "section.card.verdict",
      { class: asset.status },
      reason(asset.reason),
      handling(asset, fleet.today),
      h("dl.figures", figures(asset)),
    ),
    asset.warnings.length > 0 &&
      h(
        "div.notice",
        h("strong", "About the data"),
        h(
          "ul",
          asset.warnings.map((warning) => h("li", warning)),
        ),
      ),
    repairCard(asset, repair, params, fleet),
    drawn && h(estimates ? "div.pair" : "div.stack", costChart(detail, tried?.detail), estimates),
    decided && asset.status !== "RETIRED" && whatIf(detail, tried, params),
    h(
      "div.pair.top",
      ledger(entries, asset, params),
      h(
        "div.stack",
        categoryChart(detail),
        alerts.length > 0 &&
          card(
            { title: "Alerts" },
            alertList(alerts, (alert) => h("p.hint", sentences(alert.reason)[0])),
          ),
      ),
    ),
  ];
}

function sentences(text) {
  const end = text.indexOf(". ") + 1;
  return end ? [text.slice(0, end), text.slice(end + 1)] : [text];
}

function reason(text) {
  const [verdict, why] = sentences(text);
  return [h("h2", verdict), why && h("p.why", why)];
}

function handling({ status, acknowledged, snoozedUntil, note }, today) {
  const steps = [acknowledged && "Acknowledged.", snoozedUntil > today && `Snoozed until ${day(snoozedUntil)}.`].filter(
    Boolean,
  );
  return status !== "RETIRED" && steps.length > 0 && h("p.handled", h("strong", steps.join(" ")), note && ` “${note}”`);
}

function figures(asset) {
  const { currency, costOfWaiting, optimalAgeLowYears: low, optimalAgeHighYears: high } = asset;
  const range =
    low !== null &&
    (high === null ? `likely ${number(low, 1)} or more` : `likely ${number(low, 1)} to ${number(high, 1)}`);
  return [
    asset.ageYears !== null && figure("Age", years(asset.ageYears), `on ${day(asset.asOf)}`),
    asset.optimalAgeYears !== null && figure("Best age", years(asset.optimalAgeYears), range),
    asset.plannedDate &&
      figure(
        asset.replaceBy ? "Replace by" : "Planned for",
        month(asset.plannedDate),
        `${ground(asset.plannedBecause)}${asset.plannedDate < asset.asOf ? "; overdue" : ""}`,
      ),
    costOfWaiting !== null &&
      figure(
        costOfWaiting < 0 ? "Keeping it saves" : "Cost of waiting",
        money(Math.abs(costOfWaiting), currency),
        "over the next year",
      ),
    figure("Costs so far", money(asset.totalCost, currency), count(asset.costCount, "bill")),
    asset.resaleValue !== null &&
      figure(
        "Resale value",
        money(asset.resaleValue, currency),
        asset.price > 0 && `bought for ${money(asset.price, currency)}`,
      ),
  ];
}
