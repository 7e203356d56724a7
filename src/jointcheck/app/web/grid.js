// The user's own sheet as a grid, with each cell's state. One box lies over the active cell and takes all the keys.

import { UNCHANGED, h } from "../../reports/viewer/web/dom.js";
import { t } from "../../reports/viewer/web/format.js";
import { contains, copied, filledDown, firstOfMerged, jumped, pasted, pastedRows, stepped } from "./cells.js";
import { saveEdits, selectCell, selectedRange, sheetState } from "./sheet.js";
import { app, notify } from "./store.js";

/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./cells.js").CellRange} CellRange */
/**
 * @typedef {{page: SheetPage, textAt: import("./cells.js").TextAt, bounds: CellRange, merged: CellRange[], typed:
 *   Map<string, {text: string, isLost: boolean}>}} Grid
 */

/** @type {Record<string, Cell>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const PAGE_STEP = 10;

/** @param {SheetPage} page @param {Grid["typed"]} typed @returns {Grid} */
export function gridOf(page, typed) {
  const isLastPage = page.first / app.fixed.pageRows === page.pages - 1;
  return {
    page,
    typed,
    textAt: (row, column) => typed.get(`${row} ${column}`)?.text ?? page.rows[row - page.first]?.[column]?.[0] ?? "",
    // One step past the page's last row turns the page.
    bounds: {
      top: 0,
      left: 0,
      bottom: page.first + page.rows.length - Number(isLastPage),
      right: page.letters.length - 1,
    },
    merged: page.merged.map(([top, left, bottom, right]) => ({ top, left, bottom, right })),
  };
}

/** @param {Grid} grid @param {import("./cells.js").Edit[]} edits */
function save({ page, textAt, merged }, edits) {
  if (page.locked) return notify(page.locked, { isError: true });
  const isShown = (/** @type {number} */ row) => row >= page.first && row < page.first + page.rows.length;
  const isHidden = (/** @type {Cell} */ cell) => String(firstOfMerged(merged, cell)) !== String(cell);
  return saveEdits(
    edits.filter(([row, column, text]) => !isHidden([row, column]) && (!isShown(row) || text !== textAt(row, column))),
  );
}

/** @param {Grid} grid @param {HTMLTextAreaElement} box */
function commit(grid, box) {
  const open = sheetState();
  if (open.mode) save(grid, [[...open.active, box.value.trim()]]);
  Object.assign(open, { mode: "" });
  box.value = "";
}

/** @param {Grid} grid @param {HTMLTextAreaElement} box */
function startEditing(grid, box) {
  if (grid.page.locked) return notify(grid.page.locked, { isError: true });
  box.value = grid.textAt(...sheetState().active);
  sheetState().mode = "editing";
  return box.focus();
}

/**
 * Returns the step that a key takes, or null if the key is for the text or the browser.
 * @param {KeyboardEvent} event
 * @param {Grid} grid
 * @returns {Cell | null}
 */
function stepOf({ key, shiftKey, altKey }, { bounds, merged }) {
  const { active, mode } = sheetState();
  const sign = shiftKey ? -1 : 1;
  if (key === "Enter" && !altKey) return [sign, 0];
  // Tab at the edge leaves the grid.
  if (key === "Tab") return stepped(active, [0, sign], bounds, merged) === active ? null : [0, sign];
  return mode === "editing" ? null : (ARROWS[key] ?? null);
}

/** @param {any} event @param {Grid} grid @param {Cell} step */
function move(event, grid, step) {
  const open = sheetState();
  commit(grid, event.target);
  const extendsRange = event.shiftKey && event.key in ARROWS;
  const from = extendsRange ? open.corner : open.active;
  const onPage = { ...grid.bounds, top: grid.page.first, bottom: grid.page.first + grid.page.rows.length - 1 };
  const bounds = extendsRange ? onPage : grid.bounds;
  const to =
    event.ctrlKey || event.metaKey ? jumped(from, step, onPage, grid.textAt) : stepped(from, step, bounds, grid.merged);
  if (extendsRange) open.corner = to;
  else selectCell(to);
}

