// The results as the screens read them: joints, members, and how each joint stands under a lens.
//
// A lens is what the building is coloured by: "all", "strength", "size", "size:X", "family:<id>" or "check:<name>".

import { t } from "./format.js";

/**
 * From the worst to the best.
 * @type {Tone[]}
 */
export const TONES = ["fail", "small", "incomplete", "provisional", "pass", "enough", "none"];
export const ALARMING = new Set(["fail", "small"]);
export const VERDICTS = ["fail", "incomplete", "provisional", "pass"];
/** @type {Reading} */
const NO_READING = { tone: "none", ratio: NaN };

/** @template Value @param {Packed<Value>} column @param {number} row */
export const cell = (column, row) => column.values[column.codes ? column.codes[row] : 0];

/** @param {Table} table @param {number} row @returns {Record<string, any>} */
export const record = (table, row) =>
  Object.fromEntries(Object.entries(table).map(([name, column]) => [name, cell(column, row)]));

/** @param {Table} table */
export function rowCount(table) {
  const counts = Object.values(table).map(({ codes, values }) =>
    Array.isArray(codes) ? codes.length : Math.min(values.length, 1),
  );
  return Math.max(0, ...counts);
}

/** @template Value @param {Results} report @param {string} name @param {() => Value} make @returns {Value} */
export function remembered(report, name, make) {
  if (!report.remembered.has(name)) report.remembered.set(name, make());
  return report.remembered.get(name);
}

/** @param {Contents} contents @returns {Results} */
export function readReport(contents) {
  const nodes = Array.from({ length: rowCount(contents.joints) }, (_, index) => readJoint(contents.joints, index));
  const checkCount = rowCount(contents.checks);
  for (let row = 0; row < checkCount; row++) nodes[cell(contents.checks.joint_row, row)].checks.push(row);
  const joints = nodes
    .filter((joint) => joint.verdict !== "not_applicable")
    .sort((one, other) => one.rank - other.rank);
  const storeys = contents.stories
    .map((name) => ({
      name,
      z: Math.max(...joints.filter((joint) => joint.storey === name).map((joint) => joint.at[2])),
    }))
    .filter(({ z }) => Number.isFinite(z));
  /** @type {GridLine[]} */
  const grids = contents.grids.map(([label, x1, y1, x2, y2]) => ({ label, from: [x1, y1], to: [x2, y2] }));
  return { contents, nodes, joints, members: readMembers(contents.members), grids, storeys, remembered: new Map() };
}

/** @param {Table} table @param {number} index @returns {Joint} */
function readJoint(table, index) {
  const row = record(table, index);
  const { joint: name, story: storey, position, material, section, verdict } = row;
  const ratio = Number(row.leading_ratio);
  return {
    index,
    name,
    storey,
    at: [row.x_mm, row.y_mm, row.z_mm],
    position,
    material,
    section,
    verdict,
    ratio,
    rank: row.leading_rank,
    checks: [],
  };
}

/** @param {Contents["members"]} members @returns {Member[]} */
function readMembers({ ends, story, kind, shape, section, depth, width, angle }) {
  return Array.from({ length: ends.length / 6 }, (_, row) => ({
    kind: cell(kind, row),
    shape: cell(shape, row),
    section: cell(section, row),
    storey: cell(story, row),
    from: [ends[6 * row], ends[6 * row + 1], ends[6 * row + 2]],
    to: [ends[6 * row + 3], ends[6 * row + 4], ends[6 * row + 5]],
    depth: cell(depth, row),
    width: cell(width, row),
    angle: cell(angle, row),
  }));
}

/** @param {Results} report @param {LimitContents} limits */
export function addLimits(report, { limits, sizeCauses }) {
  Object.assign(report.contents, { limits, sizeCauses });
  report.remembered.clear();
}

/**
 * A check's status as a joint's verdict would name it.
 * @param {string} status
 * @param {string} basis
 * @returns {Tone}
 */
