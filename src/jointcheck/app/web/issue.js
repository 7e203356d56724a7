// The Issue screen: the title block, previews, what still stops a signature, and the one download.

import { h } from "../../reports/viewer/web/dom.js";
import { t } from "../../reports/viewer/web/format.js";
import { everyCheck } from "../../reports/viewer/web/heatmap.js";
import {
  button,
  foldedList,
  icon,
  iconButton,
  link,
  mark,
  select,
  tabs,
  waiting,
} from "../../reports/viewer/web/parts.js";
import { drawingStage } from "../../reports/viewer/web/stage.js";
import { cameraOf, focusOf, newView } from "../../reports/viewer/web/view.js";
import { field, textBox } from "./forms.js";
import { noResults } from "./results.js";
import { app, change, changeSetting, download, go, kept, notify, resource, resultsOf, shownSource } from "./store.js";

/**
 * @typedef {{title: [string, string, string][], stops: {tone: string, text: string, screen: string, cause: string}[],
 *   allPass: boolean, duties: string[], warnings: string[]}} Signature
 */

const PACKAGE = "jointcheck-results.zip";
const SIDE_BY_SIDE = [["title.number", "title.revision"]];

const issuing = () => kept("issue", () => ({ preview: "cover", sheet: -1, isAwaited: false, view: newView() }));
const isPackage = () => app.progress.task === "package" && app.progress.withSizes === app.showsTrial;

async function savePackage() {
  if (await download(PACKAGE)) notify(t("packageSaved"));
}

/** Downloads the package, and makes it first unless it is up to date. */
export async function downloadPackage(isAnew = false) {
  // A box that was just left may still be saving, and would withdraw the package.
  if (isPackage() && app.progress.status === "done" && !app.unsaved && !isAnew) return savePackage();
  app.progress = { task: "package", status: "running", activity: t("starting"), withSizes: app.showsTrial };
  issuing().isAwaited = Boolean(await change("start", { task: "package", sizes: app.showsTrial }));
  return undefined;
}

export function saveWhenMade() {
  if (!issuing().isAwaited || app.progress.status === "running") return;
  issuing().isAwaited = false;
  if (app.progress.task === "package" && app.progress.status === "done") savePackage();
}

/** @param {Signature | undefined} signature */
function titlePanel(signature) {
  const entries = signature?.title ?? [];
  const box = (/** @type {string} */ wanted) =>
    entries
      .filter(([name]) => name === wanted)
      .map(([name, label, text]) =>
        field(
          label,
          textBox(text, (typed) => changeSetting(name, { text: typed }), {
            key: name,
            placeholder: name === "project" ? t("nameTheProject") : undefined,
          }),
        ),
      );
  const rows = entries.map(([name]) => {
    const pair = SIDE_BY_SIDE.find((names) => names.includes(name));
    return pair ? pair[0] === name && h("div.pair", {}, pair.map(box)) : box(name);
  });
  return h(
    "section.panel.side",
    {},
    h("h1", {}, t("titleBlock")),
    h("div.scroll.fields.tight", {}, signature ? rows : waiting()),
  );
}

function coverPreview() {
  const { value, error } = resource(`preview/${shownSource()}`, { kind: "cover" });
  if (!value) return h("div.blank", {}, error ?? waiting());
  const block = (/** @type {{rows?: string[][], style?: string, text?: string}} */ { rows, style, text }) =>
    rows
      ? h(
          "table",
          {},
          h(
            "tbody",
            {},
            rows.map((row) =>
              h(
                "tr",
                {},
                row.map((entry) => h("td", {}, entry)),
              ),
            ),
          ),
        )
      : h("p", { "data-style": style }, text);
  return h("div.scroll.desk", { tabindex: 0 }, h("div.paper", {}, value.blocks.map(block)));
}

function drawingPreview() {
  const chosen = issuing();
  const { value, error } = resource(`preview/${shownSource()}`, { kind: "drawing", page: chosen.sheet });
  /** @type {string[]} */
  const titles = (app.kept.sheetTitles = value?.titles ?? app.kept.sheetTitles ?? []);
  const shown = value?.page ?? chosen.sheet;
  const turn = (/** @type {string} */ arrow, /** @type {string} */ label, /** @type {number} */ by) =>
    iconButton(arrow, label, () => (chosen.sheet = shown + by), { disabled: !titles[shown + by] });
  return [
    value
      ? h("div.desk.sheet-desk", {}, drawingStage(cameraOf(chosen.view, "sheet"), t("drawings"), value.svg))
      : h("div.blank", {}, error ?? waiting(t("drawingSheets"))),
    titles.length > 0 &&
      h(
        "div.footer",
        {},
        h(
          "span.stepper",
          {},
          select(
            t("sheet"),
            titles.map((title, index) => [String(index), title]),
            String(shown),
            (index) => (chosen.sheet = Number(index)),
          ),
          turn("back", t("previous"), -1),
          turn("next", t("next"), 1),
        ),
      ),
  ];
}

