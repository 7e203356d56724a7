// The logic of a grid with Excel's habits: ranges, moving, the clipboard and filling. It knows nothing of the page.

/** @typedef {[number, number]} Cell a row and a column, from zero */
/** @typedef {{top: number, left: number, bottom: number, right: number}} CellRange */
/** @typedef {[number, number, string]} Edit */
/** @typedef {(row: number, column: number) => string} TextAt */

/** @param {Cell} one @param {Cell} other @returns {CellRange} */
export const rangeOf = (one, other) => ({
  top: Math.min(one[0], other[0]),
  left: Math.min(one[1], other[1]),
  bottom: Math.max(one[0], other[0]),
  right: Math.max(one[1], other[1]),
});

/** @param {CellRange} range @param {Cell} cell */
export const contains = ({ top, left, bottom, right }, [row, column]) =>
  row >= top && row <= bottom && column >= left && column <= right;

/** @param {CellRange} range @returns {Cell[][]} */
function cellsOf({ top, left, bottom, right }) {
  return Array.from({ length: bottom - top + 1 }, (_, down) =>
    Array.from({ length: right - left + 1 }, (__, across) => [top + down, left + across]),
  );
}

/**
 * Returns the cell of an address such as B3, or null.
 * @param {string} address
 * @returns {Cell | null}
 */
export function cellAt(address) {
  const parts = /^([A-Z]+)(\d+)/.exec(address);
  return (
    parts && [Number(parts[2]) - 1, [...parts[1]].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1]
  );
}

/**
 * Returns the first cell of the merged range that holds this one, or else the cell itself.
 * @param {CellRange[]} merged
 * @param {Cell} cell
 * @returns {Cell}
 */
export function firstOfMerged(merged, cell) {
  const range = merged.find((each) => contains(each, cell));
  return range ? [range.top, range.left] : cell;
}

/**
 * Takes one step, over the whole of a merged range. It stays put at the edge.
 * @param {Cell} from
 * @param {Cell} step
 * @param {CellRange} bounds
 * @param {CellRange[]} merged
 * @returns {Cell}
 */
export function stepped(from, [down, across], bounds, merged) {
  const here = merged.find((range) => contains(range, from)) ?? rangeOf(from, from);
  /** @type {Cell} */
  const next = [(down > 0 ? here.bottom : here.top) + down, (across > 0 ? here.right : here.left) + across];
  return contains(bounds, next) ? firstOfMerged(merged, next) : from;
}

/**
 * Jumps as Ctrl and an arrow do: to the end of this run of filled cells, or to the start of the next.
 * @param {Cell} from
 * @param {Cell} step
 * @param {CellRange} bounds
 * @param {TextAt} textAt
 * @returns {Cell}
 */
export function jumped(from, [down, across], bounds, textAt) {
  /** @type {(cell: Cell) => Cell} */
  const after = ([row, column]) => [row + down, column + across];
  const isInRun = Boolean(textAt(...from) && textAt(...after(from)));
  let cell = from;
  while (contains(bounds, after(cell)) && (!isInRun || textAt(...after(cell)))) {
    cell = after(cell);
    if (!isInRun && textAt(...cell)) break;
  }
  return cell;
}

/**
 * Returns a range as Excel puts it on the clipboard.
 * @param {CellRange} range
 * @param {TextAt} textAt
 */
export function copied(range, textAt) {
  const quoted = (/** @type {string} */ text) => (/[\t\n]|^"/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return cellsOf(range)
    .map((cells) => cells.map((cell) => quoted(textAt(...cell))).join("\t"))
    .join("\n");
}

/**
 * Reads the clipboard as Excel fills it.
 * @param {string} text
 */
export function pastedRows(text) {
  /** @type {string[][]} */
  const rows = [[]];
  const cells = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/gy;
  for (const [, quoted, plain, end] of text.replace(/\r\n?/g, "\n").replace(/\n$/, "").matchAll(cells)) {
    rows[rows.length - 1].push((quoted?.replaceAll('""', '"') ?? plain).replace(/[^\S\n]+/g, " ").trim());
    if (end === "") break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}

/**
 * Returns the edits that a paste makes. A block is repeated over a range that it fits a whole number of times.
 * @param {string[][]} rows
 * @param {CellRange} range
 * @returns {Edit[]}
 */
export function pasted(rows, range) {
  const [height, width] = [rows.length, Math.max(...rows.map((row) => row.length))];
  const repeats = (range.bottom - range.top + 1) % height === 0 && (range.right - range.left + 1) % width === 0;
  const target = repeats ? range : { ...range, bottom: range.top + height - 1, right: range.left + width - 1 };
  return cellsOf(target)
    .flat()
    .map(([row, column]) => [row, column, rows[(row - range.top) % height][(column - range.left) % width] ?? ""]);
}

/**
 * Returns the edits of Ctrl+D: the top row is copied down, or a single row takes the one above it.
 * @param {CellRange} range
 * @param {TextAt} textAt
 * @returns {Edit[]}
 */
export function filledDown(range, textAt) {
  const source = range.top === range.bottom ? range.top - 1 : range.top;
  return source < 0
    ? []
    : cellsOf({ ...range, top: source + 1 })
        .flat()
        .map(([row, column]) => [row, column, textAt(source, column)]);
}
