// The worst ratio of each storey under each family of checks, and under every single check.

import { UNCHANGED, h } from "./dom.js";
import { ratioText, t } from "./format.js";
import { ratioChip, toneWord } from "./parts.js";
import { byStorey, checksUnder, hasSizes, lensTitle } from "./report.js";
import { chooseLens } from "./view.js";

/** @typedef {import("./view.js").Focus} Focus */
/** @typedef {{lens: string, heading: string}} HeatColumn */

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const MOST_LEVEL_HEADINGS = 6; // more columns have no room for level headings

/**
 * Returns the columns that have something to say. One in which nothing was checked is left out only while there are no
 * bars.
 * @param {Results} report
 * @returns {HeatColumn[]}
 */
function heatColumns(report) {
  // A real shear ratio says more than one with usual steel.
  const lacksShear = byStorey(report, "family:shear").some(({ ratio }) => Number.isNaN(ratio));
  const sizes =
    hasSizes(report) && lacksShear
      ? ["X", "Y"].map((direction) => ({ lens: `size:${direction}`, heading: t("sizeHeading", { direction }) }))
      : [];
  const families = report.contents.families.map(({ id, heading }) => ({ lens: `family:${id}`, heading }));
  const says = (/** @type {Reading} */ { tone, ratio }) =>
    tone === "fail" || !Number.isNaN(ratio) || (tone === "incomplete" && !report.contents.awaitsBars);
  const telling = [...sizes, ...families].filter(({ lens }) => byStorey(report, lens).some(says));
  return telling.length
    ? telling
    : families.filter(({ lens }) => byStorey(report, lens).some(({ tone }) => tone !== "none"));
}

/** @param {Results} report @param {string} column @param {string} lens */
function holds(report, column, lens) {
  if (lens.startsWith("check:") && column.startsWith("family:"))
    return checksUnder(report, column).checks.includes(lens.slice("check:".length));
  return column === lens || column.startsWith(`${lens}:`);
}

/**
 * @param {Results} report
 * @param {string} lens
 * @param {number} level among the storeys
 * @param {Focus} focus
 * @param {View} view
 */
function heatCell(report, lens, level, focus, view) {
  const [storey, reading] = [report.storeys[level].name, byStorey(report, lens)[level]];
  const label = `${storey}, ${lensTitle(report, lens)}: ${ratioText(reading.ratio)} ${toneWord(report, reading.tone)}`;
  const title = reading.check ? `${label} (${report.contents.titles[reading.check]})` : label;
  const isChosen = storey === focus.storey && holds(report, lens, focus.lens);
  const onclick = () => {
    chooseLens(view, lens, storey);
    if (view.mode !== "elevation") view.mode = "";
  };
  const props = { type: "button", title, "aria-label": label, "aria-pressed": isChosen, tabindex: -1 };
  return h("td", {}, h("button", { ...props, disabled: reading.tone === "none", onclick }, ratioChip(reading)));
}

/**
 * The table is one stop for Tab, and the arrows move among its cells.
 * @param {any} event
 */
function moveAmongCells(event) {
  const [step, table, from] = [ARROWS[event.key], event.currentTarget, event.target.closest("td")];
  if (!step) return UNCHANGED;
  const next = from
    ? table.rows[from.parentElement.rowIndex + step[0]]?.cells[from.cellIndex + step[1]]?.querySelector("button")
    : (table.querySelector("[aria-pressed=true]") ?? table.querySelector("button:enabled"));
  next?.focus();
  event.preventDefault();
  return UNCHANGED;
}

/** @param {Props} props @param {Children} headings @param {Children} rows */
function heatTable(props, headings, rows) {
  return h(
    "table.heat",
    { tabindex: 0, onkeydown: moveAmongCells, ...props },
    h("thead", {}, h("tr", {}, h("td", {}), headings)),
    h("tbody", {}, rows),
  );
}

/**
 * A row for each storey, and a column for each family.
 * @param {Results} report
 * @param {Focus} focus
 * @param {View} view
 */
export function heatMap(report, focus, view) {
  const columns = heatColumns(report);
  const headings = columns.map(({ lens, heading }) =>
    h("th", { scope: "col", title: lensTitle(report, lens) }, h("span", {}, heading)),
  );
  const rows = report.storeys.map(({ name }, level) =>
    h(
      "tr",
      { class: name === focus.storey && "chosen" },
      h("th", { scope: "row", title: name }, name),
      columns.map(({ lens }) => heatCell(report, lens, level, focus, view)),
    ),
  );
  const longestName = Math.max(0, ...report.storeys.map(({ name }) => name.length));
  const style = { "--storeys": report.storeys.length, "--name-width": `${Math.min(0.7 + 0.6 * longestName, 4.8)}rem` };
  return heatTable({ class: columns.length > MOST_LEVEL_HEADINGS && "upright", style }, headings, rows);
}

/**
 * A row for each check, and a column for each storey from the lowest.
 * @param {Results} report
 * @param {Focus} focus
 * @param {View} view
 */
export function everyCheck(report, focus, view) {
  const { made, titles } = report.contents;
  const levels = report.storeys.map((_, level) => level).reverse();
  const headings = levels.map((level) => h("th", { scope: "col" }, report.storeys[level].name));
  const rows = made.map((check) =>
    h(
      "tr",
      {},
      h("th", { scope: "row", title: titles[check] }, titles[check]),
      levels.map((level) => heatCell(report, `check:${check}`, level, focus, view)),
    ),
  );
  return h("div.scroll.every-check", {}, heatTable({ style: { "--storeys": levels.length } }, headings, rows));
}
