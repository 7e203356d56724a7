// The expected values are worked by hand.
import assert from "node:assert/strict";
import { test } from "node:test";
import { barDots } from "../../src/jointcheck/app/web/sketch.js";
import { ticks } from "../../src/jointcheck/reports/viewer/web/charts.js";
import {
  clipped,
  columnOutline,
  crossing,
  fitted,
  frameLines,
  overlaps,
  placeLabels,
  usedGrids,
} from "../../src/jointcheck/reports/viewer/web/geometry.js";
import { prism } from "../../src/jointcheck/reports/viewer/web/scene.js";
import { zoomBy } from "../../src/jointcheck/reports/viewer/web/stage.js";

const joints = (...places) => places.map(([x, y]) => ({ at: [x, y, 0] }));
const camera = () => ({ size: { width: 600, height: 400 }, zoom: 1, x: 0, y: 0 });
const PLAN = { left: 0, right: 1000, low: 0, high: 1000 };

test("a plan fits the shorter side, with Y up the page", () => {
  const { place } = fitted(PLAN, camera(), [0, 0, 0, 0]);
  assert.deepEqual(
    [place([0, 0]), place([1000, 1000])],
    [
      [100, 400],
      [500, 0],
    ],
  );
});

test("zooming keeps the point under the pointer still", () => {
  const zoomed = camera();
  const at = () => fitted(PLAN, zoomed, [60, 10, 20, 50]).place([1000, 0]);
  const [x, y] = at();
  zoomBy(zoomed, 2, [x - 300, y - 200]);
  assert.deepEqual(at(), [x, y]);
});

test("a line is cut to the bounds, or misses them", () => {
  assert.deepEqual(clipped([0, 500], [1, 501], PLAN), [
    [0, 500],
    [500, 1000],
  ]);
  assert.equal(clipped([2000, 0], [2000, 1], PLAN), null);
});

test("grid lines cross where they should, and parallel ones do not", () => {
  const along = { from: [1000, 0], to: [2000, 0] };
  assert.equal(crossing(along, { from: [4000, -1], to: [4000, 1] }), 3000);
  assert.ok(Number.isNaN(crossing(along, { from: [0, 5], to: [9, 5] })));
});

test("a row of columns that the grid misses gets a frame of its own", () => {
  const standing = joints([0, 0], [6000, 0], [0, 5000], [6000, 5000]);
  const grids = usedGrids(
    [
      { label: "1", from: [9, 0], to: [0, 0] },
      { label: "unused", from: [0, 2500], to: [9, 2500] },
    ],
    standing,
  );
  assert.deepEqual(grids, [{ label: "1", from: [0, 0], to: [9, 0] }]);
  assert.deepEqual(
    frameLines(grids, standing).map(({ label }) => label),
    ["1", "x = 0.0 m", "x = 6.0 m", "y = 5.0 m"],
  );
});

test("no label hides a marker or another label, and the first marker keeps its own", () => {
  const markers = Array.from({ length: 30 }, (_, index) => ({
    x: 14 * (index % 10),
    y: 40 * Math.floor(index / 10),
    width: 9,
    height: 9,
  }));
  const labels = placeLabels(markers, { width: 30, height: 14 });
  const boxes = [...markers, ...labels.filter(Boolean)];
  assert.ok(labels[0] && labels.includes(null));
  assert.ok(boxes.every((box) => boxes.every((other) => other === box || !overlaps(box, other))));
});

test("a column's depth lies along X until it is turned", () => {
  const reach = (angle) =>
    columnOutline({ shape: "rectangle", depth: 800, width: 400, angle })[0].map((part) => Math.round(Math.abs(part)));
  assert.deepEqual(
    [reach(0), reach(90)],
    [
      [400, 200],
      [200, 400],
    ],
  );
});

test("every face of a prism looks outward, whichever way its outline runs", () => {
  const base = [
    [1, 1, 0],
    [-1, 1, 0],
    [-1, -1, 0],
    [1, -1, 0],
  ];
  for (const outline of [base, base.toReversed()]) {
    const { faces } = prism(outline, [0, 0, 2]);
    assert.deepEqual([faces[0].normal[2], faces[1].normal[2]], [-1, 1]);
  }
});

test("a sketch has every bar, and a layer that is too wide goes on in the next", () => {
  const section = { width: 300, depth: 600, cover: 40, along: [0, 0, 0, 0] };
  // 200 mm between the stirrups takes four bars of 25 mm with gaps of 25 mm.
  const beam = barDots({ ...section, layers: { top: [[6, 25]] } });
  assert.deepEqual(
    beam.map(({ y }) => y),
    [-237.5, -237.5, -237.5, -237.5, -187.5, -187.5],
  );
  for (const number of [4, 8, 10, 20])
    assert.equal(
      new Set(barDots({ ...section, layers: { bars: [[number, 22]] } }).map(({ x, y }) => `${x} ${y}`)).size,
      number,
    );
});

test("an axis has round marks that span its values", () => {
  assert.deepEqual(ticks(-120, 730), [-500, 0, 500, 1000]);
});
