// A joint's bars in three dimensions, and its bare members where the bars are not known.

import { h } from "./dom.js";
import { t } from "./format.js";
import { columnOutline } from "./geometry.js";
import { columnsOf } from "./markers.js";
import { shade } from "./parts.js";
import { bar, canvas, centreOf, eyeFor, paintSolid, plate, plus, prism, trace, unitVector } from "./scene.js";
import { COLOURS } from "./solid.js";
import { stage } from "./stage.js";
import { cameraOf } from "./view.js";

/** @typedef {import("./scene.js").Eye} Eye */
/** @typedef {{kind: string, diameter: number, ends: Point3[]}} Piece */

/** @type {Record<string, import("./scene.js").Colour>} */
const BAR_COLOURS = {
  column: [71, 85, 112],
  starter: [142, 111, 200],
  X: [37, 112, 235],
  Y: [236, 156, 22],
  hoop: [36, 160, 104],
  blocked: [220, 38, 38],
};
/**
 * The camera's turn and tilt in each view.
 * @type {Record<string, Point>}
 */
const ANGLES = { solid: [-0.58, 0.42], plan: [0, Math.PI / 2], X: [0, 0], Y: [-Math.PI / 2, 0] };
const PIECE = 45; // mm; a longer piece of bar could be both in front of another and behind it
const STUB = 900; // mm of each bare member
const MARGIN = /** @type {Point} */ ([70, 62]);

/** @type {WeakMap<Cage, Piece[]>} */
const piecesByCage = new WeakMap();

/**
 * Cuts a bar into short straight pieces.
 * @param {Bar} bar
 * @param {number} lift
 * @returns {Piece[]}
 */
export function piecesOfBar([kind, diameter, ...figures], lift) {
  /** @type {Point3[]} */
  const points = Array.from({ length: figures.length / 3 }, (_, at) => [
    figures[3 * at],
    figures[3 * at + 1],
    figures[3 * at + 2] + lift,
  ]);
  return points.slice(1).flatMap((end, index) => {
    const [start, run] = [points[index], plus(end, points[index], -1)];
    const count = Math.ceil(Math.hypot(...run) / PIECE);
    return Array.from({ length: count }, (_, step) => ({
      kind,
      diameter,
      ends: [plus(start, run, step / count), plus(start, run, (step + 1) / count)],
    }));
  });
}

/** @param {Cage} cage */
function piecesOf(cage) {
  const pieces = piecesByCage.get(cage) ?? [
    ...cage.bars.flatMap((each) => piecesOfBar(each, 0)),
    ...cage.levels.flatMap((level) => cage.ties.flatMap((tie) => piecesOfBar(tie, level))),
  ];
  piecesByCage.set(cage, pieces);
  return pieces;
}

/**
 * @param {string} kind
 * @param {number} share towards white, or towards black if negative
 */
function tinted(kind, share) {
  return `rgb(${BAR_COLOURS[kind].map((part) => Math.round(share < 0 ? part * (1 + share) : part + (255 - part) * share)).join(" ")})`;
}

/**
 * Paints each piece as a dark edge, a body and a highlight. Those far away are paler.
 * @param {CanvasRenderingContext2D} pen
 * @param {Eye} eye
 * @param {Piece[]} pieces
 */
function paintBars(pen, eye, pieces) {
  const seen = pieces.map(({ kind, diameter, ends }) => ({
    kind,
    width: Math.max(diameter * eye.scale, 2),
    from: eye.see(ends[0]),
    to: eye.see(ends[1]),
  }));
  seen.sort((one, other) => other.from[2] + other.to[2] - one.from[2] - one.to[2]);
  const [farthest, nearest] = [seen[0]?.from[2] ?? 0, seen[seen.length - 1]?.from[2] ?? 0];
  for (const { kind, width, from, to } of seen) {
    const haze = (0.42 * (from[2] - nearest)) / (farthest - nearest || 1);
    const isEndOn = Math.hypot(to[0] - from[0], to[1] - from[1]) < 0.5;
    /** @type {[number, number, CanvasLineCap][]} */
    const coats = [
      [haze - 0.45, width, isEndOn ? "round" : "butt"],
      [haze, width - 1.4, "round"],
      [haze + 0.22, width * 0.3, "round"],
    ];
    for (const [index, [share, thickness, cap]] of coats.entries()) {
      // Each coat is a little longer than the last, to hide the seam with the piece before it.
      const overlap = plus([0, 0, 0], unitVector([to[0] - from[0], to[1] - from[1], 0]), index === 2 ? width * 0.3 : 0);
      Object.assign(pen, { strokeStyle: tinted(kind, share), lineWidth: Math.max(thickness, 0.6), lineCap: cap });
      pen.beginPath();
      pen.moveTo(from[0] - overlap[0], from[1] - overlap[1]);
      pen.lineTo(to[0] + overlap[0] + 0.01, to[1] + overlap[1]);
      pen.stroke();
    }
  }
}

