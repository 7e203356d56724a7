// The sheet that is open in the grid: which it is, what is selected, and the edits that are on their way to its file.

import { cellAt, rangeOf } from "./cells.js";
import { app, change, kept, resource } from "./store.js";

/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./cells.js").Edit} Edit */
/** @typedef {{file: string, sheet: string, edits: Edit[], status: "waiting" | "sent" | "saved" | "lost"}} Batch */

export const sheetState = () =>
  kept("sheet", () => ({
    file: "",
    sheet: "",
    page: 0,
    active: /** @type {Cell} */ ([0, 0]),
    /** The other corner of the selected range. */
    corner: /** @type {Cell} */ ([0, 0]),
    /** Empty, or "typing", in which an arrow leaves the cell, or "editing", in which it moves within the text. */
    mode: "",
    /** The next drawing scrolls to the active cell. "focus" also gives it the keyboard. */
    wants: "",
    batches: /** @type {Batch[]} */ ([]),
  }));

export const selectedRange = () => rangeOf(sheetState().active, sheetState().corner);

/** @param {string} file @param {string} sheet */
export function openSheet(file, sheet) {
  Object.assign(sheetState(), { file, sheet, page: 0, active: [0, 0], corner: [0, 0], mode: "" });
}

/** @param {Cell} cell @param {string} wants */
export function selectCell(cell, wants = "scroll") {
  Object.assign(sheetState(), { active: cell, corner: cell, page: Math.floor(cell[0] / app.fixed.pageRows), wants });
}

/** @param {CellName} name @param {boolean} takesKeyboard */
export function showCell([file, sheet, address], takesKeyboard) {
  openSheet(file, sheet);
  const cell = cellAt(address);
  if (cell && !address.includes("(")) selectCell(cell, takesKeyboard ? "focus" : "scroll");
}

/** Returns the open sheet's page, and the texts that it does not hold yet, each with whether it was lost. */
export function currentPage() {
  const open = sheetState();
  const { sheets } = app.state;
  if (!sheets.some(([file, sheet]) => file === open.file && sheet === open.sheet) && sheets.length)
    openSheet(...sheets[0]);
  const { value, error, isCurrent } = resource("sheet", { file: open.file, sheet: open.sheet, page: open.page });
  if (isCurrent) open.batches = open.batches.filter(({ status }) => status !== "saved");
  /** @type {Map<string, {text: string, isLost: boolean}>} */
  const typed = new Map();
  for (const { file, sheet, edits, status } of open.batches) {
    if (file === open.file && sheet === open.sheet)
      for (const [row, column, text] of edits) typed.set(`${row} ${column}`, { text, isLost: status === "lost" });
  }
  return { page: /** @type {SheetPage | undefined} */ (value), error, typed };
}

/** @param {Batch} batch */
async function sendBatch(batch) {
  const open = sheetState();
  batch.status = "waiting";
  const answer = await change("edit", () => ({ ...Object.assign(batch, { status: "sent" }) }));
  if (answer) batch.status = "saved";
  else if (app.isStopped) batch.status = "lost";
  else open.batches = open.batches.filter((other) => other !== batch);
}

/**
 * Saves edits of the open sheet. Those made while the server is busy go together, as one step to undo.
 * @param {Edit[]} edits
 */
export function saveEdits(edits) {
  const { file, sheet, batches } = sheetState();
  const last = batches[batches.length - 1];
  if (!edits.length) return;
  if (last?.status === "waiting" && last.file === file && last.sheet === sheet) last.edits = [...last.edits, ...edits];
  else sendBatch(batches[batches.push({ file, sheet, edits, status: "waiting" }) - 1]);
}

export const lostEdits = () => sheetState().batches.filter(({ status }) => status === "lost");

export function resendLostEdits() {
  lostEdits().forEach(sendBatch);
}
