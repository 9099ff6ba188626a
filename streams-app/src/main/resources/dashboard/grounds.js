// The grounds on which a replacement is planned, in a manager's words.

import { number } from "./format.js";

/** @type {Record<string, string>} */
const GROUNDS = { cost: "by its costs", policy: "by policy", habit: "by fleet habit", type: "by usual life" };

/** @param {string | null | undefined} because an assessment's `plannedBecause` */
export const ground = (because) => (because ? (GROUNDS[because] ?? because) : null);

/** @type {Record<string, string>} */
const CAUSES = { cost: "by cost", policy: "by policy", quote: "by quote" };

/** @param {{ type: string, cause?: string }} alert */
export const cause = (alert) => (alert.cause && alert.type !== "CLEARED" ? (CAUSES[alert.cause] ?? alert.cause) : null);

/** @param {Record<string, number>} counts how many assets are planned on each ground */
export const groundCounts = (counts) =>
  Object.keys(GROUNDS)
    .filter((because) => counts[because])
    .map((because) => `${number(counts[because])} ${GROUNDS[because].replace("its", "their")}`)
    .join(", ");
