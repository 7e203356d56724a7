// What would cure a joint, and its bars to be changed in place.

import { h } from "../../reports/viewer/web/dom.js";
import { ratioText, t, unbroken } from "../../reports/viewer/web/format.js";
import { button, link, mark, ratioChip, waiting } from "../../reports/viewer/web/parts.js";
import { checksOf, limitRows, worseFirst } from "../../reports/viewer/web/report.js";
import { startDesign } from "./design.js";
import { textBox } from "./forms.js";
import { showCell } from "./sheet.js";
import { openSizeTrial } from "./sizes.js";
import { FRAMING_CHECKS } from "./steps.js";
import { app, change, go, notify, resource, shownSource } from "./store.js";

const MOST_CHECKS_CURED = 2;

/** @param {Joint} joint @param {string} check @returns {Cures | undefined} */
export function curesOf(joint, check) {
  const { value, isCurrent, error } = resource(`cures/${shownSource()}`, { name: joint.name, check });
  return isCurrent ? value : error ? { bars: [], column: null } : undefined;
}

/** @param {Joint} joint @param {Cures["bars"][0]} cure */
export async function applyCure(joint, { member, field: name, section, label, text }) {
  const answer = await change("set_bars", { joint: joint.name, member, texts: { [name]: text } });
  if (answer) notify(t("barsChanged", { what: `${section} ${label.toLowerCase()}`, text }), { canUndo: true });
}

/** @param {Results} report @param {number[]} rows @param {{width?: number, depth?: number}} size */
export function tryLargerColumn(report, rows, size) {
  const [worst, ...others] = rows.map((row) => report.nodes[row]);
  const storeys = [worst, ...others].filter(({ section }) => section === worst.section).map(({ storey }) => storey);
  openSizeTrial({ ...size, section: worst.section, storeys, joint: worst.name });
}

/**
 * Returns the column that would take usual beam steel.
 * @param {Results} report
 * @param {number} row
 */
export function columnThatWouldDo(report, row) {
  const limit = limitRows(report).find(({ joint_row, too_small }) => joint_row === row && too_small);
  const [width, depth = width] = (limit?.column_for_usual_steel.match(/\d+/g) ?? []).map(Number);
  return { width, depth };
}

/**
 * @param {Results} report
 * @param {Joint} joint
 * @param {string} check or "fit", for bars that do not fit
 */
function cureCards(report, joint, check) {
  if (FRAMING_CHECKS.has(check))
    return h(
      "article.card",
      {},
      h("p.card-title", {}, h("b", {}, report.contents.titles[check])),
      h("p", {}, t("changeTheFraming")),
    );
  const cures = curesOf(joint, check);
  if (!cures) return waiting(t("lookingForCures"));
  const { column } = cures;
  const cause = report.contents.causes.find(({ subject, kind }) => subject === check || kind === check);
  const rows = [joint.index, ...(cause?.joints ?? [])];
  /** @type {(title: string, text: Children, onclick: () => void) => VNode} */
  const card = (title, text, onclick) =>
    h("article.card.cure", {}, h("div", {}, h("b", {}, title), h("p", {}, text)), button(t("tryIt"), onclick));
  const barCard = (/** @type {Cures["bars"][0]} */ cure) =>
    card(
      `${cure.section} ${cure.label.toLowerCase()}: ${cure.text}`,
      [
        cure.ratio !== null && `${report.contents.titles[check]} ${ratioText(cure.ratio)}. `,
        check !== "fit" && unbroken(`${t("failuresGo", { before: cure.failing[0], after: cure.failing[1] })} `),
        cure.unfitting[0] !== cure.unfitting[1] &&
          unbroken(t("unfittingGo", { before: cure.unfitting[0], after: cure.unfitting[1] })),
      ],
      () => applyCure(joint, cure),
    );
  return [
    cures.bars.map(barCard),
    column &&
      card(
        t("columnOfSize", { section: column.section, size: `${column.width} × ${column.depth}` }),
        t("needsAnalysis"),
        () => tryLargerColumn(report, rows, column),
      ),
    !column &&
      !cures.bars.length &&
      h(
        "p.dim",
        {},
        t("noSmallCure", { check: report.contents.titles[check] }),
        " ",
        app.state.design?.canStart && app.state.hasSchedule && link(t("repairAll"), () => startDesign("fix")),
      ),
  ];
}

/** @param {Joint} joint @param {EditableMember} member */
function memberBars(joint, { id, role, section, size, storeys, fields }) {
  const openCell = (/** @type {CellName} */ cell) => (showCell(cell, true), go("reinforcement"));
  const row = (/** @type {EditableMember["fields"][0]} */ { name, label, example, text, cell, isEditable }) => {
    const save = (/** @type {string} */ typed) =>
      change("set_bars", { joint: joint.name, member: id, texts: { [name]: typed } });
    const box =
      isEditable && textBox(text, save, { placeholder: t("suchAs", { example }), "aria-label": `${section} ${label}` });
    return h("label.bar-row", { key: name }, h("span.dim", {}, label), box || link(text, () => cell && openCell(cell)));
  };
  return h(
    "div.member",
    { key: id },
    h("p", {}, h("b", {}, `${role} ${section}`), " ", h("span.dim", {}, [size, storeys].filter(Boolean).join(" · "))),
    fields.map(row),
  );
}

/** @param {Results} report @param {Joint} joint */
export function jointActions(report, joint) {
  const failing = checksOf(report, joint)
    .filter(({ tone }) => tone === "fail")
    .sort(worseFirst);
  const doesNotFit = report.contents.causes.some(({ kind, joints }) => kind === "fit" && joints.includes(joint.index));
  const checks = doesNotFit ? ["fit"] : [...new Set(failing.map(({ check }) => check))].slice(0, MOST_CHECKS_CURED);
  const tooSmall = report.contents.sizeCauses?.find(({ joints }) => joints.includes(joint.index));
  const would = tooSmall && columnThatWouldDo(report, joint.index);
  const ratio = Math.max(
    ...limitRows(report)
      .filter(({ joint_row }) => joint_row === joint.index)
      .map(({ usual_ratio }) => Number(usual_ratio)),
  );
  return [
    (checks.length > 0 || tooSmall) && h("h2", {}, t("whatWouldPass")),
    checks.map((check) => cureCards(report, joint, check)),
    would &&
      !checks.length &&
      h(
        "article.card.cure",
        {},
        h(
          "div",
          {},
          h("b", {}, t("columnOfSize", { section: joint.section, size: `${would.width} × ${would.depth}` })),
          h("p", {}, ratioChip({ tone: "small", ratio }), " ", t("needsAnalysis")),
        ),
        button(t("tryIt"), () => tryLargerColumn(report, [joint.index, ...tooSmall.joints], would)),
      ),
  ];
}

/** @param {Joint} joint */
export function jointBars(joint) {
  /** @type {EditableMember[] | undefined} */
  const members = resource("bars/current", { name: joint.name }).value?.members;
  if (!members?.length) return null;
  const note = app.showsTrial
    ? h("p.locked", {}, mark("note"), t("trialHasOwnBars"))
    : h("p.dim.small-print", {}, t("changeApplies"));
  return [
    h("h2", {}, joint.material === "steel" ? t("detailsAsDrawn") : t("barsAsDrawn")),
    members.map((member) => memberBars(joint, member)),
    note,
  ];
}
