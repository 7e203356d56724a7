// What surrounds every screen: the stages, the one primary button, and the notices.

import { h, redraw } from "../../reports/viewer/web/dom.js";
import { capitalised, t, unbroken } from "../../reports/viewer/web/format.js";
import { button, icon, iconButton, link, logo, mark, tabs, waiting } from "../../reports/viewer/web/parts.js";
import { VERDICTS, causesOf, headline, verdictCounts } from "../../reports/viewer/web/report.js";
import { hostFor } from "./actions.js";
import { acceptDesign, dismissProposal, startDesign, takeModelBack } from "./design.js";
import { chooseFiles } from "./files.js";
import { closeDialog, openDialog } from "./forms.js";
import { openHelp } from "./help.js";
import { downloadPackage } from "./issue.js";
import { settingList } from "./model.js";
import { nextQuestion } from "./questions.js";
import { startSchedule } from "./reinforcement.js";
import { openSettings } from "./settings.js";
import { lostEdits, resendLostEdits } from "./sheet.js";
import { isQuestion, nextStep, stageTones } from "./steps.js";
import {
  app,
  change,
  go,
  isSteelFrame,
  loadTexts,
  notify,
  projectTitle,
  refresh,
  resultsOf,
  showError,
  shownSource,
} from "./store.js";

export const STAGES = ["model", "reinforcement", "results", "issue"];
/** @type {Record<string, string>} */
const STAGE_OF = { design: "reinforcement", sizes: "results" };

/** @returns {import("./steps.js").Situation} */
function situation() {
  const { report } = resultsOf();
  const { screen, state, progress, showsTrial } = app;
  const results = {
    causes: report ? causesOf(report) : [],
    tone: report ? headline(report).tone : /** @type {Tone} */ ("none"),
  };
  return { screen, state, progress, showsTrial, isJustDesigned: app.designedVersion === state.version, ...results };
}

/** Asks the open questions one after another, until none is left or the user closes the dialog. */
function askQuestions() {
  openDialog(t("answerQuestion"), () => {
    const { report } = resultsOf();
    const question = report && causesOf(report).find(isQuestion);
    if (!report || !question) {
      setTimeout(() => (closeDialog(), redraw()));
      return null;
    }
    return h(
      "div.card",
      { key: question.id },
      h(
        "p.card-title",
        {},
        mark(question.tone),
        h("b", {}, question.title),
        h("span.count", {}, t("joints", { count: question.joints.length })),
      ),
      h("p", {}, question.text),
      h("div.actions", {}, hostFor(report).causeActions?.(question, false)),
    );
  });
}

/** @param {import("./steps.js").Situation} now */
function primaryButton(now) {
  /** @type {Record<string, [string, () => unknown]>} */
  const steps = {
    done: [t("done"), () => go(app.kept.previousScreen || "results")],
    addFiles: [t("addFiles"), () => chooseFiles()],
    nextQuestion: [t("nextQuestion"), nextQuestion],
    answerSchedule: [t("answerSchedule"), () => go("reinforcement")],
    startSchedule: [t("startSchedule"), startSchedule],
    addBars: [t("addBars"), () => go("reinforcement")],
    completeSchedule: [t("completeSchedule"), () => go("reinforcement")],
    design: [t("designBars"), () => go("design")],
    startDesign: [t("startDesign"), () => startDesign("design")],
    repair: [t("repairAll"), () => startDesign("fix")],
    accept: [t("useDesign"), acceptDesign],
    dismiss: [t("backToResults"), dismissProposal],
    answerQuestion: [t("answerQuestion"), askQuestions],
    results: [t("seeResults"), () => go("results")],
    issue: [t("goToIssue"), () => go("issue")],
    download: [t("downloadPackage"), () => downloadPackage()],
    wait: [t("working"), () => null],
  };
  // The step in Results depends on them, so it waits until they have come.
  const step = app.screen === "results" && app.state.facts && !resultsOf().report ? "wait" : nextStep(now);
  return (
    step &&
    button(steps[step][0], steps[step][1], {
      id: "next",
      class: "primary",
      "data-step": step,
      disabled: step === "wait" || app.isStopped,
    })
  );
}

/** @param {import("./steps.js").Situation} now */
function stages(now) {
  const tones = stageTones(now);
  /** @type {Record<string, string>} */
  const names = { model: t("model"), reinforcement: t("reinforcement"), results: t("results"), issue: t("issue") };
  const stage = (/** @type {string} */ name) =>
    h(
      "button",
      {
        type: "button",
        "data-stage": name,
        "data-tone": tones[name],
        "aria-current": name === (STAGE_OF[app.screen] ?? app.screen) && "step",
        onclick: () => go(name),
      },
      mark(tones[name]),
      names[name],
    );
  return h("nav.stages", { "aria-label": t("stages") }, STAGES.map(stage));
}

async function switchLanguage() {
  if (await change("language", { lang: app.fixed.lang === "id" ? "en" : "id" })) await loadTexts().catch(showError);
}

function savedState() {
  const text = app.isStopped ? t("notSaved") : app.unsaved ? t("saving") : t("saved");
  return h("span.saved", { role: "status", class: app.isStopped && "failing" }, text);
}

