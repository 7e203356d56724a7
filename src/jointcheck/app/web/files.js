// Bringing files in: by a drop, from a list, or from the model that is open in the analysis program.

import { h, redraw } from "../../reports/viewer/web/dom.js";
import { t } from "../../reports/viewer/web/format.js";
import { button, icon, link } from "../../reports/viewer/web/parts.js";
import { closeDialog, openDialog } from "./forms.js";
import { address } from "./server.js";
import { app, change, go, notify } from "./store.js";

/** @typedef {{files: File[], folder: string}} Drop `folder` is the name of the folder that they came in, if any */

const MODEL_TEXT = /\.(e2k|\$et|s2k|\$2k)$/i;

/** @param {string} text @param {() => Promise<any>} work */
async function whileBlocked(text, work) {
  Object.assign(app, { blocking: text, dialog: null });
  try {
    return await work();
  } finally {
    app.blocking = "";
    redraw();
  }
}

/**
 * @param {{added: string[], skipped: string[], renamed: string[], exports: number, schedules?: number, warnings?:
 *   string[]}} answer
 */
function showArrival({ added, skipped, renamed, exports, schedules, warnings = [] }) {
  const lines = [
    t("filesAdded", { count: added.length }),
    skipped.length > 0 &&
      t("filesSkipped", { files: skipped.slice(0, 4).join(", ") + (skipped.length > 4 ? ", …" : "") }),
    renamed.length > 0 && t("filesRenamed", { files: renamed.join(", ") }),
    ...warnings,
  ];
  notify(lines.filter(Boolean).join(" "), { canUndo: true });
  if (exports || !app.state.model) go("model");
  else if (schedules) go("reinforcement");
}

/** @param {Drop} drop @param {{replaced: string[], isOtherModel: boolean}} question */
function askAboutDrop(drop, { replaced, isOtherModel }) {
  const option = (/** @type {string} */ title, /** @type {string} */ text, /** @type {string} */ mode) =>
    h(
      "button.option",
      { type: "button", onclick: () => sendFiles(drop, mode) },
      h("b", {}, title),
      h("span.dim", {}, text),
    );
  const replacing = replaced.length > 0 && h("p", {}, t("wouldReplace", { files: replaced.join(", ") }));
  if (!isOtherModel) {
    const buttons = h(
      "div.buttons",
      {},
      button(t("cancel"), closeDialog),
      button(t("replace"), () => sendFiles(drop, "add"), { class: "primary" }),
    );
    return openDialog(t("replaceQuestion"), () => [replacing, buttons]);
  }
  return openDialog(t("otherModel"), () => [
    option(t("asNewProject"), t("asNewProjectNote"), "new"),
    option(t("asNewExport"), t("asNewExportNote"), "replace"),
    option(t("asMoreTables"), t("asMoreTablesNote"), "add"),
    replacing,
  ]);
}

/**
 * @param {Drop} drop
 * @param {string} mode ask, add, replace or new
 * @returns {Promise<void>}
 */
async function sendFiles(drop, mode) {
  const { files, folder } = drop;
  const body = new FormData();
  for (const file of files) body.append("files", file, file.name);
  const title =
    folder ||
    (files.find(({ name }) => MODEL_TEXT.test(name)) ?? [...files].sort((one, other) => other.size - one.size)[0]).name;
  const query = { ...(mode === "new" ? { mode: "add", new: title } : { mode }), ...(folder && { folder: "" }) };
  const answer = await whileBlocked(t("readingFiles"), () => change(address("upload", query), body));
  // A real building must never take on the sample's title and answers.
  if (answer?.ask?.isOtherModel && app.state.isSample) return sendFiles(drop, "new");
  if (answer?.ask) askAboutDrop(drop, answer.ask);
  else if (answer) showArrival(answer);
}

/** @param {Drop} drop */
function addFiles({ files, folder }) {
  const { bytes, files: most, suffixes } = app.fixed.limits;
  const wanted = folder
    ? files.filter(
        ({ name }) => !/^(\.|~\$)/.test(name) && suffixes.some((suffix) => name.toLowerCase().endsWith(suffix)),
      )
    : files;
  if (!wanted.length) notify(t("nothingToRead"), { isError: true });
  else if (wanted.length > most || wanted.reduce((sum, { size }) => sum + size, 0) > bytes)
    notify(t("tooLarge"), { isError: true });
  else sendFiles({ files: wanted, folder }, app.screen === "home" ? "new" : "ask");
}

/** @param {boolean} isFolder */
export function chooseFiles(isFolder = false) {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    multiple: true,
    webkitdirectory: isFolder,
  });
  input.onchange = () => {
    const files = [...(input.files ?? [])];
    const folder = isFolder ? (files[0]?.webkitRelativePath.split("/")[0] ?? "-") : "";
    addFiles({ files: files.filter((file) => file.webkitRelativePath.split("/").length <= 2), folder });
  };
  input.click();
}

/**
 * Returns the files that lie directly in a folder.
 * @param {any} folder
 * @returns {Promise<File[]>}
 */
async function filesIn(folder) {
  const reader = folder.createReader();
  /** @type {any[]} */
  const entries = [];
  for (let batch; (batch = await new Promise((done, failed) => reader.readEntries(done, failed))).length;)
    entries.push(...batch);
  return Promise.all(
    entries.filter(({ isFile }) => isFile).map((entry) => new Promise((done, failed) => entry.file(done, failed))),
  );
}

export function acceptDrops() {
  const hasFiles = (/** @type {DragEvent} */ event) => event.dataTransfer?.types.includes("Files");
  const showTarget = (/** @type {boolean} */ isShown) => document.body.classList.toggle("dropping", isShown);
  addEventListener("dragover", (event) => hasFiles(event) && (event.preventDefault(), showTarget(true)));
  addEventListener("dragleave", (event) => event.relatedTarget || showTarget(false));
  addEventListener("drop", async (event) => {
    showTarget(false);
    if (!hasFiles(event)) return;
    event.preventDefault();
    const items = [...(event.dataTransfer?.items ?? [])].map((item) => ({
      entry: item.webkitGetAsEntry(),
      file: item.getAsFile(),
    }));
    const folders = items.flatMap(({ entry }) => (entry?.isDirectory ? [entry] : []));
    const loose = items.flatMap(({ entry, file }) => (file && !entry?.isDirectory ? [file] : []));
    addFiles({
      files: [...loose, ...(await Promise.all(folders.map(filesIn))).flat()],
      folder: folders[0]?.name ?? "",
    });
  });
}

/** @param {string} name */
export async function removeFile(name) {
  if (await change("aside", { names: [name] })) notify(t("fileRemoved", { file: name }), { canUndo: true });
}

async function readOpenModel() {
  const isNew = app.screen === "home" || app.state.isSample;
  const answer = await whileBlocked(t("readingOpenModel"), () => change(isNew ? "pull?new=model" : "pull"));
  if (answer) showArrival(answer);
}

/** @param {string} title @param {string} note @param {{isLarge?: boolean, isPrimary?: boolean}} options */
export function dropZone(title, note, { isLarge = false, isPrimary = false } = {}) {
  return h(
    "div.drop",
    { class: isLarge && "large" },
    h("span.badge", {}, icon("upload")),
    h("b", {}, title),
    note && h("p.dim", {}, note),
    h(
      "p.buttons",
      {},
      button(t("chooseFiles"), () => chooseFiles(), { class: isPrimary && "primary" }),
      app.state.hasLiveLink && button(t("readOpenModel"), readOpenModel),
      link(t("chooseFolder"), () => chooseFiles(true)),
    ),
  );
}
