// The pictures of a class: cost, resale, upkeep and use, each against age.

import { ageChart, legend, ticks } from "./chart.js";
import { h } from "./dom.js";
import { money, number, shortMoney, years } from "./format.js";
import { card, select, table } from "./parts.js";
import { setParams } from "./route.js";

/**
 * @typedef {{ ageYears: number, value: number }} Point
 * @typedef {Point & { asset: string }} Dot
 * @typedef {{ ageYears: number, meter: number | null, costPerYear: number, costPerUnit: number | null,
 *   lostValue: number, upkeep: number, fixed: number }} Cycle
 * @typedef {{ ageYears: number, perYear: number, perUnit: number | null }} Upkeep
 * @typedef {Upkeep & { fromYears: number, toYears: number, assetYears: number, fromTotals: boolean,
 *   usePerYear: number | null }} Band
 * @typedef {{ best: Cycle | null, nearBestFrom: Cycle | null, nearBestTo: Cycle | null, present: Cycle,
 *   change: { toYears: number, savingPerYear: number } | null, oldestYears: number, cycles: Cycle[],
 *   upkeep: Upkeep[], upkeepBands: Band[] }} Economics
 */

/**
 * @typedef {object} Review
 * @property {string} class
 * @property {string | null} currency
 * @property {number} inUse
 * @property {number} retired
 * @property {number} sampled
 * @property {number | null} price
 * @property {string} headline
 * @property {string[]} findings
 * @property {{ ground: string, ageYears: number, meter: number | null }} practice
 * @property {Economics | null} economics
 * @property {{ basis: string, curve: Point[], sales: Dot[] }} resale
 * @property {{ unit: string, perYearWhenNew: number, declinePerYear: number, curve: Point[], assets: Dot[] } | null} use
 * @property {number} underusedCount
 * @property {{ asset: string, name: string | null, ageYears: number | null, useAgainstClass: number,
 *   replacementPrice: number | null }[]} underused
 */

/**
 * What ageChart draws with.
 * @typedef {object} Marks
 * @property {(style: string, points: Point[]) => unknown} line
 * @property {<P extends Point>(style: string, points: P[], describe: (point: P) => string, r?: number) => unknown} dots
 * @property {(from: number, to: number) => unknown} band
 * @property {(style: string, age: number, text: string, lift?: number) => unknown} rule
 */

/** @type {Record<string, string>} */
const UNITS = { km: "km", mi: "mile", h: "hour" };

/** @type {Record<string, string>} */
const PRACTICES = { policy: "Policy", habit: "Habit", type: "Usual life" };

/** A band with less than this much on record is drawn, but may not stretch the scale. */
const THIN_ASSET_YEARS = 3;

/** @param {Review} review @param {boolean} perUnit */
const unitOf = ({ use }, perUnit) => (perUnit && use ? (UNITS[use.unit] ?? use.unit) : "year");

/** Every curve of a review ends at the same age. @param {Review} review */
const lastAgeOf = ({ resale }) => resale.curve[resale.curve.length - 1].ageYears;

/** @param {Point[]} points */
const highest = (points) => Math.max(0, ...points.map(({ value }) => value));

/** The value between a curve's points, or null outside them. @param {Point[]} points @param {number} age */
function valueAt(points, age) {
  const next = points.findIndex(({ ageYears }) => ageYears >= age);
  if (next < 1) return null;
  const [a, b] = [points[next - 1], points[next]];
  return a.value + ((b.value - a.value) * (age - a.ageYears)) / (b.ageYears - a.ageYears);
}

/**
 * A preview's curve is drawn only if it is visibly another one. Its points may lie at other ages.
 * @param {Point[]} points @param {Point[] | undefined} tried
 */
function differing(points, tried) {
  const visible = 0.005 * highest(points);
  const moved = tried?.some(({ ageYears, value }) => Math.abs(value - (valueAt(points, ageYears) ?? value)) > visible);
  return moved ? tried : null;
}

/** @param {Review} review @param {boolean} perUnit */
const unitChoice = (review, perUnit) =>
  review.use &&
  select(
    "Show costs",
    perUnit ? "unit" : "",
    [
      ["", "Per year"],
      ["unit", `Per ${unitOf(review, true)}`],
    ],
    (/** @type {string} */ per) => setParams({ per }),
  );

