// Describes a page as plain objects, and brings the real page into line with them. Text is only ever set as text.

const SVG_TAGS = new Set(["svg", "g", "path", "circle", "rect", "line", "polygon", "polyline", "text", "title"]);
const PROPERTIES = new Set(["value", "checked"]);
const NO_ATTRIBUTE = new Set(["key", "hook"]);

/**
 * Describes an element, such as h("p.dim", {}, "text"). Beside attributes, `props` may hold `on...` handlers, a `style`
 * object, a `key` that tells it from its neighbours, and a `hook` that is given the real element after each drawing.
 * @param {string} selector
 * @param {Props} props
 * @param {Children[]} children
 * @returns {VNode}
 */
export function h(selector, props = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const names = [...classes, props.class].filter(Boolean).join(" ");
  return {
    tag,
    identity: `${selector} ${props.key ?? ""}`,
    props: { ...props, class: names || undefined },
    children: flattened(children),
  };
}

/** @param {Children} children @param {VNode[]} nodes */
function flattened(children, nodes = []) {
  if (Array.isArray(children)) children.forEach((child) => flattened(child, nodes));
  else if (children && typeof children === "object") nodes.push(children);
  else if (children || children === 0)
    nodes.push({ tag: "#text", identity: "", props: {}, children: [], text: String(children) });
  return nodes;
}

/** @type {{root: Element, describe: () => Children, shown: VNode[], isDue: boolean} | null} */
let page = null;
/** @type {(() => void)[]} */
let hooks = [];

/**
 * Shows what `describe` returns in `root`, now and after every event.
 * @param {Element} root
 * @param {() => Children} describe
 */
export function mount(root, describe) {
  root.replaceChildren();
  page = { root, describe, shown: [], isDue: false };
  redraw();
}

export function redraw() {
  const current = page;
  if (!current || current.isDue) return;
  current.isDue = true;
  queueMicrotask(() => {
    // Removing a focused box fires its handlers, which must not start a drawing within this one.
    try {
      const wanted = flattened(current.describe());
      patchChildren(current.root, current.shown, wanted);
      current.shown = wanted;
    } finally {
      current.isDue = false;
    }
    const due = hooks;
    hooks = [];
    due.forEach((hook) => hook());
  });
}

/**
 * Runs `action` once the page has been drawn again.
 * @param {() => void} action
 */
export function afterDrawing(action) {
  hooks.push(action);
  redraw();
}

/** @param {Element} parent @param {VNode[]} old @param {VNode[]} wanted */
function patchChildren(parent, old, wanted) {
  /** @type {Map<string, VNode[]>} */
  const spare = new Map();
  for (const node of [...old].reverse()) spare.get(node.identity)?.push(node) ?? spare.set(node.identity, [node]);
  const matches = wanted.map((node) => spare.get(node.identity)?.pop());
  for (const node of [...spare.values()].flat()) node.element.remove();
  let next = parent.firstChild;
  wanted.forEach((node, index) => {
    patch(node, matches[index]);
    if (node.element === next) next = node.element.nextSibling;
    else parent.insertBefore(node.element, next);
  });
}

/** @param {VNode} node @param {VNode | undefined} old */
function patch(node, old) {
  if (node === old) return;
  node.element = old?.element ?? created(node);
  if (node.tag === "#text") {
    if (node.text !== old?.text) node.element.data = node.text;
    return;
  }
  if (node.children.length || old?.children.length) patchChildren(node.element, old?.children ?? [], node.children);
  const before = old?.props ?? {};
  for (const name in before) if (!(name in node.props)) setProp(node.element, name, undefined, before[name]);
  for (const name in node.props) {
    if (node.props[name] !== before[name] || isOutOfStep(node, name))
      setProp(node.element, name, node.props[name], before[name]);
  }
  if (node.props.hook) hooks.push(() => node.props.hook(node.element, !old));
}

/**
 * A list or a tick box shows what is saved. A text box keeps what is being typed.
 * @param {VNode} node
 * @param {string} name
 */
function isOutOfStep(node, name) {
  return (name === "checked" || (name === "value" && node.tag === "select")) && node.element[name] !== node.props[name];
}

/** @param {VNode} node */
function created({ tag }) {
  if (tag === "#text") return document.createTextNode("");
  return SVG_TAGS.has(tag) ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
}

/** @param {any} element @param {string} name @param {any} value @param {any} before */
function setProp(element, name, value, before) {
  if (NO_ATTRIBUTE.has(name)) return;
  if (name.startsWith("on")) element[name] = value && withRedraw(value);
  else if (name === "style")
    for (const part in { ...before, ...value }) element.style.setProperty(part, value?.[part] ?? "");
  else if (PROPERTIES.has(name)) element[name] = value ?? "";
  else if (value === undefined || value === null || (value === false && !name.startsWith("aria-")))
    element.removeAttribute(name);
  else element.setAttribute(name, value === true && !name.startsWith("aria-") ? "" : value);
}

export const UNCHANGED = Symbol("nothing to draw again");

/** @param {(event: Event) => unknown} handler */
function withRedraw(handler) {
  return (/** @type {Event} */ event) => {
    if (handler(event) !== UNCHANGED) redraw();
  };
}
