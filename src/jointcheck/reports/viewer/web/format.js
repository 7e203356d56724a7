// The page's texts, and numbers and symbols as an engineer writes them.

/** @type {Record<string, string>} */
const texts = {};

/** @param {Record<string, string>} more */
export function addTexts(more) {
  Object.assign(texts, more);
}

/**
 * Returns a text of texts.py with its blanks filled. A text whose name ends in One is used where `count` is 1.
 * @param {string} name
 * @param {Record<string, string | number>} values
 */
export function t(name, values = {}) {
  const text = (values.count === 1 && texts[`${name}One`]) || (texts[name] ?? name);
  return text.replace(/\{(\w+)\}/g, (_, blank) =>
    typeof values[blank] === "number" ? grouped(values[blank], 0) : String(values[blank]),
  );
}

/**
 * A narrow space parts the thousands, since a point and a comma mean opposite things in English and Indonesian.
 * @param {number} value
 * @param {number} decimals
 */
export function grouped(value, decimals) {
  const [whole, fraction] = value.toFixed(decimals).split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, "\u202f") + (fraction ? `.${fraction}` : "");
}

/**
 * @param {number} value in N, mm and MPa
 * @param {Unit} unit
 * @param {boolean} isRough drops the last decimal
 */
export function measure(value, unit, isRough = false) {
  if (Number.isNaN(value)) return t("notKnown");
  if (!Number.isFinite(value)) return "∞";
  return `${grouped(value / unit.size, Math.max(unit.decimals - Number(isRough), 0))}\u00a0${unit.typeset}`.trim();
}

/**
 * A failure by a hair must not read as 1.00.
 * @param {number} ratio
 */
export function ratioText(ratio) {
  if (Number.isNaN(ratio)) return "";
  if (ratio === Infinity) return "∞";
  return (ratio > 1 ? Math.max(ratio, 1.01) : ratio).toFixed(ratio >= 9.995 ? 1 : 2);
}

/**
 * Splits a symbol into its letter and its subscript: φVn into φV and n.
 * @param {string} symbol
 * @returns {[string, string]}
 */
export function splitSymbol(symbol) {
  const parts = /^((?:[Σφ](?=[A-Za-z][a-z,*]|[A-Z]))*(?:f'|[A-Za-zα-ω])\*?),?(.*)$/u.exec(symbol);
  const word = /^([a-z]{5,}|bars|legs|held|gap|side|span|arm|load|face|size|sway),?(.*)$/.exec(symbol);
  const [, letter = symbol, subscript = ""] = word ?? parts ?? [];
  return [letter, subscript];
}

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * Keeps each figure on one line with its unit, and each size with its ×.
 * @param {string} text
 */
export const unbroken = (text) =>
  text.replace(/(?<=\d) (?=(?:mm|cm|in|kN|kgf|kip|MPa|psi|%|[×→]))|(?<=[×→]) /g, "\u00a0");

/**
 * Writes 400x600 as 400 × 600.
 * @param {string} text
 */
export const withTimesSign = (text) => text.replace(/(?<=\d)x(?=\d)/g, " × ");

/** @param {string} one @param {string} other */
export const naturalOrder = (one, other) => one.localeCompare(other, "en", { numeric: true });
