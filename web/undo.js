// The questions to which Ctrl+Z leads back. The page keeps every step itself, typing too: the browser's own
// list knows only of texts, and goes wrong once a script has replaced one.
"use strict";

/** How many steps can be undone, and how many of those may be replacements, which can hold large files. */
const [mostSteps, mostReplacements] = [500, 20];

/** Edits of one control are one step until the user pauses so long, in milliseconds. */
const stepPause = 1000;

/**
 * @typedef {object} Step
 * @property {Question} question
 * @property {boolean} wasAsked
 * @property {Place} [place] the control whose edit led away from it. A replacement has none
 */

class Steps {
  /** @type {{undo: Step[], redo: Step[]}} The nearest last. */
  #ways = { undo: [], redo: [] };

  /** Until when an edit may join the last step. */
  #deadline = 0;

  /** Keeps the question that a change leaves. @param {Step} step */
  record(step) {
    const { undo } = this.#ways;
    const now = performance.now();
    const joins = step.place !== undefined && step.place === undo.at(-1)?.place && now < this.#deadline;
    if (!joins) undo.push(step);
    const replacements = () => undo.filter(({ place }) => place === undefined).length;
    while (undo.length > mostSteps || replacements() > mostReplacements) undo.shift();
    this.#ways.redo = [];
    this.#deadline = now + stepPause;
  }

  /** Makes the next edit a step of its own. */
  close() {
    this.#deadline = 0;
  }

  /** Returns the nearest step in one direction, if there is one. @param {Way} way @param {Step} present */
  take(way, present) {
    const step = this.#ways[way].pop();
    if (step) this.#ways[way === "undo" ? "redo" : "undo"].push({ ...present, place: step.place });
    this.close();
    return step;
  }
}
