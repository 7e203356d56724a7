// One frame in elevation, with its storeys and its grid, or the whole building seen along an axis.

import { h } from "./dom.js";
import { t } from "./format.js";
import { alongLine, boundsOf, columnOutline, crossing, fitted, frameLines, isOnLine } from "./geometry.js";
import { columnsOf, gridBubbles, gridsOf, jointMarkers, markerTip, outlinePath } from "./markers.js";
import { strip } from "./plan.js";
import { remembered, worseFirst } from "./report.js";
import { stage } from "./stage.js";
import { cameraOf } from "./view.js";

/** @typedef {import("./view.js").Focus} Focus */
/** @typedef {GridLine & {isWhole?: boolean}} FrameLine */

const MARGINS = [66, 56, 30, 104];
const USUAL_DEPTH = 600; // mm; of a joint whose beams are not found
const STOREY_ROOM = 44; // pixels
const MOST_STRETCH = 3;
const SAME_PLACE = 400; // mm

/** @param {Results} report @returns {FrameLine[]} */
export function linesOf(report) {
  return [
    ...remembered(report, "lines", () => frameLines(gridsOf(report), report.joints)),
    { label: t("wholeAlong", { direction: "X" }), from: [0, 0], to: [1, 0], isWhole: true },
    { label: t("wholeAlong", { direction: "Y" }), from: [0, 0], to: [0, 1], isWhole: true },
  ];
}

/**
 * Returns the chosen line, or else the fullest one through the worst joint.
 * @param {Results} report
 * @param {Focus} focus
 * @param {View} view
 */
export function chosenLine(report, { worst }, view) {
  const lines = linesOf(report);
  const count = (/** @type {GridLine} */ line) => report.joints.filter(({ at }) => isOnLine(line, at)).length;
  const through = lines
    .filter((line) => !line.isWhole && worst && isOnLine(line, worst.at))
    .sort((one, other) => count(other) - count(one));
  return lines.find(({ label }) => label === view.line) ?? through[0] ?? lines[lines.length - 2];
}

/**
 * Returns how wide a column looks along the line.
 * @param {Member | undefined} column
 * @param {GridLine} line
 */
function widthAlong(column, line) {
  const places = (column ? columnOutline(column) : []).map((corner) => alongLine(line, corner)[0]);
  return places.length ? Math.max(...places) - Math.min(...places) : USUAL_DEPTH;
}

/**
 * Where joints stand behind one another, keeps the worst.
 * @param {Joint[]} joints
 * @param {GridLine} line
 * @param {Reading[]} readings
 */
function frontJoints(joints, line, readings) {
  const bestFirst = [...joints].sort((one, other) => worseFirst(readings[other.index], readings[one.index]));
  const placeOf = (/** @type {Joint} */ { at }) =>
    `${Math.round(alongLine(line, at)[0] / SAME_PLACE)} ${Math.round(at[2] / SAME_PLACE)}`;
  return [...new Map(bestFirst.map((joint) => [placeOf(joint), joint])).values()];
}

/**
 * @param {Results} report
 * @param {number} highest
 * @param {(point: Point) => Point} place
 * @param {number} left
 * @param {number} right in pixels
 */
function levels({ storeys, contents }, highest, place, left, right) {
  let lastName = -Infinity;
  return storeys
    .filter(({ z }) => z <= highest + SAME_PLACE)
    .map(({ name, z }) => {
      const y = place([0, z])[1];
      const hasRoom = y - lastName >= 12;
      if (hasRoom) lastName = y;
      const isMetric = contents.units.length.typeset !== "in";
      const height = `${z >= 0 ? "+" : "−"}${Math.abs(z / (isMetric ? 1000 : 304.8)).toFixed(2)}`;
      return h(
        "g.level",
        {},
        h("path.grid", { d: `M${left} ${y}H${right}` }),
        hasRoom && [h("text.name", { x: left - 42, y }, name), h("text.height", { x: left - 4, y }, height)],
      );
    });
}

