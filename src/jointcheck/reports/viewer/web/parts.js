// The small parts that every screen is made of.

import { h } from "./dom.js";
import { capitalised, grouped, ratioText, t } from "./format.js";
import { ALARMING, TONES, isSizesOnly, readings, verdictCounts } from "./report.js";

const NEAR_LIMIT = 0.9;
const FAR_OVER = 1.25;

/**
 * Outlines on a square of 20.
 * @type {Record<string, string>}
 */
const ICONS = {
  back: "M12 4.5 6.5 10l5.5 5.5",
  next: "m8 4.5 5.5 5.5L8 15.5",
  up: "M4.5 12.5 10 7l5.5 5.5",
  down: "M4.5 7.5 10 13l5.5-5.5",
  close: "m5 5 10 10M15 5 5 15",
  plus: "M10 4.5v11M4.5 10h11",
  minus: "M4.5 10h11",
  fit: "M3.5 7.5v-4h4m5 0h4v4m0 5v4h-4m-5 0h-4v-4",
  undo: "M7 4 3.5 7.5 7 11M3.5 7.5H12a4.25 4.25 0 0 1 0 8.5H8",
  redo: "m13 4 3.5 3.5L13 11m3.5-3.5H8A4.25 4.25 0 0 0 8 16h4",
  settings: "M3 6h7m4 0h3M3 14h3m4 0h7M12 4a2 2 0 1 0 0 4 2 2 0 0 0 0-4ZM8 12a2 2 0 1 0 0 4 2 2 0 0 0 0-4Z",
  help: "M10 2.5a7.5 7.5 0 1 0 0 15 7.5 7.5 0 0 0 0-15ZM7.8 8a2.2 2.2 0 1 1 3.3 1.9c-.7.4-1.1.8-1.1 1.5m0 2.5v.1",
  upload: "M10 13V3.5M6 7l4-3.5L14 7M3.5 12.5v4h13v-4",
  download: "M10 3.5V13M6 9.5l4 3.5 4-3.5M3.5 12.5v4h13v-4",
  file: "M5 2.5h6.5L15 6v11.5H5ZM11.5 2.5V6H15",
  sheet: "M3 4h14v12H3ZM3 8h14M3 12h14M8 4v12",
  pencil: "m4 16 .7-3.3L13.5 4 16 6.5l-8.7 8.8ZM12 5.5 14.5 8",
  design: "M4 4h12v12H4ZM7 7v.1M10 7v.1M13 7v.1M7 13v.1M10 13v.1M13 13v.1",
  link: "M3 4h14v9.5H3ZM7 16.5h6M10 13.5v3",
};

/**
 * Each tone has a shape too, for a reader who cannot tell the colours apart.
 * @type {Record<string, string>}
 */
const MARKS = {
  fail: "M6 1 11.5 11H.5Z",
  small: "M6 1 11.5 11H.5Z",
  incomplete: "M6 1a5 5 0 1 0 0 10A5 5 0 0 0 6 1Zm0 1.6v6.8a3.4 3.4 0 0 0 0-6.8Z",
  provisional: "M6 .5 11.5 6 6 11.5.5 6Z",
  pass: "m.8 6.5 1.4-1.4 2.4 2.4L9.9 2l1.4 1.4-6.7 6.9Z",
  enough: "M6 1.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9Z",
  note: "M6 .5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11ZM5.2 2.8h1.6v1.5H5.2Zm0 2.4h1.6v4H5.2Z",
  none: "M6 1a5 5 0 1 0 0 10A5 5 0 0 0 6 1Zm0 1.4a3.6 3.6 0 1 1 0 7.2 3.6 3.6 0 0 1 0-7.2Z",
};

/** @param {string} name */
export const icon = (name) =>
  h("svg.icon", { viewBox: "0 0 20 20", "aria-hidden": true }, h("path", { d: ICONS[name] }));

/** @param {string} tone */
export const mark = (tone) =>
  h("svg.mark", { class: tone, viewBox: "0 0 12 12", "aria-hidden": true }, h("path", { d: MARKS[tone] }));

export const logo = () =>
  h(
    "svg.logo",
    { viewBox: "0 0 28 28", "aria-hidden": true },
    h("rect", { width: 28, height: 28, rx: 7, fill: "#1d4ed8" }),
    h("path", { d: "M11 4h6v20h-6zM4 11h20v6H4z", fill: "#fff", opacity: 0.55 }),
    h("rect", { x: 10, y: 10, width: 8, height: 8, rx: 1.5, fill: "#fff" }),
  );

/**
 * Returns the class that colours a reading: its tone, darker near or far over the limit.
 * @param {Reading} reading
 */
export function shade({ tone, ratio }) {
  const isDark =
    tone === "fail" || tone === "small"
      ? !(ratio <= FAR_OVER)
      : (tone === "pass" || tone === "enough") && ratio >= NEAR_LIMIT;
  return isDark ? `${tone} dark` : tone;
}

/** @param {Results} report @param {Tone} tone */
export function toneWord({ contents: { words } }, tone) {
  return words[
    { small: "too_small", enough: "large_enough", none: "not_applicable" }[/** @type {string} */ (tone)] ?? tone
  ];
}

/**
 * A ratio in its colour, or the tone's shape where there is no ratio.
 * @param {Reading} reading
 */
