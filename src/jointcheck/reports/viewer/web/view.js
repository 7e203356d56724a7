// What the reader has chosen to look at, and what is shown until then.

import { byStorey, causesOf, hasSizes, ranked, readings } from "./report.js";

/** @returns {View} */
export function newView() {
  return {
    choice: null,
    storey: "",
    mode: "",
    line: "",
    search: "",
    joint: "",
    jointTab: "",
    working: "",
    hover: "",
    hiddenBars: new Set(),
    cameras: {},
  };
}

/**
 * @typedef {{cause: Cause | undefined, lens: string, storey: string, readings: Reading[], worst: Joint | undefined,
 *   isFaint: (joint: Joint) => boolean}} Focus
 */

/**
 * Returns the lens for the whole building. An input that fails all joints alike would hide how they differ, and a joint
 * with no bars has no ratio, so strength or size then says more than the verdict.
 * @param {Results} report
 */
function overallLens(report) {
  if (report.joints.every((joint) => Number.isNaN(joint.ratio))) return hasSizes(report) ? "size" : "all";
  return report.contents.causes.some(({ kind }) => kind === "input") ? "strength" : "all";
}

/**
 * Returns the chosen cause. Until there is one, it is the first that tells one joint from another.
 * @param {Results} report
 * @param {View["choice"]} choice
 */
function chosenCause(report, choice) {
  if (choice?.cause === "") return undefined;
  const causes = causesOf(report);
  return (
    causes.find(({ id }) => id === choice?.cause) ?? causes.find(({ kind }) => kind !== "edition" && kind !== "input")
  );
}

/**
 * Returns the cause, the lens and the storey on show. A choice that no longer exists gives way to the usual one.
 * @param {Results} report
 * @param {View} view
 * @returns {Focus}
 */
export function focusOf(report, { choice, storey }) {
  const cause = chosenCause(report, choice);
  const hasOwnLens = cause !== undefined && cause.lens !== "all";
  const isLensUsable = choice?.lens && byStorey(report, choice.lens).some(({ tone }) => tone !== "none");
  const lens = isLensUsable ? choice.lens : hasOwnLens ? cause.lens : overallLens(report);
  const concerned = new Set(cause?.joints.length ? cause.joints : report.joints.map(({ index }) => index));
  const worst = hasOwnLens
    ? report.nodes[cause.joints[0]]
    : ranked(report, lens).find(({ index }) => concerned.has(index));
  const shown =
    report.storeys.find(({ name }) => name === storey)?.name ?? worst?.storey ?? report.storeys[0]?.name ?? "";
  return {
    cause,
    lens,
    storey: shown,
    readings: readings(report, lens),
    worst,
    isFaint: ({ index }) => !hasOwnLens && !concerned.has(index),
  };
}

/**
 * A plane frame has no plan worth showing.
 * @param {Results} report
 */
export function usualMode(report) {
  const isPlane = [0, 1].some((axis) => new Set(report.joints.map(({ at }) => Math.round(at[axis] / 100))).size === 1);
  return isPlane ? "elevation" : "plan";
}

/** @param {View} view @param {Cause} cause */
export function chooseCause(view, cause) {
  Object.assign(view, { choice: { cause: cause.id, lens: "" }, storey: "", line: "" });
}

/** @param {View} view @param {string} lens @param {string} storey */
export function chooseLens(view, lens, storey) {
  Object.assign(view, { choice: { cause: "", lens }, storey });
}

/**
 * @param {View} view
 * @param {string} name of a joint, or nothing to go back to the building
 */
export function openJoint(view, name) {
  Object.assign(view, { joint: name, working: "", hover: "" });
  document.dispatchEvent(new CustomEvent("jointselected", { detail: name || null }));
}

/** @param {View} view @param {string} name @param {number} turn @param {number} tilt @returns {Camera} */
export function cameraOf(view, name, turn = 0, tilt = 0) {
  return (view.cameras[name] ??= { zoom: 1, x: 0, y: 0, turn, tilt, dragging: false, size: { width: 0, height: 0 } });
}
