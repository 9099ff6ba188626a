// Ten years of replacements, and what a yearly budget does to them.

import { get } from "./api.js";
import { legend, levels, ticks } from "./chart.js";
import { h } from "./dom.js";
import { NONE, count, day, money, number, shortMoney } from "./format.js";
import {
  amountInput,
  assetCell,
  button,
  card,
  field,
  figure,
  heading,
  nothing,
  select,
  submitting,
  table,
} from "./parts.js";
import { setParams } from "./route.js";

const FEW = 10;
const MANY = 1_000;

export const title = () => "Plan";

export const load = ({ params }) =>
  get("/plan", {
    budget: params.budget && Number(params.budget).toFixed(2),
    currency: params.currency,
    limit: params.all ? MANY : FEW,
  });

const label = ({ from, to }) =>
  from.slice(0, 4) === to.slice(0, 4) ? from.slice(0, 4) : `${from.slice(0, 4)}/${to.slice(2, 4)}`;

export function view(plan, { params }) {
  const year = plan.years[params.year] ?? plan.years[0];
  const currencies = plan.currencies.map((code) => [code, code === "none" ? "No stated currency" : code]);
  return [
    heading(
      "Ten-year plan",
      "What to replace each year and what it takes, net of resale and at today's prices.",
      currencies.length > 1 &&
        select("Currency", plan.currency ?? "none", currencies, (currency) => setParams({ currency, budget: null })),
    ),
    plan.assets === 0
      ? h(
          "section.card",
          nothing("No asset has a replacement date and a price yet. ", h("a", { href: "#/data" }, "Load more data")),
        )
      : [
          h("section.card", budgetForm(plan, params), h("dl.figures", figures(plan))),
          card(
            {
              title: "Net spend per year",
              hint: `Each year runs from ${day(plan.today).slice(0, -5)}. Choose one to see its assets.`,
            },
            bars(plan, year),
          ),
          h(
            "div.pair.top",
            replaced(plan, year, params),
            plan.budget === null ? yearTable(plan) : deferred(plan, year, params),
          ),
          plan.budget !== null && yearTable(plan),
        ],
    plan.notes.length > 0 &&
      h(
        "div.notice.plain",
        h("strong", "About this plan"),
        h(
          "ul",
          plan.notes.map((note) => h("li", note)),
        ),
      ),
  ];
}

function budgetForm(plan, params) {
  return h(
    "form.inline.budget",
    { onsubmit: submitting(setParams) },
    field(
      `Yearly budget${plan.currency ? ` in ${plan.currency}` : ""}`,
      amountInput("budget", { value: params.budget, placeholder: "No limit" }),
    ),
    h(
      "div.actions",
      h("button.primary", "Apply"),
      plan.budget !== null && button("Remove limit", () => setParams({ budget: null })),
    ),
  );
}

function figures({ years, netSpend, replacements, deferralCost, budget, currency }) {
  const busiest = years.reduce((a, b) => (b.unlimitedSpend > a.unlimitedSpend ? b : a));
  return [
    figure("Next 12 months", money(years[0].netSpend, currency), count(years[0].replacements, "replacement")),
    figure("Average year", money(netSpend / years.length, currency), `${count(replacements, "replacement")} in all`),
    figure(
      "To defer nothing",
      money(Math.ceil(busiest.unlimitedSpend), currency),
      `a year, as ${label(busiest)} needs`,
    ),
    budget !== null &&
      figure(
        "Cost of deferring",
        money(deferralCost, currency),
        `over ten years; ${number(years.at(-1).deferrals)} still waiting then`,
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
      h("span.wide", label(year)),
      h("span.slim", `’${year.from.slice(2, 4)}`),
    );
  return [
    h(
      "div.columns",
      levels(scale, currency),
      years.map(column),
      limited && budget <= scale.at(-1) && h("div.level.limit", { style: { bottom: share(budget) } }),
    ),
    limited &&
      legend([
        ["spend", "Within the budget"],
        ["unlimited", "With no limit"],
        budget <= scale.at(-1) && ["limit", "Budget"],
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
        `Keeping these one more year costs about ${money(year.deferralCost, plan.currency)} extra.`,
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
      cell: (row) =>
        assetCell(
          row,
          row.successor && "its successor",
          row.yearsLate > 0 && `put off ${count(row.yearsLate, "year")}`,
        ),
    },
    { title: "Net spend", style: "num", cell: (row) => money(row.netSpend, currency) },
    { title: "A year's delay costs", style: "num", cell: (row) => money(row.costOfDeferring, currency) },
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
  const tally = (title, name) => ({ title, style: "num", cell: (year) => number(year[name]) });
  return card(
    { title: "Year by year" },
    table(
      "Year by year",
      [
        { title: "Year", style: "tight", cell: label },
        tally("Replace", "replacements"),
        sum("Purchases", "purchases", "num wide"),
        sum("Resale", "resale", "num wide"),
        sum("Net spend", "netSpend"),
        budget !== null && tally("Deferred", "deferrals"),
        budget !== null && sum("Cost of deferring", "deferralCost", "num wide"),
      ],
      years,
    ),
  );
}
