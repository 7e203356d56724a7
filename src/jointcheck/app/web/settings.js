// The Settings screen: a control for every setting.

import { afterDrawing, h } from "../../reports/viewer/web/dom.js";
import { capitalised, t } from "../../reports/viewer/web/format.js";
import { iconButton, link, select, waiting } from "../../reports/viewer/web/parts.js";
import { field, form, textBox, withUnit } from "./forms.js";
import { changeSetting, go, kept, resource } from "./store.js";

/** @typedef {{id: string, title: string, controls: Control[]}} Group */

const choice = () => kept("settings", () => ({ group: "", search: "" }));

/** @param {string} group @param {string} search */
export function openSettings(group, search = "") {
  Object.assign(choice(), { group, search });
  go("settings");
}

/** @param {Control} control */
const offers = ({ name, offered }) =>
  offered.length > 0 &&
  h(
    "datalist",
    { id: `offered ${name}` },
    offered.map((value) => h("option", { value })),
  );

/**
 * @param {Control} control
 * @param {[string, string][]} items each what to remove, and its text
 */
const chips = ({ name }, items) =>
  items.length > 0 &&
  h(
    "p.chips",
    {},
    items.map(([key, text]) =>
      h(
        "span.item",
        { key },
        text,
        iconButton("close", t("removeItem", { item: text }), () => changeSetting(name, { remove: [key] })),
      ),
    ),
  );

/** @param {Control} control @param {(texts: Record<string, string>) => unknown[]} itemsOf @param {Children} boxes */
function adder({ name }, itemsOf, boxes) {
  const add = async (/** @type {Record<string, string>} */ texts) => {
    const adding = document.activeElement?.closest("form");
    if (await changeSetting(name, { add: itemsOf(texts) })) afterDrawing(() => adding?.reset());
  };
  return form(add, boxes, h("button.button", { type: "submit" }, t("add")));
}

/** @param {Control} control */
function listControl(control) {
  const { name, label, value, unit } = control;
  const box = h("input", {
    name: "items",
    required: true,
    autocomplete: "off",
    list: `offered ${name}`,
    "aria-label": label,
  });
  return [
    chips(
      control,
      (value ?? []).map((/** @type {string} */ item) => [item, String(item)]),
    ),
    adder(control, ({ items }) => items.split(";"), withUnit(box, unit)),
  ];
}

/** @param {Control} control */
function pairsControl(control) {
  const { name, label, value, unit, choices } = control;
  const meaning = (/** @type {unknown} */ stored) =>
    choices.find(([each]) => each === stored)?.[1] ?? `${stored} ${unit}`;
  const second = choices.length
    ? h(
        "select",
        { name: "value", "aria-label": t("meaning") },
        choices.map(([stored, text]) => h("option", { value: stored }, capitalised(text))),
      )
    : withUnit(h("input", { name: "value", required: true, "aria-label": unit }), unit);
  return [
    chips(
      control,
      Object.entries(value).map(([key, stored]) => [key, `${key} = ${meaning(stored)}`]),
    ),
    adder(control, (texts) => [[texts.key, texts.value]], [
      h("input", { name: "key", required: true, autocomplete: "off", list: `offered ${name}`, "aria-label": label }),
      second,
    ]),
  ];
}

/** @param {Control} control */
function boxControl({ name, label, value, unit }) {
  return withUnit(
    textBox(value, (text) => changeSetting(name, { text }), {
      list: `offered ${name}`,
      placeholder: t("notStated"),
      "aria-label": label,
    }),
    unit,
  );
}

/** @type {Record<string, (control: Control) => Children>} */
const CONTROLS = {
  switch: ({ name, label, value }) =>
    h("input.switch", {
      type: "checkbox",
      role: "switch",
      "aria-label": label,
      checked: value,
      onchange: () => changeSetting(name, { value: !value }),
    }),
  choice: ({ name, label, value, choices }) =>
    select(
      label,
      choices.map(([, text], index) => [String(index), capitalised(text)]),
      String(choices.findIndex(([each]) => each === value)),
      (index) => changeSetting(name, { value: choices[Number(index)][0] }),
    ),
  names: listControl,
  numbers: listControl,
  pairs: pairsControl,
  number: boxControl,
  text: boxControl,
};

/** @param {Control} control */
function settingRow(control) {
  const { name, label, kind, value, isDefault } = control;
  const saysNone =
    name === "gravity" &&
    (value?.length === 0
      ? h("p.dim", {}, t("thereAreNone"))
      : !value && link(t("thereAreNone"), () => changeSetting(name, { value: [] })));
  return h(
    "div.setting",
    { key: name, "data-setting": name },
    h("div", {}, h("b", {}, label), !isDefault && link(t("reset"), () => changeSetting(name, { value: null }))),
    h("div.control", {}, CONTROLS[kind](control), offers(control), saysNone),
  );
}

export const coverForm = () =>
  form(
    ({ cover }) => changeSetting("rebar.cover", { text: cover }),
    field(t("cover"), withUnit(h("input", { name: "cover", required: true, inputmode: "decimal" }), "mm")),
    h("button.button", { type: "submit" }, t("save")),
  );

export function settingsScreen() {
  /** @type {Group[] | undefined} */
  const groups = resource("controls").value?.groups;
  const chosen = choice();
  const wanted = chosen.search.trim().toLowerCase();
  const shown = (groups ?? [])
    .map((group) => ({
      ...group,
      controls: group.controls.filter(({ label }) =>
        wanted ? `${group.title} ${label}`.toLowerCase().includes(wanted) : group.id === chosen.group,
      ),
    }))
    .filter(({ controls }) => controls.length);
  const entry = (/** @type {Group} */ { id, title, controls }) =>
    h(
      "button",
      {
        type: "button",
        "aria-current": !wanted && id === chosen.group,
        onclick: () => Object.assign(chosen, { group: id, search: "" }),
      },
      title,
      h("span.count", { title: t("changedHere") }, controls.filter(({ isDefault }) => !isDefault).length || ""),
    );
  const oninput = (/** @type {any} */ event) => (chosen.search = event.target.value);
  return h(
    "main.screen.settings",
    { key: "settings" },
    h(
      "section.panel.side",
      {},
      h("h1", {}, t("settings")),
      h("input", {
        type: "search",
        placeholder: t("findSetting"),
        "aria-label": t("findSetting"),
        value: chosen.search,
        oninput,
      }),
      h("nav.scroll.menu", {}, groups?.map(entry)),
    ),
    h(
      "section.panel",
      {},
      h(
        "div.scroll",
        {},
        !groups && waiting(),
        groups && !shown.length && h("p.dim", {}, t("nothingFound")),
        shown.map(({ title, controls }) => [h("h2", {}, title), controls.map(settingRow)]),
      ),
    ),
  );
}