/**
 * Names the column in a corner, and each beam beyond its end. A beam that points at the eye has no room for a name.
 * @param {CanvasRenderingContext2D} pen
 * @param {Eye} eye
 * @param {{lines: string[], end: Point3}[]} callouts the column's first
 * @param {Size} size
 */
function paintCallouts(pen, eye, [column, ...beams], size) {
  const isPlan = Math.abs(eye.turned([0, 0, 1])[1]) < 0.2;
  const named = new Set();
  for (const { lines, end } of [...beams].sort((one, other) => eye.see(one.end)[2] - eye.see(other.end)[2])) {
    const [across, up, away] = eye.turned(unitVector([end[0] - column.end[0], end[1] - column.end[1], 0]));
    const [x, y] = eye.see(end);
    // Like beams are named once, at the nearest.
    if (named.has(String(lines)) || (Math.abs(across) < 0.3 && !isPlan)) continue;
    named.add(String(lines));
    if (Math.abs(across) >= 0.3 && (away < 0.1 || isPlan))
      plate(pen, lines, [x + 10 * Math.sign(across), y + 8], [Math.sign(across), isPlan ? 0 : 1], size);
    else if (Math.abs(across) >= 0.3)
      plate(pen, lines, [x + 30 * Math.sign(across), y - 60], [Math.sign(across), -1], size);
    else plate(pen, lines, [x, y - 6 * Math.sign(up)], [0, -Math.sign(up)], size);
  }
  plate(pen, column.lines, [0, 0], [1, 1], size);
}

/** @param {CanvasRenderingContext2D} pen @param {Camera} camera @param {Cage} cage @param {Piece[]} pieces */
function paintCage(pen, camera, cage, pieces) {
  const solids = cage.solids.map(([low, high, plan]) =>
    prism(
      plan.map(([x, y]) => [x, y, low]),
      [0, 0, high - low],
    ),
  );
  const eye = eyeFor(
    camera,
    solids.flatMap(({ faces }) => [...faces[0].corners, ...faces[1].corners]),
    MARGIN,
  );
  Object.assign(pen, { fillStyle: "#8793a814", strokeStyle: "#b4bcc9", lineWidth: 1, lineJoin: "round" });
  for (const { corners } of solids.flatMap(({ faces }) => faces)) {
    trace(pen, eye, corners);
    pen.fill();
    pen.stroke();
  }
  paintBars(pen, eye, pieces);
  const callouts = cage.solids.map(([low, high, plan], index) => ({
    lines: cage.callouts[index],
    end: /** @type {Point3} */ (index ? centreOf(plan.slice(1, 3).map(([x, y]) => [x, y, low])) : [0, 0, high]),
  }));
  paintCallouts(pen, eye, callouts, camera.size);
}

/**
 * @param {View} view
 * @param {string} angle one of solid, plan, X and Y
 */
const cameraFor = (view, angle) => cameraOf(view, `joint ${angle}`, ...ANGLES[angle]);

/** @param {Cage} cage @param {View} view @param {string} angle */
export function cageView(cage, view, angle) {
  const camera = cameraFor(view, angle);
  const pieces = piecesOf(cage).filter(({ kind }) => !view.hiddenBars.has(kind));
  return stage(camera, { label: t("cage"), turns: angle === "solid" }, () =>
    canvas(camera, [cage, camera, pieces.length], (pen) => paintCage(pen, camera, cage, pieces), {
      id: "cage",
      "data-pieces": pieces.length,
    }),
  );
}

/**
 * The key to the bars' colours. Clearing a box hides that kind.
 * @param {Cage} cage
 * @param {View} view
 */
