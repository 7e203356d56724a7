// What the schedule asks, as cards that are answered by clicking.

import { afterDrawing, h } from "../../reports/viewer/web/dom.js";
import { capitalised, t } from "../../reports/viewer/web/format.js";
import { button, fold, link, mark, select } from "../../reports/viewer/web/parts.js";
import { closeDialog, dialogButtons, field, form, openDialog } from "./forms.js";
import { removeFile } from "./files.js";
import { openSheet, showCell } from "./sheet.js";
import { app, change, changeSetting, kept, notify } from "./store.js";

/**
 * @typedef {{id: string, show: (takesKeyboard: boolean) => void, tone: string, title: string, count: string, body:
 *   Children}} Card
 */

export const asking = () =>
  kept("asking", () => ({
    chosen: "",
    cards: /** @type {Card[]} */ ([]),
    picked: /** @type {Record<string, string>} */ ({}),
  }));

/** @param {string} word @param {string} meaning */
async function teach(word, meaning) {
  if (await changeSetting("schedule.words", { add: [[word, meaning]] }))
    notify(t("wordTaught", { word }), { canUndo: true });
}

/** @param {Reinforcement} reinforcement @param {Props} props */
function meaningList({ teachable, teachableOthers }, props = {}) {
  const group = (/** @type {string} */ label, /** @type {Choices} */ meanings) =>
    h(
      "optgroup",
      { label },
      meanings.map(([value, text]) => h("option", { value }, capitalised(text))),
    );
  return h(
    "select",
    { name: "meaning", required: true, "aria-label": t("meaning"), ...props },
    h("option", { value: "" }, t("chooseMeaning")),
    group(t("usualMeanings"), teachable),
    group(t("otherMeanings"), teachableOthers),
  );
}

/** @param {string} word @param {Reinforcement} reinforcement */
export function openTeaching(word, reinforcement) {
  const submit = (/** @type {Record<string, string>} */ texts) => (closeDialog(), teach(texts.word, texts.meaning));
  openDialog(t("teachWord"), () =>
    form(
      submit,
      field(t("word"), h("input", { name: "word", required: true, value: word })),
      field(t("meaning"), meaningList(reinforcement), t("teachHint")),
      dialogButtons(t("teach")),
    ),
  );
}

/** @param {ScheduleQuestion} question @param {Reinforcement} reinforcement @returns {Card} */
function questionCard({ id, state, cause, reading, remedy, header, cells, cellCount, joints }, reinforcement) {
  const show = (/** @type {boolean} */ takesKeyboard) => showCell(cells[0], takesKeyboard);
  const where = [cells[0][2], cellCount > 1 && t("andMoreCells", { count: cellCount - 1 })].filter(Boolean).join(" ");
  const confirm =
    state === "to_confirm" && button(t("confirm"), () => changeSetting("schedule.confirmed", { add: [id] }));
  const sentence = `${capitalised(cause)}.`;
  const teaching =
    header &&
    form(
      ({ meaning }) => teach(header, meaning),
      meaningList(reinforcement),
      h("button.button", { type: "submit" }, t("teach")),
    );
  const title = header
    ? t("whatIsWord", { word: header })
    : state === "to_confirm"
      ? t("isThisRight")
      : t("cannotRead");
  return {
    id,
    show,
    title,
    tone: state === "unread" ? "fail" : "provisional",
    count: joints ? t("joints", { count: joints }) : "",
    body: [
      h("p.place", {}, [cells[0][0], where].filter(Boolean).join(" · ")),
      h("p", {}, sentence),
      teaching && h("div.actions", {}, teaching),
      reading ? h("p", {}, t("assumedReading", { reading })) : !header && h("p.dim", {}, remedy),
      h("div.actions", {}, confirm, cells[0][2] && link(t("changeTheCell"), () => show(true))),
    ],
  };
}

/** @param {string} kind @param {NameToMap[]} names @returns {Card} */
function namesCard(kind, names) {
  const { picked } = asking();
  const pickedFor = (/** @type {NameToMap} */ { id, guess }) => picked[id] ?? guess;
  const row = (/** @type {NameToMap} */ entry) =>
    h(
      "div.name-row",
      { key: entry.id },
      h(
        "span",
        {},
        link(entry.name, () => entry.cells[0] && showCell(entry.cells[0], false)),
        entry.size && h("span.dim", {}, entry.size),
      ),
      select(
        entry.name,
        [["", t("choose")], ...entry.choices],
        pickedFor(entry),
        (value) => (picked[entry.id] = value),
      ),
    );
  const ready = names.filter(pickedFor);
  const save = () =>
    change("map_name", { kind, names: Object.fromEntries(ready.map((entry) => [entry.name, pickedFor(entry)])) });
  return {
    id: kind,
    show: () => names[0].cells[0] && showCell(names[0].cells[0], false),
    tone: "provisional",
    title: kind === "mark" ? t("whichSections", { count: names.length }) : t("whichStoreys", { count: names.length }),
    count: "",
    body: [
      h("p.dim", {}, names.some(({ guess }) => guess) ? t("guessedBySize") : t("namesDiffer")),
      h("div.actions.names", {}, names.map(row), button(t("confirm"), save, { disabled: !ready.length })),
    ],
  };
}

