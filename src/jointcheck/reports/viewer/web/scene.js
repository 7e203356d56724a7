// Solids in three dimensions, painted from the back to the front on a canvas. It needs no graphics card.

import { h } from "./dom.js";

/** @typedef {{corners: Point3[], normal: Point3}} Face */
/** @typedef {{faces: Face[], centre: Point3}} Solid */
/** @typedef {[number, number, number]} Colour */
/**
 * @typedef {{scale: number, see: (point: Point3) => Point3, turned: (vector: Point3) => Point3}} Eye `see` gives x and
 *   y in pixels, and the depth
 */

export const FONT = 'Inter, "Segoe UI", system-ui, sans-serif';

/** @param {Point3} one @param {Point3} other @param {number} times @returns {Point3} */
export const plus = (one, other, times = 1) => [
  one[0] + other[0] * times,
  one[1] + other[1] * times,
  one[2] + other[2] * times,
];

/** @param {Point3} one @param {Point3} other @returns {Point3} */
const cross = (one, other) => [
  one[1] * other[2] - one[2] * other[1],
  one[2] * other[0] - one[0] * other[2],
  one[0] * other[1] - one[1] * other[0],
];

/** @param {Point3} vector */
export const unitVector = (vector) => plus([0, 0, 0], vector, 1 / (Math.hypot(...vector) || 1));

/** @param {Point3[]} points */
export const centreOf = (points) => points.reduce((sum, point) => plus(sum, point, 1 / points.length), [0, 0, 0]);

/**
 * Sweeps a convex outline along a vector.
 * @param {Point3[]} base
 * @param {Point3} sweep
 * @returns {Solid}
 */
export function prism(base, sweep) {
  const lid = base.map((corner) => plus(corner, sweep));
  const centre = centreOf([...base, ...lid]);
  const sides = base.map((corner, index) => [
    corner,
    base[(index + 1) % base.length],
    lid[(index + 1) % base.length],
    lid[index],
  ]);
  const faces = [base, lid, ...sides].map((corners) => {
    const normal = unitVector(cross(plus(corners[1], corners[0], -1), plus(corners[2], corners[1], -1)));
    const outward = plus(corners[0], centre, -1);
    const sign = Math.sign(normal[0] * outward[0] + normal[1] * outward[1] + normal[2] * outward[2]);
    return { corners, normal: plus([0, 0, 0], normal, sign) };
  });
  return { faces, centre };
}

/**
 * Returns a box from one point to another, whose depth stands as upright as it can.
 * @param {Point3} from
 * @param {Point3} to
 * @param {number} width
 * @param {number} depth
 */
export function bar(from, to, width, depth) {
  const sweep = plus(to, from, -1);
  const across =
    Math.hypot(sweep[0], sweep[1]) > 1 ? unitVector(cross([0, 0, 1], sweep)) : /** @type {Point3} */ ([0, 1, 0]);
  const up = unitVector(cross(sweep, across));
  return prism(
    [
      [1, 1],
      [-1, 1],
      [-1, -1],
      [1, -1],
    ].map(([x, y]) => plus(plus(from, across, (x * width) / 2), up, (y * depth) / 2)),
    sweep,
  );
}

/**
 * Aims the camera so that all these points are in view.
 * @param {Camera} camera
 * @param {Point3[]} points
 * @param {Point} margin in pixels
 * @returns {Eye}
 */
export function eyeFor({ turn, tilt, zoom, x, y, size }, points, margin) {
  const [cos, sin, level, steep] = [Math.cos(turn), Math.sin(turn), Math.cos(tilt), Math.sin(tilt)];
  /** @type {Eye["turned"]} */
  const turned = (vector) => {
    const away = vector[0] * sin + vector[1] * cos;
    return [vector[0] * cos - vector[1] * sin, vector[2] * level + away * steep, away * level - vector[2] * steep];
  };
  const seen = points.map(turned);
  const [lows, highs] = [Math.min, Math.max].map((extreme) =>
    [0, 1].map((axis) => extreme(...seen.map((point) => point[axis]))),
  );
  const scale =
    zoom *
    Math.max(
      Math.min(
        (size.width - 2 * margin[0]) / (highs[0] - lows[0] || 1),
        (size.height - 2 * margin[1]) / (highs[1] - lows[1] || 1),
      ),
      1e-5,
    );
  const [left, top] = [
    size.width / 2 + x - (scale * (lows[0] + highs[0])) / 2,
    size.height / 2 + y + (scale * (lows[1] + highs[1])) / 2,
  ];
  /** @type {Eye["see"]} */
  const see = (point) => {
    const [across, up, depth] = turned(point);
    return [left + scale * across, top - scale * up, depth];
  };
  return { scale, see, turned };
}

