// One storey in plan: its grid, its floor, and its beams and columns at their sizes.

import { h } from "./dom.js";
import { t } from "./format.js";
import { boundsOf, clipped, columnOutline, fitted } from "./geometry.js";
import { columnsOf, gridBubbles, gridsOf, jointMarkers, markerTip, outlinePath } from "./markers.js";
import { remembered } from "./report.js";
import { stage } from "./stage.js";
import { cameraOf } from "./view.js";

/** @typedef {import("./geometry.js").Projection} Projection */

const MARGINS = [66, 54, 36, 62];
const BUBBLE_GAP = 46; // pixels from the building
const UNKNOWN_COLUMN = /** @type {Member} */ ({ shape: "", depth: 400, width: 400, angle: 0 });

/**
 * Returns a member as a strip between two points, `thickness` across.
 * @param {Point} from
 * @param {Point} to
 * @param {number} thickness
 * @returns {Point[]}
 */
export function strip(from, to, thickness) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]) || 1;
  const [x, y] = [((from[1] - to[1]) * thickness) / length / 2, ((to[0] - from[0]) * thickness) / length / 2];
  return [
    [from[0] + x, from[1] + y],
    [to[0] + x, to[1] + y],
    [to[0] - x, to[1] - y],
    [from[0] - x, from[1] - y],
  ];
}

/**
 * @param {Results} report
 * @param {import("./geometry.js").Bounds} bounds
 * @param {Projection} projection
 * @param {Size} size
 */
function planGrid(report, bounds, { place }, size) {
  const [[left, top], [right, bottom]] = [place([bounds.left, bounds.high]), place([bounds.right, bounds.low])];
  // The bubbles stay at the edge of the stage when the plan is larger than it.
  const frame = {
    left: Math.max(left - BUBBLE_GAP + 6, 18),
    right: Math.min(right + 18, size.width),
    low: Math.max(top - BUBBLE_GAP, 16),
    high: Math.min(bottom + 18, size.height),
  };
  return gridBubbles(
    gridsOf(report).flatMap(({ label, from, to }) => {
      const isAcross = Math.abs(to[0] - from[0]) > Math.abs(to[1] - from[1]);
      const ends = isAcross ? clipped(place(from), place(to), frame) : clipped(place(to), place(from), frame);
      return ends ? [{ label, ends }] : [];
    }),
  );
}

/** @param {Results} report @param {string} storey @param {Projection} projection */
function floorShapes({ contents }, storey, { place }) {
  const shape = (/** @type {number[]} */ figures) =>
    outlinePath(
      Array.from({ length: figures.length / 2 }, (_, corner) => place([figures[2 * corner], figures[2 * corner + 1]])),
    );
  const floors = contents.floors.filter(([name]) => name === storey);
  const shapes = (/** @type {boolean} */ wanted) =>
    floors
      .filter(([, isOpening]) => isOpening === wanted)
      .map(([, , figures]) => shape(figures))
      .join("");
  return [h("path.floor", { d: shapes(false) }), h("path.opening", { d: shapes(true) })];
}

/**
 * Names each beam that is long enough on the page to carry its name.
 * @param {Member[]} beams
 * @param {Projection} projection
 * @param {Size} size
 */
function beamNames(beams, { place, scale }, size) {
  /** @type {Point[]} */
  const named = [];
  return beams.map(({ from, to, section, width }) => {
    const [start, end] = [place(from), place(to)];
    const [x, y] = [(start[0] + end[0]) / 2, (start[1] + end[1]) / 2];
    const isInView = x > 0 && y > 0 && x < size.width && y < size.height;
    if (!isInView || Math.hypot(end[0] - start[0], end[1] - start[1]) < 96 + 6 * section.length) return null;
    if (named.some((other) => Math.hypot(other[0] - x, other[1] - y) < 7 * section.length)) return null;
    named.push([x, y]);
    const slope = (Math.atan2(end[1] - start[1], end[0] - start[0]) * 180) / Math.PI;
    const transform = `translate(${x} ${y})rotate(${((slope + 450.5) % 180) - 90.5})`;
    return h("text.member-name", { transform, y: (width * scale) / 2 + 9 }, section);
  });
}

/** @param {Results} report @param {import("./view.js").Focus} focus @param {View} view */
export function planView(report, focus, view) {
  const camera = cameraOf(view, "plan");
  return stage(camera, { label: t("planOf", { storey: focus.storey }) }, () => {
    const bounds = remembered(report, "plan bounds", () =>
      boundsOf([
        ...report.joints.map(({ at }) => at),
        ...report.members.filter(({ storey }) => storey).flatMap(({ from, to }) => [from, to]),
      ]),
    );
    const projection = fitted(bounds, camera, MARGINS);
    const { place, scale } = projection;
    const beams = report.members.filter((member) => member.storey === focus.storey);
    const sectionAt = (/** @type {Joint} */ joint) =>
      columnOutline(columnsOf(report).get(joint.index) ?? UNKNOWN_COLUMN).map(([x, y]) =>
        place([joint.at[0] + x, joint.at[1] + y]),
      );
    const markers = report.nodes
      .filter((joint) => joint.storey === focus.storey)
      .map((joint) => ({ joint, outline: sectionAt(joint) }));
    return [
      h(
        "svg.plan",
        camera.size,
        floorShapes(report, focus.storey, projection),
        planGrid(report, bounds, projection, camera.size),
        h("path.beams", {
          d: beams
            .map(({ from, to, width }) => outlinePath(strip(place(from), place(to), Math.max(width * scale, 1.2))))
            .join(""),
        }),
        h("g.names", {}, beamNames(beams, projection, camera.size)),
        jointMarkers(markers, focus, view, camera),
      ),
      markerTip(report, markers, focus, view, camera),
    ];
  });
}
