// A small sketch of a section with its bars, as the schedule was read.

import { h } from "../../reports/viewer/web/dom.js";

/** @typedef {{x: number, y: number, diameter: number}} Dot from the section's centre, with y downward */

const TIE = 10; // mm
const LAYER_GAP = 25; // mm
const SIZE = 92; // pixels

/**
 * Returns `count` places evenly from -reach to reach.
 * @param {number} count
 * @param {number} reach
 */
const spread = (count, reach) =>
  Array.from({ length: count }, (_, index) => (count > 1 ? reach * ((2 * index) / (count - 1) - 1) : 0));

/** @param {Sketch} sketch @returns {Dot[]} */
function beamBars({ width, depth, cover, layers }) {
  return [
    ["top", -1],
    ["bottom", 1],
  ].flatMap(([face, side]) => {
    let inset = cover + TIE;
    return (layers[face] ?? []).flatMap(([number, diameter]) => {
      const inLayer = Math.max(Math.floor((width - 2 * (cover + TIE) + LAYER_GAP) / (diameter + LAYER_GAP)), 2);
      return Array.from({ length: Math.ceil(number / inLayer) }, (_, layer) =>
        Math.min(inLayer, number - layer * inLayer),
      ).flatMap((count) => {
        const y = Number(side) * (depth / 2 - inset - diameter / 2);
        inset += diameter + LAYER_GAP;
        return spread(count, width / 2 - cover - TIE - diameter / 2).map((x) => ({ x, y, diameter }));
      });
    });
  });
}

/** @param {Sketch} sketch @returns {Dot[]} */
function columnBars({ width, depth, cover, isRound, layers, along }) {
  const number = layers.bars.reduce((sum, [count]) => sum + count, 0);
  const diameter = Math.max(...layers.bars.map(([, size]) => size));
  const [across, down] = [width, depth].map((side) => side / 2 - cover - TIE - diameter / 2);
  if (isRound || number % 2 || number < 4) {
    const angles = Array.from({ length: number }, (_, index) => (2 * Math.PI * index) / number);
    return angles.map((angle) => ({ x: across * Math.cos(angle), y: down * Math.sin(angle), diameter }));
  }
  const byShape = Math.min(Math.max(Math.round(((number / 2) * depth) / (width + depth)) + 1, 2), number / 2);
  const alongDepth = along[0] || (along[1] ? number / 2 + 2 - along[1] : byShape);
  const ends = spread(along[1] || number / 2 + 2 - alongDepth, across).flatMap((x) => [
    { x, y: -down },
    { x, y: down },
  ]);
  const sides = spread(alongDepth, down)
    .slice(1, -1)
    .flatMap((y) => [
      { x: -across, y },
      { x: across, y },
    ]);
  return [...ends, ...sides].map((place) => ({ ...place, diameter }));
}

/** @param {Sketch} sketch */
export const barDots = (sketch) => (sketch.layers.bars ? columnBars(sketch) : beamBars(sketch));

/** @param {Sketch} sketch */
export function sectionSketch(sketch) {
  const { width, depth, cover, isRound, hasTies, legs, along, layers } = sketch;
  const scale = (SIZE - 4) / Math.max(width, depth);
  const outline = (/** @type {string} */ part, /** @type {number} */ inset) => {
    const [across, down] = [width / 2 - inset, depth / 2 - inset].map((half) => Math.max(half * scale, 1));
    return isRound
      ? h(`circle.${part}`, { r: down })
      : h(`rect.${part}`, { x: -across, y: -down, width: 2 * across, height: 2 * down, rx: inset ? 3 : 1 });
  };
  const [across, down] = [width, depth].map((side) => (side / 2 - cover) * scale);
  const inner = (/** @type {number} */ count, /** @type {number} */ reach) =>
    isRound ? [] : spread(count, reach).slice(1, -1);
  const crossties = [
    ...inner(along[2] || legs, across - 2).map((x) => `M${x} ${-down}V${down}`),
    ...inner(layers.bars ? along[3] || legs : 0, down - 2).map((y) => `M${-across} ${y}H${across}`),
  ];
  return h(
    "svg.sketch",
    { viewBox: `${-SIZE / 2} ${-SIZE / 2} ${SIZE} ${SIZE}`, "aria-hidden": true },
    outline("concrete", 0),
    hasTies && [outline("tie", cover), h("path.tie", { d: crossties.join("") })],
    barDots(sketch).map(({ x, y, diameter }) =>
      h("circle.bar", { cx: x * scale, cy: y * scale, r: Math.max((diameter * scale) / 2, 1.7) }),
    ),
  );
}
