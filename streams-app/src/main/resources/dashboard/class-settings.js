// A class's settings: where each comes from, the effect of changing them, and the changes so far.
// The values being tried are kept in the address, so a preview can be sent to a colleague.

import { get, post } from "./api.js";
import { classPath } from "./class-link.js";
import { ask } from "./dialog.js";
import { h } from "./dom.js";
import { STATUSES, capitalised, count, day, money, month, number, years } from "./format.js";
import { amountInput, assetLink, badge, button, card, field, submitting, table } from "./parts.js";
import { redraw, setParams } from "./route.js";

/**
 * @typedef {import("./class-charts.js").Review} Review
 * @typedef {{ method?: string, initialDrop?: number, ratePerYear?: number }} Resale
 * @typedef {{ maxAgeYears?: number | null, maxMeter?: number | null, assetType?: string | null,
 *   resale?: Resale | null, replacementPrice?: number | null, downtimeCostPerDay?: number | null,
 *   interestRate?: number | null }} Values the form's own shape; null sets the file's value aside
 * @typedef {Omit<Values, "maxAgeYears" | "maxMeter"> & { policy?: Pick<Values, "maxAgeYears" | "maxMeter"> | null }} Overrides
 * @typedef {keyof Values} Key
 * @typedef {{ time: string, settings: Overrides, note: string | null }} Change
 * @typedef {{ statuses: Record<string, number>, dueWithinAYear: number, spendWithinAYear: number }} Standing
 * @typedef {{ asset: string, name: string | null, from: string, to: string, plannedDate: string | null }} Move
 * @typedef {{ review: Review, tried: number, now: Standing, then: Standing, moved: number, moves: Move[] }} Effect
 * @typedef {{ settings?: Overrides, effect?: Effect, error?: string }} Preview
 * @typedef {{ review: Review, currencies: string[], history: Change[], assetTypes: Record<string, string>,
 *   settings: Record<Key, { value: Values[Key], source: string, inFile: Values[Key] }>, preview: Preview | null }} ClassData
 */

/** @type {Record<Key, string>} */
const LABELS = {
  maxAgeYears: "Replace at age, years",
  maxMeter: "Or at meter reading",
  assetType: "Type",
  resale: "Resale",
  replacementPrice: "Replacement price",
  downtimeCostPerDay: "Cost of a day's downtime",
  interestRate: "Interest, %",
};
const KEYS = /** @type {Key[]} */ (Object.keys(LABELS));

/** @type {Record<string, string>} */
const SOURCES = {
  event: "Set here",
  class: "From the settings file",
  defaults: "From the settings file's defaults",
  learned: "Learned from your records",
  guessed: "Guessed",
  none: "Not set",
};

/** A preview refits every asset, so it is fetched once and not at each poll. @type {[string, Preview] | null} */
let lastPreview = null;

/** The preview that was showing when the form was last typed in. It no longer matches the form. @type {Preview | null} */
let outdated = null;

/** @param {ClassData} data @param {Record<string, string>} params @returns {Promise<Preview | null>} */
export async function loadPreview({ review, history }, params) {
  if (!params.try) {
    lastPreview = null;
    return null;
  }
  const question = JSON.stringify([review.class, params.currency, params.try, history[0]]);
  if (lastPreview?.[0] !== question) {
    try {
      const effect = await get(`${classPath(review.class)}/preview`, { settings: params.try, currency: params.currency });
      lastPreview = [question, { effect, settings: JSON.parse(params.try) ?? {} }];
    } catch (error) {
      const refusal = /** @type {{ status?: number, message: string }} */ (error);
      if (refusal.status !== 400) throw error;
      lastPreview = [question, { error: refusal.message }];
    }
  }
  return lastPreview[1];
}

/** @param {Overrides} overrides @returns {Values} */
const valuesOf = ({ policy, ...others }) => ({
  ...(policy === null ? { maxAgeYears: null, maxMeter: null } : policy),
  ...others,
});

