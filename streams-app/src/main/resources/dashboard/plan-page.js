// Ten years of replacements, and what a yearly budget does to them.

import { get } from "./api.js";
import { legend, levels, ticks } from "./chart.js";
import { h } from "./dom.js";
import { NONE, count, day, money, month, number, shortMoney } from "./format.js";
import { ground, groundCounts } from "./grounds.js";
import { assetCell, button, card, figure, heading, nothing, select, table } from "./parts.js";
import { alternatives, budgetForm, label, levelBudgetLink, planQuery, workbookLink } from "./plan-budget.js";
import { setParams } from "./route.js";

const FEW = 10;
const MANY = 1_000;

export const title = () => "Plan";

export const load = ({ params }) => get("/plan", { ...planQuery(params), limit: params.all ? MANY : FEW });

export function view(plan, { params }) {
  const year = plan.years[params.year] ?? plan.years[0];
  const currencies = plan.currencies.map((code) => [code, code === "none" ? "No stated currency" : code]);
  return [
    heading(
      "Ten-year plan",
      `What to replace each year and what it takes, net of resale and ${plan.inflation ? "in each year's money" : "at today's prices"}.`,
      currencies.length > 1 &&
        select("Currency", plan.currency ?? "none", currencies, (currency) =>
          setParams({ currency, budget: null, budgets: null, reserve: null }),
        ),
      plan.assets > 0 && workbookLink(params),
    ),
    plan.assets === 0
      ? h(
          "section.card",
          nothing("No asset has a planned date yet. ", h("a", { href: "#/data" }, "Load more data")),
        )
      : [
          h("section.card", budgetForm(plan, params), h("dl.figures", figures(plan))),
          card(
            {
              title: "Net spend per year",
              hint: `Each year runs from ${day(plan.years[0].from).slice(0, -5)}. Choose one to see its assets.`,
            },
            bars(plan, year),
          ),
          h(
            "div.pair.top",
            replaced(plan, year, params),
            plan.budget === null ? yearTable(plan) : deferred(plan, year, params),
          ),
          plan.budget !== null && [alternatives(plan), yearTable(plan)],
        ],
    (plan.assets > 0 || plan.notes.length > 0) &&
      h(
        "div.notice.plain",
        h("strong", "About this plan"),
        h(
          "ul",
          plan.assets > 0 && h("li", `It holds ${count(plan.assets, "asset")}, planned: ${groundCounts(plan.grounds)}.`),
          plan.later > 0 && h("li", `Due after the ten years: ${count(plan.later, "asset")}, listed in the workbook.`),
          plan.notes.map((note) => h("li", note)),
        ),
      ),
  ];
}

function figures(plan) {
  const { years, netSpend, replacements, deferralCost, budget, currency, reserve } = plan;
  return [
    figure(
      years[0].from === plan.today ? "Next 12 months" : `Rest of ${label(years[0])}`,
      money(years[0].netSpend, currency),
      count(years[0].replacements, "replacement"),
    ),
    figure("Average year", money(netSpend / years.length, currency), `${count(replacements, "replacement")} in all`),
    figure(plan.overdue ? "To clear the backlog" : "Least level budget", money(plan.levelBudget, currency), [
      plan.overdue ? `a year; ${number(plan.overdue)} due today. ` : "a year, to end with none overdue. ",
      levelBudgetLink(plan),
    ]),
    figure(
      "Reserve fund",
      money(reserve.contribution, currency),
      `a year${reserve.topUp ? `, and ${money(reserve.topUp, currency)} once` : ""}; ${money(reserve.longRunContribution, currency)} a year in the long run`,
    ),
    budget !== null &&
      figure(
        "Cost of deferring",
        deferralCost || !years.some((year) => year.deferrals) ? money(deferralCost, currency) : "Not known",
        `where records show it; ${number(years.at(-1).deferrals)} still waiting at the end`,
      ),
  ];
}

