// A check's working, step by step, as an engineer would write it by hand.

import { confinedChart, interactionChart } from "./charts.js";
import { h } from "./dom.js";
import { capitalised, measure, splitSymbol, t } from "./format.js";
import { ratioChip } from "./parts.js";
import { cell } from "./report.js";

/**
 * @typedef {{name: string, symbol: string, meaning: string, quantity: string, value: any, formula: string, substituted:
 *   string}} WorkedStep
 */
/**
 * @typedef {CheckRow & {clause: string, combination: string, note: string, quotient: string, steps: WorkedStep[],
 *   compared: WorkedStep[]}} Worked
 */

/** @param {number} value */
function figure(value) {
  if (value === Infinity) return "∞";
  const text = Math.abs(value) >= 1e4 ? value.toFixed(0) : String(Number(value.toPrecision(5)));
  return value < 0 ? `(${text})` : text;
}

/**
 * Returns a check's row with its clause and its steps.
 * @param {CheckRow} check
 * @param {JointContents} contents
 * @returns {Worked}
 */
export function worked(check, { checks, calculations }) {
  const [clause, combination, note, number, row] = ["clause", "combination", "note", "calculation", "row"].map((name) =>
    cell(checks[name], check.index),
  );
  const calculation = calculations[number];
  const figures = new Map(calculation.steps.map((step) => [step.name, Number(cell(step.values, row)) / step.size]));
  const steps = calculation.steps
    .filter((step) => cell(step.shown, row))
    .map(({ name, symbol, meaning, quantity, values, formula }) => {
      const value = cell(values, row);
      const [inSymbols, blanks] = formula ? cell(formula, row) : ["", ""];
      const substituted =
        value === "NaN" ? "" : blanks.replace(/\{(\w+)\}/g, (_, blank) => figure(figures.get(blank) ?? NaN));
      return { name, symbol, meaning, quantity, value, formula: inSymbols, substituted };
    });
  const compared = calculation.compared.flatMap((name) => steps.findLast((step) => step.name === name) ?? []);
  return {
    ...check,
    clause,
    combination,
    note,
    quotient: calculation.ratio,
    steps: check.tone === "none" ? [] : steps,
    compared,
  };
}

/** @param {string} symbol */
export function typesetSymbol(symbol) {
  const [letter, subscript] = splitSymbol(symbol);
  return h("var", {}, letter, subscript && h("sub", {}, subscript));
}

/**
 * Sets each of the working's own symbols in a formula with its subscript.
 * @param {string} formula
 * @param {WorkedStep[]} steps
 */
function typesetFormula(formula, steps) {
  const symbols = new Set(steps.map((step) => step.symbol));
  return formula
    .split(/((?:[\p{L}][\p{L}\d'*]*(?:[+−](?![\d\p{L}]))?)(?:,[\p{L}\d]+[+−]?)*)/u)
    .map((part) => (part && symbols.has(part) ? typesetSymbol(part) : part));
}

/** @param {Results} report @param {Worked} row */
function stepTable({ contents: { units } }, { steps, ratio, quotient }) {
  const line = (/** @type {string} */ meaning, /** @type {Children[]} */ ...parts) =>
    h("tr", {}, h("td.dim", {}, capitalised(meaning)), h("td", {}, parts));
  const lines = steps.map(({ meaning, quantity, value, symbol, formula, substituted }) => {
    if (quantity === "text") return value && line(meaning, value);
    const middle = [formula && typesetFormula(formula, steps), substituted]
      .filter(Boolean)
      .map((part) => [" = ", part]);
    return line(meaning, typesetSymbol(symbol), middle, " = ", h("b", {}, measure(Number(value), units[quantity])));
  });
  const result =
    !Number.isNaN(ratio) &&
    line(t("ratio"), typesetFormula(quotient, steps), " = ", h("b", {}, ratio === Infinity ? "∞" : ratio.toFixed(3)));
  return h("table.steps", {}, h("tbody", {}, lines, result));
}

/**
 * Shows every row of one check at a joint, the worst first.
 * @param {Results} report
 * @param {Joint} joint
 * @param {CheckRow[]} rows
 * @param {JointContents} contents
 */
export function workingView(report, joint, rows, contents) {
  const { titles, words, formulaUnits } = report.contents;
  const sections = rows
    .map((check) => worked(check, contents))
    .map((row) => {
      const bars = row.basis && row.basis !== "detailed" && t("barsAre", { basis: words[row.basis] });
      const facts = [row.clause, row.combination && `${t("combination")}: ${row.combination}`, bars];
      return h(
        "section.worked",
        { "data-check": `${row.check} ${row.direction}`.trim() },
        h(
          "h3",
          {},
          titles[row.check],
          row.direction && h("span.dim", {}, t("along", { direction: row.direction })),
          ratioChip(row),
        ),
        h("p.dim", {}, facts.filter(Boolean).join(" · ")),
        row.note && h("p.note", {}, capitalised(row.note)),
        stepTable(report, row),
        row.check === "scwb" && row.direction && interactionChart(report, joint, row, contents.interaction),
      );
    });
  const confined = rows[0]?.check.startsWith("ushell") && contents.confined[joint.index];
  return h(
    "div.scroll.working",
    { key: rows[0]?.check, tabindex: 0 },
    sections,
    confined && confinedChart(report, confined),
    h("p.dim", {}, formulaUnits),
  );
}