/**
 * Returns how many times taller a long, low frame is drawn, so that its storeys have room for their ratios.
 * @param {import("./geometry.js").Bounds} bounds
 * @param {number} storeys
 * @param {Size} size
 */
export function stretchFor({ left, right, low, high }, storeys, size) {
  const height = ((high - low) * (size.width - MARGINS[1] - MARGINS[3])) / (right - left);
  const wanted = Math.min(STOREY_ROOM * storeys, size.height - MARGINS[0] - MARGINS[2]);
  return height > 0 && wanted >= 1.5 * height ? Math.min(Math.floor((2 * wanted) / height) / 2, MOST_STRETCH) : 1;
}

/** @param {Results} report @param {Focus} focus @param {View} view */
export function elevationView(report, focus, view) {
  const camera = cameraOf(view, "elevation");
  const line = chosenLine(report, focus, view);
  const isShown = (/** @type {Point3} */ point) => line.isWhole || isOnLine(line, point);
  /** @type {(point: Point3, drop?: number) => Point} */
  const flat = (point, drop = 0) => [alongLine(line, point)[0], point[2] - drop];
  return stage(camera, { label: t("elevation") }, () => {
    const members = report.members.filter(({ from, to }) => isShown(from) && isShown(to));
    const joints = frontJoints(
      report.joints.filter(({ at }) => isShown(at)),
      line,
      focus.readings,
    );
    const bounds = boundsOf([
      ...members.flatMap(({ from, to }) => [flat(from), flat(to)]),
      ...joints.map(({ at }) => flat(at)),
    ]);
    const stretch = stretchFor(bounds, report.storeys.length, camera.size);
    const projection = fitted({ ...bounds, low: bounds.low * stretch, high: bounds.high * stretch }, camera, MARGINS);
    const { scale } = projection;
    const place = (/** @type {Point} */ [x, z]) => projection.place([x, z * stretch]);
    const shape = (/** @type {Member} */ member) => {
      const drop = member.kind === "beam" ? member.depth / 2 : 0;
      const thickness = member.kind === "column" ? widthAlong(member, line) : member.depth;
      return outlinePath(
        strip(place(flat(member.from, drop)), place(flat(member.to, drop)), Math.max(thickness * scale, 1.2)),
      );
    };
    const depths = new Map();
    for (const { kind, from, to, depth } of members) {
      if (kind === "beam")
        for (const end of [from, to]) depths.set(String(end), Math.max(depth, depths.get(String(end)) ?? 0));
    }
    const markers = joints.map((joint) => {
      const depth = depths.get(String(joint.at.map(Math.round))) ?? USUAL_DEPTH;
      return {
        joint,
        outline: strip(
          place(flat(joint.at)),
          place(flat(joint.at, depth)),
          widthAlong(columnsOf(report).get(joint.index), line) * scale,
        ),
      };
    });
    const [[left, top], [right, bottom]] = [place([bounds.left, bounds.high]), place([bounds.right, bounds.low])];
    const crossings = gridsOf(report)
      .map((grid) => ({ label: grid.label, x: place([crossing(line, grid), 0])[0] }))
      .filter(({ x }) => x > left - 8 && x < right + 8);
    return [
      h(
        "svg.plan",
        camera.size,
        levels(report, bounds.high, place, Math.max(left - 16, 92), right + 16),
        gridBubbles(
          crossings.map(({ label, x }) => ({
            label,
            ends: [
              [x, Math.max(top - 46, 16)],
              [x, bottom + 8],
            ],
          })),
        ),
        h("path.ground", { d: `M${left - 16} ${bottom}H${right + 16}` }),
        h("path.beams", {
          d: members
            .filter(({ kind }) => kind !== "column")
            .map(shape)
            .join(""),
        }),
        h("path.columns", {
          d: members
            .filter(({ kind }) => kind === "column")
            .map(shape)
            .join(""),
        }),
        stretch > 1 &&
          h("text.member-name", { x: (left + right) / 2, y: bottom + 18 }, t("stretched", { times: String(stretch) })),
        jointMarkers(markers, focus, view, camera),
      ),
      markerTip(report, markers, focus, view, camera),
    ];
  });
}