/** @param {string[]} words @param {Reinforcement} reinforcement @returns {Card} */
function wordsCard(words, reinforcement) {
  const { picked } = asking();
  const pickedFor = (/** @type {string} */ word) => picked[`word:${word}`] ?? "";
  const row = (/** @type {string} */ word) =>
    h(
      "div.name-row",
      { key: word },
      h("b", {}, word),
      meaningList(reinforcement, {
        "aria-label": word,
        value: pickedFor(word),
        onchange: (/** @type {any} */ { target }) => (picked[`word:${word}`] = target.value),
      }),
    );
  const ready = words.filter(pickedFor);
  const save = () => changeSetting("schedule.words", { add: ready.map((word) => [word, pickedFor(word)]) });
  const body = [
    h("p.dim", {}, t("unknownWordsNote")),
    h("div.actions.names", {}, words.map(row), button(t("teach"), save, { disabled: !ready.length })),
  ];
  return {
    id: "words",
    show: () => undefined,
    tone: "provisional",
    title: t("unknownWords", { count: words.length }),
    count: "",
    body,
  };
}

/** @param {string} file @returns {Card} */
function unreadFileCard(file) {
  const show = () => openSheet(file, app.state.sheets.find(([name]) => name === file)?.[1] ?? "");
  const body = [
    h("p", {}, t("teachHeaders")),
    h(
      "div.actions",
      {},
      link(t("removeIt"), () => removeFile(file)),
    ),
  ];
  return { id: file, show, tone: "fail", title: t("noScheduleIn", { file }), count: "", body };
}

/**
 * Returns the open questions. Unknown words come first, since teaching one may settle the others.
 * @param {Reinforcement} reinforcement
 */
export function openCards(reinforcement) {
  const { questions, names, unreadFiles, unknownWords } = reinforcement;
  const open = questions
    .filter((question) => question.state !== "confirmed" && !question.names.length)
    .map((question) => ({ question, card: questionCard(question, reinforcement) }));
  const ofKind = (/** @type {string} */ kind) => names.filter((name) => name.kind === kind);
  return [
    ...unreadFiles.map(unreadFileCard),
    ...open.filter(({ question }) => question.header).map(({ card }) => card),
    ...(unknownWords.length ? [wordsCard(unknownWords, reinforcement)] : []),
    ...["mark", "storey"].filter((kind) => ofKind(kind).length).map((kind) => namesCard(kind, ofKind(kind))),
    ...open.filter(({ question }) => !question.header).map(({ card }) => card),
  ];
}

/** @param {Card} card */
export function chooseCard(card) {
  asking().chosen = card.id;
  card.show(false);
}

/** Goes on to the next question, and gives its first control the keyboard. */
export function nextQuestion() {
  const { cards, chosen } = asking();
  const isOnIt = document.querySelector(".card.chosen.visited");
  const card = cards[(cards.findIndex(({ id }) => id === chosen) + Number(Boolean(isOnIt))) % cards.length];
  if (!card) return;
  chooseCard(card);
  app.kept.visitedQuestion = card.id;
  afterDrawing(() =>
    /** @type {HTMLElement | null} */ (document.querySelector(".card.chosen .actions :is(select, button)"))?.focus(),
  );
}

/** @param {Card} card */
export function cardView(card) {
  const isChosen = card.id === asking().chosen;
  const onclick = (/** @type {any} */ event) =>
    event.target.closest(".actions") ? (asking().chosen = card.id) : chooseCard(card);
  const classes = [isChosen && "chosen", app.kept.visitedQuestion === card.id && "visited"].filter(Boolean).join(" ");
  return h(
    "article.card.cause",
    { key: card.id, class: classes, onclick },
    h(
      "button.card-title",
      { type: "button", "aria-pressed": isChosen },
      mark(card.tone),
      h("b", {}, card.title),
      h("span.count", {}, card.count),
    ),
    card.body,
  );
}

/**
 * What was confirmed and taught, each with the way to take it back.
 * @param {Reinforcement} reinforcement
 */
export function givenAnswers({ questions, words, teachable, teachableOthers }) {
  const confirmed = questions.filter(({ state }) => state === "confirmed");
  const line = (/** @type {string} */ text, /** @type {string} */ setting, /** @type {string} */ key) =>
    h(
      "li",
      { key },
      text,
      " ",
      link(t("takeBack"), () => changeSetting(setting, { remove: [key] })),
    );
  const meaning = (/** @type {string} */ stored) =>
    [...teachable, ...teachableOthers].find(([value]) => value === stored)?.[1] ?? stored;
  return h(
    "div.folds",
    {},
    confirmed.length > 0 &&
      fold(
        t("confirmed"),
        confirmed.length,
        h(
          "ul.lines",
          {},
          confirmed.map(({ id, cause, reading }) =>
            line(`${capitalised(cause)}: ${reading}.`, "schedule.confirmed", id),
          ),
        ),
      ),
    words.length > 0 &&
      fold(
        t("taughtWords"),
        words.length,
        h(
          "ul.lines",
          {},
          words.map(([word, stored]) => line(`“${word}”: ${meaning(stored)}.`, "schedule.words", word)),
        ),
      ),
  );
}
