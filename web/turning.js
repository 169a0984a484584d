// From dragging and arrow keys to changes of the view, in degrees.
"use strict";

/** @typedef {{azimuth: number, elevation: number}} View */

const degreesPerPixel = 0.5;

/** @type {Record<string, [number, number] | undefined>} Each arrow key acts as a drag of so many pixels. */
const arrowDrags = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20] };

/** How far a finger goes sideways, in pixels, before it turns a picture. Up and down, it scrolls the page. */
const leastSwipe = 8;

/** Reports whether an SVG shows three variables, as its root element then states a view. @param {string} svg */
const isOfSpace = (svg) => /\sdata-view="/.test(/<svg\s[^>]*>/.exec(svg)?.[0] ?? "");

/** Reads a view as --view takes it, or else returns the default. @param {string} text @returns {View} */
function viewFrom(text) {
  const angles = text.replaceAll("−", "-").split(",").map(Number);
  if (angles.length !== 2 || !angles.every(Number.isFinite)) return viewFrom(catalog.defaultView);
  return { azimuth: angles[0], elevation: angles[1] };
}

/** Returns a view as --view takes it. @param {View} view */
const viewText = ({ azimuth, elevation }) => [azimuth, elevation].map((angle) => Number(angle.toFixed(2))).join();

/**
 * Returns a view after a drag. The near side follows the hand, so the eye goes the other way; it stops at the poles.
 * @param {View} view @param {number} right @param {number} down
 */
function dragged({ azimuth, elevation }, right, down) {
  return {
    azimuth: (azimuth - right * degreesPerPixel) % 360,
    elevation: Math.max(-90, Math.min(90, elevation + down * degreesPerPixel)),
  };
}

/**
 * Reports each drag on an element, by mouse, finger or key, for as long as it can take the focus.
 * @param {HTMLElement} element @param {(right: number, down: number) => void} onDrag
 */
function listenForDrags(element, onDrag) {
  let last = { x: 0, y: 0 };
  let isTurning = false;
  element.addEventListener("pointerdown", (event) => {
    if (element.tabIndex < 0 || !event.isPrimary || event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    isTurning = event.pointerType === "mouse";
    last = { x: event.clientX, y: event.clientY };
  });
  element.addEventListener("pointermove", (event) => {
    if (!event.isPrimary || !element.hasPointerCapture(event.pointerId)) return;
    const [right, down] = [event.clientX - last.x, event.clientY - last.y];
    isTurning ||= Math.abs(right) > Math.max(Math.abs(down), leastSwipe);
    if (!isTurning) return;
    onDrag(right, down);
    last = { x: event.clientX, y: event.clientY };
  });
  element.addEventListener("keydown", (event) => {
    const drag = arrowDrags[event.key];
    if (!drag || element.tabIndex < 0 || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    onDrag(...drag);
  });
}
