// The area that a drawing fills: it knows its size, and moves its camera by mouse and keyboard.

import { UNCHANGED, h, redraw } from "./dom.js";
import { t } from "./format.js";
import { iconButton } from "./parts.js";

const ZOOM_STEP = 1.25;
const [LEAST_ZOOM, MOST_ZOOM] = [0.5, 24];
const LEAST_DRAG = 4; // pixels; a shorter one is a click
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-24, 0], ArrowRight: [24, 0], ArrowUp: [0, -24], ArrowDown: [0, 24] };

/**
 * Zooms about a point, given from the stage's centre.
 * @param {Camera} camera
 * @param {number} factor
 * @param {Point} about
 */
export function zoomBy(camera, factor, [x, y] = [0, 0]) {
  const change = Math.min(Math.max(camera.zoom * factor, LEAST_ZOOM), MOST_ZOOM) / camera.zoom;
  Object.assign(camera, { zoom: camera.zoom * change, x: x + (camera.x - x) * change, y: y + (camera.y - y) * change });
}

/**
 * @param {Camera} camera
 * @param {Point} step in pixels
 * @param {boolean} turns
 */
function moveBy(camera, [across, down], turns) {
  if (turns)
    Object.assign(camera, {
      turn: camera.turn + across / 160,
      tilt: Math.min(Math.max(camera.tilt + down / 160, -0.6), Math.PI / 2),
    });
  else Object.assign(camera, { x: camera.x + across, y: camera.y + down });
}

/** @param {Camera} camera */
const refit = (camera) => Object.assign(camera, { zoom: 1, x: 0, y: 0 });

/** @param {Camera} camera @param {PointerEvent} press @param {boolean} turns */
function followDrag(camera, press, turns) {
  let last = press;
  const move = (/** @type {PointerEvent} */ event) => {
    if (!camera.dragging && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < LEAST_DRAG)
      return;
    camera.dragging = true;
    moveBy(
      camera,
      [event.clientX - last.clientX, event.clientY - last.clientY],
      turns && !event.shiftKey && press.button === 0,
    );
    last = event;
    redraw();
  };
  addEventListener("pointermove", move);
  addEventListener(
    "pointerup",
    () => {
      removeEventListener("pointermove", move);
      // The click that ends a drag must still see that it was one.
      setTimeout(() => {
        camera.dragging = false;
        redraw();
      });
    },
    { once: true },
  );
  return UNCHANGED;
}

/** @param {Camera} camera @param {KeyboardEvent} event @param {boolean} turns */
function followKey(camera, event, turns) {
  if (ARROWS[event.key]) moveBy(camera, ARROWS[event.key], turns && !event.shiftKey);
  else if (event.key === "+" || event.key === "=") zoomBy(camera, ZOOM_STEP);
  else if (event.key === "-") zoomBy(camera, 1 / ZOOM_STEP);
  else if (event.key === "0") refit(camera);
  else return;
  event.preventDefault();
}

/** @param {any} element @param {Camera} camera */
function measureStage(element, camera) {
  if (camera.size.width === element.clientWidth && camera.size.height === element.clientHeight) return;
  camera.size = { width: element.clientWidth, height: element.clientHeight };
  redraw();
}

/**
 * @param {Camera} camera
 * @param {{label: string, turns?: boolean}} options
 * @param {() => Children} describe is called once the size is known
 */
export function stage(camera, { label, turns = false }, describe) {
  const hook = (/** @type {HTMLElement} */ element, /** @type {boolean} */ isNew) => {
    if (isNew) new ResizeObserver(redraw).observe(element);
    if (element.isConnected) measureStage(element, camera);
  };
  const onwheel = (/** @type {any} */ event) => {
    event.preventDefault();
    const { left, top, width, height } = event.currentTarget.getBoundingClientRect();
    zoomBy(camera, ZOOM_STEP ** -Math.max(Math.min(event.deltaY / 100, 1), -1), [
      event.clientX - left - width / 2,
      event.clientY - top - height / 2,
    ]);
  };
  const onpointerdown = (/** @type {PointerEvent} */ event) => followDrag(camera, event, turns);
  const onkeydown = (/** @type {KeyboardEvent} */ event) => followKey(camera, event, turns);
  return h(
    "div.stage",
    {
      class: camera.dragging && "dragging",
      tabindex: 0,
      role: "group",
      "aria-label": label,
      hook,
      onwheel,
      onpointerdown,
      onkeydown,
    },
    camera.size.width > 0 && describe(),
    h(
      "div.zoom",
      {},
      iconButton("plus", t("zoomIn"), () => zoomBy(camera, ZOOM_STEP)),
      iconButton("minus", t("zoomOut"), () => zoomBy(camera, 1 / ZOOM_STEP)),
      iconButton("fit", t("zoomFit"), () => refit(camera)),
    ),
  );
}

/**
 * Shows a drawing that jointcheck made as SVG, in which all text is already escaped.
 * @param {Camera} camera
 * @param {string} label
 * @param {string} markup
 */
export function drawingStage(camera, label, markup) {
  const hook = (/** @type {any} */ element) => {
    if (element.markup !== markup) element.innerHTML = element.markup = markup;
  };
  const transform = `translate(${camera.x}px, ${camera.y}px) scale(${camera.zoom})`;
  return stage(camera, { label }, () => h("div.drawing", { hook, style: { transform } }));
}
