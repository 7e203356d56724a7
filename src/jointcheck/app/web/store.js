// What the page knows of the project. A screen asks for what it shows, and is drawn again when that arrives.

import { redraw } from "../../reports/viewer/web/dom.js";
import { addTexts, t } from "../../reports/viewer/web/format.js";
import { addLimits, readReport } from "../../reports/viewer/web/report.js";
import { newView } from "../../reports/viewer/web/view.js";
import { Refusal, Stopped, address, send } from "./server.js";

const POLL = 500; // ms between looks at a running job
const TOAST = 9000; // ms that good news stays

/** What belongs to one project, and is forgotten when another opens. */
const fresh = () => ({
  view: newView(),
  showsTrial: false,
  /** The version that a design or repair left. Offering another at once would only go round in a circle. */
  designedVersion: "",
  /** @type {Progress} */
  progress: {},
  /** @type {Map<string, {stamp: string, isLoading: boolean, isRefused?: boolean, value?: any, error?: string}>} */
  resources: new Map(),
  /**
   * What each screen keeps between drawings.
   * @type {Record<string, any>}
   */
  kept: {},
});

export const app = {
  fixed: /** @type {Fixed} */ ({}),
  state: /** @type {ProjectState} */ ({ name: "" }),
  screen: "",
  unsaved: 0,
  requests: 0,
  isStopped: false,
  /** What the user is waiting for, while nothing else can be done. */
  blocking: "",
  /** @type {{text: string, isError: boolean, canUndo: boolean, isEffect: boolean} | null} */
  toast: null,
  /** @type {(() => Children) | null} */
  dialog: null,
  ...fresh(),
};

/** @template Value @param {string} name @param {() => Value} make @returns {Value} */
export const kept = (name, make) => (app.kept[name] ??= make());

/** @param {string} text @param {{isError?: boolean, canUndo?: boolean, isEffect?: boolean}} options */
export function notify(text, { isError = false, canUndo = false, isEffect = false } = {}) {
  const toast = (app.toast = { text, isError, canUndo, isEffect });
  if (!isError) setTimeout(() => app.toast === toast && ((app.toast = null), redraw()), TOAST);
  redraw();
}

/**
 * @param {string} url
 * @param {object} [body]
 */
export async function request(url, body) {
  app.requests++;
  try {
    const response = await send(url, app.state.name, body);
    app.isStopped = false;
    return response.headers.get("Content-Type") === "application/json" ? await response.json() : await response.blob();
  } catch (error) {
    if (error instanceof Stopped) app.isStopped = true;
    throw error;
  } finally {
    // The next step of the same task starts first, so that the page never seems idle between them.
    setTimeout(() => (app.requests--, redraw()));
  }
}

/** @param {unknown} error */
export function showError(error) {
  if (error instanceof Refusal) notify(error.message, { isError: true });
  else if (!(error instanceof Stopped)) throw error;
}

export const isSteelFrame = () =>
  Boolean(app.state.facts?.materials.includes("steel") && !app.state.facts.materials.includes("concrete"));

/** A steel frame has connections where a concrete one has bars. */
function chooseTexts() {
  addTexts(app.fixed.texts);
  if (!isSteelFrame()) return;
  addTexts({
    reinforcement: t("steelStage"),
    addBars: t("steelAdd"),
    barsNone: t("steelNone"),
    designBars: t("steelDesign"),
    designBarsNote: t("steelDesignNote"),
    designIntroduction: t("steelDesignNote"),
    startScheduleNote: t("steelStartNote"),
    whereAreBars: t("steelWhere"),
    whereAreBarsNote: t("steelWhereNote"),
  });
}

export async function loadTexts() {
  app.fixed = await request("texts");
  chooseTexts();
  document.documentElement.lang = app.fixed.lang;
}

let poll = 0;

async function followJob() {
  clearTimeout(poll);
  app.progress = await request("progress");
  if (app.progress.status === "running") poll = window.setTimeout(() => followJob().catch(showError), POLL);
  document.dispatchEvent(new Event("jobprogress"));
}

/** @param {boolean} asksForJob also where none is known to run */
export async function refresh(asksForJob = true) {
  const state = await request("state");
  if (state.name !== app.state.name) Object.assign(app, fresh(), { showsTrial: Boolean(state.trial) });
  app.state = state;
  chooseTexts();
  app.showsTrial &&= Boolean(state.trial);
  document.title = `${projectTitle()} – jointcheck`;
  redraw();
  if (asksForJob || app.progress.task) await followJob();
}

/**
 * A project with no title goes by its folder, unless that is only the app's usual one.
 * @param {string} folder
 */
export const folderTitle = (folder) => (folder === "jointcheck" ? t("untitled") : folder);

