// The pictures behind an asset's decision.

import { ageChart, legend, ticks } from "./chart.js";
import { money, number, shortMoney, years } from "./format.js";
import { card, nothing } from "./parts.js";

const UNITS = { year: "year", km: "km", mi: "mile", h: "hour" };
const MEANINGS = {
  adaptive: "Its best age is when keeping it becomes dearer than a successor.",
  challenger: "Its best age is when the named successor becomes the cheaper.",
  markov: "Its condition, not its age, decides when it goes.",
};

const known = (points) => points.filter((point) => point.value !== null);

/** `tried` is the detail under a what-if, or null. */
export function costChart({ assessment: asset, observed, curve, costUnit, unobservedYears }, tried) {
  const unit = UNITS[costUnit] ?? costUnit;
  const title = `Cost per ${unit} against age`;
  const all = known([...observed, ...curve, ...(tried?.curve ?? [])]);
  if (all.length < 2) return card({ title }, nothing("There is not enough history to draw this yet."));

  const lastAge = Math.max(asset.ageYears, ...all.map((point) => point.ageYears));
  const best = asset.optimalAgeYears;
  // The first months' cost per year is huge, and would flatten the part that matters.
  const from = Math.min(lastAge / 5, (best ?? lastAge) / 2, asset.ageYears / 2);
  const later = all.filter((point) => point.ageYears >= from);
  const values = (later.length ? later : all).map((point) => point.value);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = Math.max(high - low, Math.abs(high) / 20) / 10;
  const describe = (point) =>
    `At ${years(point.ageYears)}: ${money(point.value, asset.currency, costUnit === "year" ? 0 : 2)} per ${unit}`;
  const meaning = MEANINGS[asset.rule] ?? "The lowest point is the best age to replace it.";
  const gap = unobservedYears > 0 ? ` The records miss its first ${years(unobservedYears)}.` : "";
  const work =
    costUnit === "year" && asset.figures?.useDeclinePerYear
      ? " Use falls with age, so a year here is as much work as it did in a year when new."
      : "";
  const hasBand = asset.optimalAgeLowYears !== null;
  const axes = {
    label: `${title}. ${best === null ? "No best age is in sight." : `The best age is ${years(best)}.`}`,
    lastAge,
    yTicks: ticks(low < 0 ? low - margin : Math.max(0, low - margin), high + margin),
    yText: (value) => shortMoney(value, asset.currency, 4),
  };
  return card(
    { title, hint: `Purchase and bills, less resale, per ${unit} if it were sold at each age. ${meaning}${work}${gap}` },
    ageChart(axes, (marks) => [
      hasBand && marks.band(asset.optimalAgeLowYears, asset.optimalAgeHighYears ?? lastAge),
      marks.rule("now", asset.ageYears, asset.status === "RETIRED" ? "Retired" : asset.stale ? "Last record" : "Now"),
      best !== null &&
        marks.rule(
          "best",
          best,
          `Best age ${number(best, 1)}`,
          Math.abs(best - asset.ageYears) < lastAge / 3.5 ? 14 : 0,
        ),
      marks.line("expected", curve),
      tried && marks.line("tried", tried.curve),
      marks.dots("actual", observed, describe),
    ]),
    legend([
      observed.length > 0 && ["actual", "Actual"],
      curve.length > 0 && ["expected", "Expected"],
      hasBand && ["band", "Likely range of the best age"],
      tried && ["tried", "What if"],
    ]),
  );
}

/** Where the age last overtook the estimate, if it has stayed ahead since. */
function crossingOf(estimates, { ageYears, optimalAgeYears }) {
  const points = [...estimates, { ageYears, value: optimalAgeYears }];
  const lead = (point) => (point.value === null ? -Infinity : point.ageYears - point.value);
  const last = points.findLastIndex((point) => lead(point) <= 0);
  const [before, after] = [points[last], points[last + 1]];
  if (!after) return null;
  if (!before || before.value === null) return after;
  const age = before.ageYears + ((after.ageYears - before.ageYears) * lead(before)) / (lead(before) - lead(after));
  return { ageYears: age, value: age };
}

/** Null if no period has given a best age. */
export function estimateChart({ assessment: asset, estimates }) {
  const title = "How the estimate has moved";
  const points = known(estimates);
  if (points.length === 0) return null;

  const lastAge = asset.ageYears * 1.08;
  const sorted = points.map((point) => point.value).sort((a, b) => a - b);
  // An early estimate can be wild, so the scale follows the bulk of them.
  const high = Math.max(lastAge, points.at(-1).value * 1.1, Math.min(sorted.at(-1), 1.5 * sorted[sorted.length >> 1]));
  const describe = (point) => `At ${years(point.ageYears)}, the best age looked like ${years(point.value)}`;
  const gaps =
    estimates.slice(estimates.indexOf(points[0])).length > points.length ? " In a gap, none was in sight." : "";
  const crossing = crossingOf(estimates, asset);
  const diagonal = [0, lastAge].map((age) => ({ ageYears: age, value: age }));
  return card(
    { title, hint: `The best age, as worked out after each period. The alert comes when its age passes that.${gaps}` },
    ageChart(
      {
        label: `${title}. ${describe(points.at(-1))}.`,
        lastAge,
        yTicks: ticks(0, high),
        yText: (value) => `${value} yr`,
      },
      (marks) => [
        marks.line("age", diagonal),
        marks.line("expected", estimates),
        marks.dots("estimate", points, describe, 2.5),
        crossing &&
          marks.dots("crossing", [crossing], ({ ageYears }) => `Its age passed the estimate at ${years(ageYears)}`, 6),
      ],
    ),
    legend([
      ["expected", "Estimated best age"],
      ["age", "Its age"],
      crossing && ["crossing", "Age passes the estimate"],
    ]),
  );
}
