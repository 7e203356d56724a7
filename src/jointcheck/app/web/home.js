// The home screen: a place to drop a model, the projects, and what to export.

import { h } from "../../reports/viewer/web/dom.js";
import { t } from "../../reports/viewer/web/format.js";
import { boundsOf } from "../../reports/viewer/web/geometry.js";
import { icon, logo, mark, verdictBar } from "../../reports/viewer/web/parts.js";
import { VERDICTS } from "../../reports/viewer/web/report.js";
import { dropZone } from "./files.js";
import { exportGuide } from "./help.js";
import { app, change, folderTitle, go, resource } from "./store.js";

/** @param {string} url @param {object} body */
async function openProject(url, body) {
  app.blocking = t("opening");
  const answer = await change(url, body);
  app.blocking = "";
  if (answer) go(app.state.facts ? "results" : "model");
}

/** @param {[number, number, string][]} columns */
function smallPlan(columns) {
  const { left, right, low, high } = boundsOf(columns.map(([x, y]) => [x, y]));
  const scale = 44 / Math.max(right - left, high - low, 1);
  const r = Math.min(Math.max(16 / Math.sqrt(columns.length), 1.2), 3);
  return h(
    "svg",
    { viewBox: "0 0 56 56" },
    columns.map(([x, y, verdict]) =>
      h("circle", {
        class: verdict,
        cx: 28 + (x - (left + right) / 2) * scale,
        cy: 28 - (y - (low + high) / 2) * scale,
        r,
      }),
    ),
  );
}

/** @param {Record<string, number>} counts */
function standing(counts) {
  const total = Object.values(counts).reduce((sum, count) => sum + count, 0);
  const worst = VERDICTS.find((verdict) => counts[verdict]) ?? "none";
  const values = { count: counts[worst], total };
  const texts = {
    fail: t("headlineFail", values),
    incomplete: t("headlineIncomplete", values),
    provisional: t("headlineProvisional", values),
    pass: t("headlinePass", values),
  };
  return [
    h("span.standing", {}, mark(worst), texts[/** @type {"fail"} */ (worst)] ?? t("noJoints")),
    verdictBar(counts),
  ];
}

/** @param {ProjectEntry} project */
function projectCard({ name, folder, changed, isSample, summary }) {
  const date = new Date(1000 * changed).toLocaleDateString(app.fixed.lang === "id" ? "id" : "en-GB", {
    day: "numeric",
    month: "short",
    year: "numeric",
  });
  return h(
    "button.project-card",
    { key: name, type: "button", onclick: () => openProject("open", { name }) },
    h("span.thumbnail", {}, summary ? smallPlan(summary.plan) : icon("file")),
    h(
      "span.about",
      {},
      h(
        "span.name",
        {},
        h("b", {}, summary?.title || (isSample ? t("sampleName") : folderTitle(folder))),
        h("span.dim", {}, date),
      ),
      summary && standing(summary.counts),
    ),
  );
}

export function homeScreen() {
  /** @type {ProjectEntry[] | undefined} */
  const projects = resource("projects").value?.projects;
  const sample = h(
    "button.project-card.sample",
    { type: "button", onclick: () => openProject("sample", {}) },
    h("span.thumbnail", {}, logo()),
    h("span.about", {}, h("b", {}, t("openSample")), h("span.dim", {}, t("openSampleNote"))),
  );
  return h(
    "main.home",
    { key: "home" },
    h("div.welcome", {}, h("h1", {}, t("welcome")), h("p.dim", {}, t("welcomeNote"))),
    h(
      "div.start",
      {},
      dropZone(t("dropModel"), t("dropModelNote"), { isLarge: true, isPrimary: true }),
      h("section.panel", {}, exportGuide()),
    ),
    h("h2", {}, projects?.length ? t("recentProjects") : t("noModelAtHand")),
    h("div.projects", {}, projects?.map(projectCard), projects && !projects.some(({ isSample }) => isSample) && sample),
  );
}
