// The file reader's refusals end by naming the flags that settle them. This turns one into a plain
// question, with a button for each ready answer and a box for each that must be typed.

import { h } from "./dom.js";
import { button, field, submitting } from "./parts.js";

/**
 * @typedef {import("./column-menus.js").Answer} Answer
 * @typedef {{ label: string, answer: Answer } | { label: string, typed: (text: string) => Answer }} Way
 */

const FLAG = /--([a-z-]+)(?: (?:(\w+)=)?(?:"([^"]*)"|([\w-]*)))?/g;
const NO_SUCH_COLUMN = /^None of the columns .* is known as the (\w+)$/s;

/** @type {Record<string, string>} */
const CONVENTIONS = {
  "date-order dmy": "Day first (31/12/2024)",
  "date-order mdy": "Month first (12/31/2024)",
  "date-order ymd": "Year first (24/12/31)",
  "decimal-mark point": "Decimal point (1,234.56)",
  "decimal-mark comma": "Decimal comma (1.234,56)",
  "encoding windows-1250": "Central European",
  "sheet all": "Read all of them",
};

/** @param {string} name */
const inWords = (name) => (name === "amount" ? "cost" : name.replaceAll("_", " "));

/**
 * The ways that one "--map name=value" offers.
 *
 * @param {string} name
 * @param {string} value
 * @param {string[]} quoted the columns that the problem names
 * @param {string} advice
 * @returns {Way[]}
 */
function mappings(name, value, quoted, advice) {
  /** @type {(label: string, text?: string) => Way} */
  const way = (label, text = value) => ({ label, answer: ["map", `${name}=${text}`] });
  if (value === "COLUMN") return quoted.map((column) => way(`“${column}” is the ${inWords(name)}`, column));
  if (name === "year") return [{ label: "The year", typed: (year) => ["map", `year=${year}`] }];
  if (name === "ignore") return [way(`Leave out “${value}”`)];
  if (name === "sign") return [way(value ? "It marks credits" : "It marks no credits")];
  if (name === "cancelled") {
    const column = value.slice(0, value.lastIndexOf(":"));
    const typed = (/** @type {string} */ words) => /** @type {Answer} */ (["map", `cancelled=${column}:${words}`]);
    return value ? [way("Leave them out"), { label: "Or leave out only these", typed }] : [way("Count them")];
  }
  if (name !== "amount") return [way(`“${value}” is the ${inWords(name)}`)];
  if (advice.includes("only readings")) return [way("It holds only meter readings")];
  if (value.startsWith("-")) return [way("They are money spent")];
  if (advice.includes("if they are credits")) return [way("They are credits")];
  return [way(value ? "Count it" : "They are money spent")];
}

/**
 * @param {string[]} quoted what the problem names
 * @param {string} advice
 * @returns {Way[]}
 */
function ways(quoted, advice) {
  return [...advice.matchAll(FLAG)].flatMap(([, flag = "", name = "", inQuotes, bare]) => {
    const value = inQuotes ?? bare ?? "";
    const label = CONVENTIONS[`${flag} ${value}`];
    /** @type {(label: string, text: string) => Way} */
    const way = (words, text) => ({ label: words, answer: [flag, text] });
    if (label) return [way(label, value)];
    if (flag === "map") return mappings(name, value, advice.includes("--match") ? [] : quoted, advice);
    if (flag === "sheet") return quoted.map((sheet) => way(`Read “${sheet}”`, sheet));
    if (flag === "match") return quoted.slice(1).map((id) => way(`It is “${id}”`, `${quoted[0]}=${id}`));
    const asked = flag === "asset" ? "Or, if the file is about one asset, its id" : `Or name the ${flag}`;
    return [{ label: asked, typed: (text) => [flag, text] }];
  });
}

/**
 * @param {string} message
 * @param {(answer: Answer) => void} onanswer
 */
export function question(message, onanswer) {
  const [, problem = message, advice = ""] = message.match(/^(.*); ([^;]*--[a-z][^;]*)$/s) ?? [];
  // The menus below the question list every column already.
  const missing = problem.match(NO_SUCH_COLUMN)?.[1];
  const quoted = missing ? [] : [...new Set([...problem.matchAll(/"([^"]+)"/g)].map(([, name = ""]) => name))];
  const offered = ways(quoted, advice);
  const text = missing
    ? `Which column holds the ${inWords(missing)}? Choose it in the menus below.`
    : advice
      ? `${problem}. Which is right?`
      : problem;
  return h(
    "div.notice",
    h("p", text),
    h(
      "div.actions",
      offered.map((way) => "answer" in way && button(way.label, () => onanswer(way.answer))),
    ),
    offered.map(
      (way) =>
        "typed" in way &&
        h(
          "form.inline",
          { onsubmit: submitting((/** @type {{ text: string }} */ form) => onanswer(way.typed(form.text))) },
          field(way.label, { name: "text", required: true }),
          h("button", "Use this"),
        ),
    ),
  );
}