export function toneOf(status, basis) {
  if (status === "not_checked") return "incomplete";
  if (status === "pass") return basis === "detailed" || !basis ? "pass" : "provisional";
  return status === "fail" ? "fail" : "none";
}

/** @param {Results} report @param {Joint} joint @returns {CheckRow[]} */
export function checksOf({ contents: { checks } }, joint) {
  return joint.checks.map((index) => {
    const [status, basis] = [cell(checks.status, index), cell(checks.basis, index)];
    const ratio = Number(cell(checks.ratio, index));
    return {
      index,
      check: cell(checks.check, index),
      direction: cell(checks.direction, index),
      status,
      basis,
      ratio,
      tone: toneOf(status, basis),
    };
  });
}

/**
 * Sorts the worse reading first.
 * @param {Reading} one
 * @param {Reading} other
 */
export function worseFirst(one, other) {
  const [first, second] = [one.ratio, other.ratio].map((ratio) => (Number.isNaN(ratio) ? -1 : Math.min(ratio, 1e9)));
  return TONES.indexOf(one.tone) - TONES.indexOf(other.tone) || second - first;
}

/** @template {Reading} Each @param {Each[]} several @returns {Each | Reading} */
export const worstOf = (several) =>
  several.reduce(
    (/** @type {Reading} */ worst, reading) => (worseFirst(reading, worst) < 0 ? reading : worst),
    NO_READING,
  );

/**
 * The worst tone of these rows, with the highest ratio among those that fail, or else among the `telling` checks.
 * @param {CheckRow[]} rows
 * @param {string[]} telling
 * @returns {Reading}
 */
export function combined(rows, telling) {
  const { tone } = worstOf(rows);
  const speaking = rows.filter((row) =>
    tone === "fail" ? row.tone === "fail" : telling.includes(row.check) && !Number.isNaN(row.ratio),
  );
  const [highest] = speaking.map((row) => ({ ...row, tone })).sort(worseFirst);
  const isTelling = highest && (tone !== "fail" || highest.ratio > 1);
  return { tone, ratio: isTelling ? highest.ratio : NaN, check: highest?.check };
}

/**
 * Returns how each of `report.nodes` stands.
 * @param {Results} report
 * @param {string} lens
 * @returns {Reading[]}
 */
export function readings(report, lens) {
  return remembered(report, `readings ${lens}`, () => {
    const [kind, name] = lens.split(":");
    if (kind === "size") return sizeReadings(report, name);
    const byJoint = remembered(report, "checks", () => report.nodes.map((joint) => checksOf(report, joint)));
    if (kind === "all") {
      // The ratio is the highest that the heat map shows for the joint.
      const ofAnyFamily = report.contents.families.flatMap((family) => family.telling);
      return report.nodes.map(({ verdict, index }) =>
        verdict === "not_applicable"
          ? NO_READING
          : { ...combined(byJoint[index], ofAnyFamily), tone: /** @type {Tone} */ (verdict) },
      );
    }
    const { checks, telling } = checksUnder(report, lens);
    const wanted = new Set(checks);
    return byJoint.map((rows) =>
      combined(
        rows.filter((row) => wanted.has(row.check)),
        telling,
      ),
    );
  });
}

/** @param {Results} report @param {string} lens @returns {{checks: string[], telling: string[]}} */
export function checksUnder({ contents }, lens) {
  const [kind, name] = lens.split(":");
  const checks = kind === "check" ? [name] : contents.strength;
  return (kind === "family" && contents.families.find((family) => family.id === name)) || { checks, telling: checks };
}

/** @param {Results} report @returns {Record<string, any>[]} */
export function limitRows(report) {
  const { limits } = report.contents;
  return remembered(report, "limits", () =>
    Array.from({ length: limits?.count ?? 0 }, (_, row) => record(limits?.rows ?? {}, row)),
  );
}

