// The Reinforcement screen: the schedule's questions, the user's own sheet, and each section as it was read.

import { h } from "../../reports/viewer/web/dom.js";
import { capitalised, t, unbroken } from "../../reports/viewer/web/format.js";
import {
  button,
  icon,
  iconButton,
  link,
  mark,
  select,
  table,
  tabs,
  tally,
  waiting,
} from "../../reports/viewer/web/parts.js";
import { causesOf, headline } from "../../reports/viewer/web/report.js";
import { chooseFiles, removeFile } from "./files.js";
import { gridOf, gridView } from "./grid.js";
import { asking, cardView, chooseCard, givenAnswers, openCards, openTeaching } from "./questions.js";
import { coverForm } from "./settings.js";
import { currentPage, openSheet, selectCell, sheetState } from "./sheet.js";
import { sectionSketch } from "./sketch.js";
import { app, change, go, resource, resultsOf } from "./store.js";

const MOST_TABS = 4;

const stateNames = () =>
  /** @type {Record<string, string>} */ ({
    used: t("cellUsed"),
    harmless: t("cellHarmless"),
    to_confirm: t("cellToConfirm"),
    confirmed: t("cellConfirmed"),
    unread: t("cellUnread"),
  });

export async function startSchedule() {
  if (await change("template")) go("reinforcement");
}

function waysToAddBars() {
  const { canStartSchedule, design, model } = app.state;
  /** @type {(name: string, title: string, note: string, onclick: () => void, isPossible?: boolean) => VNode} */
  const way = (name, title, note, onclick, isPossible = true) =>
    h(
      "button.way",
      { type: "button", onclick, disabled: !isPossible },
      h("span.badge", {}, icon(name)),
      h("b", {}, title),
      h("span.dim", {}, note),
    );
  return h(
    "main.centred",
    { key: "ways" },
    h("h1", {}, t("whereAreBars")),
    h("p.dim", {}, model ? t("whereAreBarsNote") : t("modelFirst")),
    h(
      "div.ways",
      {},
      way("sheet", t("haveSchedule"), t("haveScheduleNote"), () => chooseFiles()),
      way("pencil", t("startSchedule"), t("startScheduleNote"), startSchedule, canStartSchedule),
      way(
        "design",
        t("designBars"),
        design?.canStart ? t("designBarsNote") : t("designNeedsMore"),
        () => go("design"),
        Boolean(design),
      ),
    ),
  );
}

/** The building's verdicts, so that an edit shows its effect at once. An error dims them. */
function standing() {
  const { report, isCurrent } = resultsOf();
  if (!report) return null;
  return h(
    "div.standing-card",
    { class: app.state.error && "stale", "data-version": isCurrent && app.state.version },
    h(
      "p.bar",
      {},
      h("b", {}, headline(report).text),
      link(t("results"), () => go("results")),
    ),
    tally(report),
  );
}

/**
 * Returns the open questions, one of which is always chosen.
 * @param {Reinforcement | undefined} reinforcement
 */
function currentCards(reinforcement) {
  const open = asking();
  const cards = (open.cards = reinforcement ? openCards(reinforcement) : []);
  if (cards.length && !cards.some(({ id }) => id === open.chosen)) {
    // The grid is not moved from under someone who is typing in it.
    if (document.activeElement?.matches(".editor")) open.chosen = cards[0].id;
    else chooseCard(cards[0]);
  }
  return cards;
}

/** @param {Reinforcement | undefined} reinforcement */
function questionsPanel(reinforcement) {
  const cards = currentCards(reinforcement);
  const { report } = resultsOf();
  const lacking = report && causesOf(report).find(({ kind }) => kind === "bars");
  const { error, canStartSchedule, design } = app.state;
  const title = cards.length ? t("thingsToSettle", { count: cards.length }) : lacking ? lacking.title : t("allRead");
  const note = cards.length
    ? error
      ? t("noResultsUntil")
      : t("noPassUntil")
    : lacking
      ? lacking.text
      : t("allReadNote");
  return h(
    "section.panel.side",
    {},
    reinforcement ? h("div.answer", {}, h("h1", {}, title), h("p.dim", {}, note)) : waiting(),
    h(
      "div.scroll.stack",
      {},
      cards.map(cardView),
      error && reinforcement && !cards.length && h("div.card.bad", {}, error),
      h(
        "div.actions",
        {},
        lacking?.subject === "cover" && coverForm(),
        button(t("addSchedule"), () => chooseFiles()),
        lacking && canStartSchedule && button(t("startSchedule"), startSchedule),
        lacking && design?.canStart && button(t("designTheRest"), () => go("design")),
      ),
      reinforcement && givenAnswers(reinforcement),
    ),
    standing(),
  );
}

function sheetPicker() {
  const { sheets } = app.state;
  const { file, sheet } = sheetState();
  const isAlone = (/** @type {string} */ name) => sheets.filter(([other]) => other === name).length === 1;
  /** @type {Choices} */
  const choices = sheets.map(([name, title], index) => [String(index), isAlone(name) ? name : `${name} · ${title}`]);
  const chosen = String(sheets.findIndex(([name, title]) => name === file && title === sheet));
  const choose = (/** @type {string} */ index) => openSheet(...sheets[Number(index)]);
  const fits = choices.length <= MOST_TABS && choices.map(([, label]) => label).join("").length < 64;
  return fits ? tabs(choices, chosen, choose) : select(t("sheet"), choices, chosen, choose);
}

