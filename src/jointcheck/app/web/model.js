// The Model screen: what the files hold, the building, and the few things to confirm.

import { h } from "../../reports/viewer/web/dom.js";
import { capitalised, t } from "../../reports/viewer/web/format.js";
import {
  button,
  foldedList,
  icon,
  iconButton,
  legend,
  link,
  mark,
  select,
  waiting,
} from "../../reports/viewer/web/parts.js";
import { causesOf } from "../../reports/viewer/web/report.js";
import { answer } from "../../reports/viewer/web/results.js";
import { solidView } from "../../reports/viewer/web/solid.js";
import { chooseCause, focusOf, newView } from "../../reports/viewer/web/view.js";
import { dropZone, removeFile } from "./files.js";
import { field, textBox, withUnit } from "./forms.js";
import { exportGuide, openHelp } from "./help.js";
import { openSettings } from "./settings.js";
import { app, change, changeSetting, go, kept, projectTitle, resultsOf } from "./store.js";

const CAUSES_SHOWN = 4;

/** @param {Tone} tone @param {string} title @param {Children[]} text */
const fact = (tone, title, ...text) => h("li", {}, mark(tone), h("div", {}, h("b", {}, title), h("p.dim", {}, text)));

/** @param {ProjectState} state */
function contents({ model, facts, hasSchedule, scheduleQuestions }) {
  if (!model || !facts) return null;
  const { forces } = facts;
  const toForces = {
    missing: link(t("showMeHow"), openHelp),
    unnamed: link(t("nameThem"), () => openSettings("loads")),
  }[forces.state];
  const bars = hasSchedule ? t("barsFromSchedule") : facts.hasRequiredSteel ? t("barsRequiredOnly") : t("barsNone");
  return h(
    "ul.marked.facts",
    {},
    fact("pass", t("geometry"), `${model.program} · ${facts.geometry}`),
    fact(toForces ? "incomplete" : "pass", t("forces"), forces.text, " ", toForces),
    fact(
      scheduleQuestions ? "provisional" : hasSchedule ? "pass" : "incomplete",
      t("reinforcement"),
      scheduleQuestions ? t("questionsAboutSchedule") : bars,
      " ",
      link(hasSchedule ? t("openIt") : t("addIt"), () => go("reinforcement")),
    ),
  );
}

/** @param {ProjectState} state */
function filesPanel(state) {
  const row = (/** @type {[string, string, boolean]} */ [name, role, isRead]) =>
    h(
      "li",
      { key: name, class: !isRead && "unread" },
      icon("file"),
      h("span.name", { title: name }, name),
      h("span.dim", {}, role),
      iconButton("close", t("removeFile", { file: name }), () => removeFile(name)),
    );
  const missing = (state.model?.missing ?? []).map(([topic, tables]) => `${capitalised(topic)}: ${tables}`);
  return h(
    "section.panel.side",
    {},
    h("h1", {}, t("model")),
    h(
      "div.scroll.stack",
      {},
      contents(state),
      h("h2", {}, t("files")),
      state.files.length ? h("ul.files", {}, state.files.map(row)) : h("p.dim", {}, t("noFiles")),
      state.facts && dropZone(t("dropMore"), ""),
      h("div.folds", {}, foldedList(t("notExported"), missing), foldedList(t("warnings"), state.model?.warnings ?? [])),
      h("p.dim.small-print.path", {}, t("savedIn", { folder: state.folder })),
    ),
  );
}

/** @param {string} name @param {string} label @param {Props} props */
export function settingList(name, label, props = {}) {
  return select(
    label,
    app.fixed.choices[name],
    app.state.settings[name],
    (value) => changeSetting(name, { value: value || null }),
    props,
  );
}

