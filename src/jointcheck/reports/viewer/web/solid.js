// The whole building in three dimensions: solid members, with each joint as a block in its colour.

import { UNCHANGED } from "./dom.js";
import { t } from "./format.js";
import { boundsOf, clipped, columnOutline } from "./geometry.js";
import { columnsOf, gridsOf, tip } from "./markers.js";
import { shade } from "./parts.js";
import { ALARMING, remembered } from "./report.js";
import { FONT, bar, canvas, eyeFor, paintSolid, plus, prism, unitVector } from "./scene.js";
import { stage } from "./stage.js";
import { cameraOf, openJoint } from "./view.js";

/** @typedef {import("./scene.js").Colour} Colour */
/** @typedef {import("./scene.js").Eye} Eye */
/** @typedef {import("./view.js").Focus} Focus */

/** @type {Record<string, Colour>} */
export const COLOURS = {
  "fail dark": [205, 32, 28],
  fail: [250, 84, 72],
  "small dark": [214, 76, 8],
  small: [255, 146, 58],
  incomplete: [150, 160, 178],
  provisional: [255, 190, 50],
  pass: [104, 205, 146],
  "pass dark": [46, 168, 102],
  enough: [142, 190, 245],
  "enough dark": [84, 148, 226],
  none: [214, 219, 227],
  column: [176, 187, 205],
  beam: [212, 220, 232],
};
const MARGIN = /** @type {Point} */ ([64, 34]);
const MOST_WHILE_DRAGGING = 2500; // solids; a larger building turns as lines
const LEAST_BLOCK = 1 / 75; // of the building's size

/**
 * Returns a member's solid, cut back from the joints at its ends.
 * @param {Member} member
 * @param {Map<string, {half: number, depth: number}>} nodes
 */
function memberSolid(member, nodes) {
  const { kind, width, depth } = member;
  const [from, to] = member.from[2] <= member.to[2] ? [member.from, member.to] : [member.to, member.from];
  if (kind === "column") {
    const drop = Math.min(nodes.get(String(to))?.depth ?? 0, (to[2] - from[2]) * 0.9);
    return prism(
      columnOutline(member).map(([x, y]) => [from[0] + x, from[1] + y, from[2]]),
      plus(plus(to, from, -1), [0, 0, -drop]),
    );
  }
  const [along, length] = [unitVector(plus(to, from, -1)), Math.hypot(...plus(to, from, -1))];
  const cut = (/** @type {Point3} */ end) => Math.min(nodes.get(String(end))?.half ?? 0, length * 0.45);
  const down = /** @type {Point3} */ ([0, 0, kind === "beam" ? -depth / 2 : 0]);
  return bar(plus(plus(from, down), along, cut(from)), plus(plus(to, down), along, -cut(to)), width, depth);
}

/** @param {Results} report */
function buildingSolids(report) {
  const ends = report.members.flatMap(({ from, to }) => [from, to]);
  const [plan, heights] = [boundsOf(ends), boundsOf(ends.map((end) => [0, end[2]]))];
  const leastBlock = Math.hypot(plan.right - plan.left, plan.high - plan.low, heights.high - heights.low) * LEAST_BLOCK;
  const key = (/** @type {Joint} */ joint) => String(joint.at.map(Math.round));
  const nodes = new Map(
    report.joints.map((joint) => {
      const column = columnsOf(report).get(joint.index);
      return [key(joint), { half: Math.min(column?.depth ?? 400, column?.width ?? 400) / 2, depth: 300 }];
    }),
  );
  for (const { kind, from, to, depth } of report.members) {
    for (const node of kind === "beam" ? [nodes.get(String(from)), nodes.get(String(to))] : [])
      if (node) node.depth = Math.max(node.depth, depth);
  }
  const blocks = report.joints.map((joint) => {
    const { half, depth } = nodes.get(key(joint)) ?? { half: 200, depth: 300 };
    const column =
      columnsOf(report).get(joint.index) ?? /** @type {Member} */ ({ shape: "", depth: 400, width: 400, angle: 0 });
    const [growth, height] = [Math.max(1.12, leastBlock / (2 * half) / 1.2), Math.max(depth * 1.1, leastBlock / 1.3)];
    const foot = joint.at[2] - depth / 2 - height / 2;
    return {
      joint,
      solid: prism(
        columnOutline(column).map(([x, y]) => [joint.at[0] + x * growth, joint.at[1] + y * growth, foot]),
        [0, 0, height],
      ),
    };
  });
  const members = report.members.map((member) => ({ member, solid: memberSolid(member, nodes) }));
  const pad = leastBlock * 4;
  const ground = { left: plan.left - pad, right: plan.right + pad, low: plan.low - pad, high: plan.high + pad };
  /** @type {Point3[]} */
  const corners = [plan.left, plan.right].flatMap((x) =>
    [plan.low, plan.high].flatMap((y) => [heights.low, heights.high].map((z) => /** @type {Point3} */ ([x, y, z]))),
  );
  return { members, blocks, corners, ground, base: heights.low };
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Eye} eye
 * @param {Results} report
 * @param {ReturnType<typeof buildingSolids>} solids
 */
