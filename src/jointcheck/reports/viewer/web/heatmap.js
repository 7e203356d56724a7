// The worst ratio of each storey under each family of checks, and under every single check.

import { h } from "./dom.js";
import { ratioText, t } from "./format.js";
import { ratioChip, toneWord } from "./parts.js";
import { byStorey, checksUnder, hasSizes, lensTitle } from "./report.js";
import { chooseLens } from "./view.js";

/** @typedef {{lens: string, heading: string}} HeatColumn */

const MOST_LEVEL_HEADINGS = 6; // more columns have no room for level headings

/**
 * Returns the columns that have something to say. One in which nothing was checked has not.
 * @param {Results} report
 * @returns {HeatColumn[]}
 */
export function heatColumns(report) {
  // A real shear ratio says more than one with usual steel.
  const lacksShear = byStorey(report, "family:shear").some(({ ratio }) => Number.isNaN(ratio));
  const sizes =
    hasSizes(report) && lacksShear
      ? ["X", "Y"].map((direction) => ({ lens: `size:${direction}`, heading: t("sizeHeading", { direction }) }))
      : [];
  const families = report.contents.families.map(({ id, heading }) => ({ lens: `family:${id}`, heading }));
  const says = (/** @type {Reading} */ { tone, ratio }) => tone === "fail" || !Number.isNaN(ratio);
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

/** @param {Results} report @param {HeatColumn[]} columns @param {import("./view.js").Focus} focus @param {View} view */
export function heatMap(report, columns, focus, view) {
  const isUpright = columns.length > MOST_LEVEL_HEADINGS;
  const show = (/** @type {string} */ lens, /** @type {string} */ storey) => {
    chooseLens(view, lens, storey);
    if (view.mode !== "elevation") view.mode = "plan";
  };
  const heatCell = (/** @type {string} */ lens, /** @type {string} */ storey, /** @type {Reading} */ reading) => {
    const label = `${storey}, ${lensTitle(report, lens)}: ${ratioText(reading.ratio)} ${toneWord(report, reading.tone)}`;
    const isChosen = storey === focus.storey && holds(report, lens, focus.lens);
    const props = {
      type: "button",
      title: label,
      "aria-label": label,
      "aria-pressed": isChosen,
      tabindex: isChosen ? 0 : -1,
      disabled: reading.tone === "none",
    };
    return h("td", {}, h("button", { ...props, onclick: () => show(lens, storey) }, ratioChip(reading)));
  };
  const rows = report.storeys.map(({ name }, level) =>
    h(
      "tr",
      { class: name === focus.storey && "chosen" },
      h("th", { scope: "row", title: name }, name),
      columns.map(({ lens }) => heatCell(lens, name, byStorey(report, lens)[level])),
    ),
  );
  const headings = columns.map(({ lens, heading }) =>
    h("th", { scope: "col", title: lensTitle(report, lens) }, h("span", {}, heading)),
  );
  const longestName = Math.max(0, ...report.storeys.map(({ name }) => name.length));
  const style = { "--storeys": report.storeys.length, "--name-width": `${Math.min(10 + 7.5 * longestName, 62)}px` };
  return h(
    "table.heat",
    { class: isUpright && "upright", style },
    h("thead", {}, h("tr", {}, h("td", {}), headings)),
    h("tbody", {}, rows),
  );
}

/** @param {Results} report @param {import("./view.js").Focus} focus @param {View} view */
export function everyCheck(report, focus, view) {
  const columns = report.contents.made.map((check) => ({
    lens: `check:${check}`,
    heading: report.contents.titles[check],
  }));
  return h("div.scroll.every-check", {}, heatMap(report, columns, focus, view));
}
