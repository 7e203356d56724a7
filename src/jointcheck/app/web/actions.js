// The buttons that the app adds to the results: what cures each cause, and a joint's bars to be changed in place.

import { h } from "../../reports/viewer/web/dom.js";
import { capitalised, ratioText, t, unbroken } from "../../reports/viewer/web/format.js";
import { button, link, mark, ratioChip, waiting } from "../../reports/viewer/web/parts.js";
import { checksOf, limitRows, worseFirst } from "../../reports/viewer/web/report.js";
import { startDesign, takeModelBack } from "./design.js";
import { chooseFiles } from "./files.js";
import { field, form, textBox, withUnit } from "./forms.js";
import { openHelp } from "./help.js";
import { openSettings } from "./settings.js";
import { showCell } from "./sheet.js";
import { openSizeTrial } from "./sizes.js";
import { FRAMING_CHECKS } from "./steps.js";
import { app, change, changeSetting, go, notify, resource, shownSource } from "./store.js";

const MOST_CHECKS_CURED = 2;

/** @param {Joint} joint @param {string} check @returns {Cures | undefined} */
function curesOf(joint, check) {
  const { value, isCurrent, error } = resource(`cures/${shownSource()}`, { name: joint.name, check });
  return isCurrent ? value : error ? { bars: [], column: null } : undefined;
}

/** @param {Joint} joint @param {Cures["bars"][0]} cure */
async function applyCure(joint, { member, field: name, section, label, text }) {
  const answer = await change("set_bars", { joint: joint.name, member, texts: { [name]: text } });
  if (answer) notify(t("barsChanged", { what: `${section} ${label.toLowerCase()}`, text }), { canUndo: true });
}

/** @param {Results} report @param {number[]} rows @param {{width?: number, depth?: number}} size */
function tryLargerColumn(report, rows, size) {
  const [worst, ...others] = rows.map((row) => report.nodes[row]);
  const storeys = [worst, ...others].filter(({ section }) => section === worst.section).map(({ storey }) => storey);
  openSizeTrial({ ...size, section: worst.section, storeys, joint: worst.name });
}

/**
 * Returns the column that would take usual beam steel.
 * @param {Results} report
 * @param {number} row
 */
function columnThatWouldDo(report, row) {
  const limit = limitRows(report).find(({ joint_row, too_small }) => joint_row === row && too_small);
  const [width, depth = width] = (limit?.column_for_usual_steel.match(/\d+/g) ?? []).map(Number);
  return { width, depth };
}

/** @param {Results} report @param {number[]} rows */
function showInProgram(report, rows) {
  const select = async () => {
    const shown = await change("show", { joints: rows.map((row) => report.nodes[row].name) });
    if (shown) notify([t("selectedIn", { count: shown.joints, program: shown.program }), ...shown.warnings].join(" "));
  };
  return app.state.hasLiveLink && button(t("showInProgram"), select);
}

/** @param {Results} report @param {Cause} cause @param {boolean} isChosen */
function failureActions(report, { subject, joints }, isChosen) {
  if (FRAMING_CHECKS.has(subject)) {
    return [
      h("p.dim", {}, t("changeTheFraming")),
      showInProgram(report, joints) ||
        (!app.state.noWriteBack && button(t("modelWithGroups"), () => takeModelBack(shownSource()))),
    ];
  }
  const worst = report.nodes[joints[0]];
  // Each cure is proved by checking the whole building, so only the chosen card looks for one.
  const cures = isChosen ? curesOf(worst, subject) : null;
  const { design, hasSchedule } = app.state;
  const general =
    design?.canStart &&
    !app.showsTrial &&
    (hasSchedule ? button(t("repair"), () => startDesign("fix")) : button(t("designBars"), () => go("design")));
  const [best] = cures?.bars ?? [];
  return [
    best
      ? button(t("tryBars", { what: `${best.section} ${best.label.toLowerCase()}`, text: best.text }), () =>
          applyCure(worst, best),
        )
      : general,
    cures?.column && button(t("tryLarger"), () => tryLargerColumn(report, joints, cures.column ?? {})),
    cures === undefined && h("span.spinner", { title: t("lookingForCures") }),
    isChosen && showInProgram(report, joints),
  ];
}

/** @param {QuestionCard | undefined} card */
function answers(card) {
  if (!card) return button(t("settings"), () => openSettings(""));
  const boxes = card.boxes.map(([name, label, example, text]) =>
    field(label, h("input", { name, placeholder: example, value: text, required: true, autocomplete: "off" })),
  );
  return [
    boxes.length > 0 &&
      form((values) => change("answer?typed", { values }), boxes, h("button.button", { type: "submit" }, t("save"))),
    card.choices.map(([label, values]) => button(capitalised(label), () => change("answer", { values }))),
  ];
}

/**
 * Offers to name one joint in a list of the engineer's own word. It is never offered for many at once.
 * @param {Results} report
 * @param {Cause} cause
 * @param {string} label
 */