/** @param {CanvasRenderingContext2D} pen @param {Eye} eye @param {Point3[]} corners */
export function trace(pen, eye, corners) {
  pen.beginPath();
  for (const corner of corners) {
    const [x, y] = eye.see(corner);
    pen.lineTo(x, y);
  }
  pen.closePath();
}

/**
 * Paints the faces that look at the eye, lit from above and the left.
 * @param {CanvasRenderingContext2D} pen
 * @param {Eye} eye
 * @param {Solid} solid
 * @param {Colour} colour
 * @param {{isOutlined?: boolean, haze?: number}} options `haze` is the share of white, for what is far away
 */
export function paintSolid(pen, eye, { faces }, colour, { isOutlined = false, haze = 0 } = {}) {
  for (const { corners, normal } of faces) {
    const [across, , away] = eye.turned(normal);
    if (away > -1e-3) continue;
    const light = 0.84 + 0.17 * normal[2] - 0.1 * across;
    pen.fillStyle = `rgb(${colour.map((part) => Math.round(part * light * (1 - haze) + 255 * haze)).join(" ")})`;
    trace(pen, eye, corners);
    pen.fill();
    if (isOutlined) pen.stroke();
  }
}

/**
 * A canvas that is painted again only when one of `reasons` or the camera has changed.
 * @param {Camera} camera
 * @param {unknown[]} reasons
 * @param {(pen: CanvasRenderingContext2D) => void} paint
 * @param {Props} props
 */
export function canvas(camera, reasons, paint, props = {}) {
  const { size, turn, tilt, zoom, x, y, dragging } = camera;
  const current = [...reasons, size.width, size.height, turn, tilt, zoom, x, y, dragging, devicePixelRatio];
  const hook = (/** @type {any} */ element) => {
    if (current.every((reason, index) => reason === element.reasons?.[index])) return;
    element.reasons = current;
    cancelAnimationFrame(element.frame);
    element.frame = requestAnimationFrame(() => {
      [element.width, element.height] = [size.width * devicePixelRatio, size.height * devicePixelRatio];
      const pen = element.getContext("2d");
      pen.scale(devicePixelRatio, devicePixelRatio);
      paint(pen);
      element.dataset.painted = Number(element.dataset.painted ?? 0) + 1;
    });
  };
  return h("canvas", { hook, ...props });
}

/**
 * Writes lines of text on a white plate, the first in bold, and keeps it within the stage.
 * @param {CanvasRenderingContext2D} pen
 * @param {string[]} lines
 * @param {Point} at
 * @param {Point} side from -1 to 1: where it lies from `at`
 * @param {Size} size
 */
export function plate(pen, lines, at, side, size) {
  pen.font = `600 12px ${FONT}`;
  const [width, height] = [Math.max(...lines.map((line) => pen.measureText(line).width)) + 14, 16 * lines.length + 10];
  const left = Math.min(Math.max(at[0] + ((side[0] - 1) * width) / 2, 4), size.width - width - 4);
  const top = Math.min(Math.max(at[1] + ((side[1] - 1) * height) / 2, 4), size.height - height - 4);
  Object.assign(pen, {
    fillStyle: "#fffffff0",
    strokeStyle: "#d9dee6",
    lineWidth: 1,
    textAlign: "left",
    textBaseline: "middle",
  });
  pen.beginPath();
  pen.roundRect(left, top, width, height, 6);
  pen.fill();
  pen.stroke();
  lines.forEach((line, index) => {
    Object.assign(pen, { font: `${index ? 400 : 600} 12px ${FONT}`, fillStyle: index ? "#475467" : "#101828" });
    pen.fillText(line, left + 7, top + 13.5 + 16 * index);
  });
}
