// The screen of results: the answer and its causes, the building, and the heat map.

import { h } from "./dom.js";
import { chosenLine, elevationView, linesOf } from "./elevation.js";
import { capitalised, t, unbroken } from "./format.js";
import { everyCheck, heatMap } from "./heatmap.js";
import { jointList } from "./list.js";
import { foldedList, iconButton, legend, link, mark, select, tabs, tally } from "./parts.js";
import { planView } from "./plan.js";
import { causesOf, hasSizes, headline, lensTitle } from "./report.js";
import { solidView } from "./solid.js";
import { chooseCause, chooseLens, focusOf, openJoint, usualMode } from "./view.js";

/** @typedef {import("./view.js").Focus} Focus */

/** @type {Record<string, (report: Results, focus: Focus, view: View) => Children>} */
export const BUILDING_VIEWS = {
  plan: planView,
  elevation: elevationView,
  solid: solidView,
  list: jointList,
  checks: everyCheck,
};

/** @param {Results} report */
export function answer(report) {
  const { tone, text } = headline(report);
  return h("div.answer", { "data-tone": tone }, h("h1", {}, text), tally(report));
}

/** @param {Results} report @param {Cause} cause @param {boolean} isChosen @param {View} view @param {Host} host */
function causeCard(report, cause, isChosen, view, host) {
  const canOpen =
    cause.joints.length > 0 && (["fail", "small"].includes(cause.tone) || ["gap", "fit"].includes(cause.kind));
  const openWorst = () => {
    chooseCause(view, cause);
    openJoint(view, report.nodes[cause.joints[0]].name);
  };
  const onclick = (/** @type {any} */ event) => event.target.closest(".actions") || chooseCause(view, cause);
  return h(
    "article.card.cause",
    { key: cause.id, class: isChosen && "chosen", "data-cause": cause.id, onclick },
    h(
      "button.card-title",
      { type: "button", "aria-pressed": isChosen },
      mark(cause.tone),
      h("b", {}, cause.title),
      cause.joints.length > 0 && h("span.count", {}, t("joints", { count: cause.joints.length })),
    ),
    h("p", {}, cause.place && h("span.place", {}, `${cause.place}. `), unbroken(capitalised(cause.text))),
    !host.causeActions && cause.advice && h("p.dim", {}, cause.advice),
    h("div.actions", {}, host.causeActions?.(cause, isChosen), canOpen && link(t("openWorst"), openWorst)),
  );
}

/** @param {Results} report @param {Focus} focus @param {View} view @param {Host} host */
function causesPanel(report, focus, view, host) {
  const { warnings, assumptions, duties } = report.contents;
  const causes = causesOf(report);
  const leftToCheck = [...new Set(duties.values.flat())];
  const isClear = headline(report).tone === "pass";
  return h(
    "section.panel.side",
    {},
    answer(report),
    h(
      "div.scroll.stack",
      {},
      causes.map((cause) => causeCard(report, cause, cause === focus.cause, view, host)),
      isClear &&
        h(
          "div.card.good",
          {},
          h("p.card-title", {}, mark("pass"), h("b", {}, t("allMet"))),
          h("p", {}, t("allMetNote", { count: leftToCheck.length })),
        ),
      h(
        "div.folds",
        {},
        foldedList(t("warnings"), warnings),
        foldedList(t("assumptions"), assumptions),
        foldedList(t("duties"), leftToCheck),
      ),
    ),
  );
}

/** @param {Results} report @param {Focus} focus @param {View} view */
function lensPicker(report, focus, view) {
  const lenses = [
    "all",
    "strength",
    ...(hasSizes(report) ? ["size"] : []),
    ...report.contents.made.map((check) => `check:${check}`),
  ];
  /** @type {[string, string][]} */
  const choices = [...new Set([...lenses, focus.lens])].map((lens) => [lens, lensTitle(report, lens)]);
  return select(t("colourBy"), choices, focus.lens, (lens) => chooseLens(view, lens, focus.storey), { class: "lens" });
}

/**
 * The list of storeys in a plan, or of frames in an elevation, with a step each way.
 * @param {Results} report
 * @param {Focus} focus
 * @param {View} view
 */
export function placePicker(report, focus, view) {
  const isPlan = view.mode === "plan";
  if (!isPlan && view.mode !== "elevation") return null;
  const names = isPlan ? report.storeys.map(({ name }) => name) : linesOf(report).map(({ label }) => label);
  const chosen = isPlan ? focus.storey : chosenLine(report, focus, view).label;
  const choose = (/** @type {string} */ name) => Object.assign(view, isPlan ? { storey: name } : { line: name });
  const step = (/** @type {string} */ arrow, /** @type {string} */ label, /** @type {number} */ by) => {
    const next = names[names.indexOf(chosen) + by];
    return iconButton(arrow, label, () => choose(next), { disabled: next === undefined });
  };
  return h(
    "span.stepper",
    {},
    select(
      isPlan ? t("storey") : t("frameLine"),
      names.map((name) => [name, isPlan || name.includes(" ") ? name : t("gridLine", { name })]),
      chosen,
      choose,
    ),
    isPlan
      ? [step("up", t("storeyAbove"), -1), step("down", t("storeyBelow"), 1)]
      : [step("back", t("previous"), -1), step("next", t("next"), 1)],
  );
}

/** @param {Results} report @param {Focus} focus @param {View} view */
function buildingPanel(report, focus, view) {
  /** @type {[string, string][]} */
  const modes = [
    ["plan", t("plan")],
    ["elevation", t("elevation")],
    ["solid", "3D"],
    ["list", t("list")],
  ];
  const isDrawing = view.mode !== "list" && view.mode !== "checks";
  return h(
    "section.panel.main",
    {},
    h(
      "div.toolbar",
      {},
      view.mode === "checks" ? h("h2", {}, t("everyCheck")) : lensPicker(report, focus, view),
      placePicker(report, focus, view),
      tabs(modes, view.mode, (mode) => (view.mode = mode)),
    ),
    BUILDING_VIEWS[view.mode](report, focus, view),
    isDrawing &&
      h(
        "div.footer",
        {},
        legend(
          report,
          report.joints.map(({ index }) => focus.readings[index]),
        ),
        h("p.dim", {}, focus.lens.startsWith("size") ? t("sizeHint") : t("ratioHint")),
      ),
  );
}

/** @param {Results} report @param {View} view @param {Host} host */
export function resultsScreen(report, view, host = {}) {
  const focus = focusOf(report, view);
  view.mode ||= usualMode(report);
  return h(
    "main.screen.three",
    { key: "results" },
    causesPanel(report, focus, view, host),
    buildingPanel(report, focus, view),
    h(
      "section.panel.side",
      {},
      h("h2", {}, t("heatMap")),
      h("div.scroll.fill", {}, heatMap(report, focus, view)),
      h(
        "p.bar",
        {},
        link(t("everyCheck"), () => (view.mode = "checks")),
        report.joints.some(({ verdict }) => verdict === "incomplete") &&
          h("span.tally.dim.small-print", {}, h("span", {}, mark("incomplete"), t("notChecked"))),
      ),
    ),
  );
}
