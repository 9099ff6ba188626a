// "Is this quote worth paying?", and the quotes that are open for an asset.

import { assetPath, get, send } from "./api.js";
import { ask } from "./dialog.js";
import { h } from "./dom.js";
import { day, money, number } from "./format.js";
import { amountInput, button, card, field, submitting, table } from "./parts.js";
import { setParams } from "./route.js";

/**
 * @typedef {Record<string, string | undefined>} Params
 * @typedef {{ quote: number | null, decision: string | null, repairLimit: number | null,
 *   unrepairedValue: number | null, answer: string }} Advice
 * @typedef {{ id: string, date: string, amount: number, repairLimit: number | null, revision: number,
 *   decision: string | null, lapsed: boolean }} Quote
 * @typedef {{ asset: string, currency: string | null, repairLimit: number | null,
 *   figures: { unrepairedValue?: number, quotes?: Quote[] } }} Asset
 * @typedef {{ today: string, mayWrite: boolean }} Fleet
 */

/** @param {string | undefined} text */
const amount = (text) => (text && Number(text) >= 0 && Number(text) < 1e12 ? Number(text).toFixed(2) : null);

/** @param {string} id @param {Params} params @returns {Promise<Advice>} */
export const loadRepair = (id, params) =>
  get(`${assetPath(id)}/repair`, { quote: amount(params.quote), unrepairedValue: amount(params.unrepaired) });

/** @param {Asset} asset @param {Advice} advice @param {Params} params @param {Fleet} fleet */
export function repairCard(asset, advice, params, fleet) {
  const quotes = asset.figures.quotes ?? [];
  if (asset.repairLimit === null && quotes.length === 0) return null;
  const unit = asset.currency ? ` in ${asset.currency}` : "";
  return card(
    { title: "Is a repair worth paying for?", hint: "Enter the workshop's quote. Nothing is saved until you record it." },
    asset.repairLimit !== null &&
      h(
        "form.inline",
        { onsubmit: submitting(setParams) },
        field(`Quote${unit}`, amountInput("quote", { value: params.quote })),
        field(
          "What it fetches unrepaired",
          amountInput("unrepaired", { value: params.unrepaired, placeholder: number(asset.figures.unrepairedValue) }),
        ),
        h(
          "div.actions",
          h("button.primary", "Check quote"),
          fleet.mayWrite && advice.decision && button("Record quote", () => record(asset, advice, params, fleet.today)),
        ),
      ),
    h("div", { role: "status", "aria-label": "Repair advice" }, answer(advice)),
    quotes.length > 0 && openQuotes(asset, quotes, fleet),
  );
}

/** @param {Advice} advice */
function answer({ answer: text, decision }) {
  const end = text.indexOf(". ") + 1 || text.length;
  return h(
    "p.notice",
    { class: decision === "REPLACE" ? "bad" : decision === "REPAIR" ? "good" : "plain" },
    h("strong", text.slice(0, end)),
    text.slice(end),
  );
}

/** @param {Asset} asset @param {Quote[]} quotes @param {Fleet} fleet */
function openQuotes(asset, quotes, fleet) {
  /** @param {string} title @param {string} style @param {(quote: Quote) => unknown} cell */
  const column = (title, style, cell) => ({ title, style, cell });
  return table(
    "Open quotes",
    [
      column("Open quote", "", (quote) => [quote.id, h("small", day(quote.date))]),
      column("Amount", "num", (quote) => money(quote.amount, asset.currency)),
      column("Limit", "num wide", (quote) => money(quote.repairLimit, asset.currency)),
      column("Advice", "", verdict),
      fleet.mayWrite && column("", "num", (quote) => button("Withdraw", () => withdraw(asset, quote))),
    ],
    quotes,
    (/** @type {Quote} */ quote) => quote.id,
  );
}

/** @param {Quote} quote */
function verdict({ decision, lapsed }) {
  if (lapsed) return "Too old to judge";
  return decision === "REPLACE" ? h("strong", "Replace") : decision === "REPAIR" ? "Repair" : "No limit yet";
}

/** @param {Asset} asset @param {Advice} advice @param {Params} params @param {string} today */
function record({ asset, currency }, advice, params, today) {
  ask({
    title: `Record a quote of ${money(advice.quote, currency)} for ${asset}`,
    text:
      advice.decision === "REPLACE"
        ? "It is above the repair limit, so it raises “replace now” until it is paid or withdrawn."
        : "It stays open until it is paid or withdrawn, and is not counted as a cost.",
    fields: field(
      "Work order or quote number",
      { name: "id", required: true, maxlength: 200, autocomplete: "off" },
      "A bill with the same number closes it.",
    ),
    confirm: "Record quote",
    submit: (/** @type {{ id: string }} */ { id }) =>
      send({
        type: "quote",
        asset,
        id: id.trim(),
        date: today,
        amount: advice.quote,
        unrepairedValue: amount(params.unrepaired) === null ? null : advice.unrepairedValue,
      }),
    done: "The quote is recorded.",
  });
}

/** @param {Asset} asset @param {Quote} quote */
function withdraw({ asset }, { id, revision }) {
  ask({
    title: `Withdraw the quote ${id}`,
    text: "An alert that rests on it alone is cleared.",
    confirm: "Withdraw quote",
    submit: () => send({ type: "void", asset, id, revision }),
    done: "The quote is withdrawn.",
  });
}
