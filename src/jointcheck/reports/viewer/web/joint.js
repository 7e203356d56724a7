// The screen of one joint: its ratios, its bars, and beside them what the host offers to change.

import { barSwitches, bareView, cageView } from "./cage.js";
import { h } from "./dom.js";
import { capitalised, measure, ratioText, t, withTimesSign } from "./format.js";
import { fold, foldedList, icon, iconButton, mark, ratioChip, table, tabs, toneWord, waiting } from "./parts.js";
import { causesOf, cell, checksOf, limitRows, ranked, readings, worseFirst, worstOf } from "./report.js";
import { drawingStage } from "./stage.js";
import { cameraOf, focusOf, openJoint } from "./view.js";
import { typesetSymbol, worked, workingView } from "./working.js";

const FULL_BAR = 4 / 3; // the ratio that fills a bar
const LEADING = new Set(["hook_length", "continuity_plates"]);
const ROUGH = new Set(["force", "moment", "length", "area", "area_per_length", "number"]);

/**
 * Returns each check's rows, the worst row first.
 * @param {Results} report
 * @param {Joint} joint
 */
function rowsByCheck(report, joint) {
  /** @type {Map<string, CheckRow[]>} */
  const groups = new Map();
  for (const row of checksOf(report, joint)) groups.set(row.check, [...(groups.get(row.check) ?? []), row]);
  return [...groups.values()].map((rows) => rows.sort(worseFirst));
}

/** @param {Results} report @param {CheckRow} row @param {JointContents | undefined} contents */
function figuresOf({ contents: { units } }, row, contents) {
  if (!contents) return "\u00a0";
  const { compared, note } = worked(row, contents);
  if (compared.length < 2 || !Number.isFinite(row.ratio) || (row.tone === "fail" && row.ratio <= 1))
    return capitalised(note.split("; ")[0]);
  const sides = compared.map(({ symbol, value, quantity }, isLast) => [
    !["demand", "capacity"].includes(symbol) && [typesetSymbol(symbol), "\u00a0"],
    measure(Number(value), isLast ? units[quantity] : { ...units[quantity], typeset: "" }, ROUGH.has(quantity)),
  ]);
  return [sides[0], row.tone === "fail" ? " > " : " ≤ ", sides[1]];
}

/**
 * A check as a bar against its limit.
 * @param {Results} report
 * @param {CheckRow} row
 * @param {JointContents | undefined} contents
 * @param {View} view
 */
function gauge(report, row, contents, view) {
  const width = `${100 * Math.min(row.ratio / FULL_BAR, 1)}%`;
  const props = {
    key: row.check,
    type: "button",
    title: t("showWorking"),
    "aria-pressed": view.working === row.check,
    "data-check": row.check,
    "data-tone": row.tone,
  };
  return h(
    "button.gauge",
    { ...props, onclick: () => (view.working = view.working === row.check ? "" : row.check) },
    h(
      "span.name",
      {},
      mark(row.tone),
      h("span", {}, report.contents.titles[row.check], row.direction && h("span.dim", {}, ` ${row.direction}`)),
      h("b", {}, ratioText(row.ratio)),
    ),
    !Number.isNaN(row.ratio) && h("span.track", {}, h("i", { style: { width } })),
    h(
      "span.figures",
      {},
      h("span", {}, figuresOf(report, row, contents)),
      h("span.more", {}, t("workingShort"), icon("next")),
    ),
  );
}

/** @param {Results} report @param {string} title @param {CheckRow[]} rows @param {View} view */
function foldedChecks(report, title, rows, view) {
  const entry = (/** @type {CheckRow} */ row) =>
    h(
      "button.check-line",
      {
        type: "button",
        "data-check": row.check,
        "aria-pressed": view.working === row.check,
        onclick: () => (view.working = row.check),
      },
      h("span", {}, report.contents.titles[row.check]),
      ratioChip(row),
    );
  return rows.length > 0 && fold(title, rows.length, rows.map(entry));
}

/** @param {Results} report @param {ProgramRow[]} rows */
function programComparison({ contents }, rows) {
  const program = contents.programName;
  return (
    rows.length > 0 &&
    fold(
      t("besideProgram", { program }),
      "",
      rows.map(({ check, direction, ratios, why }) =>
        h(
          "div.compared",
          {},
          h("b", {}, `${contents.titles[check]} ${direction}`),
          table([program, t("likeForLike"), t("asChecked")], [ratios.map((ratio) => ratioText(Number(ratio)) || "–")], {
            class: "figures",
          }),
          h("p.dim", {}, capitalised(why)),
        ),
      ),
    )
  );
}

/**
 * What the joint's size alone allows.
 * @param {Results} report
 * @param {Joint} joint
 */
