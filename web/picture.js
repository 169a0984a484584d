// The picture of a question's first input. It is shown as an image, in which nothing can run.
"use strict";

const picture = (() => {
  const plotCommand = catalog.commands.find((command) => command.draws) ?? catalog.commands[0];
  const image = select("#picture", HTMLImageElement);

  /** @param {Question} question @param {Outcome} outcome */
  async function show(question, { status, stdout, stderr }) {
    if (status === null) return;
    const isDrawn = status === ExitStatus.answered;
    byId("picture-section").hidden = false;
    byId("figure").hidden = !isDrawn;
    showText("picture-note", isDrawn ? "" : `There is none: ${stderr.replace(/^autohull: /gm, "")}`);
    if (!isDrawn) return;
    URL.revokeObjectURL(image.src);
    image.src = URL.createObjectURL(new Blob([stdout], { type: "image/svg+xml" }));
    offerFormats("picture-downloads", question);
  }

  return {
    show,

    hide() {
      byId("picture-section").hidden = true;
    },

    /** Draws the set that another question is about. @param {Question} about @param {AbortSignal} signal */
    async draw(about, signal) {
      const question = withValues({ ...about, command: plotCommand, inputs: about.inputs.slice(0, 1) }, { "--to": "", "--stats": "" });
      await show(question, await activity.run(invocationOf(question), signal));
    },
  };
})();