function paintGround(pen, eye, report, { ground, base }) {
  Object.assign(pen, {
    strokeStyle: "#d5dae2",
    lineWidth: 1,
    font: `500 10.5px ${FONT}`,
    fillStyle: "#667085",
    textAlign: "center",
    textBaseline: "middle",
  });
  /** @type {Point3[]} */
  const named = [];
  for (const { label, from, to } of gridsOf(report)) {
    const ends = (clipped(from, to, ground) ?? [])
      .map(([x, y]) => eye.see([x, y, base]))
      .sort((one, other) => other[1] - one[1]);
    if (!ends.length) continue;
    const [near, far] = ends;
    pen.stroke(new Path2D(`M${near[0]} ${near[1]}L${far[0]} ${far[1]}`));
    const at = plus(near, unitVector([near[0] - far[0], near[1] - far[1], 0]), 10);
    if (named.some((other) => Math.hypot(other[0] - at[0], other[1] - at[1]) < 15)) continue;
    named.push(at);
    pen.fillText(label, at[0], at[1]);
  }
}

/** @param {CanvasRenderingContext2D} pen @param {Eye} eye @param {Results} report @param {Point3[]} corners */
function paintStoreyNames(pen, eye, report, corners) {
  const [leftmost] = [...corners].sort((one, other) => eye.see(one)[0] - eye.see(other)[0]);
  Object.assign(pen, { font: `500 11px ${FONT}`, fillStyle: "#475467", textAlign: "right" });
  let last = -Infinity;
  for (const { name, z } of report.storeys) {
    const [x, y] = eye.see([leftmost[0], leftmost[1], z]);
    if (y - last < 12) continue;
    pen.fillText(name, x - 12, y);
    last = y;
  }
}

/** @param {CanvasRenderingContext2D} pen @param {Eye} eye @param {Member[]} members */
function paintAsLines(pen, eye, members) {
  Object.assign(pen, { strokeStyle: "#b6bdc9", lineWidth: 1 });
  pen.beginPath();
  for (const [from, to] of members.map((member) => [eye.see(member.from), eye.see(member.to)])) {
    pen.moveTo(from[0], from[1]);
    pen.lineTo(to[0], to[1]);
  }
  pen.stroke();
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Eye} eye
 * @param {Results} report
 * @param {Focus} focus
 * @param {boolean} isDragging
 */
function paintBuilding(pen, eye, report, { readings, isFaint }, isDragging) {
  const solids = remembered(report, "solids", () => buildingSolids(report));
  const isRough = isDragging && solids.members.length > MOST_WHILE_DRAGGING;
  paintGround(pen, eye, report, solids);
  if (isRough) paintAsLines(pen, eye, report.members);
  const blocks = solids.blocks.map(({ joint, solid }) => {
    const reading = readings[joint.index];
    return {
      solid,
      colour: COLOURS[isFaint(joint) ? "none" : shade(reading)],
      isAlarming: ALARMING.has(reading.tone) && !isFaint(joint),
    };
  });
  const members = isRough
    ? []
    : solids.members.map(({ member, solid }) => ({
        solid,
        colour: COLOURS[member.kind] ?? COLOURS.beam,
        isAlarming: false,
      }));
  const inOrder = [...members, ...blocks]
    .map((item) => ({ ...item, depth: eye.turned(item.solid.centre)[2] }))
    .sort((one, other) => other.depth - one.depth);
  const [farthest, nearest] = [inOrder[0]?.depth ?? 0, inOrder[inOrder.length - 1]?.depth ?? 0];
  const hazeAt = (/** @type {number} */ depth) =>
    Math.min(Math.max((1.5 * (depth - nearest)) / (farthest - nearest || 1) - 0.3, 0), 0.8);
  for (const { solid, colour, depth, isAlarming } of inOrder)
    if (!isAlarming) paintSolid(pen, eye, solid, colour, { haze: hazeAt(depth) });
  // A failing joint shows through the members in front of it.
  for (const { solid, colour, depth, isAlarming } of inOrder)
    if (isAlarming) paintSolid(pen, eye, solid, colour, { haze: 0.3 * hazeAt(depth) });
  paintStoreyNames(pen, eye, report, solids.corners);
}

/** @param {Results} report @param {Focus} focus @param {View} view */
export function solidView(report, focus, view) {
  const camera = cameraOf(view, "solid", -0.55, 0.42);
  return stage(camera, { label: t("building"), turns: true }, () => {
    const { corners, blocks } = remembered(report, "solids", () => buildingSolids(report));
    const eye = eyeFor(camera, corners, MARGIN);
    const jointAt = (/** @type {MouseEvent} */ { offsetX, offsetY }) => {
      const near = blocks
        .map(({ joint, solid }) => ({ joint, at: eye.see(solid.centre) }))
        .filter(({ at }) => Math.hypot(at[0] - offsetX, at[1] - offsetY) < 7 + 400 * eye.scale);
      return near.sort((one, other) => one.at[2] - other.at[2])[0]?.joint.name ?? "";
    };
    const onpointermove = (/** @type {MouseEvent} */ event) => {
      const name = camera.dragging ? "" : jointAt(event);
      return name === view.hover ? UNCHANGED : (view.hover = name);
    };
    const onclick = (/** @type {MouseEvent} */ event) =>
      !camera.dragging && jointAt(event) && openJoint(view, jointAt(event));
    const hovered = report.joints.find(({ name }) => name === view.hover);
    const [x, y] = hovered ? eye.see(hovered.at) : [0, 0];
    const props = { class: hovered && "pointing", onpointermove, onclick, onpointerleave: () => (view.hover = "") };
    return [
      canvas(
        camera,
        [focus.readings, focus.cause],
        (pen) => paintBuilding(pen, eye, report, focus, camera.dragging),
        props,
      ),
      hovered && tip(report, hovered, focus.readings[hovered.index], [x, y], camera.size),
    ];
  });
}