function limitsTable(report, joint) {
  const limits = limitRows(report)
    .filter((limit) => limit.joint_row === joint.index)
    .sort((one, other) => one.direction.localeCompare(other.direction));
  const { units } = report.contents;
  /** @type {[string, (limit: Record<string, any>) => Children][]} */
  const lines = [
    [
      t("usualRatio"),
      (limit) => ratioChip({ tone: limit.too_small ? "small" : "enough", ratio: Number(limit.usual_ratio) }),
    ],
    [t("shearStrength"), (limit) => measure(1e3 * limit.capacity_kN, units.force, true)],
    [t("mostSteel"), (limit) => measure(Number(limit.most_steel_mm2), units.area, true)],
    [t("wouldDo"), (limit) => withTimesSign(limit.column_for_usual_steel)],
    [t("largestBar"), (limit) => limit.largest_bar_mm],
    [t("hoopsThatDo"), (limit) => limit.hoops],
  ];
  const row = (/** @type {typeof lines[0]} */ [title, value]) => {
    const values = limits.map(value);
    const shown = values.filter(Boolean);
    const isOne = new Set(shown).size === 1 && typeof shown[0] === "string";
    return (
      shown.length > 0 &&
      h(
        "tr",
        {},
        h("td", {}, title),
        isOne ? h("td", { colspan: values.length }, shown[0]) : values.map((each) => h("td", {}, each)),
      )
    );
  };
  if (!limits.length) return null;
  return [
    h(
      "table.table.figures.limits",
      {},
      h(
        "tbody",
        {},
        h(
          "tr",
          {},
          h("th", {}),
          limits.map(({ direction }) => h("th", {}, direction)),
        ),
        lines.map(row),
      ),
    ),
    h("p.dim.small-print", {}, t("limitsNote")),
  ];
}

/**
 * The button that opened the joint has gone, so the keyboard starts again here.
 * @param {HTMLElement} element
 * @param {boolean} isNew
 */
const takeKeyboard = (element, isNew) => isNew && document.activeElement === document.body && element.focus();

/** @param {Results} report @param {Joint} joint @param {View} view */
function jointHeading(report, joint, view) {
  const { cause, lens } = focusOf(report, view);
  const order = cause?.joints.includes(joint.index)
    ? cause.joints.map((index) => report.nodes[index])
    : ranked(report, lens);
  const place = order.indexOf(joint);
  const step = (/** @type {string} */ arrow, /** @type {string} */ label, /** @type {Joint | undefined} */ next) =>
    iconButton(arrow, label, () => next && openJoint(view, next.name), { disabled: !next });
  const { words } = report.contents;
  const tone = /** @type {Tone} */ (joint.verdict === "not_applicable" ? "none" : joint.verdict);
  return h(
    "div.joint-heading",
    {},
    h(
      "p.bar",
      {},
      h(
        "button.link.back",
        { type: "button", hook: takeKeyboard, onclick: () => openJoint(view, "") },
        icon("back"),
        t("results"),
      ),
      place >= 0 &&
        h(
          "span.stepper",
          {},
          h("span.dim", {}, t("placeInList", { place: place + 1, total: order.length })),
          step("back", t("previous"), order[place - 1]),
          step("next", t("next"), order[place + 1]),
        ),
    ),
    h("h1", {}, joint.name, h("span.verdict", { class: tone }, mark(tone), capitalised(toneWord(report, tone)))),
    h(
      "p.dim",
      {},
      capitalised([words[joint.position], words[joint.material], joint.section].filter(Boolean).join(" · ")),
    ),
  );
}

/** @param {Results} report @param {Joint} joint @param {JointContents | undefined} contents @param {View} view */
function checksPanel(report, joint, contents, view) {
  const worst = rowsByCheck(report, joint).map(([row]) => row);
  const isMain = (/** @type {CheckRow} */ row) => report.contents.main.includes(row.check) || LEADING.has(row.check);
  const leading = worst
    .filter((row) => row.tone === "fail" || (isMain(row) && !Number.isNaN(row.ratio)))
    .sort((one, other) => Number(other.tone === "fail") - Number(one.tone === "fail"));
  const rest = (/** @type {Tone[]} */ ...tones) =>
    worst.filter((row) => !leading.includes(row) && tones.includes(row.tone));
  const sizeLeads = readings(report, "size")[joint.index].tone !== "none";
  const limits = limitsTable(report, joint);
  return h(
    "section.panel.side",
    {},
    jointHeading(report, joint, view),
    h(
      "div.scroll",
      { key: joint.name },
      leading.map((row) => gauge(report, row, contents, view)),
      sizeLeads && h("div.limits-block", {}, h("h2", {}, t("fromSizes")), limits),
      h(
        "div.folds",
        {},
        foldedChecks(report, t("notChecked"), rest("incomplete"), view),
        foldedChecks(report, t("otherChecks"), rest("pass", "provisional"), view),
        foldedChecks(report, t("notApplicable"), rest("none"), view),
        programComparison(report, contents?.program[joint.index] ?? []),
        !sizeLeads && limits && fold(t("fromSizes"), "", limits),
        foldedList(t("duties"), cell(report.contents.duties, joint.index)),
      ),
    ),
  );
}