export function ratioChip(reading) {
  const text = ratioText(reading.ratio);
  const isMarked = !text || ["fail", "small", "provisional"].includes(reading.tone);
  return h(
    "span.ratio",
    { class: shade(reading) },
    reading.tone === "none" ? "–" : [isMarked && mark(reading.tone), text],
  );
}

/** @param {string} label @param {() => void} onclick @param {Props} props */
export const button = (label, onclick, props = {}) => h("button.button", { type: "button", onclick, ...props }, label);

/** @param {string} label @param {() => void} onclick */
export const link = (label, onclick) => h("button.link", { type: "button", onclick }, label);

/** @param {string} name @param {string} label @param {() => void} onclick @param {Props} props */
export const iconButton = (name, label, onclick, props = {}) =>
  h("button.icon-button", { type: "button", title: label, "aria-label": label, onclick, ...props }, icon(name));

/**
 * @param {[string, string][]} choices each a value and its label
 * @param {string} chosen
 * @param {(value: string) => void} choose
 */
export function tabs(choices, chosen, choose) {
  const tab = (/** @type {[string, string]} */ [value, label]) =>
    h(
      "button",
      { type: "button", role: "tab", "aria-selected": value === chosen, onclick: () => choose(value) },
      label,
    );
  return h("div.tabs", { role: "tablist" }, choices.map(tab));
}

/**
 * @param {string} label
 * @param {[string, string][]} choices
 * @param {string} chosen
 * @param {(value: string) => void} choose
 * @param {Props} props
 */
export function select(label, choices, chosen, choose, props = {}) {
  const onchange = (/** @type {any} */ event) => choose(event.target.value);
  return h(
    "select",
    { "aria-label": label, value: chosen, onchange, ...props },
    choices.map(([value, text]) => h("option", { key: value, value }, text)),
  );
}

/** @param {string} title @param {number | string} count @param {Children[]} children */
export function fold(title, count, ...children) {
  return h(
    "details.fold",
    { key: title },
    h("summary", {}, icon("next"), h("span", {}, title), h("span.count", {}, count)),
    children,
  );
}

/** @param {string} title @param {string[]} lines */
export const foldedList = (title, lines) =>
  lines.length > 0 &&
  fold(
    title,
    lines.length,
    h(
      "ul.lines",
      {},
      lines.map((line) => h("li", {}, line)),
    ),
  );

/** @param {string} text */
export const waiting = (text = t("working")) => h("p.waiting", { role: "status" }, h("span.spinner", {}), text);

/** @returns {Record<string, string>} */
export const verdictMeanings = () => ({
  fail: t("meansFail"),
  incomplete: t("meansIncomplete"),
  provisional: t("meansProvisional"),
  pass: t("meansPass"),
});

/** @param {Record<string, number>} counts by tone */
export function verdictBar(counts) {
  return h(
    "div.verdict-bar",
    { "aria-hidden": true },
    TONES.filter((tone) => counts[tone]).map((tone) =>
      h("span", { class: tone, style: { "flex-grow": counts[tone] } }),
    ),
  );
}

/**
 * The bar of verdicts, with the count of each under it. Without bars it counts the columns that are large enough.
 * @param {Results} report
 */
export function tally(report) {
  /** @type {Record<string, number>} */
  const counts = isSizesOnly(report) ? {} : verdictCounts(report);
  for (const { index } of isSizesOnly(report) ? report.joints : []) {
    const { tone } = readings(report, "size")[index];
    const name = tone === "none" ? "incomplete" : tone;
    counts[name] = (counts[name] ?? 0) + 1;
  }
  const entry = (/** @type {Tone} */ tone) =>
    h(
      "span",
      { "data-verdict": tone, title: verdictMeanings()[tone] },
      mark(tone),
      h("b", {}, grouped(counts[tone], 0)),
      " ",
      toneWord(report, tone),
    );
  return [verdictBar(counts), h("p.tally", {}, TONES.filter((tone) => counts[tone]).map(entry))];
}

/**
 * The key to the colours of these readings.
 * @param {Results} report
 * @param {Reading[]} shown
 */
export function legend(report, shown) {
  const shades = new Set(shown.map(shade));
  const word = (/** @type {Tone} */ tone) => capitalised(toneWord(report, tone));
  const entry = (/** @type {Tone} */ tone) => {
    const present = [tone, `${tone} dark`].filter((name) => shades.has(name));
    const darker = ALARMING.has(tone)
      ? t("darkerAbove", { ratio: String(FAR_OVER) })
      : t("darkerFrom", { ratio: NEAR_LIMIT.toFixed(2) });
    return (
      present.length > 0 &&
      h(
        "span",
        { title: verdictMeanings()[tone] },
        present.map((name) => h("i.swatch", { class: name })),
        word(tone),
        present.length > 1 && h("span.dim", {}, darker),
      )
    );
  };
  return h("p.legend", {}, TONES.filter((tone) => tone !== "none").map(entry));
}

/** @param {Children[]} headings @param {Children[][]} rows @param {Props} props */
export function table(headings, rows, props = {}) {
  return h(
    "table.table",
    props,
    headings.length > 0 &&
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          headings.map((heading) => h("th", {}, heading)),
        ),
      ),
    h(
      "tbody",
      {},
      rows.map((row) =>
        h(
          "tr",
          {},
          row.map((entry) => h("td", {}, entry)),
        ),
      ),
    ),
  );
}
