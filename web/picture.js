// The picture of a question's first input. It is shown as an image, in which nothing can run.
// One of three variables is turned by drawing it again from another view.
"use strict";

class Picture {
  #image = select("#picture", HTMLImageElement);
  #onTurn;

  /** @type {{question: Question, wanted: View, drawn: string, isDrawing: boolean} | undefined} Set if the picture turns. */
  #scene;

  /** @param {(question: Question) => void} onTurn hears the question that draws each new view */
  constructor(onTurn) {
    this.#onTurn = onTurn;
    listenForDrags(this.#image, (right, down) => this.#turn(right, down));
  }

  hide() {
    this.#scene = undefined;
    byId("picture-section").hidden = true;
  }

  /** Draws the set that another question is about. @param {Question} about @param {AbortSignal} signal */
  async draw(about, signal) {
    const command = catalog.commands.find(({ draws }) => draws);
    if (!command) return;
    const question = withValues({ ...about, command, inputs: about.inputs.slice(0, 1) }, { "--to": "", "--stats": "" });
    await this.show(question, await activity.run(invocationOf(question), signal), signal);
  }

  /** Shows what a question has drawn. @param {Question} question @param {Outcome} outcome @param {AbortSignal} signal */
  async show(question, outcome, signal) {
    const view = viewIn(await outcome.stdout.text());
    if (signal.aborted) return;
    this.#scene = view && { question, wanted: view, drawn: viewText(view), isDrawing: false };
    this.#image.tabIndex = view ? 0 : -1;
    this.#image.role = view ? "application" : null; // a screen reader then passes the arrow keys on
    await this.#display(question, outcome);
  }

  /** @param {Question} question @param {Outcome} outcome */
  async #display(question, { status, stdout, stderr }) {
    const isDrawn = status === ExitStatus.answered;
    const hint = this.#scene ? `Turn it by dragging, or with the arrow keys: --view ${this.#scene.drawn}` : "";
    showText("picture-note", isDrawn ? hint : `There is none: ${stderr.replace(/^autohull: /gm, "")}`);
    byId("picture-section").hidden = false;
    byId("figure").hidden = !isDrawn;
    if (!isDrawn) return;
    offerFormats("picture-downloads", question);
    URL.revokeObjectURL(this.#image.src);
    this.#image.src = URL.createObjectURL(new Blob([stdout], { type: "image/svg+xml" }));
    await this.#image.decode().catch(() => {}); // it fails if a later picture has taken its place
  }

  /** Draws one view at a time, and passes over those that the hand has left by then. @param {number} right @param {number} down */
  async #turn(right, down) {
    const scene = this.#scene;
    if (!scene) return;
    scene.wanted = dragged(scene.wanted, right, down);
    if (scene.isDrawing) return;
    scene.isDrawing = true;
    await activity.during(async (signal) => {
      while (scene.drawn !== viewText(scene.wanted)) {
        const view = viewText(scene.wanted);
        const question = withValues(scene.question, { "--view": view });
        const outcome = await activity.run(invocationOf(question), signal);
        if (signal.aborted) return;
        scene.drawn = view;
        this.#onTurn(question);
        await this.#display(question, outcome);
      }
    });
    scene.isDrawing = false;
  }
}