/**
 * Returns what a key does while no cell is being typed in.
 * @param {any} event
 * @param {Grid} grid
 * @returns {(() => unknown) | undefined}
 */
function commandOf(event, grid) {
  const { page, bounds } = grid;
  const [row, column] = sheetState().active;
  const withControl = event.ctrlKey || event.metaKey;
  const clear = () => save(grid, pasted([[""]], selectedRange()));
  /** @type {Record<string, () => unknown>} */
  const commands = {
    F2: () => startEditing(grid, event.target),
    Delete: clear,
    Backspace: clear,
    Home: () => selectCell([withControl ? 0 : row, 0]),
    End: () => selectCell([withControl ? bounds.bottom : row, bounds.right]),
    PageDown: () => selectCell([Math.min(row + PAGE_STEP, bounds.bottom), column]),
    PageUp: () => selectCell([Math.max(row - PAGE_STEP, 0), column]),
    "Ctrl+a": () =>
      Object.assign(sheetState(), {
        active: [page.first, 0],
        corner: [page.first + page.rows.length - 1, bounds.right],
      }),
    "Ctrl+d": () => save(grid, filledDown(selectedRange(), grid.textAt)),
  };
  return commands[event.key] ?? (withControl ? commands[`Ctrl+${event.key.toLowerCase()}`] : undefined);
}

/** @param {any} event @param {Grid} grid */
function onKey(event, grid) {
  if (event.isComposing) return UNCHANGED;
  const open = sheetState();
  const step = stepOf(event, grid);
  const command = open.mode ? undefined : commandOf(event, grid);
  if (open.mode && event.key === "Escape") [open.mode, event.target.value] = ["", ""];
  else if (open.mode && event.key === "Enter" && event.altKey)
    event.target.setRangeText("\n", event.target.selectionStart, event.target.selectionEnd, "end");
  else if (step) move(event, grid, step);
  else if (command) command();
  else return UNCHANGED;
  return event.preventDefault();
}

/**
 * Handles a copy, a cut or a paste, unless it is within the text of one cell.
 * @param {any} event
 * @param {Grid} grid
 */
function onClipboard(event, grid) {
  if (sheetState().mode) return;
  event.preventDefault();
  const range = selectedRange();
  if (event.type === "paste") save(grid, pasted(pastedRows(event.clipboardData.getData("text/plain")), range));
  else event.clipboardData.setData("text/plain", copied(range, grid.textAt));
  if (event.type === "cut") save(grid, pasted([[""]], range));
}

/**
 * Lays the box over the active cell.
 * @param {HTMLTextAreaElement} box
 */
function followActiveCell(box) {
  const open = sheetState();
  const cell = /** @type {HTMLElement | null | undefined} */ (box.parentElement?.querySelector("td.active"));
  if (!cell) return;
  Object.assign(box.style, {
    left: `${cell.offsetLeft}px`,
    top: `${cell.offsetTop}px`,
    width: `${Math.max(cell.offsetWidth, open.mode ? 130 : 0)}px`,
    height: `${cell.offsetHeight}px`,
  });
  if (open.wants) cell.scrollIntoView({ block: "nearest", inline: "nearest" });
  if (open.wants === "focus") box.focus({ preventScroll: true });
  open.wants = "";
}

/** @param {Grid} grid */
function editor(grid) {
  const open = sheetState();
  const [row, column] = open.active;
  const clipboard = (/** @type {ClipboardEvent} */ event) => onClipboard(event, grid);
  return h("textarea.editor", {
    class: open.mode && "open",
    spellcheck: "false",
    readonly: Boolean(grid.page.locked),
    hook: followActiveCell,
    "aria-label": `${grid.page.letters[column]}${row + 1} ${grid.textAt(row, column)}`,
    "data-idle": !open.mode,
    onkeydown: (/** @type {KeyboardEvent} */ event) => onKey(event, grid),
    oninput: () => (open.mode ||= "typing"),
    onblur: (/** @type {any} */ event) => commit(grid, event.target),
    oncopy: clipboard,
    oncut: clipboard,
    onpaste: clipboard,
  });
}