/** @param {SheetPage} page */
function pager({ pages }) {
  const { page, active } = sheetState();
  const turn = (/** @type {number} */ by) => selectCell([(page + by) * app.fixed.pageRows, active[1]]);
  return (
    pages > 1 &&
    h(
      "span.stepper",
      {},
      h("span.dim", {}, t("placeInList", { place: page + 1, total: pages })),
      iconButton("back", t("previous"), () => turn(-1), { disabled: page === 0 }),
      iconButton("next", t("next"), () => turn(1), { disabled: page === pages - 1 }),
    )
  );
}

/**
 * The line under the grid, which says what the active cell was taken to mean.
 * @param {SheetPage} page
 * @param {Reinforcement | undefined} reinforcement
 */
function meaningLine(page, reinforcement) {
  const [row, column] = sheetState().active;
  const [text, meaning, problem, state] = page.rows[row - page.first]?.[column] ?? ["", "", "", ""];
  const canTeach = /\p{L}{2}/u.test(text) && state !== "used";
  return h(
    "p.meaning",
    { role: "status" },
    h("b.address", {}, `${page.letters[column] ?? ""}${row + 1}`),
    state && h("span.state", { class: state }, stateNames()[state]),
    h(
      "span.text",
      {},
      capitalised((state !== "confirmed" && problem) || meaning) ||
        (!text && !page.locked && h("span.dim", {}, t("gridHint"))),
    ),
    canTeach && reinforcement && button(t("teachWord"), () => openTeaching(text, reinforcement)),
  );
}

/** @param {NonNullable<SheetPage["listed"]>} texts */
function textList(texts) {
  const rows = texts.map(([place, text, meaning, problem, state]) => [
    h("span.dim", {}, place),
    text,
    h("span.state", { class: state }, stateNames()[state]),
    problem || meaning,
  ]);
  return table([t("where"), t("text"), "", t("meaning")], rows);
}

/** @param {Reinforcement | undefined} reinforcement */
function sheetPanel(reinforcement) {
  if (!app.state.sheets.length) return h("section.panel", {}, h("div.blank", {}, h("p.dim", {}, t("noSheet"))));
  const { page, error, typed } = currentPage();
  const { file } = sheetState();
  const key = ["used", "to_confirm", "unread", "harmless"].map((state) =>
    h("span.state", { class: state }, stateNames()[state]),
  );
  return h(
    "section.panel.sheet",
    {},
    h(
      "div.toolbar",
      {},
      sheetPicker(),
      !app.state.exports.includes(file) && iconButton("close", t("removeFile", { file }), () => removeFile(file)),
      page && pager(page),
      h("p.key", {}, key),
    ),
    page?.locked && h("p.locked", {}, mark("note"), page.locked),
    !page && h("div.blank", {}, error ?? waiting()),
    page?.listed && h("div.scroll", {}, textList(page.listed)),
    page?.rows && [gridView(gridOf(page, typed), asking().chosen), meaningLine(page, reinforcement)],
    page?.outside && page.outside.length > 0 && h("div.scroll.outside", {}, textList(page.outside)),
  );
}

/** @param {TypeCard} type */
function typeCard({ name, storeys, size, lines, members, sketch, kind }) {
  return h(
    "article.type",
    { class: !members && "unmatched" },
    sketch.width > 0 && kind !== "steel" && sectionSketch(sketch),
    h(
      "div",
      {},
      h("p", {}, h("b", {}, name), " ", h("span.dim", {}, [size, storeys].filter(Boolean).join(" · "))),
      lines.map(([label, text]) => h("p.line", {}, h("span.dim", {}, label), h("span", {}, unbroken(text)))),
      !members && !app.state.error && h("p.warning", {}, t("atNoJoint")),
    ),
  );
}

/** @param {Reinforcement | undefined} reinforcement */
function typesPanel(reinforcement) {
  if (!reinforcement) return h("section.panel.types", {});
  const { types, typeCount } = reinforcement;
  const count =
    typeCount > types.length ? t("placeInList", { place: types.length, total: typeCount }) : typeCount || "";
  return h(
    "section.panel.types",
    {},
    h("h2", {}, t("whatIsChecked"), h("span.count", {}, count)),
    types.length ? h("div.scroll.type-list", { tabindex: 0 }, types.map(typeCard)) : h("p.dim", {}, t("noTypesYet")),
  );
}

export function reinforcementScreen() {
  if (!app.state.hasSchedule && !app.state.sheets.length) return waysToAddBars();
  /** @type {Reinforcement | undefined} */
  const reinforcement = resource("reinforcement").value;
  return h(
    "main.screen.two",
    { key: "reinforcement" },
    questionsPanel(reinforcement),
    h("div.rows", {}, sheetPanel(reinforcement), typesPanel(reinforcement)),
  );
}
