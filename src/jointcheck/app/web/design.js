// The Design screen: what a design needs, its progress, and then the building before and after.

import { h } from "../../reports/viewer/web/dom.js";
import { capitalised, grouped, t, unbroken, withTimesSign } from "../../reports/viewer/web/format.js";
import { jointScreen } from "../../reports/viewer/web/joint.js";
import { button, foldedList, iconButton, link, mark, table, tabs, waiting } from "../../reports/viewer/web/parts.js";
import { readings } from "../../reports/viewer/web/report.js";
import { BUILDING_VIEWS, answer, placePicker } from "../../reports/viewer/web/results.js";
import { focusOf, newView } from "../../reports/viewer/web/view.js";
import { openDialog } from "./forms.js";
import { openHelp } from "./help.js";
import { openSettings } from "./settings.js";
import { openSizeTrial } from "./sizes.js";
import { app, change, download, forget, go, kept, notify, resource, resultsOf } from "./store.js";

const MOST_CHANGES = 200;
const MOST_NAMED = 4;

/** @param {string} task design or fix */
export function startDesign(task) {
  forget(/\/(proposal|resized)/);
  app.progress = { task, status: "running", activity: t("starting"), seconds: 0 };
  go("design");
  return change("start", { task });
}

export async function dismissProposal() {
  if (app.progress.review?.changesNothing) app.designedVersion = app.state.version;
  await change("cancel");
  go("results");
}

export async function acceptDesign() {
  if (!(await change("accept"))) return;
  Object.assign(app, { showsTrial: Boolean(app.state.trial), designedVersion: app.state.version });
  app.view.choice = null;
  notify(t("designAccepted"), { canUndo: true });
  go("results");
}

/**
 * Downloads the model text with these results' sizes and bars.
 * @param {string} source
 */
export async function takeModelBack(source) {
  if (app.state.noWriteBack)
    openDialog(t("modelForProgram"), () => [
      h("p", {}, app.state.noWriteBack),
      h(
        "div.actions",
        {},
        button(t("showMeHow"), openHelp),
        source === "trial" && button(t("sizesAsTable"), () => download("sizes.csv")),
      ),
    ]);
  else if (await download("jointcheck-model.zip", { of: source }))
    openDialog(t("modelForProgram"), () => [h("p", {}, t("modelDownloaded")), h("p.dim", {}, t("modelImportNote"))]);
}

/** @param {Tone | "note"} tone @param {Children[]} text */
const need = (tone, ...text) => h("li", {}, mark(tone), h("span", {}, text));

function beforeStarting() {
  const { facts, design, hasSchedule } = app.state;
  const { status, task } = app.progress;
  const canStart = design?.canStart;
  const stopped = task !== "package" && status === "outdated" && t("designOutdated");
  return h(
    "main.centred",
    { key: "needs" },
    h("h1", {}, canStart ? t("readyToDesign") : t("cannotDesignYet")),
    h("p.dim", {}, t("designIntroduction")),
    h(
      "section.panel.narrow",
      {},
      stopped && h("div.card.bad", { role: "alert" }, stopped),
      h(
        "ul.marked",
        {},
        facts && need("pass", `${t("geometry")}: ${facts.geometry}`),
        facts?.forces.state === "present" && need("pass", `${t("forces")}: ${facts.forces.text}`),
        facts?.hasRequiredSteel && need("pass", t("requiredSteelKnown", { program: app.state.model?.program ?? "" })),
        design?.refusal && need("fail", capitalised(design.refusal)),
        design?.lacks.map((lack) => need(canStart ? "provisional" : "fail", capitalised(lack))),
        canStart && hasSchedule && need("note", t("designKeepsBars")),
      ),
      h(
        "div.actions",
        {},
        !canStart && button(t("showMeHow"), openHelp),
        button(t("barsInStock"), () => openSettings("rebar", t("stockSearch"))),
      ),
    ),
  );
}

function whileRunning() {
  const { activity, seconds = 0, task } = app.progress;
  return h(
    "main.centred",
    { key: "running" },
    h("h1", {}, task === "fix" ? t("repairing") : t("designing")),
    h("p.dim", {}, t("meanwhile")),
    h(
      "section.panel.narrow",
      {},
      h("div.progress", {}),
      h("p.bar", { role: "status" }, h("span", {}, activity), h("span.dim", {}, `${seconds} s`)),
      h("div.actions", {}, button(t("cancel"), dismissProposal)),
    ),
  );
}

