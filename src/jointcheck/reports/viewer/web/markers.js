// What the plan and the elevation share: joints with their ratios, grid bubbles, and the tip under the pointer.

import { h } from "./dom.js";
import { ratioText } from "./format.js";
import { boundsOf, columnsUnder, overlaps, placeLabels, usedGrids } from "./geometry.js";
import { ratioChip, shade, toneWord } from "./parts.js";
import { ALARMING, remembered, worseFirst } from "./report.js";
import { openJoint } from "./view.js";

/** @typedef {import("./view.js").Focus} Focus */
/** @typedef {{joint: Joint, outline: Point[]}} Marker its outline is in pixels */

const LEAST_MARKER = 9; // pixels
const [CROWDED, ROOMY] = [
  { width: 27, height: 14 },
  { width: 36, height: 18 },
];
const [ROOMY_AREA, CROWDED_AREA] = [4400, 2200]; // square pixels for each joint

/** @param {Results} report */
export const gridsOf = (report) => remembered(report, "grids", () => usedGrids(report.grids, report.joints));

/** @param {Results} report */
export const columnsOf = (report) => remembered(report, "columns", () => columnsUnder(report.members, report.nodes));

/** @param {Point[]} points */
export const outlinePath = (points) => `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}Z`;

/**
 * Enlarges an outline that would be too small to see or to click.
 * @param {Point[]} outline
 * @returns {Point[]}
 */
function legible(outline) {
  const { left, right, low, high } = boundsOf(outline);
  const factor = Math.max(1, LEAST_MARKER / Math.sqrt(Math.max((right - left) * (high - low), 0.01)));
  const [x, y] = [(left + right) / 2, (low + high) / 2];
  return outline.map((point) => [x + (point[0] - x) * factor, y + (point[1] - y) * factor]);
}

/** @param {Point[]} outline */
function boxOf(outline) {
  const { left, right, low, high } = boundsOf(outline);
  return { x: left, y: low, width: right - left, height: high - low };
}

/**
 * Draws the joints. Where ratios would overlap, the worse joint keeps its own.
 * @param {Marker[]} markers
 * @param {Focus} focus
 * @param {View} view
 * @param {Camera} camera
 */
export function jointMarkers(markers, { readings, isFaint }, view, camera) {
  const onStage = { x: -40, y: -40, width: camera.size.width + 80, height: camera.size.height + 80 };
  const shown = markers
    .map(({ joint, outline }) => ({ joint, reading: readings[joint.index], outline: legible(outline) }))
    .filter(({ outline }) => overlaps(boxOf(outline), onStage))
    .sort((one, other) => worseFirst(one.reading, other.reading));
  const boxes = shown.map(({ outline }) => boxOf(outline));
  const extent = boundsOf(boxes.map(({ x, y }) => [x, y]));
  const areaEach = ((extent.right - extent.left + 80) * (extent.high - extent.low + 80)) / shown.length;
  const isRoomy = areaEach >= ROOMY_AREA;
  // In a crowd, a figure beside every joint would hide the few that matter.
  const isSelective = areaEach < CROWDED_AREA && shown.some(({ reading }) => ALARMING.has(reading.tone));
  const labels = placeLabels(boxes, isRoomy ? ROOMY : CROWDED);
  const drawn = shown.map(({ joint, reading, outline }, index) => {
    const [box, label, text] = [
      boxes[index],
      (!isSelective || ALARMING.has(reading.tone)) && labels[index],
      ratioText(reading.ratio) || (reading.tone === "fail" ? "▲" : ""),
    ];
    const props = {
      key: joint.name,
      class: [shade(reading), isFaint(joint) && "faint", view.hover === joint.name && "hovered"]
        .filter(Boolean)
        .join(" "),
      "data-joint": joint.name,
      onclick: () => camera.dragging || openJoint(view, joint.name),
      onpointerenter: () => (view.hover = joint.name),
      onpointerleave: () => (view.hover = ""),
    };
    return h(
      "g.joint",
      props,
      h("circle.reach", {
        cx: box.x + box.width / 2,
        cy: box.y + box.height / 2,
        r: Math.max(box.width, box.height) / 2 + 5,
      }),
      h("path.body", { d: outlinePath(outline) }),
      label &&
        text && [
          h("rect.chip", { ...label, rx: 4 }),
          h("text", { x: label.x + label.width / 2, y: label.y + label.height / 2 + 0.5 }, text),
        ],
    );
  });
  return h("g.joints", { class: !isRoomy && "crowded" }, drawn.reverse());
}

/**
 * Draws each grid line, with its name in a bubble at its first end where there is room.
 * @param {{label: string, ends: [Point, Point]}[]} lines in pixels
 */
export function gridBubbles(lines) {
  /** @type {import("./geometry.js").Box[]} */
  const taken = [];
  const bubbles = lines.map(({ label, ends: [[x, y]] }) => {
    const width = Math.max(22, 8 + 6.5 * label.length);
    const box = { x: x - width / 2, y: y - 11, width, height: 22 };
    if (!label || taken.some((other) => overlaps(box, other))) return null;
    taken.push(box);
    return h("g.bubble", {}, h("rect", { ...box, rx: 11 }), h("text", { x, y: y + 0.5 }, label));
  });
  return [h("path.grid", { d: lines.map(({ ends }) => `M${ends[0]}L${ends[1]}`).join("") }), bubbles];
}

/**
 * @param {Results} report
 * @param {Joint} joint
 * @param {Reading} reading
 * @param {Point} at in pixels
 * @param {Size} size
 */
export function tip(report, joint, reading, [x, y], size) {
  const style = { left: `${Math.min(Math.max(x, 100), size.width - 100)}px`, top: `${y < 110 ? y + 104 : y - 16}px` };
  const facts = [toneWord(report, reading.tone), report.contents.words[joint.position], joint.section];
  return h(
    "div.tip",
    { style },
    h("p", {}, h("b", {}, joint.name), ratioChip(reading)),
    reading.check && h("p", {}, report.contents.titles[reading.check]),
    h("p.dim", {}, facts.filter(Boolean).join(" · ")),
  );
}

/** @param {Results} report @param {Marker[]} markers @param {Focus} focus @param {View} view @param {Camera} camera */
export function markerTip(report, markers, focus, view, camera) {
  const marker = markers.find(({ joint }) => joint.name === view.hover);
  if (!marker || camera.dragging) return null;
  const { x, y, width } = boxOf(marker.outline);
  return tip(report, marker.joint, focus.readings[marker.joint.index], [x + width / 2, y], camera.size);
}