/** @param {Review} review @param {Review | null} tried @param {boolean} perUnit */
export function costChart(review, tried, perUnit) {
  const { economics, practice, currency, use } = review;
  if (!economics) return null;
  const { best, nearBestFrom, nearBestTo, cycles } = economics;
  const lastAge = lastAgeOf(review);
  const per = perUnit && use ? use.perYearWhenNew : 1;
  /** @param {Cycle[]} some @param {"costPerYear" | "lostValue" | "upkeep" | "fixed"} part */
  const series = (some, part) => some.map((cycle) => ({ ageYears: cycle.ageYears, value: cycle[part] / per }));
  const total = series(cycles, "costPerYear");
  const changed = differing(total, tried?.economics ? series(tried.economics.cycles, "costPerYear") : undefined);
  // The first months' cost per year is huge, and would flatten the part that matters.
  const from = Math.min(lastAge / 6, practice.ageYears, best?.ageYears ?? lastAge);
  const title = `Cost per ${unitOf(review, perUnit)} against the age at replacement`;
  const work = use?.declinePerYear && !perUnit ? " Use falls with age, so a year means a new one's yearly work." : "";
  const hasFixed = cycles[0].fixed > 0.5;
  return card(
    { title, hint: `For an ordinary one, in today's money and without fuel.${work}`, action: unitChoice(review, perUnit) },
    ageChart(
      {
        label: `${title}. ${review.headline}.`,
        lastAge,
        yTicks: ticks(0, highest([...total, ...(changed ?? [])].filter(({ ageYears }) => ageYears >= from))),
        yText: (/** @type {number} */ value) => shortMoney(value, currency),
      },
      (/** @type {Marks} */ marks) => [
        nearBestFrom && marks.band(nearBestFrom.ageYears, nearBestTo?.ageYears ?? lastAge),
        marks.rule("now", practice.ageYears, `${PRACTICES[practice.ground]} ${number(practice.ageYears, 1)}`),
        best &&
          marks.rule(
            "best",
            best.ageYears,
            `Best ${number(best.ageYears, 1)}`,
            Math.abs(best.ageYears - practice.ageYears) < lastAge / 3.5 ? 14 : 0,
          ),
        marks.line("lost-value", series(cycles, "lostValue")),
        marks.line("upkeep", series(cycles, "upkeep")),
        hasFixed && marks.line("age", series(cycles, "fixed")),
        marks.line("expected", total),
        changed && marks.line("tried", changed),
      ],
    ),
    legend([
      ["expected", "In all"],
      ["lost-value", "Lost value"],
      ["upkeep", "Upkeep"],
      hasFixed && ["age", "Insurance and fees"],
      nearBestFrom && ["band", "Within 2% of the best"],
      changed && ["tried", "With the change"],
    ]),
  );
}

/** @param {Review} review @param {Review | null} tried */
export function resaleChart(review, tried) {
  const { basis, curve, sales } = review.resale;
  const title = "Resale value against age";
  const changed = differing(curve, tried?.resale.curve);
  /** @param {number} share */
  const percent = (share) => `${number(100 * share)}%`;
  return card(
    { title, hint: `As a share of the price, in constant money. ${basis}` },
    ageChart(
      { label: `${title}. ${basis}`, lastAge: lastAgeOf(review), yTicks: [0, 0.25, 0.5, 0.75, 1], yText: percent },
      (/** @type {Marks} */ marks) => [
        marks.dots("actual", sales, (sale) => `${sale.asset} fetched ${percent(sale.value)} at ${years(sale.ageYears)}`),
        marks.line("expected", curve),
        changed && marks.line("tried", changed),
      ],
    ),
    legend([["expected", "Expected"], sales.length > 0 && ["actual", "Your sales"], changed && ["tried", "With the change"]]),
  );
}

/** @param {Band} band */
const ages = ({ fromYears, toYears, fromTotals }) =>
  fromTotals ? `${number(fromYears, 1)} to ${number(toYears, 1)}` : `${fromYears} to ${toYears}`;