/** @param {Results} before @param {Results} after */
function failuresByCheck(before, after) {
  const failing = (/** @type {Results} */ report, /** @type {string} */ check) =>
    readings(report, `check:${check}`).filter(({ tone }) => tone === "fail").length;
  const unmade = (/** @type {Results} */ report, /** @type {string} */ check) =>
    readings(report, `check:${check}`).some(({ tone }) => tone === "incomplete");
  const isMadeAnywhere = (/** @type {Results} */ report, /** @type {string} */ check) =>
    readings(report, `check:${check}`).some(({ ratio }) => !Number.isNaN(ratio));
  // A check that was not made has not been passed.
  const entry = (/** @type {Results} */ report, /** @type {string} */ check) =>
    failing(report, check)
      ? h("b.failing", {}, grouped(failing(report, check), 0))
      : unmade(report, check)
        ? h("span.dim", {}, isMadeAnywhere(report, check) ? t("partlyChecked") : t("notCheckedShort"))
        : mark("pass");
  const checks = Object.keys(after.contents.titles).filter((check) =>
    [before, after].some((report) => report.contents.made.includes(check) && failing(report, check)),
  );
  if (!checks.length) return h("p.dim", {}, t("nothingFails"));
  return table(
    [t("failingJoints"), t("before"), t("after")],
    checks.map((check) => [after.contents.titles[check], entry(before, check), entry(after, check)]),
    { class: "figures" },
  );
}

/**
 * Two buildings side by side, under one camera.
 * @param {{title: string, source: string, afterTitle: string, buttons: Children, changes: Children, notes: Children}}
 *   parts
 */
function comparison({ title, source, afterTitle, buttons, changes, notes }) {
  const view = kept("comparison", () => ({
    ...newView(),
    mode: "elevation",
    line: t("wholeAlong", { direction: "X" }),
    choice: { cause: "", lens: "all" },
  }));
  const sides = ["current", source].map((name) => ({ name, ...resultsOf(name), own: kept(`side ${name}`, newView) }));
  const [before, after] = sides.map(({ report }) => report);
  if (!before || !after)
    return h(
      "main.centred",
      {},
      sides[1].error ? [h("p.card.bad", {}, sides[1].error), h("div.actions", {}, buttons)] : waiting(t("checking")),
    );
  for (const { name, report, own } of sides) {
    const joint = report?.nodes.find((each) => each.name === own.joint);
    const { value, isCurrent } = joint
      ? resource(`joint/${name}`, { name: joint.name })
      : { value: undefined, isCurrent: false };
    if (report && joint) return jointScreen(report, joint, isCurrent ? value : undefined, own);
  }
  const focus = focusOf(before, view);
  const side = (/** @type {Results} */ report, /** @type {View} */ own, /** @type {string} */ heading) => {
    Object.assign(own, { cameras: view.cameras, choice: view.choice, storey: focus.storey, line: view.line });
    return h(
      "section.panel.main",
      {},
      h("p.eyebrow", {}, heading),
      answer(report),
      BUILDING_VIEWS[view.mode](report, { ...focusOf(report, own), worst: focus.worst }, own),
    );
  };
  return h(
    "main.screen.comparison",
    { key: "comparison" },
    h(
      "div.toolbar",
      {},
      h("h1", {}, title),
      buttons,
      placePicker(before, focus, view),
      tabs(
        [
          ["plan", t("plan")],
          ["elevation", t("elevation")],
          ["solid", "3D"],
        ],
        view.mode,
        (mode) => (view.mode = mode),
      ),
    ),
    h("div.sides", {}, side(before, sides[0].own, t("before")), side(after, sides[1].own, afterTitle)),
    h(
      "section.panel.details",
      {},
      h("div.scroll.stack", { tabindex: 0 }, notes, failuresByCheck(before, after), changes),
    ),
  );
}

/** @param {Review} review */
function showSchedule({ sheets }) {
  const content = () =>
    h(
      "div.scroll.stack",
      {},
      sheets.map(([name, [headers, ...rows]]) => [h("h2", {}, name), table(headers, rows, { class: "compact" })]),
    );
  openDialog(t("proposedSchedule"), content, true);
}

/**
 * Many members are only counted, and named under the pointer.
 * @param {string} members with commas between them
 */
function fewNamed(members) {
  const count = members.split(", ").length;
  return h("span.dim", { title: members }, count > MOST_NAMED ? t("memberCount", { count }) : members);
}