/** @param {Results} report @param {Joint} joint @param {JointContents | undefined} contents @param {View} view */
function drawingPanel(report, joint, contents, view) {
  const typeMark =
    contents?.mark ?? (report.contents.joints.mark ? cell(report.contents.joints.mark, joint.index) : "");
  const [cage, detail] = [contents?.cages[typeMark], contents?.details[typeMark]];
  const choices = /** @type {[string, string][]} */ ([
    ["solid", "3D"],
    ...(cage
      ? [
          ["plan", t("plan")],
          ["X", `${t("elevation")} X`],
          ["Y", `${t("elevation")} Y`],
        ]
      : []),
    ...(detail ? [["detail", t("drawing")]] : []),
  ]);
  const usual = joint.material === "steel" && detail ? "detail" : "solid";
  const tab = choices.some(([name]) => name === view.jointTab) ? view.jointTab : usual;
  const rows = rowsByCheck(report, joint).find(([row]) => row.check === view.working);
  const body = () => {
    if (!contents) return h("div.blank", {}, waiting());
    if (rows) return workingView(report, joint, rows, contents);
    if (tab === "detail") return drawingStage(cameraOf(view, "detail"), t("drawing"), detail ?? "");
    const reading =
      joint.verdict === "fail"
        ? readings(report, "all")[joint.index]
        : worstOf([readings(report, "size")[joint.index]]);
    return cage ? cageView(cage, view, tab) : bareView(report, joint, reading, view);
  };
  const title = cage ? t("cage") : t("members");
  return h(
    "section.panel.main",
    {},
    h(
      "div.toolbar",
      {},
      h("h2", {}, rows ? t("workingTitle") : title),
      tabs(choices, rows ? "" : tab, (name) => Object.assign(view, { jointTab: name, working: "" })),
    ),
    body(),
    !rows &&
      cage &&
      tab !== "detail" &&
      h(
        "div.footer",
        {},
        barSwitches(cage, view),
        cage.joint !== joint.name && h("p.dim", {}, t("drawnAt", { mark: typeMark, joint: cage.joint })),
      ),
  );
}

/**
 * What holds the joint back, other than a failing check.
 * @param {Results} report
 * @param {Joint} joint
 * @param {Host} host
 */
function heldBy(report, joint, host) {
  const causes = causesOf(report).filter(
    (cause) => cause.kind !== "failure" && cause.kind !== "size" && cause.joints.includes(joint.index),
  );
  return [
    causes.length > 0 && h("h2", {}, t("heldBy")),
    causes.map((cause) =>
      h(
        "article.card",
        { key: cause.id },
        h("p.card-title", {}, mark(cause.tone), h("b", {}, cause.title)),
        h("p", {}, capitalised(cause.text)),
        !host.causeActions && cause.advice && h("p.dim", {}, cause.advice),
        h("div.actions", {}, host.causeActions?.({ ...cause, joints: [joint.index] }, false)),
      ),
    ),
  ];
}

/** @param {Joint} joint @param {JointContents | undefined} contents */
function fitOfBars(joint, contents) {
  const findings = contents?.clearances[joint.index] ?? [];
  return (
    findings.length > 0 && [
      h("h2", {}, t("fitOfBars")),
      h(
        "ul.lines",
        {},
        findings.map((finding) => h("li.clearance", {}, finding)),
      ),
    ]
  );
}

/**
 * @param {Results} report
 * @param {Joint} joint
 * @param {JointContents | undefined} contents until it arrives
 * @param {View} view
 * @param {Host} host
 */
export function jointScreen(report, joint, contents, view, host = {}) {
  const beside = h(
    "div.scroll.stack",
    { key: joint.name },
    host.jointActions?.(joint),
    heldBy(report, joint, host),
    host.jointBars?.(joint),
    fitOfBars(joint, contents),
  );
  const hasSide = beside.children.length > 0;
  return h(
    "main.screen",
    { key: "joint", class: hasSide ? "three" : "two" },
    checksPanel(report, joint, contents, view),
    drawingPanel(report, joint, contents, view),
    hasSide && h("section.panel.side", {}, beside),
  );
}