/** @param {ProjectState} state */
function confirmPanel({ title, facts, basics, settings, hasSchedule }) {
  const materials = facts?.materials ?? ["concrete"];
  const inModel = (/** @type {number[] | undefined} */ span) => (span?.length ? `${span.join("–")} mm` : "");
  /** @type {(name: string, value: string | number | null, placeholder: string, label: string) => VNode} */
  const box = (name, value, placeholder, label) =>
    textBox(value, (text) => changeSetting(name, { text }), { placeholder, "aria-label": label });
  const covers = basics.cover === null && inModel(facts?.covers);
  const slabs = inModel(facts?.slabs);
  return h(
    "section.panel.side",
    {},
    h("h2", {}, t("confirmThese")),
    h(
      "div.scroll.fields",
      {},
      field(t("projectName"), box("project", title, projectTitle(), t("projectName"))),
      (materials.includes("concrete") || !materials.includes("steel")) &&
        field(t("concreteCode"), settingList("code", t("concreteCode"))),
      materials.includes("steel") && field(t("steelCode"), settingList("steel_code", t("steelCode"))),
      field(
        t("frameType"),
        settingList("frame_type", t("frameType")),
        !settings.frame_type && facts?.frameTypes && t("takenAs", { what: facts.frameTypes }),
      ),
      materials.includes("concrete") && [
        field(
          t("cover"),
          withUnit(
            box("rebar.cover", basics.cover, hasSchedule ? t("asScheduled") : t("asModelled"), t("cover")),
            "mm",
          ),
          covers ? t("columnsHave", { what: covers }) : t("coverHint"),
        ),
        h(
          "div.pair",
          {},
          field(
            t("slabThickness"),
            withUnit(box("slab.thickness", basics.slabThickness, slabs.replace(" mm", ""), t("slabThickness")), "mm"),
          ),
          field(t("slabBars"), box("slab.bars", basics.slabBars, t("suchAs", { example: "D10-200" }), t("slabBars"))),
        ),
        h("p.hint", {}, slabs ? t("slabInModel", { what: slabs }) : t("slabHint")),
      ],
      field(t("units"), settingList("units", t("units"))),
      h(
        "p",
        {},
        link(t("allSettings"), () => openSettings("")),
      ),
    ),
  );
}

/** @param {Results} report */
function buildingPanel(report) {
  const view = kept("model view", newView);
  const showResults = (/** @type {Cause} */ cause) => {
    chooseCause(app.view, cause);
    go("results");
  };
  const chip = (/** @type {Cause} */ cause) =>
    h(
      "button.cause-chip",
      { type: "button", onclick: () => showResults(cause) },
      mark(cause.tone),
      cause.title,
      cause.joints.length > 0 && h("span.count", {}, cause.joints.length),
    );
  const overall = focusOf(report, { ...view, choice: { cause: "", lens: "" } });
  return h(
    "section.panel.main",
    { class: app.state.error && "stale" },
    answer(report),
    h("p.chips", {}, causesOf(report).slice(0, CAUSES_SHOWN).map(chip)),
    solidView(report, overall, view),
    h(
      "div.footer",
      {},
      legend(
        report,
        report.joints.map(({ index }) => overall.readings[index]),
      ),
      h("p.dim", {}, overall.lens === "size" ? t("sizeHint") : t("turnHint")),
    ),
  );
}

/** @param {ProjectState} state */
function noBuilding({ error, isScheduleError }) {
  if (isScheduleError)
    return h(
      "section.panel.main",
      {},
      h(
        "div.blank",
        {},
        h("p", {}, t("scheduleStops")),
        button(t("answerSchedule"), () => go("reinforcement")),
      ),
    );
  return h(
    "section.panel.main",
    {},
    h(
      "div.scroll.stack",
      {},
      error &&
        h(
          "div.card.bad",
          { role: "alert" },
          h("p.card-title", {}, mark("fail"), h("b", {}, t("cannotCheck"))),
          h("p", {}, error),
          h(
            "div.actions",
            {},
            app.state.undo.length > 0 && button(t("undo"), () => change("undo")),
            button(t("settings"), () => openSettings("")),
          ),
        ),
      dropZone(t("dropModel"), t("dropModelNote"), { isLarge: !error }),
      exportGuide(),
    ),
  );
}

export function modelScreen() {
  const { state } = app;
  const canShow = state.facts || (state.isScheduleError && state.hasLastResults);
  const { report } = canShow ? resultsOf() : {};
  return h(
    "main.screen.three",
    { key: "model" },
    filesPanel(state),
    report
      ? buildingPanel(report)
      : canShow
        ? h("section.panel.main", {}, h("div.blank", {}, waiting(t("checking"))))
        : noBuilding(state),
    confirmPanel(state),
  );
}
