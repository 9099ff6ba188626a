// Charts of a value against age. Positions are percentages, so they fit any width unmeasured.

import { h } from "./dom.js";
import { number, shortMoney } from "./format.js";

/** Round values that cut a span into about `parts`, and cover it. */
export function ticks(low, high, parts = 4) {
  const rough = (high - low || Math.abs(high) || 1) / parts;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((multiple) => multiple * power >= rough * 0.8);
  const first = Math.floor(low / step);
  const last = Math.max(first + 1, Math.ceil(high / step));
  return Array.from({ length: last - first + 1 }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

/** The grid behind a chart of columns, whose scale starts at zero. */
export const levels = (scale, currency) =>
  scale.map((amount) =>
    h("div.level", { style: { bottom: `${(100 * amount) / scale.at(-1)}%` } }, h("span", shortMoney(amount, currency))),
  );

export const legend = (entries) =>
  h(
    "ul.legend",
    entries.filter(Boolean).map(([style, label]) => h("li", h("i", { class: style }), label)),
  );

/** `draw` is given the marks to draw with; what falls outside the axes is clipped. */
export function ageChart({ label, lastAge, yTicks, yText }, draw) {
  const [low, high] = [yTicks[0], yTicks.at(-1)];
  const x = (age) => (100 * age) / lastAge;
  const y = (value) => Math.max(-1000, 100 - (100 * (value - low)) / (high - low));
  const at = (share) => `${share.toFixed(2)}%`;
  const inside = ({ ageYears, value }) => value !== null && value >= low && value <= high && ageYears <= lastAge;
  const marks = {
    line(style, points) {
      const steps = points.map(({ ageYears, value }, i) =>
        value === null
          ? ""
          : `${(points[i - 1]?.value ?? null) === null ? "M" : "L"}${x(ageYears).toFixed(2)} ${y(value).toFixed(2)}`,
      );
      return h(
        "svg",
        { viewBox: "0 0 100 100", preserveAspectRatio: "none" },
        h("path", { class: style, d: steps.join("") }),
      );
    },
    dots: (style, points, describe, r = 3) =>
      points
        .filter(inside)
        .map((point) =>
          h(
            "circle",
            { class: style, cx: at(x(point.ageYears)), cy: at(y(point.value)), r },
            h("title", describe(point)),
          ),
        ),
    band: (from, to) =>
      from < lastAge &&
      h("rect.band", { x: at(x(from)), width: at(Math.max(0, x(Math.min(to, lastAge)) - x(from))), height: "100%" }),
    rule: (style, age, text, lift = 0) =>
      age <= lastAge && [
        h("line", { class: style, x1: at(x(age)), x2: at(x(age)), y1: 0, y2: "100%" }),
        h(
          "text.flag",
          { class: style, x: at(x(age)), y: -7 - lift, "text-anchor": x(age) > 88 ? "end" : "middle" },
          text,
        ),
      ],
  };
  return h(
    "div.chart",
    h(
      "svg",
      { role: "img", "aria-label": label },
      yTicks.map((value) => [
        h("line.grid", { x1: 0, x2: "100%", y1: at(y(value)), y2: at(y(value)) }),
        h("text", { x: -8, y: at(y(value)), dy: 4, "text-anchor": "end" }, yText(value)),
      ]),
      ticks(0, lastAge, 6)
        .filter((age) => age <= lastAge)
        .map((age) =>
          h("text", { x: at(x(age)), y: "100%", dy: 18, "text-anchor": "middle" }, number(age, age % 1 ? 1 : 0)),
        ),
      h("text", { x: "50%", y: "100%", dy: 36, "text-anchor": "middle" }, "Age in years"),
      draw(marks),
    ),
  );
}
