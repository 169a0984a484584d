// Runs the command. Each run has a worker of its own: ending one is the only sure way to
// stop its work, and the only way at all to get its memory back.
"use strict";

const ExitStatus = Object.freeze({ answered: 0, doesNotHold: 1, badInput: 2, limitReached: 3, ourFault: 4 });

/** How much a run may print, since a list can go on for ever. */
const mostOutput = 32 << 20;

/**
 * How long a run may overstay its time limit, in milliseconds. The command's own timer needs the one
 * thread, which a single long step of work does not give up.
 */
const grace = 1000;

/** A timer that is set for longer fires at once. */
const longestTimer = 2 ** 31 - 1;

/** @param {Worker} worker one that has ended its run with a picture @returns {Easel} */
function easelOf(worker) {
  let isClosed = false;
  /** @type {(svg: string | undefined) => void} */
  let deliver = () => {};

  function close() {
    isClosed = true;
    worker.terminate();
    deliver(undefined);
  }

  worker.onmessage = (/** @type {MessageEvent<WorkerReport>} */ { data: report }) => {
    if (report.kind === "picture") deliver(report.svg);
    if (report.kind === "exit") close();
  };
  return {
    close,
    async draw(pose) {
      if (isClosed) return undefined;
      worker.postMessage(pose);
      return new Promise((resolve) => (deliver = resolve));
    },
  };
}

/**
 * Runs a command line until it ends or is stopped.
 * @param {Invocation} invocation @param {AbortSignal} signal @param {RunOptions} options
 * @returns {Promise<Outcome>}
 */
function execute(invocation, signal, { task = "answer", progress, output }) {
  return new Promise((resolve) => {
    /** @type {Bytes[]} */
    const stdout = [];
    const decoder = new TextDecoder();
    let stderr = "";
    let printed = 0;
    let timer = 0;
    /** @type {Worker | undefined} */
    let worker;

    /** @param {number | null} status @param {Map<string, Bytes>} written */
    function end(status, written = new Map(), keepsWorker = false) {
      if (worker) worker.onmessage = null;
      const easel = worker && keepsWorker ? easelOf(worker) : undefined;
      if (!easel) worker?.terminate();
      clearTimeout(timer);
      signal.removeEventListener("abort", stop);
      resolve({ status, stdout: new Blob(stdout), stderr, written, easel });
    }

    const stop = () => end(null);

    /** @param {number} status @param {string} reason */
    function fail(status, reason) {
      stderr += `autohull: ${reason}\n`;
      end(status);
    }

    function watchTime() {
      const { timeLimit } = invocation;
      if (!timeLimit) return;
      const reason = `the time limit of ${timeLimit / 1000}s was reached`;
      timer = setTimeout(() => fail(ExitStatus.limitReached, reason), Math.min(timeLimit + grace, longestTimer));
    }

    /** @param {"stdout" | "stderr"} stream @param {Bytes} bytes */
    function print(stream, bytes) {
      if (printed > mostOutput) {
        return fail(ExitStatus.limitReached, `this page's limit of ${mostOutput >> 20} MiB of output was reached`);
      }
      printed += bytes.length;
      if (stream === "stderr") {
        stderr += decoder.decode(bytes, { stream: true });
      } else {
        stdout.push(bytes);
        output?.(bytes);
      }
    }

    /** @param {MessageEvent<WorkerReport>} event */
    function receive({ data: report }) {
      switch (report.kind) {
        case "start":
          return watchTime();
        case "progress":
          return progress?.(report.line);
        case "stdout":
        case "stderr":
          return print(report.kind, report.bytes);
        case "exit":
          return end(report.status, report.written, report.hasPicture && task === "draw");
      }
    }

    async function start() {
      const { module, ceiling, script } = await loadedProgram;
      if (signal.aborted) return stop();
      worker = new Worker(script);
      worker.onmessage = receive;
      worker.onerror = () => fail(ExitStatus.ourFault, "this browser could not start a worker");
      worker.postMessage(/** @satisfies {Job} */ ({ ...invocation, task, module, ceiling }));
    }

    signal.addEventListener("abort", stop);
    start().catch((error) => {
      const advice = "reload the page, which keeps your question";
      fail(ExitStatus.ourFault, `the program could not be loaded: ${reasonOf(error)}; ${advice}`);
    });
  });
}