/** @param {Grid} grid */
function pointerHandlers(grid) {
  const open = sheetState();
  /** @type {(event: any) => Cell | undefined} */
  const cellOf = (event) => event.target.closest("td")?.dataset.cell?.split(" ").map(Number);
  const boxOf = (/** @type {any} */ event) => event.currentTarget.parentElement.querySelector("textarea");
  return {
    onmousedown: (/** @type {any} */ event) => {
      const cell = cellOf(event);
      if (!cell) return;
      event.preventDefault();
      commit(grid, boxOf(event));
      if (event.shiftKey) open.corner = cell;
      else selectCell(cell, "");
      boxOf(event).focus({ preventScroll: true });
    },
    onmouseover: (/** @type {any} */ event) =>
      event.buttons === 1 && !open.mode && cellOf(event) ? (open.corner = cellOf(event) ?? open.corner) : UNCHANGED,
    ondblclick: (/** @type {any} */ event) => cellOf(event) && startEditing(grid, boxOf(event)),
  };
}

/**
 * @param {Grid} grid
 * @param {Cell} cell
 * @param {string} question the id of the question on show
 */
function gridCell({ page, textAt, merged, typed }, [row, column], question) {
  const range = merged.find((each) => contains(each, [row, column]));
  if (range && (row !== Math.max(range.top, page.first) || column !== range.left)) return null;
  const [, , , state, id] = page.rows[row - page.first][column];
  const [text, pending] = [textAt(row, column), typed.get(`${row} ${column}`)];
  const isActive = String(sheetState().active) === String([row, column]);
  const classes = [
    pending ? (pending.isLost ? "lost" : "pending") : state,
    isActive && "active",
    !isActive && contains(selectedRange(), [row, column]) && "selected",
    id && id === question && "asked",
  ];
  // An example shows in the first row, until the column has something in it.
  const isExampleDue =
    isActive ||
    (row === 1 &&
      page.rows.slice(1).every((cells) => !cells[column][0]) &&
      !/^(L1|B12|I$)/.test(page.examples[column]));
  const spans = range && { rowspan: range.bottom - row + 1, colspan: range.right - range.left + 1 };
  return h(
    "td",
    {
      key: column,
      class: classes.filter(Boolean).join(" "),
      "data-cell": `${row} ${column}`,
      "data-address": `${page.letters[column]}${row + 1}`,
      ...spans,
    },
    text ||
      (row > 0 &&
        isExampleDue &&
        page.examples[column] &&
        h("span.example", {}, t("suchAs", { example: page.examples[column] }))),
  );
}

/** @param {Grid} grid @param {string} question */
export function gridView(grid, question) {
  const { page } = grid;
  const { top, left, bottom, right } = selectedRange();
  const heading = (/** @type {string} */ letter, /** @type {number} */ column) =>
    h(
      "th",
      { class: column >= left && column <= right && "lit" },
      letter,
      page.headers[column] && h("span.header", {}, page.headers[column]),
    );
  const rows = page.rows.map((cells, index) => {
    const row = page.first + index;
    return h(
      "tr",
      { key: row },
      h("th", { class: row >= top && row <= bottom && "lit" }, row + 1),
      cells.map((_, column) => gridCell(grid, [row, column], question)),
    );
  });
  return h(
    "div.grid-frame",
    { key: `${sheetState().file} ${sheetState().sheet}` },
    h(
      "table.grid",
      pointerHandlers(grid),
      h("thead", {}, h("tr", {}, h("th", {}), page.letters.map(heading))),
      h("tbody", {}, rows),
    ),
    editor(grid),
  );
}
