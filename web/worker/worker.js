// A worker does one job, and reports to the page as it goes. If that drew a picture, it stays to draw it again.
"use strict";

const mebibyte = 1 << 20;
const [limitStatus, faultStatus] = [3, 4];

/**
 * The share of the ceiling that the command takes for the machine's memory. Its limit is
 * polled and counts only the heap, and WebAssembly never gives a page back.
 */
const machineShare = 1 / 2;

/** @typedef {(view: string, ems: number) => string | undefined} Draw */

/** @type {Draw | undefined} */
let draw;

/** @param {WorkerReport} message */
const report = (message) => postMessage(message);

/** Says why the program died. @param {unknown} cause what was thrown, or printed by the Go runtime */
function explain(cause) {
  if (/out of memory|allocate/i.test(String(cause))) {
    const reason = "the memory that this browser can spare ran out; the installed command can use more";
    return { status: limitStatus, reason };
  }
  if (/call stack|recursion/i.test(String(cause))) {
    const reason = "the browser's stack ran out on deep nesting; the installed command has a larger one";
    return { status: limitStatus, reason };
  }
  return { status: faultStatus, reason: `the program failed in this browser: ${cause}` };
}

/** Ends a run that the command could not end by itself. @param {unknown} cause */
function abandon(cause) {
  const { status, reason } = explain(cause);
  report({ kind: "stderr", bytes: new TextEncoder().encode(`autohull: ${reason}\n`) });
  report({ kind: "exit", status, written: new Map(), hasPicture: false });
  close();
}

/** Returns what main.go finds in the global "host". @param {Job} job */
function newHost({ task, args, labels, files }) {
  return {
    task,
    args,
    labels,
    stdout: (/** @type {Bytes} */ bytes) => report({ kind: "stdout", bytes }),
    stderr: (/** @type {Bytes} */ bytes) => report({ kind: "stderr", bytes }),
    progress: (/** @type {string} */ line) => report({ kind: "progress", line }),

    /** @param {number} status @param {Draw} [drawAgain] */
    exit(status, drawAgain) {
      draw = drawAgain;
      const written = [...folder].filter(([name, bytes]) => bytes !== files.get(name));
      report({ kind: "exit", status, written: new Map(written), hasPicture: draw !== undefined });
    },
  };
}

/** @param {Job} job */
async function work(job) {
  job.files.forEach((bytes, name) => folder.set(name, bytes));
  Object.assign(globalThis, { host: newHost(job) });
  const go = new Go();
  go.env = { GOMEMLIMIT: `${Math.floor((job.ceiling * machineShare) / mebibyte)}MiB` };
  go.exit = (status) => status !== 0 && abandon(lastWords);
  const instance = await WebAssembly.instantiate(job.module, go.importObject);
  report({ kind: "start" });
  await go.run(instance);
}

addEventListener("message", (/** @type {MessageEvent<Job | Pose>} */ { data }) => {
  if ("task" in data) work(data).catch(abandon);
  else report({ kind: "picture", svg: draw?.(data.view, data.ems) });
});

// Once the program has waited, it goes on from a timer, and what it throws ends up here.
addEventListener("error", (event) => {
  event.preventDefault();
  abandon(event.message);
});
