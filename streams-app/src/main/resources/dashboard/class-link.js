// What other pages show of an asset's place in its class.

import { query } from "./api.js";
import { h } from "./dom.js";

/** @param {string} name */
export const classPath = (name) => `/classes/${encodeURIComponent(name)}`;

/** @param {string} name @param {string} [currency] */
export const classLink = (name, currency) => `#${classPath(name)}${query({ currency })}`;

/** @param {{ class: string, figures: { considerNotReplacing?: boolean } }} asset an assessment */
export const littleUsedTag = ({ class: name, figures }) =>
  figures.considerNotReplacing &&
  h(
    "small",
    h("a", { href: classLink(name), title: "It does far less work than is usual for its class" }, "Consider not replacing"),
  );