function confirmation(report, { subject, joints }, label) {
  return joints.length === 1 && button(label, () => changeSetting(subject, { add: [report.nodes[joints[0]].name] }));
}

/** @type {Record<string, (report: Results, cause: Cause, isChosen: boolean) => Children>} */
const ACTIONS = {
  failure: failureActions,
  input: (_, { values, subject }) => [
    values && button(t("useCover", { cover: String(Object.values(values)[0]) }), () => change("answer", { values })),
    !values &&
      (subject.endsWith("cover")
        ? button(t("openSchedule"), () => go("reinforcement"))
        : button(t("stateStrength"), () => openSettings(subject === "bars" ? "rebar" : ""))),
  ],
  edition: (report, { values, subject }) => [
    subject && button(t("useCode", { code: subject }), () => change("answer", { values })),
    button(t("keepCode", { code: report.contents.codes[0] }), () =>
      changeSetting("code", { value: app.state.settings.code }),
    ),
  ],
  size: (report, { joints }) => [
    button(t("tryLarger"), () => tryLargerColumn(report, joints, columnThatWouldDo(report, joints[0]))),
    app.state.design?.canStart && !app.state.hasSchedule && button(t("designSizes"), () => go("design")),
  ],
  waiver: (_, { values, subject }) => [
    button(t("itIsSpecial"), () => change("answer", { values })),
    button(t("thatIsRight"), () => changeSetting("frame_type", { value: subject })),
  ],
  bars: (_, { subject }) => [
    subject === "cover" &&
      form(
        ({ cover }) => changeSetting("rebar.cover", { text: cover }),
        field(t("cover"), withUnit(h("input", { name: "cover", required: true, inputmode: "decimal" }), "mm")),
        h("button.button", { type: "submit" }, t("save")),
      ),
    button(app.state.hasSchedule ? t("completeSchedule") : t("addBars"), () => go("reinforcement")),
    app.state.design?.canStart &&
      button(app.state.hasSchedule ? t("designTheRest") : t("designBars"), () => go("design")),
  ],
  forces: () =>
    app.state.facts?.forces.state === "unnamed"
      ? button(t("nameThem"), () => openSettings("loads"))
      : [button(t("addFiles"), () => chooseFiles()), link(t("showMeHow"), openHelp)],
  gap: (report, { joints }) => [showInProgram(report, joints), button(t("leaveMembersOut"), () => openSettings(""))],
  schedule: () => button(t("openSchedule"), () => go("reinforcement")),
  question: (_, { subject }) => answers(app.state.questionCards[subject]),
  analysis: () => button(t("modelForProgram"), () => takeModelBack("trial")),
  fit: (report, cause) => [
    app.state.design?.canStart && !app.showsTrial && button(t("repair"), () => startDesign("fix")),
    confirmation(report, cause, t("theseBarsFit")),
  ],
  program: (report, cause) => confirmation(report, cause, t("differenceExplained")),
};

/** @param {Results} report @param {Joint} joint @param {CheckRow} row */
function cureCards(report, joint, { check }) {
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
  const cause = report.contents.causes.find(({ subject }) => subject === check);
  const rows = [joint.index, ...(cause?.joints ?? [])];
  /** @type {(title: string, text: Children, onclick: () => void) => VNode} */
  const card = (title, text, onclick) =>
    h("article.card.cure", {}, h("div", {}, h("b", {}, title), h("p", {}, text)), button(t("tryIt"), onclick));
  const barCard = (/** @type {Cures["bars"][0]} */ cure) =>
    card(
      `${cure.section} ${cure.label.toLowerCase()}: ${cure.text}`,
      [
        cure.ratio !== null && `${report.contents.titles[check]} ${ratioText(cure.ratio)}. `,
        unbroken(t("failuresGo", { before: cure.failing[0], after: cure.failing[1] })),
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
function jointActions(report, joint) {
  const failing = checksOf(report, joint)
    .filter(({ tone }) => tone === "fail")
    .sort(worseFirst);
  const checks = failing
    .filter((row, index) => failing.findIndex(({ check }) => check === row.check) === index)
    .slice(0, MOST_CHECKS_CURED);
  const tooSmall = report.contents.sizeCauses?.find(({ joints }) => joints.includes(joint.index));
  const would = tooSmall && columnThatWouldDo(report, joint.index);
  const ratio = Math.max(
    ...limitRows(report)
      .filter(({ joint_row }) => joint_row === joint.index)
      .map(({ usual_ratio }) => Number(usual_ratio)),
  );
  return [
    (checks.length > 0 || tooSmall) && h("h2", {}, t("whatWouldPass")),
    checks.map((row) => cureCards(report, joint, row)),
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
function jointBars(joint) {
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

/** @param {Results} report @returns {Host} */
export function hostFor(report) {
  if (app.state.error) return {};
  return {
    causeActions: (cause, isChosen) => ACTIONS[cause.kind]?.(report, cause, isChosen),
    jointActions: (joint) => jointActions(report, joint),
    jointBars,
  };
}