export function barSwitches(cage, view) {
  const names = {
    column: t("cageColumn"),
    starter: t("cageStarter"),
    X: t("cageX"),
    Y: t("cageY"),
    hoop: t("cageHoop"),
    blocked: t("cageBlocked"),
  };
  const present = new Set(piecesOf(cage).map(({ kind }) => kind));
  return h(
    "p.legend",
    {},
    Object.entries(names)
      .filter(([kind]) => present.has(kind))
      .map(([kind, name]) => {
        const onchange = () => view.hiddenBars.delete(kind) || view.hiddenBars.add(kind);
        const style = { "accent-color": tinted(kind, 0) };
        return h(
          "label",
          {},
          h("input", { type: "checkbox", "data-kind": kind, checked: !view.hiddenBars.has(kind), onchange, style }),
          name,
        );
      }),
  );
}

/** @param {Results} report @param {Member} member */
function memberName({ contents }, { section, shape, width, depth }) {
  const [across, deep] = [width, depth].map((size) => Number((size / contents.units.length.size).toPrecision(4)));
  return [section, shape === "circle" || shape === "pipe" ? `Ø${deep}` : `${across} × ${deep}`];
}

/**
 * Returns the stubs of the members that meet at a joint, about the joint's own node.
 * @param {Results} report
 * @param {Joint} joint
 */
function bareMembers(report, joint) {
  const column =
    columnsOf(report).get(joint.index) ??
    /** @type {Member} */ ({ section: joint.section, shape: "", depth: 400, width: 400, angle: 0 });
  const isHere = (/** @type {Point3} */ end) => Math.hypot(...plus(end, joint.at, -1)) < 60;
  const meeting = report.members.flatMap((member) => {
    const far = isHere(member.from) ? member.to : isHere(member.to) && member.from;
    return far ? [{ member, along: unitVector(plus(far, joint.at, -1)) }] : [];
  });
  const others = meeting.filter(({ member }) => member.kind !== "column");
  const depth = Math.max(200, ...others.map(({ member }) => member.depth));
  const upright = (/** @type {Member} */ member, /** @type {number} */ foot, /** @type {number} */ height) =>
    prism(
      columnOutline(member).map(([x, y]) => [x, y, foot]),
      [0, 0, height],
    );
  const above = meeting
    .filter(({ member, along }) => member.kind === "column" && along[2] > 0)
    .map(({ member }) => upright(member, 0, STUB));
  const beams = others.map(({ member, along }) => {
    const reach = Math.max(...columnOutline(column).map(([x, y]) => x * along[0] + y * along[1]));
    const [from, to] = [reach, reach + STUB].map((length) => plus([0, 0, -member.depth / 2], along, length));
    return {
      solid: bar(from, to, member.width, member.depth),
      lines: memberName(report, member),
      end: plus(to, [0, 0, -member.depth / 2]),
    };
  });
  return {
    panel: upright(column, -depth, depth),
    below: upright(column, -depth - STUB, STUB),
    above,
    beams,
    lines: memberName(report, column),
  };
}

/** @param {Results} report @param {Joint} joint @param {Reading} reading @param {View} view */
export function bareView(report, joint, reading, view) {
  const camera = cameraFor(view, "solid");
  const paint = (/** @type {CanvasRenderingContext2D} */ pen) => {
    const { panel, below, above, beams, lines } = bareMembers(report, joint);
    const solids = [panel, ...beams.map(({ solid }) => solid)];
    const eye = eyeFor(
      camera,
      [below, ...solids, ...above].flatMap(({ faces }) => faces.flatMap(({ corners }) => corners)),
      MARGIN,
    );
    const away = (/** @type {import("./scene.js").Solid} */ { centre }) => eye.turned([centre[0], centre[1], 0])[2];
    const inOrder = [below, ...solids.sort((one, other) => away(other) - away(one)), ...above];
    Object.assign(pen, { strokeStyle: "#98a2b3", lineWidth: 1, lineJoin: "round" });
    for (const solid of camera.tilt < 0 ? [...above, ...solids, below] : inOrder) {
      // The joint shows through the members that stand in front of it.
      pen.globalAlpha = solid === panel ? 1 : 0.62;
      paintSolid(pen, eye, solid, solid === panel ? COLOURS[shade(reading)] : COLOURS.beam, { isOutlined: true });
    }
    pen.globalAlpha = 1;
    paintCallouts(pen, eye, [{ lines, end: [0, 0, 0] }, ...beams], camera.size);
  };
  return stage(camera, { label: t("members"), turns: true }, () =>
    canvas(camera, [report, joint, camera, shade(reading)], paint),
  );
}