/** @param {Review} review */
function proposalScreen(review) {
  const { changes, notes, shortNotes, framing, sizeGroups, resized, addedSteel } = review;
  const source = resized ? "resized" : "proposal";
  const sizes = sizeGroups.map(([members, storeys, before, after]) => [
    fewNamed(members),
    storeys.replaceAll("..", "–"),
    unbroken(withTimesSign(before)),
    h("b", {}, unbroken(withTimesSign(after))),
  ]);
  const bars = changes
    .slice(0, MOST_CHANGES)
    .map(([, section, storeys, before, after, members]) => [
      [section, h("br", {}), fewNamed(members)],
      storeys.replaceAll("..", "–"),
      before,
      h("b", {}, after),
    ]);
  return comparison({
    title: app.progress.task === "fix" ? t("proposedRepair") : t("proposedDesign"),
    source,
    afterTitle: resized ? t("afterWithSizes") : t("after"),
    buttons: h(
      "div.actions",
      {},
      button(t("proposedSchedule"), () => showSchedule(review)),
      Boolean(resized) && button(t("modelForProgram"), () => takeModelBack(source)),
      button(t("discard"), dismissProposal),
    ),
    changes: [
      sizes.length > 0 && table([t("newSizes"), t("storeys"), t("before"), t("after")], sizes),
      bars.length > 0 && table([t("newBars"), t("storeys"), t("before"), t("after")], bars),
      !sizes.length &&
        !bars.length &&
        h(
          "p",
          {},
          t("noSizeChanges"),
          " ",
          link(t("proposedSchedule"), () => showSchedule(review)),
        ),
    ],
    notes: [
      h(
        "ul.marked",
        {},
        app.state.design?.lacks.map((text) => need("provisional", text)),
        framing.map((text) => need("fail", text)),
        shortNotes.filter((text) => !app.state.design?.lacks.includes(text)).map((text) => need("note", text)),
        bars.length > 0 &&
          need("note", addedSteel < 0 ? t("steelSaved", { mass: -addedSteel }) : t("steelAdded", { mass: addedSteel })),
      ),
      foldedList(t("allNotes"), notes),
    ],
  });
}

/** @param {string} title @param {string[]} reasons */
function noProposal(title, reasons) {
  return h(
    "main.centred",
    { key: "no proposal" },
    h("h1", {}, title),
    h("p.dim", {}, t("nothingChanged")),
    h(
      "section.panel.narrow",
      {},
      h(
        "ul.marked",
        {},
        reasons.map((text) => need("note", text)),
      ),
    ),
  );
}

export function designScreen() {
  const { task, status, review } = app.progress;
  if (task !== "package" && status === "running") return whileRunning();
  if (task !== "package" && status === "failed") return noProposal(t("searchStopped"), [app.progress.error ?? ""]);
  if (review?.changesNothing)
    return noProposal(t("nothingHelps"), [...new Set([...review.framing, ...review.notes]), t("nothingHelpsNote")]);
  return review ? proposalScreen(review) : beforeStarting();
}

export function sizesScreen() {
  if (!app.state.trial)
    return h(
      "main.centred",
      { key: "no sizes" },
      h("h1", {}, t("noNewSizes")),
      button(t("tryLarger"), () => openSizeTrial()),
    );
  /** @type {SizeChange[]} */
  const changes = resource("trial").value?.changes ?? [];
  const row = (/** @type {SizeChange} */ { change: [section, before, after], places }) => [
    h("span", { title: places.map(([labels]) => labels).join("; ") }, section),
    [...new Set(places.map(([, storeys]) => storeys.replaceAll("..", "–")))].join("; "),
    unbroken(withTimesSign(before)),
    h("b", {}, unbroken(withTimesSign(after))),
    iconButton("close", t("removeItem", { item: `${section} ${after}` }), () =>
      change("unresize", { change: [section, before, after] }),
    ),
  ];
  return comparison({
    title: t("newSizes"),
    source: "trial",
    afterTitle: t("afterWithSizes"),
    buttons: h(
      "div.actions",
      {},
      button(t("tryAnother"), () => openSizeTrial()),
      button(t("modelForProgram"), () => takeModelBack("trial")),
      button(t("removeSizes"), () => change("end_trial").then(() => go("results"))),
    ),
    changes: table([t("newSizes"), t("storeys"), t("before"), t("after"), ""], changes.map(row)),
    notes: h("ul.marked", {}, need("provisional", t("sizesNeedAnalysis")), need("note", t("sizesNextSteps"))),
  });
}