function checksPreview() {
  const { report } = resultsOf();
  const { view } = issuing();
  return report ? everyCheck(report, { ...focusOf(report, view), storey: "" }, view) : h("div.blank", {}, waiting());
}

function previewPanel() {
  const chosen = issuing();
  const previews = { cover: coverPreview, drawing: drawingPreview, checks: checksPreview };
  return h(
    "section.panel.main",
    {},
    h(
      "div.toolbar",
      {},
      h("h2", {}, t("preview")),
      tabs(
        [
          ["cover", t("report")],
          ["drawing", t("drawings")],
          ["checks", t("checks")],
        ],
        chosen.preview,
        (name) => (chosen.preview = name),
      ),
    ),
    previews[/** @type {"cover"} */ (chosen.preview)](),
  );
}

function packageState() {
  const {
    status,
    activity,
    error,
    downloads = [],
    lang,
    seconds = 0,
  } = isPackage() || app.progress.status === "outdated" ? app.progress : {};
  if (status === "running") {
    return [
      h("div.progress", {}),
      h("p.bar", { role: "status" }, h("span", {}, activity), h("span.dim", {}, `${seconds} s`)),
      h(
        "p",
        {},
        link(t("cancel"), () => change("cancel")),
      ),
    ];
  }
  if (status !== "done") {
    const contents = [
      t("holdsReport"),
      t("holdsDrawings"),
      t("holdsWorkbook"),
      t("holdsViewer"),
      t("holdsTables"),
      app.showsTrial && !app.state.noWriteBack && t("holdsModel"),
    ];
    return [
      status === "failed" && h("div.card.bad", { role: "alert" }, error),
      status === "outdated" && app.progress.task === "package" && h("p.dim", {}, t("packageOutdated")),
      h(
        "ul.files",
        {},
        contents.filter(Boolean).map((text) => h("li", {}, icon("file"), h("span", {}, text))),
      ),
    ];
  }
  return [
    lang !== app.fixed.lang &&
      h(
        "div.card",
        {},
        h("p", {}, t("otherLanguage")),
        h(
          "div.actions",
          {},
          button(t("makeAgain"), () => downloadPackage(true)),
        ),
      ),
    h(
      "ul.files",
      {},
      downloads.map(([name, label]) =>
        h(
          "li",
          { key: name },
          icon("download"),
          link(label, () => download(name)),
        ),
      ),
    ),
  ];
}

/** @param {Signature | undefined} signature */
function signaturePanel(signature) {
  const stops = signature?.stops ?? [];
  const isReady = signature?.allPass && !stops.length;
  const stop = (/** @type {Signature["stops"][0]} */ { tone, text, screen, cause }) =>
    h(
      "li",
      {},
      mark(tone),
      h(
        "span",
        {},
        text,
        " ",
        link(
          t("show"),
          () => ((app.view.choice = cause ? { cause, lens: "" } : null), (app.view.storey = ""), go(screen)),
        ),
      ),
    );
  return h(
    "section.panel.side",
    {},
    h(
      "div.scroll.stack",
      {},
      signature && [
        h(
          "div.card",
          { class: isReady ? "good" : "bad" },
          h("h2", {}, isReady ? t("readyToSign") : t("notReadyToSign")),
          h("ul.marked", {}, stops.map(stop)),
          h("p.dim", {}, isReady ? t("readyToSignNote") : t("canStillIssue")),
        ),
        h("div.folds", {}, foldedList(t("duties"), signature.duties), foldedList(t("warnings"), signature.warnings)),
      ],
      h("h2", {}, t("thePackage")),
      packageState(),
    ),
  );
}

export function issueScreen() {
  if (!app.state.facts) return noResults();
  /** @type {Signature | undefined} */
  const signature = resource("signature", app.showsTrial ? { sizes: "" } : {}).value;
  return h("main.screen.three", { key: "issue" }, titlePanel(signature), previewPanel(), signaturePanel(signature));
}