/** @param {Review} review @param {boolean} perUnit */
export function upkeepChart(review, perUnit) {
  const { economics, currency } = review;
  if (!economics) return null;
  /** @template {Upkeep} T @param {T[]} rows */
  const series = (rows) => rows.map((row) => ({ ...row, value: (perUnit ? row.perUnit : row.perYear) ?? 0 }));
  const fitted = series(economics.upkeep);
  const bands = series(economics.upkeepBands);
  const [totals, periods] = [bands.filter((band) => band.fromTotals), bands.filter((band) => !band.fromTotals)];
  const title = `Upkeep per ${unitOf(review, perUnit)} against age`;
  /** @param {Band & Point} band */
  const describe = (band) =>
    `At ${ages(band)} years: ${money(band.value, currency, perUnit ? 2 : 0)}, from ${number(band.assetYears, 1)} asset-years`;
  const seen = fitted.filter(({ ageYears }) => ageYears <= economics.oldestYears);
  const beyond = fitted.slice(Math.max(0, seen.length - 1));
  return card(
    {
      title,
      hint: "Workshop costs in today's money. The line allows for the dearest being sold first, so it can lie above the oldest dots.",
    },
    ageChart(
      {
        label: title,
        lastAge: lastAgeOf(review),
        yTicks: ticks(0, highest([...fitted, ...bands.filter((band) => band.assetYears >= THIN_ASSET_YEARS)])),
        yText: (/** @type {number} */ value) => shortMoney(value, currency),
      },
      (/** @type {Marks} */ marks) => [
        marks.line("expected", seen),
        marks.line("expected projected", beyond),
        marks.dots("total", totals, describe, 3.5),
        marks.dots("actual", periods, describe, 4),
      ],
    ),
    legend([
      ["expected", "Expected"],
      beyond.length > 1 && ["expected projected", "Beyond the records"],
      periods.length > 0 && ["actual", "Recorded"],
      totals.length > 0 && ["total", "Mean of long totals"],
    ]),
  );
}

/** @param {Review} review */
export function useChart(review) {
  const { use } = review;
  if (!use) return null;
  const title = "Use against age";
  const pace = `An ordinary one does ${number(Number(use.perYearWhenNew.toPrecision(3)))} ${use.unit} a year`;
  const fall = use.declinePerYear ? ` when new, and ${number(100 * use.declinePerYear)}% less each year.` : ".";
  const sorted = use.assets.map(({ value }) => value).sort((a, b) => a - b);
  return card(
    { title, hint: `In all since entering service. ${pace}${fall}` },
    ageChart(
      {
        label: `${title}. ${pace}${fall}`,
        lastAge: lastAgeOf(review),
        yTicks: ticks(0, Math.max(highest(use.curve), sorted[Math.floor(0.98 * sorted.length)])),
        yText: (/** @type {number} */ value) => shortMoney(value),
      },
      (/** @type {Marks} */ marks) => [
        marks.dots("actual", use.assets, (dot) => `${dot.asset}: ${number(dot.value)} ${use.unit} at ${years(dot.ageYears)}`),
        marks.line("expected", use.curve),
      ],
    ),
    legend([
      ["expected", `An ordinary one, ${use.unit}`],
      ["actual", "Each asset"],
    ]),
  );
}

/** @param {Review} review */
export function upkeepTable(review) {
  const { economics, currency, use } = review;
  if (!economics) return null;
  /** @param {string} title @param {string} style @param {(band: Band) => unknown} cell */
  const column = (title, style, cell) => ({ title, style, cell });
  const columns = [
    column("Age in years", "", (band) => [ages(band), band.fromTotals && h("small", "long totals")]),
    column("Asset-years", "num", (band) => number(band.assetYears, band.assetYears < 10 ? 1 : 0)),
    column("Upkeep a year", "num", (band) => money(band.perYear, currency)),
    use && column(`Fitted ${use.unit} a year`, "num wide", (band) => number(band.usePerYear)),
    use && column(`Upkeep per ${unitOf(review, true)}`, "num", (band) => money(band.perUnit, currency, 2)),
  ];
  return h(
    "section.card",
    h("details", h("summary", "The records behind the upkeep"), table("Upkeep by age", columns, economics.upkeepBands)),
  );
}
