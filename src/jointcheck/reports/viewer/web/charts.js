// The columns' P-M curves with their loads, and the curve of confined concrete.

import { h } from "./dom.js";
import { measure, t } from "./format.js";
import { cell } from "./report.js";

/** @typedef {[number, number, string?]} ChartPoint in N, mm and MPa, with the name of its combination */
/**
 * @typedef {{colour: string, points: ChartPoint[], radius?: number, isHollow?: boolean}} Series a line, unless it has a
 *   radius
 */

const SIDES = [
  ["below", "#1d4ed8"],
  ["above", "#c2660a"],
];

/**
 * Returns round figures that span the range.
 * @param {number} low
 * @param {number} high
 */
export function ticks(low, high) {
  const rough = (high - low) / 4 || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const count = Math.max(Math.ceil(high / step) - first, 1) + 1;
  return Array.from({ length: count }, (_, index) => Number(((first + index) * step).toPrecision(8)));
}

/** @param {ChartPoint} point */
const isKnown = ([x, y]) => Number.isFinite(Number(x) + Number(y));

/**
 * @param {string} title
 * @param {[string, Unit][]} axes each a symbol and its unit
 * @param {Series[]} series
 */
function chart(title, axes, series) {
  const points = series.flatMap((each) => each.points).filter(isKnown);
  const marks = axes.map(([, unit], axis) => {
    const values = points.map((point) => Number(point[axis]) / unit.size);
    return ticks(Math.min(0, ...values), Math.max(0, ...values));
  });
  const pixel = (/** @type {number} */ value, /** @type {number} */ axis) => {
    const share = (value - marks[axis][0]) / (marks[axis][marks[axis].length - 1] - marks[axis][0]);
    return axis ? 225 - 190 * share : 58 + 215 * share;
  };
  const place = (/** @type {ChartPoint} */ point) =>
    axes.map(([, unit], axis) => pixel(Number(point[axis]) / unit.size, axis));
  /** @type {(x: number, y: number, anchor: string, words: string | number) => VNode} */
  const text = (x, y, anchor, words) => h("text", { x, y, "text-anchor": anchor }, words);
  const rule = (/** @type {string} */ d, /** @type {number} */ value) =>
    h("path", { d, stroke: value ? "#e7e9ec" : "#8a929c" });
  const drawn = series.map(({ points: all, colour, radius, isHollow }) => {
    const known = all.filter(isKnown);
    if (!radius)
      return h("polyline", {
        points: known.flatMap(place).join(" "),
        fill: "none",
        stroke: colour,
        "stroke-width": 1.5,
      });
    return known.map((point) => {
      const [cx, cy] = place(point);
      const hint = [point[2], ...axes.map(([symbol, unit], axis) => `${symbol} ${measure(Number(point[axis]), unit)}`)];
      return h(
        "circle",
        { cx, cy, r: radius, stroke: colour, fill: isHollow ? "#fff" : colour },
        h("title", {}, hint.join(", ")),
      );
    });
  });
  return h(
    "svg.chart",
    { viewBox: "0 0 300 258", role: "img", "aria-label": title },
    h("text.heading", { x: 165, y: 12, "text-anchor": "middle" }, title),
    marks[0].map((value) => [rule(`M${pixel(value, 0)} 35V225`, value), text(pixel(value, 0), 238, "middle", value)]),
    marks[1].map((value) => [rule(`M58 ${pixel(value, 1)}H273`, value), text(54, pixel(value, 1) + 3, "end", value)]),
    text(165, 253, "middle", `${axes[0][0]} (${axes[0][1].typeset})`),
    text(4, 25, "start", `${axes[1][0]} (${axes[1][1].typeset})`),
    drawn,
  );
}

/**
 * @param {Results} report
 * @param {Joint} joint
 * @param {import("./working.js").Worked} worked a strong-column row
 * @param {Interaction} interaction
 */
export function interactionChart(
  report,
  joint,
  worked,
  { curves, curve, firstAxis, combinations, seismic, loads, moments },
) {
  const axis = worked.direction === cell(firstAxis, joint.index) ? 0 : 1;
  const recorded = (/** @type {string} */ name) => Number(worked.steps.find((step) => step.name === name)?.value);
  /** @type {Series[]} */
  const series = SIDES.flatMap(([side, colour], isUpper) => {
    if (!worked.steps.some((step) => step.name === `Pu_${side}`)) return [];
    const column = joint.index + isUpper * report.nodes.length;
    const concrete = curves[cell(curve, column)];
    const [squash, plastic] = ["Ag", "Zc"].map((name) => recorded(`${name}_${side}`) * recorded(`Fy_${side}`));
    /** @type {ChartPoint[]} */
    const outline = concrete
      ? concrete[0].map((load, point) => [concrete[1 + axis][point] * 1e6, load * 1e3])
      : [
          [0, -squash],
          [plastic, 0],
          [0, squash],
        ];
    /** @type {(isSeismic: boolean) => ChartPoint[]} */
    const acting = (isSeismic) =>
      combinations.flatMap((name, index) => {
        const at = column * combinations.length + index;
        return seismic[index] === isSeismic
          ? loads.map((load) => /** @type {ChartPoint} */ ([cell(moments[axis], at) * 1e6, cell(load, at) * 1e3, name]))
          : [];
      });
    /** @type {ChartPoint} */
    const used = [recorded(concrete ? `Mnc_${side}` : `Mpc_${side}`), recorded(`Pu_${side}`), worked.combination];
    return [
      { colour, points: outline },
      { colour, points: acting(false), radius: 1.8, isHollow: true },
      { colour, points: acting(true), radius: 1.8 },
      { colour, points: worked.combination ? [used] : [], radius: 4.5, isHollow: true },
    ];
  });
  const { moment, force } = report.contents.units;
  if (!series.some(({ points }) => points.some(isKnown))) return null;
  return h(
    "figure",
    {},
    chart(
      t("curves"),
      [
        ["M", moment],
        ["P", force],
      ],
      series,
    ),
    h("figcaption.dim", {}, t("curveColours"), " ", t("curveMarkers")),
  );
}

/**
 * @param {Results} report
 * @param {[number[], number[]]} curve strains and stresses
 */
export function confinedChart({ contents: { units } }, [strain, stress]) {
  const series = [
    { colour: SIDES[0][1], points: strain.map((value, index) => /** @type {ChartPoint} */ ([value, stress[index]])) },
  ];
  return h(
    "figure",
    {},
    chart(
      t("confinedConcrete"),
      [
        ["ε", units.percent],
        ["f", units.stress],
      ],
      series,
    ),
  );
}
