// The plan page's budget: the form that sets it, and what another one would change.

import { query } from "./api.js";
import { h } from "./dom.js";
import { NONE, money, number } from "./format.js";
import { amountInput, button, card, field, submitting, table } from "./parts.js";
import { setParams } from "./route.js";

/**
 * @typedef {Record<string, string | undefined>} Params
 * @typedef {{ from: string, to: string, budget: number | null }} Year
 * @typedef {{ budgetShare: number, replacements: number, netSpend: number, deferralCost: number,
 *   extraCost: number, yearsDeferred: number, leftOverdue: number, backlog: number }} Alternative
 * @typedef {{ currency: string | null, budget: number | null, years: Year[], levelBudget: number,
 *   extraCost: number, lowerBound: number, gap: number, alternatives: Alternative[] }} Plan
 */

const MONTHS = "January February March April May June July August September October November December".split(" ");

/** The API's parameters for the page's own. @param {Params} params */
export const planQuery = (params) => ({
  budget: params.budgets ? null : params.budget && Number(params.budget).toFixed(2),
  budgets: params.budgets,
  currency: params.currency,
  fiscalYearStart: params.fiscal,
  inflation: params.inflation && (Number(params.inflation) / 100).toFixed(6),
  reserve: params.reserve && Number(params.reserve).toFixed(2),
});

/** @param {Year} year */
export const label = ({ from, to }) =>
  from.slice(0, 4) === to.slice(0, 4) ? from.slice(0, 4) : `${from.slice(0, 4)}/${to.slice(2, 4)}`;

/** @param {Params} params */
export const workbookLink = (params) =>
  h("a.button", { href: `/api/v1/plan.xlsx${query(planQuery(params))}`, download: true }, "Export workbook");

/** @param {Plan} plan @param {Params} params */
export function budgetForm(plan, params) {
  const byYear = Boolean(params.budgets);
  const amounts = plan.years.map((year) => year.budget ?? plan.levelBudget);
  /** @param {Record<string, string>} values */
  const apply = ({ budget, fiscal, inflation, reserve, ...years }) =>
    setParams({
      budget,
      fiscal,
      inflation,
      reserve,
      budgets: Object.values(years)
        .map((amount) => Number(amount).toFixed(2))
        .join(),
    });
  return h(
    "form.budget",
    { onsubmit: submitting(apply) },
    byYear &&
      h(
        "div.by-year",
        plan.years.map((year, index) =>
          field(label(year), amountInput(`year${index}`, { value: amounts[index], required: true })),
        ),
      ),
    h(
      "div.inline",
      !byYear &&
        field(
          `Yearly budget${plan.currency ? ` in ${plan.currency}` : ""}`,
          amountInput("budget", { value: params.budget, placeholder: "No limit" }),
        ),
      h(
        "label.field",
        h("span", "Years begin"),
        h(
          "select",
          { name: "fiscal", value: params.fiscal ?? "" },
          h("option", { value: "" }, "Today"),
          MONTHS.map((name, index) => h("option", { value: index + 1 }, `1 ${name}`)),
        ),
      ),
      field("Inflation, %", amountInput("inflation", { value: params.inflation, placeholder: "0", max: 100 })),
      field("Reserve fund today", amountInput("reserve", { value: params.reserve, placeholder: "0" })),
      h(
        "div.actions",
        h("button.primary", "Apply"),
        byYear
          ? button("Same every year", () => setParams({ budgets: null, budget: amounts[0] }))
          : button("Set by year", () =>
              setParams({ budget: null, budgets: amounts.map((amount) => amount.toFixed(2)).join() }),
            ),
        plan.budget !== null && button("Remove limit", () => setParams({ budget: null, budgets: null })),
      ),
    ),
  );
}

/** Sets the budget that clears the backlog. @param {Plan} plan */
export const levelBudgetLink = ({ levelBudget, budget }) =>
  levelBudget !== budget &&
  button("Try it", () => setParams({ budget: levelBudget, budgets: null }), "inline-link");

/** @param {Plan} plan */
export function alternatives({ alternatives: rows, currency, extraCost, lowerBound, gap }) {
  /** @param {string} title @param {string} style @param {(row: Alternative) => unknown} cell */
  const column = (title, style, cell) => ({ title, style, cell });
  /** @param {number} amount */
  const sum = (amount) => (amount ? money(amount, currency) : NONE);
  const saving = Math.round(extraCost - lowerBound);
  return card(
    {
      title: "A tenth less or more",
      hint: `All ten years are planned together. ${
        saving > 0
          ? `No plan within this budget is cheaper by more than ${money(saving, currency)} (${number(100 * gap, 2)}%).`
          : "No plan within this budget is cheaper."
      }`,
    },
    table(
      "Other budgets",
      [
        column("Budget", "", ({ budgetShare: share }) =>
          share === 1 ? h("strong", "As given") : share < 1 ? "A tenth less" : "A tenth more",
        ),
        column("Replace", "num wide", (row) => number(row.replacements)),
        column("Net spend", "num wide", (row) => sum(row.netSpend)),
        column("Years of waiting", "num", (row) => number(row.yearsDeferred)),
        column("Cost of deferring", "num wide", (row) => sum(row.deferralCost)),
        column("With assumed costs", "num", (row) => sum(row.extraCost)),
        column("Overdue at the end", "num", (row) => number(row.leftOverdue)),
        column("Backlog at the end", "num wide", (row) => sum(row.backlog)),
      ],
      rows,
    ),
  );
}
