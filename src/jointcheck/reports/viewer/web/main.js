// Starts report.html: reads the data that the file holds, and shows the results or one joint.

import { h, mount, redraw } from "./dom.js";
import { addTexts, t } from "./format.js";
import { jointScreen } from "./joint.js";
import { logo } from "./parts.js";
import { addLimits, readReport } from "./report.js";
import { resultsScreen } from "./results.js";
import { newView, openJoint } from "./view.js";

const view = newView();
/** @type {Results | undefined} */
let report;
/** @type {JointContents | undefined} */
let jointContents;

/**
 * @param {string} packed the contents as JSON, in gzip and base64
 * @returns {Promise<Contents>}
 */
function unpacked(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function page() {
  if (!report) return null;
  const { title, codes, programName } = report.contents;
  const joint = report.nodes.find(({ name }) => name === view.joint);
  return [
    h(
      "header.top",
      {},
      logo(),
      h("b.project", {}, title || t("reportTitle")),
      codes.map((code) => h("span.tag", {}, code)),
      h("span.dim.end", {}, programName),
    ),
    joint ? jointScreen(report, joint, jointContents, view) : resultsScreen(report, view),
  ];
}

function followAddress() {
  try {
    view.joint = decodeURIComponent(location.hash.slice(1));
  } catch {
    view.joint = "";
  }
  redraw();
}

/**
 * Shows new results. The cameras and the chosen joint stay.
 * @param {Contents} contents
 */
function showReport(contents) {
  addTexts(contents.texts);
  if (!report) mount(/** @type {Element} */ (document.getElementById("page")), page);
  report = readReport(contents);
  jointContents = contents.calculations && /** @type {JointContents} */ (contents);
  if (view.joint) openJoint(view, view.joint);
  document.body.dataset.ready = "yes";
  redraw();
}

/** @param {LimitContents} limits */
function showSummary(limits) {
  if (report) addLimits(report, limits);
  redraw();
}

/**
 * @param {string} name
 * @param {JointContents} contents of that joint alone
 */
function showJoint(name, contents) {
  if (name === view.joint) jointContents = contents;
  redraw();
}

Object.assign(window, { showReport, showSummary, showJoint });
addEventListener("hashchange", followAddress);
addEventListener("keydown", ({ key }) => key === "Escape" && view.joint && (openJoint(view, ""), redraw()));
document.addEventListener("jointselected", () => {
  if (view.joint) location.hash = encodeURIComponent(view.joint);
  else if (location.hash) location.hash = "";
  if (jointContents?.mark !== undefined) jointContents = undefined;
});
followAddress();
const packed = document.getElementById("data")?.textContent;
if (packed) unpacked(packed).then(showReport);
