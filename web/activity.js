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
    if (isIdle && document.activeElement === stopButton) byId("run").focus({ preventScroll: true });
    stopButton.disabled = isIdle;
    byId("results").ariaBusy = String(!isIdle);
    byId("progress").textContent = "";
  }

  return {
    /** @param {string} text */
    say(text) {
      byId("status").textContent = text;
    },

    /**
     * Shows the page as busy until a task ends.
     * @template T
     * @param {(signal: AbortSignal) => Promise<T>} task
     */
    async during(task) {
      count(1);
      try {
        return await task(controller.signal);
      } finally {
        count(-1);
      }
    },

    /**
     * Runs the command, and shows its progress unless the options have a place for that.
     * @param {Invocation} invocation @param {AbortSignal} signal @param {RunOptions} [options]
     */
    run(invocation, signal, options) {
      return execute(invocation, signal, { progress: (line) => (byId("progress").textContent = line), ...options });
    },

    /** Stops every task. */
    stop() {
      controller.abort();
      controller = new AbortController();
    },
  };
})();

/** Tells what the user must not miss, in a place that is always in view. No lines hide it. @param {string[]} lines */
function notify(lines) {
  byId("notice").hidden = lines.length === 0;
  byId("notice-text").textContent = lines.join("\n");
}
