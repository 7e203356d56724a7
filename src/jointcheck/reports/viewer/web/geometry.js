// Plane geometry for the plan and the elevation. It knows nothing of the page.

import { naturalOrder } from "./format.js";

const ON_LINE = 450; // mm; a column may stand a little off its grid line

/** @typedef {{left: number, right: number, low: number, high: number}} Bounds */
/** @typedef {{x: number, y: number, width: number, height: number}} Box */
/** @typedef {{scale: number, place: (point: Point | Point3) => Point}} Projection */

/** @param {(Point | Point3)[]} points @returns {Bounds} */
export function boundsOf(points) {
  const bounds = { left: Infinity, right: -Infinity, low: Infinity, high: -Infinity };
  for (const [x, y] of points) {
    Object.assign(bounds, {
      left: Math.min(bounds.left, x),
      right: Math.max(bounds.right, x),
      low: Math.min(bounds.low, y),
      high: Math.max(bounds.high, y),
    });
  }
  return points.length ? bounds : { left: 0, right: 0, low: 0, high: 0 };
}

/**
 * Fits `bounds` into the camera's size, less the margins, and then applies its zoom and shift. Y runs up the page.
 * @param {Bounds} bounds
 * @param {Camera} camera
 * @param {number[]} margins top, right, bottom and left, in pixels
 * @returns {Projection}
 */
export function fitted(bounds, { size, zoom, x, y }, [top, right, bottom, left]) {
  const [width, height] = [Math.max(size.width - left - right, 40), Math.max(size.height - top - bottom, 40)];
  const [across, up] = [Math.max(bounds.right - bounds.left, 1), Math.max(bounds.high - bounds.low, 1)];
  const scale = Math.min(width / across, height / up, across + up < 10 ? 0.1 : Infinity) * zoom;
  const centreX = size.width / 2 + x + (zoom * (left - right)) / 2;
  const centreY = size.height / 2 + y + (zoom * (top - bottom)) / 2;
  const [middleX, middleY] = [(bounds.left + bounds.right) / 2, (bounds.low + bounds.high) / 2];
  return { scale, place: (point) => [centreX + (point[0] - middleX) * scale, centreY - (point[1] - middleY) * scale] };
}

/**
 * Returns how far along the line a point is, and how far to its left.
 * @param {GridLine} line
 * @param {Point | Point3} point
 * @returns {Point}
 */
export function alongLine({ from, to }, point) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]) || 1;
  const [cos, sin] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const [x, y] = [point[0] - from[0], point[1] - from[1]];
  return [x * cos + y * sin, y * cos - x * sin];
}

/** @param {GridLine} line @param {Point | Point3} point */
export const isOnLine = (line, point) => Math.abs(alongLine(line, point)[1]) <= ON_LINE;

/**
 * Returns how far along `line` the other crosses it, or NaN if they are nearly parallel.
 * @param {GridLine} line
 * @param {GridLine} other
 */
export function crossing(line, other) {
  const [[start, startOff], [end, endOff]] = [alongLine(line, other.from), alongLine(line, other.to)];
  return Math.abs(endOff - startOff) < Math.abs(end - start) / 2
    ? NaN
    : start + ((end - start) * startOff) / (startOff - endOff);
}

/**
 * Returns the part of an endless line that lies within the bounds.
 * @param {Point} from
 * @param {Point} to
 * @param {Bounds} bounds
 * @returns {[Point, Point] | null}
 */