function bars({ years, budget, currency }, chosen) {
  const most = Math.max(1, ...years.flatMap((year) => [year.netSpend, year.unlimitedSpend]));
  const scale = ticks(0, most * 1.05);
  const share = (amount) => `${(100 * amount) / scale.at(-1)}%`;
  const limited = budget !== null;
  const column = (year, index) =>
    h(
      "button.column",
      {
        type: "button",
        "aria-pressed": String(year === chosen),
        title: `${money(year.netSpend, currency)} for ${count(year.replacements, "replacement")}`,
        onclick: () => setParams({ year: index || null }),
      },
      limited && h("i.unlimited", { style: { height: share(year.unlimitedSpend) } }),
      h(
        "i.spend",
        { style: { height: share(year.netSpend) } },
        !limited && year.netSpend > 0 && h("b.wide", shortMoney(year.netSpend, currency)),
      ),
      limited && year.budget <= scale.at(-1) && h("div.level.limit", { style: { bottom: share(year.budget) } }),
      h("span.wide", label(year)),
      h("span.slim", `’${year.from.slice(2, 4)}`),
    );
  return [
    h("div.columns", levels(scale, currency), years.map(column)),
    limited &&
      legend([
        ["spend", "Within the budget"],
        ["unlimited", "With no limit"],
        years.some((year) => year.budget <= scale.at(-1)) && ["limit", "Budget"],
      ]),
  ];
}

function replaced(plan, year, params) {
  return card(
    { title: `Replace in ${label(year)}`, hint: "First those whose delay costs most for the money they need." },
    items("Replacements", year.replaced, year.replacements, plan, params) ??
      nothing("Nothing is replaced in this year."),
  );
}

function deferred(plan, year, params) {
  return card(
    {
      title: `Deferred past ${label(year)}`,
      hint:
        year.deferrals > 0 &&
        `These would need ${money(year.backlog, plan.currency)}.` +
          (year.deferralCost > 0 ? ` Their records put a year's wait at ${money(year.deferralCost, plan.currency)}.` : ""),
    },
    items("Deferrals", year.deferred, year.deferrals, plan, params) ??
      nothing("The budget covers everything that is due."),
  );
}

function items(name, rows, total, { currency }, params) {
  if (total === 0) return null;
  const columns = [
    {
      title: "Asset",
      cell: (row) => [
        assetCell(row, row.successor && "its successor"),
        row.considerNotReplacing && h("small", "Little used: consider not replacing"),
      ],
    },
    {
      title: "Planned",
      style: "tight",
      cell: (row) => [
        month(row.plannedDate),
        h("small", ground(row.plannedBecause)),
        row.yearsLate > 0 && h("small", `put off ${count(row.yearsLate, "year")}`),
        row.yearsEarly > 0 && h("small", `bought ${count(row.yearsEarly, "year")} early`),
      ],
    },
    { title: "Net spend", style: "num", cell: (row) => money(row.netSpend, currency) },
    rows.some((row) => row.costOfDeferring !== null) && {
      title: "A year's delay costs",
      style: "num wide",
      cell: (row) => money(row.costOfDeferring, currency),
    },
  ];
  return [
    table(name, columns, rows, (row) => row.asset),
    total > FEW &&
      h(
        "div.pager",
        h("span", `${number(rows.length)} of ${number(total)}`),
        button(params.all ? "Show fewer" : "Show more", () => setParams({ all: params.all ? null : 1 })),
      ),
  ];
}

function yearTable({ years, budget, currency }) {
  const sum = (title, name, style = "num") => ({
    title,
    style,
    cell: (year) => (year[name] ? money(year[name], currency) : NONE),
  });
  const tally = (title, name, style = "num") => ({ title, style, cell: (year) => number(year[name]) });
  return card(
    { title: "Year by year" },
    table(
      "Year by year",
      [
        { title: "Year", style: "tight", cell: label },
        tally("Replace", "replacements"),
        budget !== null && tally("Of those, early", "early", "num wide"),
        sum("Purchases", "purchases", "num wide"),
        sum("Resale", "resale", "num wide"),
        sum("Net spend", "netSpend"),
        budget !== null && tally("Deferred", "deferrals"),
        budget !== null && sum("Cost of deferring", "deferralCost", "num wide"),
        budget !== null && sum("Reserve fund", "reserveBalance", "num wide"),
      ],
      years,
    ),
  );
}
