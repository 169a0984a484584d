// What the page is busy with: the status line, the progress, and the button that stops it all.
"use strict";

const activity = (() => {
  const stopButton = select("#stop", HTMLButtonElement);
  let controller = new AbortController();
  let tasks = 0;

  /** @param {number} change */
  function count(change) {
    tasks += change;
    const isIdle = tasks === 0;
    if (isIdle && document.activeElement === stopButton) byId("run").focus();
    stopButton.disabled = isIdle;
    byId("results").ariaBusy = String(!isIdle);
    byId("progress").textContent = "";
  }

  return {
    /** @param {string} text */
    say(text) {
      byId("status").textContent = text;
    },

    /** Shows the page as busy until a task ends. @param {(signal: AbortSignal) => Promise<void>} task */
    async during(task) {
      count(1);
      try {
        await task(controller.signal);
      } finally {
        count(-1);
      }
    },

    /**
     * Runs the command, and shows its progress.
     * @param {Invocation} invocation @param {AbortSignal} signal @param {(bytes: Bytes) => void} [output]
     */
    run(invocation, signal, output) {
      return execute(invocation, signal, { output, progress: (line) => (byId("progress").textContent = line) });
    },

    /** Stops every task. */
    stop() {
      if (tasks > 0) this.say("Stopped.");
      controller.abort();
      controller = new AbortController();
    },
  };
})();