/** @param {Results} report @param {string | undefined} direction */
function sizeReadings(report, direction) {
  const byJoint = report.nodes.map(() => NO_READING);
  for (const limit of limitRows(report)) {
    if (!limit.leads || (direction && limit.direction !== direction)) continue;
    /** @type {Reading} */
    const reading = { tone: limit.too_small ? "small" : "enough", ratio: Number(limit.usual_ratio) };
    byJoint[limit.joint_row] = worstOf([byJoint[limit.joint_row], reading]);
  }
  return byJoint;
}

/** @param {Results} report */
export const hasSizes = (report) => limitRows(report).some((limit) => limit.leads);

/**
 * Tells whether the sizes are all that can be judged: nothing fails, and no strength is known.
 * @param {Results} report
 */
export const isSizesOnly = (report) =>
  hasSizes(report) && report.joints.every(({ verdict, ratio }) => verdict === "incomplete" && Number.isNaN(ratio));

/** @param {Results} report @param {string} lens */
export function lensTitle({ contents }, lens) {
  const [kind, name] = lens.split(":");
  if (kind === "check") return contents.titles[name];
  if (kind === "family") return contents.families.find((family) => family.id === name)?.title ?? "";
  if (kind === "size") return name ? t("sizeAlong", { direction: name }) : t("lensSize");
  return kind === "strength" ? t("lensStrength") : t("lensAll");
}

/**
 * Returns the worst reading on each of `report.storeys`.
 * @param {Results} report
 * @param {string} lens
 */
export function byStorey(report, lens) {
  return remembered(report, `storeys ${lens}`, () => {
    const all = readings(report, lens);
    return report.storeys.map(({ name }) =>
      worstOf(report.joints.filter((joint) => joint.storey === name).map((joint) => all[joint.index])),
    );
  });
}

/**
 * Returns the joints that the lens says anything of, the worst first.
 * @param {Results} report
 * @param {string} lens
 */
export function ranked(report, lens) {
  const all = readings(report, lens);
  return remembered(report, `ranked ${lens}`, () =>
    report.joints
      .filter((joint) => all[joint.index].tone !== "none")
      .sort((one, other) => worseFirst(all[one.index], all[other.index])),
  );
}

/** @param {Results} report @returns {Record<string, number>} */
export function verdictCounts(report) {
  return Object.fromEntries(
    VERDICTS.map((verdict) => [verdict, report.joints.filter((joint) => joint.verdict === verdict).length]),
  );
}

/**
 * Returns the cards in order: what fails, the columns that are too small, and then the rest.
 * @param {Results} report
 */
export function causesOf({ contents: { causes, sizeCauses = [] } }) {
  const after =
    causes.findLastIndex(({ tone, kind }) => tone === "fail" || kind === "edition" || kind === "waiver") + 1;
  return [...causes.slice(0, after), ...sizeCauses, ...causes.slice(after)];
}

/**
 * Returns the one sentence that answers "is my building all right?".
 * @param {Results} report
 * @returns {{tone: Tone, text: string}}
 */
export function headline(report) {
  const counts = verdictCounts(report);
  const total = report.joints.length;
  const small = report.contents.sizeCauses?.[0]?.joints.length ?? 0;
  if (!total) return { tone: "none", text: t("noJoints") };
  const [failure, ...others] = report.contents.causes.filter(({ tone }) => tone === "fail");
  if (failure?.kind === "input" && !others.length)
    return { tone: "fail", text: t("headlineInput", { cause: failure.title, count: counts.fail, total }) };
  if (counts.fail) return { tone: "fail", text: t("headlineFail", { count: counts.fail, total }) };
  if (small) return { tone: "small", text: t("headlineSmall", { count: small, total }) };
  if (isSizesOnly(report)) return { tone: "incomplete", text: t("headlineEnough") };
  if (counts.incomplete)
    return { tone: "incomplete", text: t("headlineIncomplete", { count: counts.incomplete, total }) };
  if (counts.provisional)
    return { tone: "provisional", text: t("headlineProvisional", { count: counts.provisional, total }) };
  return { tone: "pass", text: t("headlinePass", { count: total }) };
}