/** @param {Values} values @returns {Overrides} */
function overridesOf({ maxAgeYears, maxMeter, ...others }) {
  const hasPolicy = maxAgeYears !== undefined || maxMeter !== undefined;
  return { ...(hasPolicy && { policy: { maxAgeYears, maxMeter } }), ...others };
}

/** @param {Overrides} overrides */
function tryOut(overrides) {
  outdated = null;
  setParams({ try: JSON.stringify(overrides) });
  redraw();
}

/** @param {number | null | undefined} share */
const percent = (share) => (share === null || share === undefined ? "" : String(Number((100 * share).toFixed(4))));

/** @param {string} text */
const fraction = (text) => Number((Number(text) / 100).toFixed(6));

/** @param {Resale | null | undefined} resale */
const isDeclining = (resale) => Boolean(resale) && (resale?.method ?? "declining") === "declining";

/** The declining curve that meets the class's present one half-way along. @param {Review} review */
function nearestDeclining({ resale: { curve } }) {
  const [first, later] = [curve[0], curve[curve.length >> 1]];
  const kept = first.value > 0 ? (later.value / first.value) ** (1 / later.ageYears) : 1;
  return { initialDrop: Number((1 - first.value).toFixed(2)), ratePerYear: Number((1 - kept).toFixed(2)) };
}

/** @param {Key} key @param {Values[Key]} value @param {ClassData} data */
function inWords(key, value, { review, assetTypes }) {
  if (value === null || value === undefined) return "none";
  if (typeof value === "object") {
    return isDeclining(value)
      ? `${percent(value.initialDrop ?? 0)}% at once, then ${percent(value.ratePerYear ?? 0.15)}% a year`
      : `by the method "${value.method}"`;
  }
  if (key === "assetType") return assetTypes[value] ?? value;
  if (key === "maxAgeYears") return years(Number(value));
  if (key === "maxMeter") return `${number(Number(value))} ${review.use?.unit ?? ""}`.trim();
  return key === "interestRate" ? `${percent(Number(value))}%` : money(Number(value), review.currency);
}

/** @param {Overrides} overrides @param {ClassData} data */
function described(overrides, data) {
  const values = valuesOf(overrides);
  const parts = KEYS.filter((key) => values[key] !== undefined).map(
    (key) =>
      `${LABELS[key].replace(/,.*/, "").replace("Or at", "Replace at")}: ${
        values[key] === null ? "not the file's" : inWords(key, values[key], data)
      }`,
  );
  return parts.join("; ") || "Nothing set here, so the settings file and what is learned apply";
}

/** @param {ClassData} data @param {Record<string, string>} params @param {boolean} mayWrite */
export function settingsCards(data, params, mayWrite) {
  const { preview, history } = data;
  const values = valuesOf(preview?.settings ?? history[0]?.settings ?? {});
  return [
    card(
      {
        title: "Settings",
        hint: "What you set here wins over the settings file, and that over what is learned. An empty box leaves the value as the next in that order gives it.",
      },
      form(data, values, params),
      h("div", { role: "status" }, preview?.error && h("p.notice.bad", preview.error)),
    ),
    preview?.effect && effectCard(data, preview, preview.effect, mayWrite),
    history.length > 0 && historyCard(data),
  ];
}

/** @param {Record<string, string>} typed @param {Values} before @param {Review} review @returns {Values} */
function read(typed, before, review) {
  /** @type {Record<string, unknown>} */
  const values = {};
  for (const key of KEYS) {
    if (typed[key]) values[key] = key === "assetType" ? typed[key] : Number(typed[key]);
    else if (typed[`ignore-${key}`]) values[key] = null;
  }
  if (typed.interestRate) values.interestRate = fraction(typed.interestRate);
  if (typed.initialDrop || typed.ratePerYear) {
    const present = nearestDeclining(review);
    values.resale = {
      initialDrop: typed.initialDrop ? fraction(typed.initialDrop) : present.initialDrop,
      ratePerYear: typed.ratePerYear ? fraction(typed.ratePerYear) : present.ratePerYear,
    };
  } else if (before.resale && !isDeclining(before.resale) && values.resale === undefined) {
    // The form cannot show another method, which an event may have set, and must not drop it.
    values.resale = before.resale;
  }
  return values;
}