export function clipped(from, to, { left, right, low, high }) {
  let [first, last] = [-Infinity, Infinity];
  for (const [axis, least, most] of [
    [0, left, right],
    [1, low, high],
  ]) {
    const step = to[axis] - from[axis];
    if (Math.abs(step) < 1e-9) {
      if (from[axis] < least || from[axis] > most) return null;
      continue;
    }
    const shares = [(least - from[axis]) / step, (most - from[axis]) / step];
    [first, last] = [Math.max(first, Math.min(...shares)), Math.min(last, Math.max(...shares))];
  }
  /** @type {(share: number) => Point} */
  const at = (share) => [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
  return first < last && Number.isFinite(last - first) ? [at(first), at(last)] : null;
}

/**
 * Returns the grid lines that pass through a joint, each running to the right or up the plan.
 * @param {GridLine[]} grids
 * @param {Joint[]} joints
 */
export function usedGrids(grids, joints) {
  const used = grids.filter(
    (line) => String(line.from) !== String(line.to) && joints.some((joint) => isOnLine(line, joint.at)),
  );
  return used.map((line) => {
    const [across, up] = [line.to[0] - line.from[0], line.to[1] - line.from[1]];
    return (Math.abs(across) > Math.abs(up) ? across : up) < 0 ? { ...line, from: line.to, to: line.from } : line;
  });
}

/**
 * Returns the lines whose elevations are worth drawing: those with two columns or more. Where the grid misses a row of
 * columns, that row gets a line named by its coordinate.
 * @param {GridLine[]} grids as `usedGrids` returns them
 * @param {Joint[]} joints
 */
export function frameLines(grids, joints) {
  const stacks = [
    ...new Map(joints.map(({ at }) => [`${Math.round(at[0] / 100)} ${Math.round(at[1] / 100)}`, at])).values(),
  ];
  const stacksOn = (/** @type {GridLine} */ line) => stacks.filter((at) => isOnLine(line, at));
  const lines = [
    ...new Map(grids.filter((line) => stacksOn(line).length > 1).map((line) => [line.label, line])).values(),
  ];
  for (const [x, y] of stacks) {
    /** @type {GridLine[]} */
    const rows = [
      { label: `y = ${(y / 1000).toFixed(1)} m`, from: [0, y], to: [1, y] },
      { label: `x = ${(x / 1000).toFixed(1)} m`, from: [x, 0], to: [x, 1] },
    ];
    for (const row of rows) {
      const standing = stacksOn(row);
      if (standing.length > 1 && !lines.some((line) => standing.every((at) => isOnLine(line, at)))) lines.push(row);
    }
  }
  return lines.sort(
    (one, other) =>
      Number(one.label.includes("=")) - Number(other.label.includes("=")) || naturalOrder(one.label, other.label),
  );
}

/** @param {Box} one @param {Box} other */
export const overlaps = (one, other) =>
  one.x < other.x + other.width &&
  other.x < one.x + one.width &&
  one.y < other.y + other.height &&
  other.y < one.y + one.height;

/**
 * Puts a label to the right of each marker, the first marker first, where it hides no marker and no other label.
 * @param {Box[]} markers
 * @param {Size} label
 * @returns {(Box | null)[]} null where there is no room
 */
export function placeLabels(markers, { width, height }) {
  /** @type {Box[]} */
  const taken = [];
  return markers.map((marker) => {
    const [right, above, below] = [marker.x + marker.width + 1, marker.y - height - 1, marker.y + marker.height + 1];
    const corners = [
      [right, above],
      [right, below],
    ].map(([x, y]) => ({ x, y, width, height }));
    const free = corners.find(
      (box) => !taken.some((other) => overlaps(box, other)) && !markers.some((other) => overlaps(box, other)),
    );
    if (free) taken.push(free);
    return free ?? null;
  });
}

/**
 * Returns the corners of a column's section about its centre.
 * @param {Member} column
 * @returns {Point[]}
 */
export function columnOutline({ shape, depth, width, angle }) {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const corners =
    shape === "circle" || shape === "pipe"
      ? Array.from({ length: 12 }, (_, step) => [Math.cos((step * Math.PI) / 6), Math.sin((step * Math.PI) / 6)])
      : [
          [1, 1],
          [-1, 1],
          [-1, -1],
          [1, -1],
        ];
  return corners.map(([along, across]) => [
    (along * depth * cos - across * width * sin) / 2,
    (along * depth * sin + across * width * cos) / 2,
  ]);
}

/**
 * Returns the column under each joint, by the joint's index.
 * @param {Member[]} members
 * @param {Joint[]} joints
 * @returns {Map<number, Member>}
 */
export function columnsUnder(members, joints) {
  const columns = members
    .filter((member) => member.kind === "column")
    .map((column) => {
      const [foot, head] = column.from[2] < column.to[2] ? [column.from, column.to] : [column.to, column.from];
      return { column, foot, head };
    });
  const byHead = new Map(columns.map(({ column, head }) => [String(head), column]));
  const under = new Map();
  for (const { index, at } of joints) {
    // A column may run through a joint unsplit.
    const column =
      byHead.get(String(at.map(Math.round))) ??
      columns.find(
        ({ foot, head }) =>
          foot[2] < at[2] - 1 && head[2] > at[2] - 20 && Math.hypot(head[0] - at[0], head[1] - at[1]) < ON_LINE,
      )?.column;
    if (column) under.set(index, column);
  }
  return under;
}
