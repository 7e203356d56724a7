// Boxes, fields and dialogs.

import { h } from "../../reports/viewer/web/dom.js";
import { t } from "../../reports/viewer/web/format.js";
import { button, iconButton } from "../../reports/viewer/web/parts.js";
import { app } from "./store.js";

/**
 * A box that saves when the user leaves it or presses Enter. A text that was refused stays, marked.
 * @param {string | number | null} value
 * @param {(text: string) => Promise<unknown>} save
 * @param {Props} props
 */
export function textBox(value, save, props = {}) {
  const saved = String(value ?? "");
  const onchange = async (/** @type {any} */ { target }) =>
    target.setAttribute("aria-invalid", (await save(target.value.trim())) === null);
  const onkeydown = (/** @type {any} */ event) => {
    if (event.key !== "Escape" || event.target.value === saved) return;
    event.stopPropagation();
    event.target.value = saved;
    event.target.removeAttribute("aria-invalid");
  };
  return h("input", {
    type: "text",
    autocomplete: "off",
    spellcheck: "false",
    value: saved,
    onchange,
    onkeydown,
    ...props,
  });
}

/** @param {string} label @param {Children} control @param {Children} hint */
export const field = (label, control, hint = "") =>
  h("label.field", {}, h("span.label", {}, label), control, hint && h("span.hint", {}, hint));

/** @param {Children} control @param {string} unit */
export const withUnit = (control, unit) => h("span.with-unit", {}, control, unit && h("span.unit", {}, unit));

/**
 * A form that gives its boxes' texts by name.
 * @param {(texts: Record<string, string>) => void} submit
 * @param {Children[]} children
 */
export function form(submit, ...children) {
  const onsubmit = (/** @type {any} */ event) => {
    event.preventDefault();
    submit(Object.fromEntries([...new FormData(event.target)].map(([name, text]) => [name, String(text).trim()])));
  };
  return h("form", { onsubmit }, children);
}

export function closeDialog() {
  app.dialog = null;
}

/** @param {string} title @param {() => Children} content @param {boolean} isWide */
export function openDialog(title, content, isWide = false) {
  const hook = (/** @type {HTMLDialogElement} */ element) => element.open || element.showModal();
  const onpointerdown = (/** @type {any} */ event) => event.target === event.currentTarget && closeDialog();
  app.dialog = () =>
    h(
      "dialog",
      { key: title, class: isWide && "wide", "aria-label": title, hook, oncancel: closeDialog, onpointerdown },
      h("div.dialog", {}, h("h1", {}, title), content(), iconButton("close", t("close"), closeDialog)),
    );
}

/** @param {string} label of the button that sends the form */
export const dialogButtons = (label) =>
  h("div.buttons", {}, button(t("cancel"), closeDialog), h("button.button.primary", { type: "submit" }, label));