/** @param {ClassData} data @param {Values} values @param {Record<string, string>} params */
function form(data, values, params) {
  const { review, settings, assetTypes, preview } = data;
  /** @param {Key} key @param {unknown[]} inputs */
  const setting = (key, ...inputs) => {
    const { value, source, inFile } = settings[key];
    const inForce = key === "replacementPrice" ? review.price : value;
    // With no replacement price set, each asset is replaced at its own, and the figure is their median.
    const origin = key === "replacementPrice" && source === "learned" ? "Each asset's own, typically" : SOURCES[source];
    return h(
      "div.setting",
      h("div.inline", inputs),
      h("small", h("strong", origin), inForce !== null && `: ${inWords(key, inForce, data)}`),
      inFile !== null &&
        h(
          "label.ignore",
          h("input", { type: "checkbox", name: `ignore-${key}`, checked: values[key] === null }),
          `If empty, ignore the file's ${inWords(key, inFile, data)}`,
        ),
    );
  };
  /** @param {Key} key @param {object} [more] */
  const amount = (key, more) => setting(key, field(LABELS[key], amountInput(key, { value: values[key], ...more })));
  const resale = isDeclining(values.resale) ? { initialDrop: 0, ratePerYear: 0.15, ...values.resale } : null;
  const present = nearestDeclining(review);
  /** @param {string} label @param {"initialDrop" | "ratePerYear"} name */
  const loss = (label, name) =>
    field(label, amountInput(name, { value: percent(resale?.[name]), placeholder: percent(present[name]), max: 100 }));
  return h(
    "form.class-settings",
    {
      id: "class-settings",
      // Other values get a new form, which drops whatever was typed into the old one.
      key: JSON.stringify([params.try, values]),
      onsubmit: submitting((/** @type {Record<string, string>} */ typed) =>
        tryOut(overridesOf(read(typed, values, review))),
      ),
      oninput: () => {
        outdated = preview;
        redraw();
      },
    },
    amount("maxAgeYears", { min: 0.1, max: 100 }),
    amount("maxMeter", { min: 1 }),
    setting(
      "assetType",
      h(
        "label.field",
        h("span", LABELS.assetType),
        h(
          "select",
          { name: "assetType", value: values.assetType ?? "" },
          h("option", { value: "" }, "Not set here"),
          Object.entries(assetTypes).map(([id, name]) =>
            h("option", { value: id }, id === "other" ? "Other" : capitalised(name)),
          ),
        ),
      ),
    ),
    setting("resale", loss("Lost at once, %", "initialDrop"), loss("Then a year, %", "ratePerYear")),
    amount("replacementPrice"),
    amount("downtimeCostPerDay"),
    amount("interestRate", { value: percent(values.interestRate), max: 100 }),
    h("div.actions", h("button", { class: preview?.effect && outdated !== preview ? null : "primary" }, "Preview the effect")),
  );
}

/** @param {ClassData} data @param {Preview} preview @param {Effect} effect @param {boolean} mayWrite */
function effectCard(data, preview, effect, mayWrite) {
  const { review, history } = data;
  const settings = preview.settings ?? {};
  const unchanged = described(settings, data) === described(history[0]?.settings ?? {}, data);
  const sample =
    effect.tried < review.inUse
      ? ` The counts are for a sample: ${number(effect.tried)} of the ${count(review.inUse, "asset")} in use.`
      : "";
  return card(
    { key: "effect", title: "The effect, before you save", hint: `${described(settings, data)}.${sample}` },
    comparison(review, effect),
    effect.moved === 0
      ? h("p", "No asset would change its status today.")
      : h("details", h("summary", `${count(effect.moved, "asset")} would change status`), moves(effect)),
    outdated === preview && h("p.notice", "You have changed a value since. Preview it again before you save."),
    h(
      "div.actions",
      mayWrite && outdated !== preview && !unchanged && button("Save", () => save(data, settings, effect), "primary"),
      button("Discard", () => setParams({ try: null })),
      unchanged && h("span.hint", "These are the settings in force."),
    ),
  );
}

