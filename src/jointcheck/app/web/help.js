// What to export, what the verdicts mean, and the keys.

import { h } from "../../reports/viewer/web/dom.js";
import { t } from "../../reports/viewer/web/format.js";
import { icon, mark, table, tabs, verdictMeanings } from "../../reports/viewer/web/parts.js";
import { openDialog } from "./forms.js";
import { kept } from "./store.js";

// The programs' menus and tables are in English in every country.
/** @type {Record<string, {text: string, excel: string, forces: string[], design: string[]}>} */
const PROGRAMS = {
  ETABS: {
    text: "ETABS .e2k Text File…",
    excel: "ETABS Database Tables to Excel…",
    forces: ["Element Forces - Columns", "Element Forces - Beams", "Joint Reactions"],
    design: ["Concrete Beam Design Summary", "Concrete Column Design Summary"],
  },
  SAP2000: {
    text: "SAP2000 .s2k Text File…",
    excel: "SAP2000 MS Excel Spreadsheet .xls File…",
    forces: ["Element Forces - Frames", "Joint Reactions"],
    design: ["Concrete Design 1 - Column Summary Data", "Concrete Design 2 - Beam Summary Data"],
  },
};

/** @param {string} item */
const menu = (item) =>
  h(
    "div.menu-picture",
    {},
    h("span", {}, "File"),
    icon("next"),
    h("span", {}, "Export"),
    icon("next"),
    h("b", {}, item),
  );

/** @param {string[]} names */
const ticked = (names) =>
  h(
    "ul.ticked",
    {},
    names.map((name) => h("li", {}, h("i", {}, mark("pass")), name)),
  );

export function exportGuide() {
  const guide = kept("guide", () => ({ program: "ETABS" }));
  const { text, excel, forces, design } = PROGRAMS[guide.program];
  /** @type {(number: number, title: string, note: string, picture: Children) => VNode} */
  const step = (number, title, note, picture) =>
    h(
      "li",
      {},
      h("span.number", {}, number),
      h("div", {}, h("p", {}, h("b", {}, title), " ", h("span.dim", {}, note)), picture),
    );
  return h(
    "div.guide",
    {},
    h(
      "div.toolbar",
      {},
      h("h2", {}, t("whatToExport")),
      tabs(
        Object.keys(PROGRAMS).map((name) => [name, name]),
        guide.program,
        (name) => (guide.program = name),
      ),
    ),
    h(
      "ol",
      {},
      step(1, t("exportModel"), t("exportModelNote"), menu(text)),
      step(2, t("exportForces"), t("exportForcesNote"), [menu(excel), ticked([...forces, ...design])]),
      step(3, t("exportBars"), t("exportBarsNote"), null),
    ),
  );
}

export function openHelp() {
  const verdicts = Object.entries(verdictMeanings());
  const keys = [
    ["Ctrl+Z, Ctrl+Y", t("keysUndo")],
    ["Alt+1 … Alt+4", t("keysStages")],
    ["← ↑ → ↓  +  −  0", t("keysDrawing")],
    ["Esc", t("keysEscape")],
    ["F2, Ctrl+C, Ctrl+V, Ctrl+D", t("keysGrid")],
  ];
  openDialog(
    t("help"),
    () =>
      h(
        "div.help",
        {},
        exportGuide(),
        h(
          "div",
          {},
          h("h2", {}, t("verdictsHeading")),
          h(
            "ul.marked",
            {},
            verdicts.map(([tone, text]) => h("li", {}, mark(tone), h("span", {}, text))),
          ),
          h("h2", {}, t("keysHeading")),
          table(
            [],
            keys.map(([names, meaning]) => [h("kbd", {}, names), meaning]),
          ),
        ),
      ),
    true,
  );
}
