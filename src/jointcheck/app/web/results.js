// The Results stage: the viewer's own screens, with the app's buttons.

import { h } from "../../reports/viewer/web/dom.js";
import { t } from "../../reports/viewer/web/format.js";
import { jointScreen } from "../../reports/viewer/web/joint.js";
import { button, waiting } from "../../reports/viewer/web/parts.js";
import { resultsScreen } from "../../reports/viewer/web/results.js";
import { hostFor } from "./actions.js";
import { app, go, kept, resource, resultsOf, shownSource } from "./store.js";

export function noResults() {
  const { error, isScheduleError } = app.state;
  return h(
    "main.centred",
    { key: "no results" },
    h("h1", {}, t("noResultsYet")),
    h("p.dim", {}, isScheduleError ? t("scheduleStops") : (error ?? t("modelFirst"))),
    isScheduleError ? button(t("answerSchedule"), () => go("reinforcement")) : button(t("model"), () => go("model")),
  );
}

/**
 * A joint's working belongs to one run, so the screen keeps the last matching pair until the next has arrived.
 * @param {Results} report
 * @param {Joint} joint
 * @param {boolean} isReportCurrent
 */
function openJointScreen(report, joint, isReportCurrent) {
  const { value, isCurrent } = resource(`joint/${shownSource()}`, { name: joint.name });
  /** @type {{report?: Results, joint?: Joint, contents?: JointContents}} */
  const last = kept("joint", () => ({}));
  if (isCurrent && isReportCurrent) Object.assign(last, { report, joint, contents: value });
  const shown = last.joint?.name === joint.name ? last : {};
  return jointScreen(
    shown.report ?? report,
    shown.joint ?? joint,
    shown.contents,
    app.view,
    hostFor(shown.report ?? report),
  );
}

export function resultsStage() {
  if (!app.state.facts && !app.state.hasLastResults) return noResults();
  const { report, isCurrent, error } = resultsOf(shownSource(), Boolean(app.view.joint));
  if (!report)
    return h("main.centred", { key: "checking" }, error ? h("p.card.bad", {}, error) : waiting(t("checking")));
  const joint = report.nodes.find(({ name }) => name === app.view.joint);
  return joint ? openJointScreen(report, joint, isCurrent) : resultsScreen(report, app.view, hostFor(report));
}
