// Tries other inputs on one asset. Nothing is saved.

import { assetPath, get } from "./api.js";
import { h } from "./dom.js";
import { money, month, number, years } from "./format.js";
import { amountInput, badge, button, card, field, submitting, table } from "./parts.js";
import { setParams } from "./route.js";

const NAMES = ["price", "resale", "loss", "interest"];

const plain = (text, scale = 1) => (text ? (Number(text) / scale).toFixed(6) : null);
const percent = (share) => (share === null ? "" : String(Number((share * 100).toFixed(2))));

/** Null when nothing is being tried, else { detail } or { error }. */
export async function loadWhatIf(id, params) {
  if (!NAMES.some((name) => params[name])) return null;
  const inputs = {
    price: plain(params.price),
    resaleValue: plain(params.resale),
    ratePerYear: plain(params.loss, 100),
    interestRate: plain(params.interest, 100),
  };
  try {
    return { detail: await get(`${assetPath(id)}/detail`, inputs) };
  } catch (error) {
    if (error.status !== 400) throw error;
    return { error: error.message };
  }
}

export function whatIf({ assessment: asset, inputs }, tried, params) {
  const input = (label, name, placeholder, max) =>
    field(label, amountInput(name, { value: params[name], placeholder, ...(max && { max }) }));
  const reset = () => setParams(Object.fromEntries(NAMES.map((name) => [name, null])));
  return card(
    { title: "What if", hint: "Try other figures and see whether the decision holds. Nothing is saved." },
    h(
      "form.inline",
      { onsubmit: submitting(setParams) },
      input("Purchase price", "price", number(asset.price)),
      input("Resale value now", "resale", number(asset.resaleValue)),
      input("Value lost a year, %", "loss", percent(inputs.ratePerYear), 99),
      input("Interest, %", "interest", percent(inputs.interestRate), 99),
      h("div.actions", h("button.primary", "Try it"), tried && button("Reset", reset)),
    ),
    h(
      "div",
      { role: "status" },
      tried?.error && h("p.notice.bad", tried.error),
      tried?.detail && comparison(asset, tried.detail.assessment),
    ),
  );
}

function comparison(real, tried) {
  return table(
    "What if",
    [
      { title: "Figures", cell: (row) => (row === real ? "As they are" : h("strong", "What if")) },
      { title: "Decision", cell: (row) => badge(row.status) },
      { title: "Best age", style: "num", cell: (row) => years(row.optimalAgeYears) },
      { title: "Replace by", style: "num wide", cell: (row) => month(row.replaceBy) },
      { title: "Cost of waiting", style: "num wide", cell: (row) => money(row.costOfWaiting, row.currency) },
    ],
    [real, tried],
  );
}
