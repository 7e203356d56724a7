// The form in which a larger column, or stronger concrete, is tried.

import { h } from "../../reports/viewer/web/dom.js";
import { t } from "../../reports/viewer/web/format.js";
import { select } from "../../reports/viewer/web/parts.js";
import { dialogButtons, field, form, openDialog, withUnit } from "./forms.js";
import { app, change, go } from "./store.js";

/**
 * @param {{section?: string, storeys?: string[], joint?: string, width?: number, depth?: number}} wanted what the form
 *   opens with; the rest is as in the model
 */
export function openSizeTrial(wanted = {}) {
  const sections = app.state.columns?.sections ?? [];
  const chosen = {
    section: sections.find(({ section }) => section === wanted.section) ?? sections[0],
    from: "",
    to: "",
    isJointOnly: false,
  };
  if (!chosen.section) return;
  const affected = chosen.section.stories.filter((name) => wanted.storeys?.includes(name));
  // A column is never smaller than the one above it, so the change starts from the section's lowest storey.
  chosen.to = affected[affected.length - 1] ?? "";
  const range = () => {
    const { stories } = chosen.section;
    const places = [
      Math.max(stories.indexOf(chosen.from), 0),
      stories.includes(chosen.to) ? stories.indexOf(chosen.to) : stories.length - 1,
    ];
    return stories.slice(Math.min(...places), Math.max(...places) + 1);
  };
  const submit = async (/** @type {Record<string, string>} */ sizes) => {
    app.blocking = t("tryingSize");
    const answer = await change("resize", {
      section: chosen.section.section,
      stories: range(),
      joint: chosen.isJointOnly ? wanted.joint : "",
      sizes,
    });
    app.blocking = "";
    if (answer) go("sizes");
    app.showsTrial ||= Boolean(answer);
  };
  openDialog(t("tryLarger"), () => {
    const { section, width, depth, fc, stories } = chosen.section;
    const offered = section === wanted.section ? wanted : {};
    /** @type {Choices} */
    const storeys = stories.map((name) => [name, name]);
    /** @type {(label: string, name: string, value: number | undefined, modelled: number, unit: string) => VNode} */
    const size = (label, name, value, modelled, unit) =>
      field(
        label,
        withUnit(h("input", { key: section, name, value: String(value ?? modelled), inputmode: "decimal" }), unit),
        t("nowIs", { what: `${modelled} ${unit}` }),
      );
    return form(
      submit,
      h(
        "div.triple",
        {},
        field(
          t("column"),
          select(
            t("column"),
            sections.map((each) => [each.section, each.section]),
            section,
            (name) => (chosen.section = sections.find((each) => each.section === name) ?? chosen.section),
            { disabled: chosen.isJointOnly },
          ),
        ),
        field(
          t("fromStorey"),
          select(t("fromStorey"), storeys, range()[0], (name) => (chosen.from = name), {
            disabled: chosen.isJointOnly,
          }),
        ),
        field(
          t("toStorey"),
          select(t("toStorey"), storeys, range()[range().length - 1], (name) => (chosen.to = name), {
            disabled: chosen.isJointOnly,
          }),
        ),
      ),
      wanted.joint &&
        h(
          "label.tick",
          {},
          h("input", {
            type: "checkbox",
            checked: chosen.isJointOnly,
            onchange: () => (chosen.isJointOnly = !chosen.isJointOnly),
          }),
          t("onlyAtJoint", { joint: wanted.joint }),
        ),
      h(
        "div.triple",
        {},
        size(t("width"), "width", offered.width, width, "mm"),
        size(t("depth"), "depth", offered.depth, depth, "mm"),
        size("f′c", "fc", undefined, fc, "MPa"),
      ),
      h("p.dim", {}, t("trialNote")),
      dialogButtons(t("tryIt")),
    );
  });
}
