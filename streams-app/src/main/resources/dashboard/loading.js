// What is shown while a history loads, so that half of it is never taken for advice.

import { h } from "./dom.js";
import { count, number } from "./format.js";
import { uploadsInHand } from "./upload.js";

/**
 * @typedef {object} Load
 * @property {"loading" | "learning" | "assessing"} step
 * @property {number} heldAssets
 * @property {number} events
 * @property {number | null} expectedEvents
 * @property {string[]} files
 */

/** @typedef {{ loading: Load | null, assets: number, statuses: Record<string, number> }} Fleet */

/** A plan that leaves out, or misjudges, this share of the fleet is not worth showing. */
const SHARE_THAT_SPOILS_A_PLAN = 0.02;

const STEPS = {
  loading: "History is loading",
  learning: "Learning how each class ages",
  assessing: "Assessing each asset",
};

/**
 * A line above a page that can still be trusted.
 * @param {Load} load
 */
export function loadingNotice(load) {
  const waiting =
    load.heldAssets > 0 && ` Advice on ${count(load.heldAssets, "asset")} waits until the load has finished.`;
  return h("p.notice.loading", { role: "status" }, h("strong", `${STEPS[load.step]}.`), " ", booked(load), waiting, bar(load));
}

/**
 * What takes the place of a page whose figures would be half-way ones; null if they would not.
 * @param {string} section
 * @param {Fleet | undefined} fleet
 */
export function loadingPage(section, fleet) {
  if (!fleet?.loading?.heldAssets) return null;
  const { loading, statuses } = fleet;
  const hasAdvice = statuses.KEEP + statuses.REPLACE_SOON + statuses.REPLACE_NOW > 0;
  const spoiled =
    section === ""
      ? !hasAdvice && !uploadsInHand("welcome")
      : ["plan", "classes"].includes(section) && loading.heldAssets > SHARE_THAT_SPOILS_A_PLAN * fleet.assets;
  if (!spoiled) return null;
  return h(
    "div.centre.loading",
    { role: "status" },
    h("h1", STEPS[loading.step]),
    bar(loading),
    h("p.lead", booked(loading)),
    h(
      "p.hint",
      `Part of a history gives wrong advice, so there is none on ${count(loading.heldAssets, "asset")} until all of it is in. This page will carry on by itself.`,
    ),
  );
}

/** @param {Load} load */
function booked({ step, events, expectedEvents, files }) {
  if (events === 0) return "";
  const from = files.length > 0 ? ` from ${files.join(", ")}` : "";
  return step === "loading" && expectedEvents
    ? `${number(Math.min(events, expectedEvents))} of ${count(expectedEvents, "record")}${from} are booked.`
    : `${count(events, "record")}${from} booked${step === "loading" ? " so far" : ""}.`;
}

/**
 * Only an import says how long it is. Otherwise the bar has no value, and just shows activity.
 * @param {Load} load
 */
function bar({ step, events, expectedEvents }) {
  const known = step === "loading" && expectedEvents;
  return h("progress", {
    key: known ? "known" : "unknown",
    "aria-label": "Progress of the load",
    ...(known ? { max: expectedEvents, value: events } : {}),
  });
}