/** @param {Review} review @param {Effect} effect */
function comparison(review, effect) {
  /** @type {[string, (of: Review, standing: Standing) => string][]} */
  const rows = [
    ...["REPLACE_NOW", "REPLACE_SOON"].map(
      (status) =>
        /** @type {[string, (of: Review, standing: Standing) => string]} */ ([
          STATUSES[status],
          (_, standing) => number(standing.statuses[status]),
        ]),
    ),
    ["Planned within a year", (_, standing) => number(standing.dueWithinAYear)],
    ["Their cost, less resale", (of, standing) => money(standing.spendWithinAYear, of.currency)],
    ["Best cycle", (of) => (of.economics?.best ? years(of.economics.best.ageYears) : "None")],
    ["Your cycle", (of) => years(of.practice.ageYears)],
    ["Its cost per asset and year", (of) => money(of.economics?.present.costPerYear, of.currency)],
  ];
  /** @typedef {(typeof rows)[number]} Row */
  return table(
    "The effect",
    [
      { title: "Figure", cell: (/** @type {Row} */ [label]) => label },
      { title: "Now", style: "num", cell: (/** @type {Row} */ [, value]) => value(review, effect.now) },
      {
        title: "With the change",
        style: "num",
        cell: (/** @type {Row} */ [, value]) => {
          const then = value(effect.review, effect.then);
          return then === value(review, effect.now) ? then : h("strong", then);
        },
      },
    ],
    rows,
  );
}

/** @param {Effect} effect */
function moves({ moves: listed, moved }) {
  /** @type {{ title: string, style?: string, cell: (move: Move) => unknown }[]} */
  const columns = [
    { title: "Asset", cell: (move) => assetLink(move.asset) },
    { title: "Now", cell: (move) => badge(move.from) },
    { title: "With the change", cell: (move) => badge(move.to) },
    { title: "Planned", style: "num wide", cell: (move) => month(move.plannedDate) },
  ];
  return [
    table("Assets that would change", columns, listed),
    moved > listed.length && h("p.hint", `And ${number(moved - listed.length)} more.`),
  ];
}

/** @param {ClassData} data @param {Overrides} settings @param {Effect} effect */
function save(data, settings, { moved }) {
  const { review } = data;
  ask({
    title: `Change the settings of ${review.class}`,
    text: `${described(settings, data)}.`,
    fields: [
      h(
        "p",
        `Its assets are assessed again at once${moved > 0 ? ", and the alerts that follow are sent" : ""}. You can go back to the present settings later.`,
      ),
      field("Note", { name: "note", maxlength: 2000, placeholder: "Why, or who decided" }),
    ],
    confirm: "Save settings",
    submit: async (/** @type {{ note: string }} */ { note }) => {
      await post(`${classPath(review.class)}/settings`, { settings, note });
      setParams({ try: null });
    },
    done: "Saved. The class is being assessed again.",
  });
}

/** @param {ClassData} data */
function historyCard(data) {
  const { history } = data;
  return card(
    { key: "history", title: "Changes", hint: "Going back is previewed and saved like any other change." },
    h(
      "ul.rows",
      history.map((change, index) =>
        h(
          "li",
          h(
            "div.spread",
            h("time", `${day(change.time)}, ${change.time.slice(11, 16)} UTC`, index === 0 && " · in force"),
            index === 0
              ? button("Revert", () => tryOut(history[1]?.settings ?? {}))
              : button("Go back to this", () => tryOut(change.settings)),
          ),
          h("p", described(change.settings, data)),
          change.note && h("p.hint", change.note),
        ),
      ),
    ),
  );
}
