// A menu for each column of a chosen file, by which a manager says what the column means.
// A choice becomes one of the file reader's "map" answers, such as ["map", "amount=3"].

import { h } from "./dom.js";
import { capitalised } from "./format.js";
import { select } from "./parts.js";

/**
 * @typedef {[string, string]} Answer
 * @typedef {{ number: number, header: string, field: string | null, ignoredBecause: string | null, samples: string[] }} Column
 * @typedef {{ columns: Column[], menu: { field: string, label: string }[], asks: string | null }} Layout
 */

const IGNORE = "ignore";
const AMOUNT = "amount";
const ADDED_AMOUNT = "+amount";

/**
 * The reader looks for a heading before a number, so a number serves unless it is also a heading.
 *
 * @param {Column} column
 * @param {Column[]} columns
 */
const reference = ({ number, header }, columns) =>
  columns.some((other) => other.header === String(number)) ? header : String(number);

/**
 * @param {Answer} answer
 * @returns {[string, string]} its field and what it gives for it; both empty for another kind of answer
 */
function mapping([name, value]) {
  const equals = value.indexOf("=");
  return name === "map" && equals > 0 ? [value.slice(0, equals), value.slice(equals + 1)] : ["", ""];
}

/**
 * Whether the text, which may be a sum such as "3+4", names the column.
 *
 * @param {string} text
 * @param {Column} column
 * @param {Column[]} columns
 */
function names(text, column, columns) {
  const terms = columns.some(({ header }) => header === text) ? [text] : text.split(/[-+]/);
  return terms.some((term) => term !== "" && (term === column.header || term === reference(column, columns)));
}

/**
 * What the user said of the column, or else what the reader took it for.
 *
 * @param {Column} column
 * @param {Column[]} columns
 * @param {Answer[]} answers
 */
function meaningOf(column, columns, answers) {
  const said = answers.map(mapping).filter(([, text]) => names(text, column, columns));
  return said.at(-1)?.[0] ?? column.field;
}

/**
 * The answers once the column has been given this meaning.
 *
 * @param {Answer[]} answers
 * @param {Column[]} columns
 * @param {Column} column
 * @param {string} choice
 * @returns {Answer[]}
 */
function withMeaning(answers, columns, column, choice) {
  const field = choice === ADDED_AMOUNT ? AMOUNT : choice;
  const otherAmounts = columns.filter((other) => other !== column && meaningOf(other, columns, answers) === AMOUNT);
  /** @type {(name: string, some: Column[]) => Answer} */
  const answer = (name, some) => ["map", `${name}=${some.map((each) => reference(each, columns)).join("+")}`];
  const kept = answers.flatMap((each) => {
    const [name, text] = mapping(each);
    if (name === field && name !== IGNORE) return [];
    if (!names(text, column, columns)) return [each];
    return name === AMOUNT && otherAmounts.length > 0 ? [answer(AMOUNT, otherAmounts)] : [];
  });
  return [...kept, answer(field, choice === ADDED_AMOUNT ? [...otherAmounts, column] : [column])];
}

/**
 * @param {Layout} layout
 * @param {Answer[]} answers
 * @param {(answers: Answer[]) => void} onchange
 */
export function columnMenus({ columns, menu, asks }, answers, onchange) {
  const hasAmount = columns.some((column) => meaningOf(column, columns, answers) === AMOUNT);
  /** @param {Column} column */
  const item = (column) => {
    // While the reader asks about columns, "not used" is an answer that the user has yet to give.
    const meaning = meaningOf(column, columns, answers) ?? (asks === "map" ? "" : IGNORE);
    const choices = menu.flatMap(({ field, label }) =>
      field === AMOUNT && hasAmount && meaning !== AMOUNT
        ? [
            [field, label],
            [ADDED_AMOUNT, `${label}, added to the other`],
          ]
        : [[field, label]],
    );
    if (!choices.some(([field]) => field === meaning))
      choices.unshift([meaning, meaning ? capitalised(meaning.replaceAll("_", " ")) : "Choose…"]);
    const heading = column.header || `Column ${column.number}`;
    return h(
      "li",
      { key: column.number, class: meaning && meaning !== IGNORE ? "used" : null },
      h("strong", { title: heading }, heading),
      h("small", { title: column.samples.join("\n") }, column.samples.join(" · ") || "Empty"),
      select(`Meaning of ${heading}`, meaning, choices, (/** @type {string} */ choice) =>
        onchange(withMeaning(answers, columns, column, choice)),
      ),
      column.ignoredBecause && h("p.hint", capitalised(column.ignoredBecause)),
    );
  };
  return columns.length > 0 && h("ul.meanings", { "aria-label": "What each column means" }, columns.map(item));
}