export function header() {
  const isIndonesian = app.fixed.lang === "id";
  const common = [
    button(isIndonesian ? "EN" : "ID", switchLanguage, {
      id: "language",
      class: "quiet",
      title: isIndonesian ? "English" : "Bahasa Indonesia",
    }),
    iconButton("help", t("help"), openHelp),
  ];
  if (app.screen === "home")
    return h("header.top", {}, h("div.left", {}, logo(), h("b.project", {}, "jointcheck")), h("div.right", {}, common));
  const now = situation();
  return h(
    "header.top",
    {},
    h(
      "div.left",
      {},
      h(
        "button.home-button",
        { type: "button", title: t("allProjects"), "aria-label": t("allProjects"), onclick: () => go("home") },
        icon("back"),
        logo(),
      ),
      h("b.project", {}, projectTitle()),
      settingList(isSteelFrame() ? "steel_code" : "code", t("code"), { class: "tag" }),
    ),
    stages(now),
    h(
      "div.right",
      {},
      savedState(),
      iconButton("undo", t("undo"), () => change("undo"), { id: "undo", disabled: !app.state.undo.length }),
      iconButton("redo", t("redo"), () => change("redo"), { id: "redo", disabled: !app.state.canRedo }),
      iconButton("settings", t("settings"), () => openSettings("")),
      common,
      primaryButton(now),
    ),
  );
}

export function reconnect() {
  return refresh().then(resendLostEdits, showError);
}

/** @param {string} tone @param {Children[]} children */
const banner = (tone, ...children) =>
  h("div.banner", { key: tone, "data-tone": tone, role: tone === "fail" ? "alert" : "status" }, mark(tone), children);

function jobBanner() {
  const { task, status } = app.progress;
  if (!task || task === "package" || app.screen === "design" || (status !== "running" && status !== "done"))
    return null;
  return banner(
    "note",
    h("span", {}, status === "done" ? t("proposalWaits") : t("designing")),
    link(t("show"), () => go("design")),
  );
}

function trialBanner() {
  if (!app.state.trial || !["results", "issue", "model"].includes(app.screen)) return null;
  return banner(
    "provisional",
    h(
      "span",
      {},
      !app.showsTrial
        ? t("showingModelled")
        : app.state.facts?.forces.state === "present"
          ? t("showingSizes")
          : t("showingSizesNoForces"),
    ),
    link(t("compare"), () => go("sizes")),
    link(t("modelForProgram"), () => takeModelBack("trial")),
    tabs(
      [
        ["", t("asModelled")],
        ["trial", t("withNewSizes")],
      ],
      app.showsTrial ? "trial" : "",
      (name) => (app.showsTrial = Boolean(name)),
    ),
  );
}

export function banners() {
  if (app.isStopped) {
    const lost = lostEdits().flatMap(({ edits }) => edits).length;
    return banner(
      "fail",
      h("span", {}, t("appStopped"), " ", lost > 0 && h("b", {}, t("editsLost", { count: lost }))),
      button(t("tryAgain"), reconnect),
    );
  }
  if (app.screen === "home") return null;
  const { error, isScheduleError, hasLastResults, undo } = app.state;
  if (error && hasLastResults && !["model", "reinforcement"].includes(app.screen)) {
    return banner(
      "fail",
      h("span", { title: error }, h("b", {}, t("lastResults")), " ", error.split("\n")[0]),
      link(t("show"), () => go(isScheduleError ? "reinforcement" : "model")),
      undo.length > 0 && link(t("undo"), () => change("undo")),
    );
  }
  return jobBanner() ?? trialBanner();
}

/** After a change in Results, says what it did to the whole building, since the joint on show is only one of many. */
export function tellEffect() {
  const { report, isCurrent } = resultsOf();
  if (!report || !isCurrent || app.unsaved) return;
  const [last, source, counts] = [app.kept.lastCounts, shownSource(), verdictCounts(report)];
  app.kept.lastCounts = { source, counts };
  const changed = last?.source === source ? VERDICTS.filter((verdict) => last.counts[verdict] !== counts[verdict]) : [];
  if (!changed.length || app.screen !== "results" || app.toast?.isError) return;
  const lines = changed.map((verdict) =>
    unbroken(`${capitalised(report.contents.words[verdict])}: ${last.counts[verdict]} → ${counts[verdict]}.`),
  );
  notify([app.toast?.isEffect ? "" : app.toast?.text, ...lines].filter(Boolean).join(" "), {
    canUndo: app.state.undo.length > 0,
    isEffect: true,
  });
}

export function overlays() {
  const { toast, blocking, dialog } = app;
  const dismiss = () => (app.toast = null);
  return [
    dialog?.(),
    toast &&
      h(
        "div.toast",
        {
          key: toast.text,
          class: toast.isError && "error",
          role: toast.isError ? "alert" : "status",
          popover: "manual",
          hook: showOnTop,
        },
        h("span", {}, toast.text),
        toast.canUndo && link(t("undo"), () => (dismiss(), change("undo"))),
        iconButton("close", t("close"), dismiss),
      ),
    blocking && h("div.veil", { popover: "manual", hook: showOnTop }, waiting(blocking)),
    h("div.drop-target", {}, h("b", {}, t("dropHere"))),
  ];
}

/**
 * Lifts a notice above an open dialog.
 * @param {HTMLElement} element
 * @param {boolean} isNew
 */
function showOnTop(element, isNew) {
  if (isNew && element.isConnected) element.showPopover?.();
}
