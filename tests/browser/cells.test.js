// The expected values are what Excel does.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  cellAt,
  copied,
  filledDown,
  jumped,
  pasted,
  pastedRows,
  rangeOf,
  stepped,
} from "../../src/jointcheck/app/web/cells.js";

const ROWS = [
  ["a", "b"],
  ["c", "d\ne"],
  ["", ""],
  ["", ""],
  ["f", ""],
];
const textAt = (row, column) => ROWS[row]?.[column] ?? "";
const BOUNDS = rangeOf([0, 0], [5, 2]);

test("an address gives its row and column", () => {
  assert.deepEqual(["A1", "B3", "AA10", "B3 comment", ""].map(cellAt), [[0, 0], [2, 1], [9, 26], [2, 1], null]);
});

test("a copied range is pasted back as it was", () => {
  const text = copied(rangeOf([1, 1], [0, 0]), textAt);
  assert.equal(text, 'a\tb\nc\t"d\ne"');
  assert.deepEqual(pastedRows(`${text}\r\n`), ROWS.slice(0, 2));
});

test("a pasted inch mark is no quotation", () => {
  assert.deepEqual(pastedRows('#4@4"\t"say ""x"""\t'), [['#4@4"', 'say "x"', ""]]);
});

test("a block repeats over a range that it fits, and otherwise goes in once", () => {
  assert.deepEqual(pasted([["x"]], rangeOf([0, 0], [1, 0])), [
    [0, 0, "x"],
    [1, 0, "x"],
  ]);
  assert.deepEqual(pasted([["x"], ["y"]], rangeOf([1, 1], [3, 1])), [
    [1, 1, "x"],
    [2, 1, "y"],
  ]);
});

test("filling down copies the top row, or the row above a single one", () => {
  assert.deepEqual(filledDown(rangeOf([0, 0], [2, 0]), textAt), [
    [1, 0, "a"],
    [2, 0, "a"],
  ]);
  assert.deepEqual(filledDown(rangeOf([2, 0], [2, 0]), textAt), [[2, 0, "c"]]);
  assert.deepEqual(filledDown(rangeOf([0, 0], [0, 1]), textAt), []);
});

test("Ctrl and an arrow go to the end of a run, then the next run, then the edge", () => {
  const down = (row) => jumped([row, 0], [1, 0], BOUNDS, textAt)[0];
  assert.deepEqual([0, 1, 4, 5].map(down), [1, 4, 5, 5]);
});

test("a step crosses a merged range whole, and stops at the edge", () => {
  const merged = [rangeOf([0, 0], [1, 1])];
  assert.deepEqual(stepped([0, 0], [0, 1], BOUNDS, merged), [0, 2]);
  assert.deepEqual(stepped([1, 2], [0, -1], BOUNDS, merged), [0, 0]);
  assert.deepEqual(stepped([0, 0], [-1, 0], BOUNDS, merged), [0, 0]);
});
