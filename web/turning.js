// From dragging and arrow keys to changes of the view, in degrees.
"use strict";

/** @typedef {{azimuth: number, elevation: number}} View */

const degreesPerPixel = 0.5;

/** @type {Record<string, [number, number] | undefined>} Each arrow key acts as a drag of so many pixels. */
const arrowDrags = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20] };

/** Returns the view that the root element of an SVG states, if it shows three variables. @param {string} svg @returns {View | undefined} */
function viewIn(svg) {
  const [root] = /<svg\s[^>]*>/.exec(svg) ?? [""];
  const match = /\sdata-view="([^",]+),([^",]+)"/.exec(root);
  return match ? { azimuth: Number(match[1]), elevation: Number(match[2]) } : undefined;
}

/** Returns a view as --view takes it. @param {View} view */
const viewText = ({ azimuth, elevation }) => `${Math.round(azimuth)},${Math.round(elevation)}`;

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
  element.addEventListener("pointerdown", (event) => {
    if (element.tabIndex < 0 || !event.isPrimary || event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    last = { x: event.clientX, y: event.clientY };
  });
  element.addEventListener("pointermove", (event) => {
    if (!event.isPrimary || !element.hasPointerCapture(event.pointerId)) return;
    onDrag(event.clientX - last.x, event.clientY - last.y);
    last = { x: event.clientX, y: event.clientY };
  });
  element.addEventListener("keydown", (event) => {
    const drag = arrowDrags[event.key];
    if (!drag || element.tabIndex < 0 || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    onDrag(...drag);
  });
}
