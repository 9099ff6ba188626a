// Figures and dates as text, the same in every locale and time zone.

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const formats = new Map();

export const NONE = "–";

export const STATUSES = {
  REPLACE_NOW: "Replace now",
  REPLACE_SOON: "Replace soon",
  KEEP: "Keep",
  NEEDS_DATA: "Needs data",
  RETIRED: "Retired",
};

function format(value, options, currency) {
  if (value === null || value === undefined) return NONE;
  const isCode = /^[A-Z]{3}$/.test(currency);
  const all = { ...options, signDisplay: "negative", ...(isCode && { style: "currency", currency }) };
  const key = JSON.stringify(all);
  if (!formats.has(key)) formats.set(key, new Intl.NumberFormat("en", all));
  const text = formats.get(key).format(value).replace("-", "−");
  return currency && !isCode ? `${text} ${currency}` : text;
}

const fixed = (places) => ({ minimumFractionDigits: places, maximumFractionDigits: places });

export const number = (value, places = 0) => format(value, fixed(places));

export const money = (value, currency, places = 0) => format(value, fixed(places), currency);

export const shortMoney = (value, currency, digits = 3) =>
  format(value, { notation: "compact", maximumSignificantDigits: digits }, currency);

export const years = (value) => (value === null || value === undefined ? NONE : `${number(value, 1)} years`);

export const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;

export function month(iso) {
  return iso ? `${MONTHS[iso.slice(5, 7) - 1]} ${iso.slice(0, 4)}` : NONE;
}

export const day = (iso) => (iso ? `${Number(iso.slice(8, 10))} ${month(iso)}` : NONE);

export function addDays(iso, days) {
  return new Date(Date.parse(iso) + days * 86_400_000).toISOString().slice(0, 10);
}

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