export const projectTitle = () => app.state.title || folderTitle(app.state.folder.split(/[\\/]/).pop() ?? "");

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * Sends a change after those before it, and reads the project again. Returns the answer, or null if it was not made.
 * @param {string} url
 * @param {object | (() => object)} body a function is called when its turn comes
 * @returns {Promise<any>}
 */
export function change(url, body = {}) {
  app.unsaved++;
  const done = queue
    .then(async () => {
      if (app.toast?.isError) app.toast = null;
      const answer = await request(url, typeof body === "function" ? body() : body).catch(
        (error) => (showError(error), null),
      );
      await refresh(url === "start").catch(showError);
      return answer;
    })
    .finally(() => (app.unsaved--, redraw()));
  queue = done.catch(() => null);
  redraw();
  return done;
}

/** @param {string} name @param {{value?: unknown, text?: string, add?: unknown[], remove?: unknown[]}} what */
export const changeSetting = (name, what) => change("setting", { name, change: what });

/**
 * Returns what the server last said at this address, and asks again if the project has changed since.
 * @template [Value=any]
 * @param {string} path
 * @param {Record<string, string | number>} query
 * @param {(sent: any) => Value} read
 * @returns {{value?: Value, error?: string, isCurrent: boolean}}
 */
export function resource(path, query = {}, read = (sent) => sent) {
  const { version, trial } = app.state;
  const key = address(path, query);
  const stamp = /trial|sizes/.test(key) ? `${version} ${trial}` : version;
  const entry = app.resources.get(key) ?? { stamp: "", isLoading: false };
  app.resources.set(key, entry);
  if (entry.stamp !== stamp && !entry.isLoading && !app.isStopped) {
    entry.isLoading = true;
    request(address(path, { ...query, version }))
      .then(
        (sent) => Object.assign(entry, { value: read(sent), error: undefined, stamp, isRefused: false }),
        (error) => {
          if (!(error instanceof Refusal)) return showError(error);
          Object.assign(entry, { stamp, isRefused: true, error: error.status === 409 ? undefined : error.message });
          // The files have changed, perhaps in another program. A change under way reads them again anyway.
          if (error.status === 409 && !app.unsaved) refresh().catch(showError);
        },
      )
      .finally(() => ((entry.isLoading = false), redraw()));
  }
  return { value: entry.value, error: entry.error, isCurrent: entry.stamp === stamp && !entry.isRefused };
}

/**
 * Drops what was loaded from the addresses that match.
 * @param {RegExp} pattern
 */
export function forget(pattern) {
  for (const key of app.resources.keys()) if (pattern.test(key)) app.resources.delete(key);
}

/** Returns the name under which the server has the results on show. */
export const shownSource = () => (app.state.error ? "last" : app.showsTrial ? "trial" : "current");

/**
 * Returns results as the screens read them. While newer ones load, or an error stops the run, the last ones stay.
 * @param {string} source current, last, trial, proposal or resized
 * @param {boolean} needsLimits
 * @returns {{report?: Results, error?: string, isCurrent: boolean}}
 */
export function resultsOf(source = shownSource(), needsLimits = false) {
  if (!app.state.facts && !app.state.hasLastResults) return { isCurrent: false };
  const { value, error, isCurrent } = resource(`verdicts/${source}`, {}, readReport);
  if (value && needsLimits) hasLimits(value, source);
  const isWhole = value && (!value.contents.awaitsBars || hasLimits(value, source));
  if (isWhole && source === "current") app.kept.lastReport = value;
  if (isWhole) return { report: value, error, isCurrent };
  return { report: source === "last" ? app.kept.lastReport : undefined, error, isCurrent: false };
}

/**
 * Gives the results their limits, which come later. Those of the last run serve meanwhile.
 * @param {Results} report
 * @param {string} source
 */
function hasLimits(report, source) {
  const sent = /** @type {LimitContents | undefined} */ (resource(`limits/${source}`).value);
  const fits = !sent?.limits.count || sent.limits.rows.joint_row.values.every((row) => row < report.nodes.length);
  if (sent && fits && report.contents.limits !== sent.limits) addLimits(report, sent);
  return Boolean(sent);
}

/** @param {string} screen */
export function go(screen) {
  if (screen !== app.screen && app.screen !== "settings") app.kept.previousScreen = app.screen;
  if (screen === "home") forget(/^projects/);
  Object.assign(app, { screen, dialog: null });
  app.view.joint = "";
  history.pushState(null, "", `#${screen}`);
  redraw();
}

/**
 * Has the browser save a file.
 * @param {string} name
 * @param {Record<string, string>} query
 */
export async function download(name, query = {}) {
  const file = await request(address(`download/${name}`, { ...query, version: app.state.version })).catch(showError);
  if (!file) return false;
  const url = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), {
    href: url,
    download: name.endsWith(".zip") ? `${projectTitle()} - ${name}` : name,
  }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
  return true;
}
