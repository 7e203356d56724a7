// The joints as a list, the worst first. It is the way to a joint by name or by keyboard.

import { h } from "./dom.js";
import { t } from "./format.js";
import { mark, ratioChip } from "./parts.js";
import { ranked } from "./report.js";
import { openJoint } from "./view.js";

const MOST_LISTED = 300;
/** @type {Record<string, number>} */
const STEPS = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: Infinity, Home: -Infinity };

/** @param {any} event */
function moveFocus(event) {
  if (!(event.key in STEPS)) return;
  const rows = [...event.currentTarget.querySelectorAll("button")];
  rows[Math.min(Math.max(rows.indexOf(event.target) + STEPS[event.key], 0), rows.length - 1)]?.focus();
  event.preventDefault();
}

/** @param {Results} report @param {import("./view.js").Focus} focus @param {View} view */
export function jointList(report, focus, view) {
  const { words, titles } = report.contents;
  const wanted = view.search.trim().toLowerCase();
  const matching = ranked(report, focus.lens).filter((joint) =>
    wanted ? `${joint.name} ${joint.section}`.toLowerCase().includes(wanted) : !focus.isFaint(joint),
  );
  const row = (/** @type {Joint} */ joint, /** @type {number} */ index) =>
    h(
      "button.row",
      {
        key: joint.name,
        type: "button",
        "data-joint": joint.name,
        tabindex: index ? -1 : 0,
        onclick: () => openJoint(view, joint.name),
      },
      h("b", {}, joint.name),
      h("span.dim", {}, joint.section),
      h("span", {}, mark(joint.verdict), words[joint.verdict]),
      h("span.dim", {}, titles[focus.readings[joint.index].check ?? ""] ?? ""),
      ratioChip(focus.readings[joint.index]),
    );
  const oninput = (/** @type {any} */ event) => (view.search = event.target.value);
  return h(
    "div.joint-list",
    {},
    h(
      "p.bar",
      {},
      h("input", {
        type: "search",
        placeholder: t("findJoint"),
        "aria-label": t("findJoint"),
        value: view.search,
        oninput,
      }),
      h(
        "span.dim",
        {},
        matching.length > MOST_LISTED
          ? t("worstListed", { count: MOST_LISTED, total: matching.length })
          : t("joints", { count: matching.length }),
      ),
    ),
    h(
      "p.row.heading",
      {},
      [t("joint"), t("column"), t("verdict"), t("leadingCheck"), t("ratio")].map((heading) => h("span", {}, heading)),
    ),
    h("div.scroll", { onkeydown: moveFocus }, matching.slice(0, MOST_LISTED).map(row)),
  );
}
