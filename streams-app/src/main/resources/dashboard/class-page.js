// One class: what it costs at each age, when the fleet replaces it, and its settings.

import { get } from "./api.js";
import { costChart, resaleChart, upkeepChart, upkeepTable, useChart } from "./class-charts.js";
import { classPath } from "./class-link.js";
import { loadPreview, settingsCards } from "./class-settings.js";
import { h } from "./dom.js";
import { NONE, count, money, number, years } from "./format.js";
import { assetLink, button, card, figure, heading, select, table } from "./parts.js";
import { fleetLink, setParams } from "./route.js";

/**
 * @typedef {import("./class-charts.js").Review} Review
 * @typedef {import("./class-settings.js").ClassData} ClassData
 * @typedef {{ id: string, params: Record<string, string> }} Route
 */

/** @type {Record<string, string>} */
const PRACTICES = { policy: "Your policy", habit: "Your habit", type: "Usual life" };

/** @param {Route} route */
export const title = ({ id }) => id;

/** @param {Route} route */
export async function load({ id, params }) {
  const data = await get(classPath(id), { currency: params.currency });
  return { ...data, preview: await loadPreview(data, params) };
}

/** @param {ClassData} data @param {Route} route @param {{ mayWrite: boolean }} fleet */
export function view(data, { params }, { mayWrite }) {
  const { review, currencies, preview } = data;
  const tried = preview?.effect?.review ?? null;
  const perUnit = params.per === "unit" && review.use !== null;
  const charts = [
    costChart(review, tried, perUnit),
    resaleChart(review, tried),
    upkeepChart(review, perUnit),
    useChart(review),
  ].filter(Boolean);
  return [
    h("p.crumbs", h("a", { href: "#/classes" }, "Classes"), " / ", review.class),
    heading(
      review.class,
      `${count(review.inUse, "asset")} in use, ${number(review.retired)} retired`,
      currencies.length > 1 &&
        select(
          "Currency",
          params.currency ?? currencies[0],
          currencies.map((each) => [each, each === "none" ? "No currency" : each]),
          (/** @type {string} */ currency) => setParams({ currency }),
        ),
      h("a.button", { href: fleetLink({ class: review.class }) }, "See its assets"),
      button(mayWrite ? "Change settings" : "Try other settings", () =>
        document.getElementById("class-settings")?.querySelector("input")?.focus(),
      ),
    ),
    verdict(review),
    h("div", { class: charts.length > 1 ? "pair" : "stack" }, charts),
    upkeepTable(review),
    underused(review),
    settingsCards(data, params, mayWrite),
  ];
}

/** @param {Review} review */
function verdict(review) {
  const { economics, practice, currency, use } = review;
  const best = economics?.best;
  const shown = best ?? economics?.present;
  /** @param {number | null} meter */
  const reading = (meter) => meter !== null && `${number(Number(meter.toPrecision(3)))} ${use?.unit}`;
  return h(
    "section.card.verdict.of-class",
    h("h2", review.headline),
    review.findings.map((finding) => h("p.why", finding)),
    h(
      "dl.figures",
      economics && figure("Best cycle", best ? years(best.ageYears) : "None", best && reading(best.meter)),
      economics?.nearBestFrom &&
        figure(
          "Within 2%",
          economics.nearBestTo
            ? `${number(economics.nearBestFrom.ageYears, 1)}–${number(economics.nearBestTo.ageYears, 1)}`
            : `From ${number(economics.nearBestFrom.ageYears, 1)}`,
          "years",
        ),
      figure(PRACTICES[practice.ground], years(practice.ageYears), reading(practice.meter)),
      shown &&
        figure(
          `Cost a year at ${number(shown.ageYears, 1)}`,
          money(shown.costPerYear, currency),
          shown.costPerUnit !== null && `${money(shown.costPerUnit, currency, 2)} per ${use?.unit}`,
        ),
      economics?.change &&
        figure(
          "Saving a year",
          money(Number(economics.change.savingPerYear.toPrecision(3)), currency),
          `by replacing at ${number(economics.change.toYears, 1)}`,
        ),
      figure("A new one", money(review.price, currency), "in today's money"),
    ),
    isSampled(review) &&
      h("p.hint", `The curves rest on every asset. Prices, use and dots are from a sample of ${number(review.sampled)}.`),
  );
}

/** @param {Review} review */
const isSampled = ({ sampled, inUse, retired }) => sampled < inUse + retired;

/** @param {Review} review */
function underused(review) {
  const { underused: assets, underusedCount, currency } = review;
  /** @type {{ title: string, style?: string, cell: (asset: Review["underused"][number]) => unknown }[]} */
  const columns = [
    { title: "Asset", cell: (row) => [assetLink(row.asset), row.name && row.name !== row.asset && h("small", row.name)] },
    { title: "Age", style: "num", cell: (row) => years(row.ageYears) },
    { title: "Use, of the usual", style: "num", cell: (row) => share(row.useAgainstClass) },
    { title: "A successor costs", style: "num wide", cell: (row) => money(row.replacementPrice, currency) },
  ];
  const howMany = `${isSampled(review) ? "About " : ""}${count(underusedCount, "asset")}`;
  const [first, rest] = [assets.slice(0, 5), assets.slice(5)];
  return (
    assets.length > 0 &&
    card(
      {
        title: "Consider not replacing",
        action: h("a.button", { href: fleetLink({ class: review.class, flag: "underused" }) }, "List all"),
        hint: `${howMany} ${underusedCount === 1 ? "does" : "do"} far less work than is usual for the class at that age. A pool or a hired one may cover it, unless it has to stand ready.`,
      },
      table("Little used assets", columns, first),
      rest.length > 0 &&
        h("details", h("summary", `The next ${number(rest.length)}`), table("More little used assets", columns, rest)),
    )
  );
}

/** The rule takes no asset to do less than a fifth of the usual work. @param {number} use */
const share = (use) => (Number.isFinite(use) ? `${number(100 * use)}%${use <= 0.2 ? " or less" : ""}` : NONE);
