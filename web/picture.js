// The picture of a question's first input. It is shown as an image, in which nothing can run.
// The worker that found it stays, and draws it again for each view and each width.
"use strict";

/** The least size of a picture's text on the screen, in pixels. */
const leastTextSize = 11;

/**
 * Returns the question that draws what another is about: its set, or its count or bound along one variable.
 * @param {Question} about @returns {Question | undefined}
 */
function pictureQuestion(about) {
  const command = catalog.commands.find(({ draws }) => draws);
  if (!command) return undefined;
  const values = valuesOf(about);
  const objective = values.get("objective");
  const boundFlag = `--${about.command.name}`;
  const isBound = objective !== undefined && command.fields.some(({ name }) => name === boundFlag);
  const isGraph = /^[^,]+$/.test(values.get("--by") ?? "") && (isBound || about.command.name === "count");
  if (isGraph && isBound) values.set(boundFlag, objective);
  if (!isGraph) values.delete("--by");
  for (const name of ["--to", "--stats", "--trace"]) values.delete(name);
  return { ...about, command, values };
}

/**
 * @typedef {object} Scene
 * @property {Question} question the one that draws it
 * @property {Easel} easel
 * @property {View | undefined} view the one that is wanted, if it shows three variables
 * @property {Pose} [drawn]
 * @property {boolean} [isPainting]
 */

class Picture {
  #image = select("#picture", HTMLImageElement);
  #section = byId("picture-section");
  #onTurn;

  /** @type {Scene | undefined} */
  #scene;

  /** @type {{about: Question} | undefined} The latest call to draw. An earlier one has nothing more to say. */
  #order;

  /** @param {(view: string | undefined) => void} onTurn hears each new view, or nothing for the default */
  constructor(onTurn) {
    this.#onTurn = onTurn;
    listenForDrags(this.#image, (right, down) => this.#turn((view) => dragged(view, right, down)));
    byId("view-reset").addEventListener("click", () => this.#turn(() => viewFrom(catalog.defaultView)));
    byId("picture-stop").addEventListener("click", () => activity.stop());
    byId("picture-news").addEventListener("click", () => this.#section.scrollIntoView({ block: "nearest" }));
    byId("picture-retry").addEventListener("click", () => {
      const about = this.#order?.about;
      if (about) activity.during((signal) => this.draw(about, signal));
    });
    new ResizeObserver(() => this.#paint()).observe(this.#section);
  }

  hide() {
    this.#scene?.easel.close();
    this.#scene = undefined;
    this.#order = undefined;
    this.#section.hidden = true;
    byId("figure").hidden = true;
    byId("picture-state").hidden = true;
    showText("picture-news", "");
  }

  /** Draws what another question is about. @param {Question} about @param {AbortSignal} signal */
  async draw(about, signal) {
    const question = pictureQuestion(about);
    if (!question) return;
    const order = { about };
    this.#order = order;
    this.#explain("Drawing the picture…", { button: "picture-stop" });
    const progress = (/** @type {string} */ line) => (byId("picture-progress").textContent = line);
    const outcome = await activity.run(invocationOf(question), signal, { task: "draw", progress });
    if (outcome.status !== null) return this.show(about, outcome, question);
    if (order === this.#order) this.#explain("The picture was stopped.", { button: "picture-retry" });
  }

  /**
   * Shows what a run has drawn.
   * @param {Question} about @param {Outcome} outcome @param {Question} question the one that was run
   */
  async show(about, { easel, stdout, stderr }, question = about) {
    if (!easel) return this.#explain("There is no picture.", { reason: `There is none: ${allInWords(stderr)}` });
    /** @type {Scene} */
    const scene = { question, easel, view: undefined, isPainting: true };
    this.#scene = scene;
    if (isOfSpace(await stdout.text())) scene.view = viewFrom(about.values.get("--view") ?? "");
    if (scene !== this.#scene) return;
    this.#section.hidden = false;
    this.#image.tabIndex = scene.view ? 0 : -1;
    this.#image.role = scene.view ? "application" : null; // a screen reader then passes the arrow keys on
    byId("view").hidden = !scene.view;
    scene.isPainting = false;
    await this.#paint();
  }

  /**
   * Says why no picture is there, in its place and beside the status.
   * @param {string} news @param {{reason?: string, button?: string}} more the button is the id of one to offer
   */
  #explain(news, { reason = news, button } = {}) {
    const hadFocus = byId("picture-state").contains(document.activeElement);
    this.#section.hidden = false;
    byId("figure").hidden = true;
    byId("picture-state").hidden = false;
    showText("picture-news", news);
    byId("picture-note").textContent = reason;
    byId("picture-progress").textContent = "";
    for (const id of ["picture-stop", "picture-retry"]) byId(id).hidden = id !== button;
    if (button && hadFocus) byId(button).focus();
  }

  /** @param {(view: View) => View} change */
  #turn(change) {
    const scene = this.#scene;
    if (!scene?.view) return;
    scene.view = change(scene.view);
    const view = viewText(scene.view);
    this.#onTurn(view === catalog.defaultView ? undefined : view);
    this.#paint();
  }

  /** Returns the pose that a scene wants, unless it is drawn so. @param {Scene} scene @returns {Pose | undefined} */
  #nextPose({ view, drawn }) {
    const ems = Math.floor(this.#section.clientWidth / leastTextSize);
    const pose = { view: view ? viewText(view) : "", ems };
    return pose.view === drawn?.view && pose.ems === drawn.ems ? undefined : pose;
  }

  /** Draws one pose at a time, and passes over those that the hand has left by then. */
  async #paint() {
    const scene = this.#scene;
    if (!scene || scene.isPainting) return;
    scene.isPainting = true;
    for (let pose; scene === this.#scene && (pose = this.#nextPose(scene)); scene.drawn = pose) {
      const svg = await scene.easel.draw(pose);
      if (scene !== this.#scene) return;
      if (svg === undefined) return this.#explain("The picture could not be drawn.");
      await this.#display(svg, scene.question, pose);
    }
    scene.isPainting = false;
  }

  /** @param {string} svg @param {Question} question @param {Pose} pose */
  async #display(svg, question, { view }) {
    const earlier = this.#image.src;
    this.#image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    byId("picture-state").hidden = true;
    showText("picture-news", "");
    byId("figure").hidden = false;
    byId("view-note").textContent = `Drag it, or use the arrow keys. The view is ${view}`;
    offerFormats("picture-downloads", withValues(question, { "--view": view }));
    await this.#image.decode().catch(() => {}); // it fails if a later picture has taken its place
    URL.revokeObjectURL(earlier);
  }
}
