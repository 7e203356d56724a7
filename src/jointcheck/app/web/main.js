// Starts the app's page, and chooses the screen.

import { h, mount, redraw } from "../../reports/viewer/web/dom.js";
import { t } from "../../reports/viewer/web/format.js";
import { openJoint } from "../../reports/viewer/web/view.js";
import { designScreen, sizesScreen } from "./design.js";
import { acceptDrops } from "./files.js";
import { homeScreen } from "./home.js";
import { issueScreen, saveWhenMade } from "./issue.js";
import { modelScreen } from "./model.js";
import { reinforcementScreen } from "./reinforcement.js";
import { resultsStage } from "./results.js";
import { settingsScreen } from "./settings.js";
import { lostEdits } from "./sheet.js";
import { STAGES, banners, header, overlays, reconnect, tellEffect } from "./shell.js";
import { app, change, go, loadTexts, refresh } from "./store.js";

/** @type {Record<string, () => Children>} */
const SCREENS = {
  home: homeScreen,
  model: modelScreen,
  reinforcement: reinforcementScreen,
  results: resultsStage,
  design: designScreen,
  sizes: sizesScreen,
  issue: issueScreen,
  settings: settingsScreen,
};

/** A fault in one screen must leave the way to the others, and to Undo. */
function currentScreen() {
  try {
    return SCREENS[app.screen]();
  } catch (error) {
    reportError(error);
    return h("main.centred", { key: "fault" }, h("p.card.bad", {}, t("screenFault", { reason: String(error) })));
  }
}

function page() {
  if (app.screen !== "home") tellEffect();
  const parts = [header(), banners(), currentScreen(), overlays()];
  const isStale = app.isStopped || Boolean(app.state.error && app.screen === "results" && app.state.hasLastResults);
  document.body.classList.toggle("is-stale", isStale);
  document.body.dataset.busy = app.requests || app.unsaved ? "yes" : "no";
  return [parts, h("div.busy", {})];
}

function followAddress() {
  const [screen, joint = ""] = location.hash.slice(1).split("/");
  const { files, facts, hasOtherProjects } = app.state;
  const usual = hasOtherProjects || !files.length ? "home" : facts ? "results" : "model";
  app.screen = Object.hasOwn(SCREENS, screen) ? screen : usual;
  app.view.joint = new URLSearchParams(`joint=${joint}`).get("joint") ?? "";
  redraw();
}

/**
 * A joint that is clicked in the Model screen's building opens in Results.
 * @param {any} event
 */
function followJoint({ detail: name }) {
  if (app.screen === "model" && name) {
    app.kept["model view"].joint = "";
    Object.assign(app, { screen: "results" }).view.joint = name;
  }
  if (app.screen === "results") history.pushState(null, "", name ? `#results/${encodeURIComponent(name)}` : "#results");
}

/** @param {any} event */
function onKey(event) {
  const isTyping = event.target.matches?.("input:not([type=checkbox]), textarea:not([data-idle])");
  const key = event.key?.toLowerCase();
  if (app.dialog || app.screen === "home" || isTyping) return;
  if ((event.ctrlKey || event.metaKey) && (key === "z" || key === "y"))
    change(key === "y" || event.shiftKey ? "redo" : "undo");
  else if (event.altKey && STAGES[Number(key) - 1]) go(STAGES[Number(key) - 1]);
  else if (key === "escape" && app.view.joint) openJoint(app.view, "");
  else return;
  event.preventDefault();
  redraw();
}

async function start() {
  await loadTexts();
  await refresh();
  app.showsTrial = Boolean(app.state.trial);
  followAddress();
  mount(/** @type {Element} */ (document.getElementById("page")), page);
  acceptDrops();
  addEventListener("popstate", followAddress);
  addEventListener("keydown", onKey);
  // The files may have been edited in another program meanwhile.
  addEventListener("focus", () => app.unsaved || reconnect());
  addEventListener("beforeunload", (event) => (app.unsaved || lostEdits().length) && event.preventDefault());
  document.addEventListener("jointselected", followJoint);
  document.addEventListener("jobprogress", saveWhenMade);
}

start();
