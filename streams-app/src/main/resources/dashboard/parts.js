// The pieces that pages share.

import { assetPath } from "./api.js";
import { h } from "./dom.js";
import { STATUSES, day, number } from "./format.js";
import { cause } from "./grounds.js";
import { setParams } from "./route.js";

export const badge = (status) => h("span.badge", { class: status }, STATUSES[status] ?? "Cleared");

export const assetLink = (id, text = id) => h("a.name", { href: `#${assetPath(id)}` }, text);

export function assetCell(asset, ...more) {
  const about = [asset.name !== asset.asset && asset.name, asset.class, ...more];
  return [assetLink(asset.asset), h("small", about.filter(Boolean).join(" · "))];
}

export function heading(title, lead, ...actions) {
  return h("div.heading", h("div", h("h1", title), lead && h("p.lead", lead)), h("div.actions", actions));
}

export function card({ title, hint, action, key }, ...body) {
  return h(
    "section.card",
    { key },
    h("div.card-head", h("div", h("h2", title), hint && h("p.hint", hint)), action),
    body,
  );
}

export const figure = (label, value, note) => h("div", h("dt", label), h("dd", value, note && h("small", note)));

export const nothing = (...text) => h("p.nothing", text);

export const button = (label, onclick, style) => h("button", { type: "button", onclick, class: style }, label);

export function field(label, props, hint) {
  return h("label.field", h("span", label), h("input", props), hint && h("small", hint));
}

/** The properties of an input for a sum of money. */
export const amountInput = (name, more) => ({
  name,
  type: "number",
  min: 0,
  max: 999_999_999_999,
  step: "any",
  inputmode: "decimal",
  ...more,
});

/** A submit handler that is given the form's values by name. */
export const submitting = (handler) => (event) => {
  event.preventDefault();
  handler(Object.fromEntries(new FormData(event.target)));
};

export function select(label, value, options, onchange) {
  return h(
    "select",
    { "aria-label": label, value: value ?? "", onchange: (event) => onchange(event.target.value) },
    options.map(([each, text]) => h("option", { key: each, value: each }, text)),
  );
}

/**
 * A column has a title, a cell(row) and perhaps a style: "num" aligns right, and "wide" is left out
 * on a narrow screen. `head` adds properties to its heading.
 */
export function table(label, columns, rows, key = () => undefined) {
  const shown = columns.filter(Boolean);
  const head = (column) => h("th", { scope: "col", class: column.style, ...column.head }, column.title);
  const line = (row) =>
    h(
      "tr",
      { key: key(row) },
      shown.map((column) => h("td", { class: column.style }, column.cell(row))),
    );
  return h(
    "div.scroll",
    { role: "group", "aria-label": label },
    h("table", h("thead", h("tr", shown.map(head))), h("tbody", rows.map(line))),
  );
}

/** Steps through a list of `total` rows by offset. The buttons stay focusable at either end. */
export function pager(offset, size, total, go) {
  const step = (label, to, possible) =>
    h(
      "button",
      { type: "button", "aria-disabled": String(!possible), onclick: () => possible && go(to || null) },
      label,
    );
  return (
    (total > size || offset > 0) &&
    h(
      "div.pager",
      h("span", `${number(Math.min(total, offset + 1))}–${number(Math.min(total, offset + size))} of ${number(total)}`),
      step("Previous", Math.max(0, offset - size), offset > 0),
      step("Next", offset + size, offset + size < total),
    )
  );
}

/** Steps through a list that the server pages by cursor, which is kept in the parameter `name`. */
export function cursorPager({ next }, name, params, firstLabel, nextLabel) {
  const onward = () => setParams({ [name]: new URL(next, location.origin).searchParams.get("cursor") });
  return (
    Boolean(next || params[name]) &&
    h(
      "div.pager",
      params[name] && button(firstLabel, () => setParams({ [name]: null })),
      next && button(nextLabel, onward),
    )
  );
}

export function alertList(alerts, describe) {
  return h(
    "ul.rows",
    alerts.map((alert) =>
      h(
        "li",
        { key: alert.id },
        h("div.spread", h("span", badge(alert.type), " ", h("span.hint", cause(alert))), h("time", day(alert.date))),
        describe(alert),
      ),
    ),
  );
}
