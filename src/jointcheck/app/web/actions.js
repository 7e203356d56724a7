// The buttons that the app adds to the results: what acts on each cause.

import { h } from "../../reports/viewer/web/dom.js";
import { capitalised, t } from "../../reports/viewer/web/format.js";
import { button, link } from "../../reports/viewer/web/parts.js";
import { applyCure, columnThatWouldDo, curesOf, jointActions, jointBars, tryLargerColumn } from "./cures.js";
import { startDesign, takeModelBack } from "./design.js";
import { chooseFiles } from "./files.js";
import { field, form } from "./forms.js";
import { openHelp } from "./help.js";
import { coverForm, openSettings } from "./settings.js";
import { FRAMING_CHECKS } from "./steps.js";
import { app, change, changeSetting, go, notify, shownSource } from "./store.js";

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
    cures && !(best || general || cures.column) ? h("p.dim", {}, t("openToChange")) : null,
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
    button(t("keepCode", { code: report.contents.codes[0] }), () =>
      changeSetting("code", { value: app.state.settings.code }),
    ),
    subject && button(t("useCode", { code: subject }), () => change("answer", { values })),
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
    subject === "cover" && coverForm(),
    button(app.state.hasSchedule ? t("completeSchedule") : t("addBars"), () => go("reinforcement")),
    app.state.design?.canStart &&
      !app.showsTrial &&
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
  fit: (report, cause, isChosen) => [
    failureActions(report, { ...cause, subject: "fit" }, isChosen),
    confirmation(report, cause, t("theseBarsFit")),
  ],
  program: (report, cause) => confirmation(report, cause, t("differenceExplained")),
};

/** @param {Results} report @returns {Host} */
export function hostFor(report) {
  if (app.state.error) return {};
  return {
    causeActions: (cause, isChosen) => ACTIONS[cause.kind]?.(report, cause, isChosen),
    jointActions: (joint) => jointActions(report, joint),
    jointBars,
  };
}
